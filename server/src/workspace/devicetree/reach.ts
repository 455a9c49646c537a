/** Finds every board that some files may reach. It goes by names alone, so only compiling a board confirms it. */
import { basename, dirname, join } from "node:path";
import { includedNamesIn } from "../../devicetree/sniff";
import { append } from "../../text/collections";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Index, Workspace } from "../workspace";
import { isBoardPath } from "./includers";

const SOURCE = /\.(?:dts[io]?|h|inc)$/i;
const FILES_PER_SLICE = 32;

export function mayBeInBoard(path: string): boolean {
  return SOURCE.test(path);
}

/**
 * Sorted, and with any of `paths` that is a board itself. `top` bounds the search outside a kernel tree.
 * Nothing while the include lines are being indexed.
 */
export function boardsReaching(workspace: Workspace, top: string, paths: readonly string[]): string[] | undefined {
  const reached = new Set(paths);
  const folders = foldersToSearch(workspace, top, paths);
  const includers = paths.length === 0 ? undefined : workspace.indexed(includersByName, JSON.stringify(folders));
  if (!includers && paths.length > 0) return undefined;
  for (const path of reached) for (const includer of includers?.get(basename(path)) ?? []) reached.add(includer);
  return [...reached].filter(isBoardPath).sort();
}

function foldersToSearch(workspace: Workspace, top: string, paths: readonly string[]): string[] {
  const folders = paths.flatMap((path) => {
    const { root } = kernelFor(workspace, path);
    if (root === undefined || !isInside(path, root)) return [top];
    const arches = workspace.files.list(join(root, "arch")).map(({ name }) => join(root, "arch", name, "boot", "dts"));
    // A few drivers keep overlays beside their code.
    return [...arches, join(root, "include", "dt-bindings"), ...(/\.dts[io]?$/i.test(path) ? [dirname(path)] : [])];
  });
  const distinct = [...new Set(folders)].sort();
  return distinct.filter((folder) => !distinct.some((other) => other !== folder && isInside(folder, other)));
}

/** By a file's name without its folder: the files that include one of that name, or are links to one. */
const includersByName: Index<ReadonlyMap<string, readonly string[]>> = {
  title: "Finding boards",
  keep: 2,
  *compute({ files }, key) {
    const folders = JSON.parse(key) as string[];
    const includers = new Map<string, string[]>();
    const sources: string[] = [];
    for (const folder of folders) {
      for (const { name, kind, isLink } of files.list(folder)) {
        const path = join(folder, name);
        if (kind === "directory" && !isLink && !name.startsWith(".") && name !== "node_modules") folders.push(path);
        if (kind !== "file" || !mayBeInBoard(name)) continue;
        if (isLink) append(includers, basename(files.realPath(path)), path);
        else sources.push(path);
      }
      yield 0;
    }
    for (const [index, source] of sources.entries()) {
      // Copies, because a slice would keep the whole file's text alive.
      for (const name of files.scanFor(source, includedNamesIn))
        append(includers, Buffer.from(name).toString(), source);
      if (index % FILES_PER_SLICE === 0) yield index / sources.length;
    }
    return includers;
  },
};
