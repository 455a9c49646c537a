import { isBlob, isDeviceTreePath } from "../../devicetree/sniff";
import { powerFindings } from "../../rules/board/powerFindings";
import type { Job } from "../../text/job";
import { boardTree } from "../../workspace/boards";
import { compileAfresh } from "../../workspace/devicetree/compilation";
import { platformOfTree } from "../../workspace/platforms";
import type { Workspace } from "../../workspace/workspace";

/** Does the work of an edit to a board, in three steps, and throws the results away. Nothing for any other file. */
export function rehearsalOf(workspace: Workspace, path: string): (() => Job<void>) | undefined {
  const file = isDeviceTreePath(path) ? workspace.files.read(path) : undefined;
  const board = file && !isBlob(file) ? boardTree(workspace, path)?.file.path : undefined;
  if (board === undefined) return undefined;
  return function* () {
    const tree = compileAfresh(workspace, [board]);
    if (!tree) return;
    yield;
    const platform = platformOfTree(workspace, tree);
    yield;
    powerFindings(platform, tree, () => undefined);
  };
}
