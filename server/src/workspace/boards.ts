/** Decides in which tree a device-tree file is shown: a `.dtsi` in a board's, an overlay on top of its base. */
import type { CompiledTree } from "../devicetree/compile";
import { isBlob } from "../devicetree/sniff";
import { likelyArch } from "../platform/cpuNodes";
import { readCpufreq } from "../platform/drivers/readCpufreq";
import { profileOf } from "../profile/profile";
import { compiledStack, isFragmentPath, type Stack } from "./devicetree/compilation";
import { boardsAround, isBoardPath, mayInclude } from "./devicetree/includers";
import { basesInMakefile } from "./devicetree/overlayBases";
import { driverSourcesOf } from "./driverSources";
import { kernelFor } from "./kernel";
import type { Derivation, Workspace } from "./workspace";

/** As a pick for a board or a base: show the file by itself. */
export const ALONE = "none";

export function boardChoiceKey(path: string): string {
  return `board:${path}`;
}

export function baseChoiceKey(path: string): string {
  return `base:${path}`;
}

/**
 * Exactly this file as the top, be it source or a blob. The same object comes back until an input changes.
 * Nothing if it cannot be read; throws a `Refusal` for a truncated or damaged blob.
 */
export function compiledTree(workspace: Workspace, path: string): CompiledTree | undefined {
  return compiledStack(workspace, [workspace.files.realPath(path)]);
}

/** Like `compiledTree`, but the tree in whose context the file is shown. */
export function boardTree(workspace: Workspace, path: string): CompiledTree | undefined {
  const realPath = workspace.files.realPath(path);
  const top = isFragmentPath(realPath) ? (workspace.get(boards, realPath) ?? realPath) : realPath;
  const tree = compiledStack(workspace, [top]);
  const base = tree?.isOverlay ? baseOf(workspace, top) : undefined;
  return (base && compiledStack(workspace, [...base, top])) ?? tree;
}

/** Include lines can mislead, as under an `#if`, but seldom twice. */
const MOST_BOARDS_TRIED = 3;

const boards: Derivation<string | undefined> = {
  keep: 32,
  compute(workspace, path) {
    const { files } = workspace;
    const includesIt = (board: string): boolean => {
      const file = files.read(board);
      const tree = file && !isBlob(file) ? compiledTree(workspace, board) : undefined;
      return tree?.inclusions.some((inclusion) => inclusion.file.path === path) ?? false;
    };
    const openBoard = (paths: readonly string[]): string | undefined =>
      paths.findLast((open) => isBoardPath(open) && mayInclude(workspace, open, path) && includesIt(open));

    // The user's latest word counts: a pick holds against the boards that were open when it was made.
    const key = boardChoiceKey(path);
    const picked = workspace.choice(key);
    const openedSince = openBoard(workspace.openedSinceChoice(key));
    if (openedSince !== undefined) return openedSince;
    if (picked === ALONE) return undefined;
    const named = [picked, workspace.settingsFor(path).board].find((board) => board !== undefined && includesIt(board));
    const found = named === undefined ? openBoard(files.openPaths()) : files.realPath(named);
    if (found !== undefined) return found;
    for (const candidates of boardsAround(workspace, path)) {
      const tried = candidates.slice(0, MOST_BOARDS_TRIED);
      const board = tried.find((one) => includesIt(one) && feedsCpufreq(workspace, one)) ?? tried.find(includesIt);
      if (board !== undefined) return files.realPath(board);
    }
    return undefined;
  },
};

/**
 * Whether the board gives the cpufreq driver what a board must give it. A mistake in one OPP does not count, so that
 * the board stays the same while the user types.
 */
function feedsCpufreq(workspace: Workspace, board: string): boolean {
  const tree = compiledTree(workspace, board);
  if (!tree) return false;
  const { root, version, arch = likelyArch(tree) } = kernelFor(workspace, board);
  const sources = root === undefined ? undefined : driverSourcesOf(workspace, root);
  const { faults, tables } = readCpufreq({ tree, arch, sources, kernel: profileOf(version), isHalfTyped: () => false });
  const hasUselessSupply = tables.some(
    ({ entries }) => entries.length > 1 && entries.every(({ dropped }) => dropped === "regulator"),
  );
  return !hasUselessSupply && !faults.some(({ kind }) => kind === "driver-lacks" || kind === "cpu-supply-disabled");
}

function baseOf(workspace: Workspace, overlay: string): Stack | undefined {
  const { files } = workspace;
  const picked = workspace.choice(baseChoiceKey(overlay));
  if (picked === ALONE) return undefined;
  const inMakefile = basesInMakefile(workspace, overlay);
  const named = [picked, workspace.settingsFor(overlay).board]
    .flatMap((path) => (path !== undefined && files.kind(path) === "file" ? [files.realPath(path)] : []))
    .find((path) => path !== overlay);
  return named === undefined ? inMakefile[0] : (inMakefile.find(([base]) => base === named) ?? [named]);
}
