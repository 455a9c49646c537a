import { basename } from "node:path";
import { isBlob } from "../devicetree/sniff";
import type { Platform } from "../platform/platform";
import { Refusal } from "../text/problem";
import { type Commit, commitOf } from "./git/commit";
import { workspaceAt } from "./git/workspaceAt";
import { platformFor } from "./platforms";
import type { Workspace } from "./workspace";

/**
 * The board as HEAD has it, with today's settings and choices. Runs git. `openedAs` is the path by which the user
 * opened a file: if that is a link to the board, it may have led to another board then.
 */
export function platformAtHead(
  now: Workspace,
  boardPath: string,
  openedAs = boardPath,
): { platform: Platform; commit: Commit } {
  const file = now.files.read(boardPath);
  if (file && isBlob(file))
    throw new Refusal("A compiled tree is not compared with HEAD. Use kwatt diff on two of them.");
  const commit = commitOf(boardPath);
  const { workspace, disk } = workspaceAt(now, commit);
  const isSameFile = now.files.realPath(openedAs) === boardPath;
  const path = isSameFile && disk.holds(openedAs) ? openedAs : boardPath;
  if (!disk.holds(path)) throw new Refusal(`${basename(boardPath)} is not in HEAD, so all of it is new.`);
  const platform = platformFor(workspace, workspace.files.realPath(path));
  if (!platform) throw new Refusal(`${basename(boardPath)} was not a board at HEAD.`);
  return { platform, commit };
}
