import { existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

export interface KernelTree {
  /** Read-only: build with `O=`. */
  root: string;
  series: string;
  /** With its stable update: 6.12.122. */
  release: string;
  /** The folder of Debian's configs for the series. A tree named in KWATT_KERNEL may have none. */
  configs: string;
}

/** Set by `npm run test:kernel -- --all`: compare everything instead of a sample. */
export const everything = process.env.KWATT_ALL === "1";

export const cacheFolder = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");

export const treesFolder = join(cacheFolder, "linux-trees");

/** An empty suite is the machine's own. */
export const DEBIAN_SERIES = [
  { series: "6.12", suite: "" },
  { series: "6.1", suite: "" },
  { series: "7.3", suite: "trixie-backports" },
];

export const namedTrees = process.env.KWATT_KERNEL?.split(delimiter).filter(Boolean) ?? [];

/** The trees named in KWATT_KERNEL, or else those of Debian's that the suite's set-up fetched. */
export function kernelTrees(): KernelTree[] {
  if (namedTrees.length > 0) return namedTrees.map(treeAt);
  const roots = DEBIAN_SERIES.map(({ series }) => join(treesFolder, `linux-source-${series}`)).filter(existsSync);
  if (roots.length === 0) throw new Error("No kernel tree: run `npm run test:kernel`, or name one in KWATT_KERNEL.");
  return roots.map(treeAt);
}

function treeAt(root: string): KernelTree {
  const makefile = readFileSync(join(root, "Makefile"), "utf8");
  const match = /^VERSION = (\d+)\nPATCHLEVEL = (\d+)\nSUBLEVEL = (\d+)/m.exec(makefile);
  if (!match) throw new Error(`${root} is not a kernel tree.`);
  const series = `${match[1]}.${match[2]}`;
  const configs = join(treesFolder, `linux-config-${series}`);
  return { root: realpathSync(root), series, release: `${series}.${match[3]}`, configs };
}

/** `count` evenly spread items, or all of them under `--all`. */
export function sample<T>(items: readonly T[], count: number): T[] {
  if (everything || items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}
