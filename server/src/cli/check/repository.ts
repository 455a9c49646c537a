import { dirname, join, relative, sep } from "node:path";
import type { Invocation } from "../command";

/** GitHub and other readers of annotations take paths from the top of the repository, wherever kwatt was run. */
export function repositoryRoot(invocation: Invocation): string {
  const above = (path: string): string | undefined => {
    if (invocation.workspace.files.kind(join(path, ".git"))) return path;
    return dirname(path) === path ? undefined : above(dirname(path));
  };
  const cwd = invocation.resolvePath(".");
  return above(cwd) ?? above(invocation.resolvePath(invocation.args[0] ?? ".")) ?? cwd;
}

/** With forward slashes. A path outside the repository stays absolute. */
export function pathFrom(root: string, path: string): string {
  const inner = relative(root, path).split(sep);
  return inner[0] === ".." ? path : inner.join("/");
}
