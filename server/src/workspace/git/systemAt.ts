import { basename } from "node:path";
import { isBlob } from "../../devicetree/sniff";
import type { SystemWithPlatform } from "../../platform/system/system";
import { Refusal } from "../../text/problem";
import type { Revision } from "./range";
import { workspaceAt } from "./workspaceAt";
import { systemFor } from "../systems";
import type { Workspace } from "../workspace";

/**
 * The board as a commit has it, with today's settings and choices. Runs git. `openedAs` is the path by which the user
 * opened a file: if that is a link to the board, it may have led to another board then.
 */
export function systemAt(
  now: Workspace,
  commit: Revision,
  boardPath: string,
  openedAs = boardPath,
): SystemWithPlatform {
  const file = now.files.read(boardPath);
  if (file && isBlob(file))
    throw new Refusal("A compiled tree is not compared with a commit. Use kwatt diff on two of them.");
  const { workspace, disk } = workspaceAt(now, commit);
  const isSameFile = now.files.realPath(openedAs) === boardPath;
  const path = isSameFile && disk.holds(openedAs) ? openedAs : boardPath;
  if (!disk.holds(path))
    throw new Refusal(`${basename(boardPath)} is not in ${commit.label}, so there is nothing to compare.`);
  const system = systemFor(workspace, workspace.files.realPath(path));
  if (!system) throw new Refusal(`${basename(boardPath)} was not a board in ${commit.label}.`);
  return system;
}
