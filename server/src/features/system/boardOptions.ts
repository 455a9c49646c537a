import { basename, dirname, join, relative } from "node:path";
import { isCapturePath } from "../../runtime/capture/sniff";
import { boardTree } from "../../workspace/boards";
import { isFragmentPath } from "../../workspace/devicetree/compilation";
import { isBoardPath } from "../../workspace/devicetree/includers";
import type { ChoiceOption, Document } from "../language";

/** The boards that a script may be for: those that are open, those of open `.dtsi` files, and those beside it. */
export function boardOptions({ workspace, file }: Document, tabs: readonly string[] = []): ChoiceOption[] {
  const { files } = workspace;
  const folder = dirname(file.path);
  const isBoard = (path: string): boolean =>
    (isBoardPath(path) || isCapturePath(path) || path.endsWith(".dtb")) && files.kind(path) === "file";
  const open = [...new Set([...files.openPaths(), ...tabs])];
  const details = new Map<string, string>();
  const offer = (path: string | undefined, detail: string): void => {
    if (path !== undefined && isBoard(path) && !details.has(path)) details.set(path, detail);
  };
  for (const path of open) offer(path, "open");
  for (const part of open.filter(isFragmentPath))
    offer(boardTree(workspace, part)?.file.path, `includes ${basename(part)}`);
  for (const { name } of files.list(folder)) offer(join(folder, name), "in this folder");
  const names = [...details.keys()].map((path) => basename(path));
  return Array.from(details, ([value, detail]) => {
    const isUnique = names.indexOf(basename(value)) === names.lastIndexOf(basename(value));
    return { value, label: isUnique ? basename(value) : relative(folder, value), detail };
  });
}
