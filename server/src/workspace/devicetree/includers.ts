/** Finds the boards that include a file, by reading only the include lines of the files around it. */
import { basename, dirname, join } from "node:path";
import type { IncludeRequest } from "../../devicetree/includes";
import { givesCpuSupply, givesCpuTable, sourceIncludesIn } from "../../devicetree/sniff";
import { append } from "../../text/collections";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Derivation, Index, Workspace } from "../workspace";
import { includeSearchFor } from "./includePaths";

export function isBoardPath(path: string): boolean {
  return /\.dtso?$/i.test(path);
}

/** Whether the include lines lead from one file to the other. Conditionals and comments are ignored. */
export function mayInclude(workspace: Workspace, board: string, path: string): boolean {
  return workspace.get(includeClosures, board).has(path);
}

/**
 * The boards that may include the file, in widening circles, each with the likeliest first. The circles end early while
 * one is being indexed.
 */
export function* boardsAround(workspace: Workspace, path: string): Generator<readonly string[]> {
  for (const area of areasAround(workspace, path)) {
    const includes = workspace.indexed(includesByName, JSON.stringify(area));
    if (!includes) return;
    yield boardsIn(workspace, includes, path);
  }
}

interface Area {
  readonly directories: readonly string[];
  /** How many levels of folders below them are searched. */
  readonly depth: number;
}

const ALL_THE_WAY = 8;
const MOST_FOLDERS = 2000;
const MOST_FILES = 20_000;
const FILES_PER_SLICE = 32;

function* areasAround(workspace: Workspace, path: string): Generator<Area> {
  const { files } = workspace;
  const directory = dirname(path);
  yield { directories: [directory], depth: 0 };
  const { root, arch } = kernelFor(workspace, path);
  const dtsOf = (name: string): string => join(root ?? "", "arch", name, "boot", "dts");
  if (root !== undefined && arch !== undefined && isInside(path, dtsOf(arch))) {
    yield { directories: [dtsOf(arch)], depth: ALL_THE_WAY };
    yield { directories: files.list(join(root, "arch")).map(({ name }) => dtsOf(name)), depth: ALL_THE_WAY };
    return;
  }
  yield { directories: [directory], depth: 2 };
  yield { directories: [directory, dirname(directory)], depth: 0 };
  const folder = workspace.folderPaths().find((candidate) => isInside(path, candidate));
  if (folder !== undefined && folder !== root) yield { directories: [folder], depth: ALL_THE_WAY };
}

interface Includes {
  /** By the included file's name, without its folder. */
  readonly byName: ReadonlyMap<string, readonly IncludeRequest[]>;
  /** The files that give CPUs defined elsewhere an OPP table, or include a file named like one that does. */
  readonly addingTables: ReadonlySet<string>;
  /** The same for a CPU's supply, without which many cpufreq drivers do not start. */
  readonly addingSupplies: ReadonlySet<string>;
}

function linesOfNote(
  text: string,
  path: string,
): { givesTable: boolean; givesSupply: boolean; requests: IncludeRequest[] } {
  return { givesTable: givesCpuTable(text), givesSupply: givesCpuSupply(text), requests: sourceIncludesIn(text, path) };
}

/** It is made again when files come or go, or their include lines change. */
const includesByName: Index<Includes> = {
  title: "Finding boards",
  keep: 12,
  *compute({ files }, key) {
    const area = JSON.parse(key) as Area;
    const folders = area.directories.map((path) => ({ path, depth: area.depth }));
    const sources: string[] = [];
    for (const { path, depth } of folders) {
      for (const { name, kind, isLink } of files.list(path)) {
        if (kind === "file" && /\.dts[io]?$/i.test(name) && sources.length < MOST_FILES) sources.push(join(path, name));
        const isWorthEntering = kind === "directory" && !isLink && !name.startsWith(".") && name !== "node_modules";
        if (isWorthEntering && depth > 0 && folders.length < MOST_FOLDERS) {
          folders.push({ path: join(path, name), depth: depth - 1 });
        }
      }
      yield 0;
    }
    const byName = new Map<string, IncludeRequest[]>();
    const [addingTables, addingSupplies] = [new Set<string>(), new Set<string>()];
    for (const [index, source] of sources.entries()) {
      const { givesTable, givesSupply, requests } = files.scanFor(source, linesOfNote);
      if (givesTable) addingTables.add(source);
      if (givesSupply) addingSupplies.add(source);
      for (const request of requests) {
        // A copy, because a slice would keep the whole file's text alive.
        const name = Buffer.from(request.name).toString();
        append(byName, basename(name), { ...request, name });
      }
      if (index % FILES_PER_SLICE === 0) yield index / sources.length;
    }
    for (const adding of [addingTables, addingSupplies]) {
      for (const path of adding) for (const { includer } of byName.get(basename(path)) ?? []) adding.add(includer);
    }
    return { byName, addingTables, addingSupplies };
  },
};

/**
 * First come boards that add OPP tables and supplies, as cpufreq works there, and last come overlays. Otherwise the
 * nearest is first: fewer files between them change what this one says.
 */
function boardsIn(workspace: Workspace, { byName, addingTables, addingSupplies }: Includes, path: string): string[] {
  const reached = new Set([path]);
  for (const target of reached) {
    for (const request of byName.get(basename(target)) ?? []) {
      if (!reached.has(request.includer) && leadsTo(workspace, request, target)) reached.add(request.includer);
    }
  }
  const rank = (board: string): number =>
    board.endsWith(".dtso") ? 4 : (addingTables.has(board) ? 0 : 2) + (addingSupplies.has(board) ? 0 : 1);
  return [...reached]
    .slice(1)
    .filter(isBoardPath)
    .sort((a, b) => rank(a) - rank(b));
}

function leadsTo(workspace: Workspace, request: IncludeRequest, target: string): boolean {
  if (request.form !== "angled" && join(dirname(request.includer), request.name) === target) return true;
  const path = includeSearchFor(workspace, request.includer).pathOf(request);
  return path !== undefined && workspace.files.realPath(path) === target;
}

const includeLines: Derivation<readonly IncludeRequest[]> = {
  keep: 256,
  compute: ({ files }, path) => sourceIncludesIn(files.read(path)?.text ?? "", path),
};

const includeClosures: Derivation<ReadonlySet<string>> = {
  keep: 64,
  compute(workspace, board) {
    const search = includeSearchFor(workspace, board);
    const reached = new Set([board]);
    for (const path of reached) {
      for (const request of workspace.get(includeLines, path).slice(0, MOST_FILES)) {
        const file = search.find(request);
        if (file && reached.size < MOST_FILES) reached.add(file.path);
      }
    }
    return reached;
  },
};
