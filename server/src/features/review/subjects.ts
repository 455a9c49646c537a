/** The boards, overlays, configs and other files that a change may reach. */
import { dirname, join, relative, sep } from "node:path";
import { isKconfigPath } from "../../kconfig/config/kinds";
import type { Job } from "../../text/job";
import { isBoardPath } from "../../workspace/devicetree/includers";
import { basesInMakefile } from "../../workspace/devicetree/overlayBases";
import { boardsReaching, mayBeInBoard } from "../../workspace/devicetree/reach";
import type { ChangedFile } from "../../workspace/git/range";
import { architecturesIn, builtConfigsOf, defconfigsOf } from "../../workspace/kconfig/finding";
import { kernelFor } from "../../workspace/kernel";
import type { Workspace } from "../../workspace/workspace";
import { fileKinds, recognise } from "../fileKinds";
import type { Side, Sides } from "./sides";

export interface Subject extends ChangedFile {
  readonly kind: "board" | "config" | "file";
  /** For an overlay: a board that it is built with, and that the change may reach. */
  readonly base?: string;
}

/** Boards of one folder stand side by side, as do configs of one architecture, because they share work. */
export function* subjectsOf({ before, after }: Sides, top: string, changed: readonly ChangedFile[]): Job<Subject[]> {
  const { workspace } = after;
  const oldPaths = new Map(changed.map(({ path, oldPath }) => [path, oldPath]));
  const subject = (kind: Subject["kind"], path: string): Subject => ({
    kind,
    path,
    oldPath: oldPaths.get(path) ?? path,
  });
  const sources = changed.flatMap(({ path, oldPath }) => [path, oldPath]).filter(mayBeInBoard);
  const reaching = (yield* after.answer(() => boardsReaching(workspace, top, sources))) ?? [];
  // A link to a board is the same board, unless it is the link that changed.
  const isOwn = (path: string): boolean => oldPaths.has(path) || workspace.files.realPath(path) === path;
  const boards = reaching.filter((path) => (after.has(path) && isOwn(path)) || oldPaths.has(path));
  const bases = overlaysOn(after, boards);

  const others = changed.filter(({ path }) => !isBoardPath(path));
  const isConfig = ({ path, oldPath }: ChangedFile): boolean => {
    const file = workspace.files.read(path) ?? before.workspace.files.read(oldPath);
    return file !== undefined && recognise(file).kinds.includes(fileKinds.config);
  };
  const configs = new Set([
    ...others.filter(isConfig).map(({ path }) => path),
    ...others.flatMap(({ path }) => (isKconfigPath(path) ? configsUnder(workspace, path) : [])),
  ]);
  return [
    ...[...new Set([...boards, ...bases.keys()])].map((path) => ({ ...subject("board", path), base: bases.get(path) })),
    ...[...configs].sort().map((path) => subject("config", path)),
    ...others.filter(({ path }) => !configs.has(path)).map(({ path }) => subject("file", path)),
  ];
}

/** Each overlay that a Makefile builds with one of the boards, and the first such board. */
function overlaysOn(side: Side, boards: readonly string[]): Map<string, string> {
  const { workspace } = side;
  const bases = new Map<string, string>();
  for (const folder of new Set(boards.map((path) => dirname(path)))) {
    for (const { name, isLink } of workspace.files.list(folder)) {
      const overlay = join(folder, name);
      if (isLink || !isBoardPath(name)) continue;
      const stack = basesInMakefile(workspace, overlay).find((files) => files.some((file) => boards.includes(file)));
      if (stack && side.has(overlay)) bases.set(overlay, stack[0]);
    }
  }
  return bases;
}

/** The tree's own configs, and the defconfigs of each architecture that can read this Kconfig file. */
function configsUnder(workspace: Workspace, kconfig: string): string[] {
  const { root } = kernelFor(workspace, kconfig);
  if (root === undefined || relative(root, kconfig).startsWith("..")) return [];
  const all = architecturesIn(workspace, root);
  const [top, arch = ""] = relative(root, kconfig).split(sep);
  // A few architectures read each other's files, such as um those of x86.
  const isPrivate = top === "arch" && all.includes(arch) && relative(root, kconfig) === join("arch", arch, "Kconfig");
  const defconfigs = (isPrivate ? [arch] : all).flatMap((name) => defconfigsOf(workspace, root, name));
  return [...builtConfigsOf(workspace, root), ...defconfigs];
}
