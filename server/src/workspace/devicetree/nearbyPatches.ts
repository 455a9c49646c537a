/** A build system patches the kernel before it compiles a board, so the board can need what the plain tree lacks. */
import { basename, dirname, join } from "node:path";
import type { DeviceTree } from "../../devicetree/tree";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Derivation, Workspace } from "../workspace";

/** The patch near the board that adds a label, a macro or a file of this name. */
export function patchAdding(workspace: Workspace, tree: DeviceTree, name: string): string | undefined {
  const board = tree.file.path;
  const { root } = kernelFor(workspace, board);
  if (root === undefined || isInside(board, root)) return undefined;
  if (!tree.inclusions.some(({ file }) => isInside(file.path, root))) return undefined;
  return workspace.get(additions, dirname(dirname(board))).get(basename(name));
}

const MOST_FOLDERS = 64;
const MOST_PATCHES = 2000;
const ADDITION = /^\+\+\+ \S*\/([^\s/]+)|^\+#define[ \t]+(\w+)|^\+[ \t]*((?:\w+:[ \t]*){1,4})[^\n{]{1,200}\{/gm;

const additions: Derivation<ReadonlyMap<string, string>> = {
  keep: 4,
  compute({ files }, top) {
    const [folders, patches] = [[top], [] as string[]];
    for (const folder of folders) {
      for (const { name, kind, isLink } of files.list(folder)) {
        const path = join(folder, name);
        if (kind === "file" && name.endsWith(".patch")) patches.push(path);
        if (kind === "directory" && !isLink && !name.startsWith(".") && folders.length < MOST_FOLDERS)
          folders.push(path);
      }
    }
    const patchByName = new Map<string, string>();
    for (const patch of patches.slice(0, MOST_PATCHES)) {
      for (const change of (files.scan(patch) ?? "").split(/^(?=--- )/m)) {
        if (!/^\+\+\+ \S*(?:\/dts\/|\/dt-bindings\/)/m.test(change)) continue;
        const isNewFile = /^@@ -0,0 /m.test(change);
        for (const [, file, macro, labels = ""] of change.matchAll(ADDITION)) {
          const names = file === undefined ? (macro ?? labels).match(/\w+/g) : isNewFile ? [file] : [];
          // Copies, because a slice would keep the whole patch alive.
          for (const name of names ?? []) patchByName.set(Buffer.from(name).toString(), patch);
        }
      }
    }
    return patchByName;
  },
};
