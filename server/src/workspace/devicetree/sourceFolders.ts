/**
 * Yocto, OpenWrt, Armbian and Buildroot copy a board into the kernel's folder for its SoC, or add that folder to the
 * include path. So a board outside the tree says `#include "soc.dtsi"`, and only the name tells which folder it means.
 */
import { join, resolve } from "node:path";
import { sourceIncludesIn } from "../../devicetree/sniff";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Derivation, Workspace } from "../workspace";

/** The file of that name in the first of the projects that has one. */
export function findAmongSources(
  workspace: Workspace,
  tops: readonly string[],
  board: string,
  name: string,
): string | undefined {
  for (const top of tops) {
    const arches = workspace.get(archFolders, top);
    // For a board that is in its place, the build looks nowhere else.
    if (arches.some(({ path }) => isInside(board, path))) continue;
    const holdersOf = (wanted: string): readonly Folder[] => workspace.get(holders, JSON.stringify([top, wanted]));
    const candidates = holdersOf(name);
    const [best] = candidates.length > 1 ? likeliestFirst(workspace, board, candidates, holdersOf) : candidates;
    if (best) return resolve(best.path, name);
  }
  return undefined;
}

interface Folder {
  readonly arch: string;
  readonly path: string;
}

/** The chosen architecture counts most, and then how many of the board's other includes are in the folder. */
function likeliestFirst(
  workspace: Workspace,
  board: string,
  candidates: readonly Folder[],
  holdersOf: (name: string) => readonly Folder[],
): Folder[] {
  const { arch } = kernelFor(workspace, board);
  const includes = sourceIncludesIn(workspace.files.read(board)?.text ?? "", board).slice(0, MOST_VOTES);
  const votes = includes.flatMap(({ name }) => holdersOf(name));
  const score = (folder: Folder): number =>
    (folder.arch === arch ? MOST_VOTES : 0) + votes.filter(({ path }) => path === folder.path).length;
  return candidates.toSorted((a, b) => score(b) - score(a));
}

const MOST_VOTES = 16;

/** `arch/ARCH/boot/dts` in a kernel, and `src/ARCH` in devicetree-rebasing. */
const archFolders: Derivation<readonly Folder[]> = {
  keep: 8,
  compute: ({ files }, top) =>
    [
      ...files
        .list(join(top, "arch"))
        .map(({ name }) => ({ arch: name, path: join(top, "arch", name, "boot", "dts") })),
      ...files.list(join(top, "src")).map(({ name }) => ({ arch: name, path: join(top, "src", name) })),
    ].filter(({ path }) => files.kind(path) === "directory"),
};

/** A vendor's folder may have one for each family in it, as `nxp/imx` is. */
const VENDOR_DEPTH = 2;

const vendorFolders: Derivation<readonly Folder[]> = {
  keep: 8,
  compute(workspace, top) {
    const within = ({ arch, path }: Folder, depth: number): Folder[] => [
      { arch, path },
      ...(depth === 0 ? [] : workspace.files.list(path))
        .filter(({ kind, isLink }) => kind === "directory" && !isLink)
        .flatMap(({ name }) => within({ arch, path: join(path, name) }, depth - 1)),
    ];
    return workspace.get(archFolders, top).flatMap((folder) => within(folder, VENDOR_DEPTH));
  },
};

const holders: Derivation<readonly Folder[]> = {
  keep: 128,
  compute(workspace, key) {
    const [top, name] = JSON.parse(key) as [string, string];
    return workspace.get(vendorFolders, top).filter(({ path }) => workspace.files.kind(resolve(path, name)) === "file");
  },
};
