/** Finding the config that belongs to a kernel tree, with no set-up. */
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { type ConfigFile, headerOf, parseConfig } from "../../kconfig/config/configFile";
import { sourceArchOf } from "../../kconfig/model/architecture";
import { isInside } from "../../text/paths";
import { kernelFor, sourceOfBuildFolder } from "../kernel";
import type { Derivation, Workspace } from "../workspace";

/** A folder with more entries than this is no place where someone keeps builds. */
const MAX_FOLDER_ENTRIES = 200;
const HOLDS_BUILDS = /build|^[._]?(?:out|obj|output|kbuild|o)$/i;

export function configChoiceKey(root: string): string {
  return `config:${root}`;
}

/**
 * The config in force for a file: the user's pick, the setting, or else a `.config` of its tree. With `arch`, or for a
 * file under `arch/`, a config that was found counts only if it is for that architecture.
 */
export function configPathFor(workspace: Workspace, path: string, arch?: string): string | undefined {
  const { files } = workspace;
  const kernel = kernelFor(workspace, path);
  const picked = kernel.root === undefined ? undefined : workspace.choice(configChoiceKey(kernel.root));
  const named = [picked, workspace.settingsFor(path).config].find((one) => one && files.kind(one) === "file");
  if (named) return files.realPath(named);
  if (kernel.root === undefined) return undefined;
  const wanted = arch ?? kernel.arch;
  const own = enclosingBuildConfig(workspace, path, kernel.root);
  return [...own, ...builtConfigsOf(workspace, kernel.root)].find((found) => {
    const written = wanted && workspace.get(headerArchs, found);
    return !wanted || !written || sourceArchOf(written) === sourceArchOf(wanted);
  });
}

export function configFileAt(workspace: Workspace, path: string): ConfigFile | undefined {
  return workspace.get(configFiles, path);
}

/** A file in a build folder belongs to that build. */
function enclosingBuildConfig(workspace: Workspace, path: string, root: string): string[] {
  for (let folder = path; folder !== root && folder !== dirname(folder); folder = dirname(folder)) {
    if (sourceOfBuildFolder(workspace, folder) === root) return [workspace.files.realPath(join(folder, ".config"))];
  }
  return [];
}

/** The tree's own `.config`, and then those of its `O=` folders: inside it, beside it, or open in the workspace. */
export function builtConfigsOf(workspace: Workspace, root: string): readonly string[] {
  return workspace.get(builtConfigs, root);
}

/** Every defconfig of an architecture, the plain `defconfig` first. */
export function defconfigsOf({ files }: Workspace, root: string, arch: string): string[] {
  const within = (folder: string): string[] =>
    files.list(folder).flatMap(({ name, kind, isLink }) => {
      if (kind === "directory") return isLink ? [] : within(join(folder, name));
      return name.endsWith("defconfig") ? [join(folder, name)] : [];
    });
  const isPlain = (path: string): number => Number(path.endsWith(`${sep}defconfig`));
  return within(join(root, "arch", sourceArchOf(arch), "configs")).sort((a, b) => isPlain(b) - isPlain(a));
}

export function architecturesIn({ files }: Workspace, root: string): string[] {
  return files.list(join(root, "arch")).flatMap(({ name, kind }) => (kind === "directory" ? [name] : []));
}

/** Short, for a status bar or a lens. */
export function shownPath(path: string, root: string | undefined): string {
  return root !== undefined && isInside(path, dirname(root))
    ? relative(root, path)
    : join(basename(dirname(path)), basename(path));
}

const configFiles: Derivation<ConfigFile | undefined> = {
  keep: 6,
  compute({ files }, path) {
    const file = files.read(path);
    return file && parseConfig(file);
  },
};

const headerArchs: Derivation<string | undefined> = {
  keep: 16,
  compute: ({ files }, path) => headerOf(files.read(path)?.text ?? "")?.arch,
};

const builtConfigs: Derivation<readonly string[]> = {
  keep: 4,
  compute(workspace, root) {
    const { files } = workspace;
    const childrenOf = (folder: string): string[] => {
      const entries = files.list(folder);
      if (entries.length > MAX_FOLDER_ENTRIES) return [];
      return entries.flatMap(({ name, kind }) => (kind === "directory" ? [name] : []));
    };
    const buildsUnder = (folder: string): string[] =>
      childrenOf(folder).flatMap((name) => {
        const child = join(folder, name);
        return [child, ...(HOLDS_BUILDS.test(name) ? childrenOf(child).map((inner) => join(child, inner)) : [])];
      });
    const fromEnvironment = process.env.KBUILD_OUTPUT ? [resolve(root, process.env.KBUILD_OUTPUT)] : [];
    const open = workspace.folderPaths();
    const candidates = [root, ...fromEnvironment, ...open, ...[root, dirname(root), ...open].flatMap(buildsUnder)];
    const builds = [...new Set(candidates)].filter((folder) => {
      if (files.kind(join(folder, ".config")) !== "file") return false;
      const source = sourceOfBuildFolder(workspace, folder);
      return folder === root || source === root || (source === undefined && isInside(folder, root));
    });
    return [...new Set(builds.map((folder) => files.realPath(join(folder, ".config"))))];
  },
};
