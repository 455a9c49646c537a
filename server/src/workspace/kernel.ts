import { dirname, join, relative, resolve, sep } from "node:path";
import { makeArchOf, sourceArchOf } from "../kconfig/model/architecture";
import { DEFAULT_VERSION } from "../profile/series";
import { type KernelVersion, parseKernelVersion } from "../text/kernelVersion";
import { isInside } from "../text/paths";
import { unpackedKernelsAround } from "./devicetree/buildSystems";
import type { Derivation, Workspace } from "./workspace";

/** The kernel that a file is judged against. */
export interface Kernel {
  /** The source tree, where there is one. */
  readonly root: string | undefined;
  readonly version: KernelVersion;
  readonly versionFrom: "setting" | "tree" | "default";
  /** A folder under `arch/`: from the setting, or from the file's place. */
  readonly arch: string | undefined;
}

const MAINLINE_ARCHES =
  /^(?:alpha|arc|arm|arm64|csky|hexagon|ia64|loongarch|m68k|microblaze|mips|nios2|openrisc|parisc|powerpc|riscv|s390|sh|sparc|um|x86|xtensa)$/;

const BLOB_PATH = /\.dtbo?(?:\.gz)?$|[/\\]fdt$/i;

/** `path` is a real path, of a file or a folder. */
export function kernelFor(workspace: Workspace, path: string): Kernel {
  const settings = workspace.settingsFor(path);
  const root = settings.kernelRoot ? workspace.files.realPath(settings.kernelRoot) : findRoot(workspace, path);
  const chosen = parseKernelVersion(settings.kernelVersion ?? "");
  // A blob from elsewhere can be of any age, whichever tree happens to be open.
  const isStrayBlob = !settings.kernelRoot && BLOB_PATH.test(path) && !workspace.get(enclosingRoots, dirname(path));
  const found = root === undefined || isStrayBlob ? undefined : versionOfTree(workspace, root);
  const [top, arch] = root !== undefined && isInside(path, root) ? relative(root, path).split(sep) : [];
  return {
    root,
    version: chosen ?? found ?? DEFAULT_VERSION,
    versionFrom: chosen ? "setting" : found ? "tree" : "default",
    arch: archNamed(workspace, settings.arch, root) ?? (top === "arch" && arch !== "Kconfig" ? arch : undefined),
  };
}

/** Takes the spellings of make, `uname -m` and distributions. A name that is no architecture gives nothing. */
export function archNamed(
  workspace: Workspace,
  name: string | undefined,
  root: string | undefined,
): string | undefined {
  if (name === undefined) return undefined;
  const arch = sourceArchOf(makeArchOf(name));
  const isInTree = root !== undefined && workspace.files.kind(join(root, "arch", arch, "Kconfig")) === "file";
  return isInTree || MAINLINE_ARCHES.test(arch) ? arch : undefined;
}

/** The version in a tree's top Makefile; nothing if `directory` is not the top of a kernel tree. */
export function versionOfTree(workspace: Workspace, directory: string): KernelVersion | undefined {
  return workspace.get(treeVersions, directory);
}

/** The tree that holds the file, built it or will build it; failing that, the only tree that is open as a folder. */
function findRoot(workspace: Workspace, path: string): string | undefined {
  const enclosing = workspace.get(enclosingRoots, workspace.files.kind(path) === "directory" ? path : dirname(path));
  if (enclosing !== undefined) return enclosing;
  const unpacked = /\.dts[io]?$/i.test(path) ? workspace.get(unpackedRoots, path) : undefined;
  if (unpacked !== undefined) return unpacked;
  const open = new Set(workspace.folderPaths().flatMap((folder) => workspace.get(enclosingRoots, folder) ?? []));
  return open.size === 1 ? [...open][0] : undefined;
}

const unpackedRoots: Derivation<string | undefined> = {
  keep: 32,
  compute(workspace, board) {
    const root = unpackedKernelsAround(workspace.files, board).find((folder) => versionOfTree(workspace, folder));
    return root === undefined ? undefined : workspace.files.realPath(root);
  },
};

const treeVersions: Derivation<KernelVersion | undefined> = {
  keep: 256,
  compute({ files }, directory) {
    // U-Boot, barebox and BusyBox number their Makefiles in the same way, but have no kernel/ beside arch/.
    if (!["arch", "kernel"].every((name) => files.kind(join(directory, name)) === "directory")) return undefined;
    const makefile = files.read(join(directory, "Makefile"))?.text ?? "";
    const field = (name: string): string => new RegExp(`^${name}\\s*=\\s*(\\d+)`, "m").exec(makefile)?.[1] ?? "";
    return parseKernelVersion(["VERSION", "PATCHLEVEL", "SUBLEVEL"].map(field).join("."));
  },
};

const enclosingRoots: Derivation<string | undefined> = {
  keep: 256,
  compute(workspace, directory) {
    if (versionOfTree(workspace, directory)) return directory;
    const source = sourceOfBuildFolder(workspace, directory);
    if (source !== undefined) return source;
    const parent = dirname(directory);
    return parent === directory ? undefined : workspace.get(enclosingRoots, parent);
  },
};

/** An `O=` folder points back at its tree with a `source` link, and with a Makefile that includes the real one. */
export function sourceOfBuildFolder(workspace: Workspace, directory: string): string | undefined {
  const { files } = workspace;
  if (files.kind(join(directory, ".config")) !== "file") return undefined;
  const included = /^include (.+)[/\\]Makefile\s*$/m.exec(files.read(join(directory, "Makefile"))?.text ?? "")?.[1];
  return ["source", ...(included === undefined ? [] : [included])]
    .map((candidate) => files.realPath(resolve(directory, candidate)))
    .find((candidate) => versionOfTree(workspace, candidate));
}
