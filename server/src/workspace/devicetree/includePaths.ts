import { dirname, join } from "node:path";
import { IncludeSearch } from "../../devicetree/includes";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Derivation, Workspace } from "../workspace";
import { openWrtAdditions } from "./buildSystems";
import { findAmongSources } from "./sourceFolders";

/** Where includes are looked for when `board` is compiled: the user's folders, then those that its build would use. */
export function includeSearchFor(workspace: Workspace, board: string): IncludeSearch {
  const chosen = workspace.settingsFor(board).includePaths ?? [];
  const directories = [...chosen, ...topsFor(workspace, board).flatMap((top) => includeFolders(workspace, top, board))];
  const elsewhere = (name: string): string | undefined =>
    findAmongSources(workspace, topsFor(workspace, board), board, name);
  return new IncludeSearch(workspace.files, dirname(board), directories, elsewhere);
}

/** Whether there is a kernel tree, or a project with headers of its own, in which an include could be. */
export function hasSourcesToInclude(workspace: Workspace, board: string): boolean {
  return kernelFor(workspace, board).root !== undefined || workspace.get(projectTops, dirname(board)) !== undefined;
}

/** The top of each project whose files the board's build can include, the nearest first. */
function topsFor(workspace: Workspace, board: string): string[] {
  const { root, version } = kernelFor(workspace, board);
  const project = workspace.get(projectTops, dirname(board));
  if (root !== undefined && isInside(board, root)) {
    return project !== undefined && isInside(project, root) && !isInside(project, join(root, "arch"))
      ? [...new Set([project, root])]
      : [root];
  }
  // U-Boot keeps a copy of the kernel's device trees.
  const own = project === undefined ? [] : [project, join(project, "dts", "upstream")];
  const tops = [...own, ...openWrtAdditions(board, version), ...(root === undefined ? [] : [root])];
  return tops.filter((top) => workspace.files.kind(top) === "directory");
}

function includeFolders(workspace: Workspace, top: string, board: string): string[] {
  const isFolder = (path: string): boolean => workspace.files.kind(path) === "directory";
  const [prefixes, include] = [join(top, "scripts", "dtc", "include-prefixes"), join(top, "include")];
  if (isFolder(prefixes)) return isInside(board, top) ? [prefixes] : [prefixes, include];
  const { root, arch } = kernelFor(workspace, board);
  // Before Linux 4.12, each architecture had a folder of its own for this.
  const ofArch = top === root && arch !== undefined ? [join(top, "arch", arch, "boot", "dts")] : [];
  // In devicetree-rebasing, `src` does the work of the kernel's include-prefixes.
  return [...ofArch.flatMap((dts) => [dts, join(dts, "include")]), include, join(top, "src")].filter(isFolder);
}

/** U-Boot, TF-A and devicetree-rebasing keep `include/dt-bindings` at their top. */
const projectTops: Derivation<string | undefined> = {
  keep: 256,
  compute(workspace, directory) {
    if (workspace.files.kind(join(directory, "include", "dt-bindings")) === "directory") return directory;
    const parent = dirname(directory);
    return parent === directory ? undefined : workspace.get(projectTops, parent);
  },
};
