/** Configs, each with its base, its architecture and its tree. */
import { dirname, join } from "node:path";
import type { ConfigFile } from "../../kconfig/config/configFile";
import { type ConfigRole, roleOf } from "../../kconfig/config/kinds";
import { archOfPlace, archStatedIn, distributionOf } from "../../kconfig/config/origin";
import { otherProjectOf } from "../../kconfig/config/otherProjects";
import { isGenerated } from "../../kconfig/evaluate/toolchain";
import { type Architecture, type Doubt, KernelConfig } from "../../kconfig/kernelConfig";
import { DEFAULT_ARCH, makeArchOf, sourceArchOf } from "../../kconfig/model/architecture";
import { archVotes } from "../../kconfig/model/archVotes";
import { kernelFor } from "../kernel";
import type { Derivation, Workspace } from "../workspace";
import { type Bases, basesOf } from "./bases";
import { architecturesIn, configFileAt, configPathFor } from "./finding";
import { doubtAbout, isMostlyUnknown, isOfTree, isOtherSeries, versionOf } from "./fit";
import { kconfigFor, kconfigRootFor, surveyOf } from "./trees";

export function archChoiceKey(path: string): string {
  return `arch:${path}`;
}

/** The config in force for any file or folder; see `configPathFor`. */
export function configFor(workspace: Workspace, path: string, arch?: string): KernelConfig | undefined {
  const found = configPathFor(workspace, path, arch);
  return found === undefined ? undefined : mergedConfig(workspace, [found], path);
}

/** A config file as the editor judges it: a fragment lies on top of its base. */
export function configAt(workspace: Workspace, path: string): KernelConfig | undefined {
  const own = configFileAt(workspace, path);
  if (!own) return undefined;
  if (roleOf(own.file) !== "fragment") return mergedConfig(workspace, [own.file.path]);
  const bases = basesOf(workspace, own);
  return stacked(workspace, { ...bases, paths: [...bases.paths, own.file.path] });
}

/** Files merged in order over Kconfig's defaults. The tree is that of the first file, or failing that, of `near`. */
export function mergedConfig(workspace: Workspace, paths: readonly string[], near?: string): KernelConfig | undefined {
  return stacked(workspace, { paths, isPartial: false }, near);
}

interface ConfigKey extends Bases {
  /** The path whose tree and settings apply. */
  readonly anchor: string;
}

function stacked(workspace: Workspace, stack: Bases, near?: string): KernelConfig | undefined {
  const places = [...stack.paths, ...(near === undefined ? [] : [near])];
  const anchor = places.find((place) => kconfigRootFor(workspace, place) !== undefined) ?? places[0];
  return anchor === undefined ? undefined : workspace.get(configs, JSON.stringify({ ...stack, anchor }));
}

const configs: Derivation<KernelConfig | undefined> = {
  keep: 4,
  compute(workspace, key, outdated) {
    const { paths, anchor, isPartial, rejected } = JSON.parse(key) as ConfigKey;
    const stack = paths.flatMap((path) => configFileAt(workspace, path) ?? []);
    const [lowest, own] = [stack[0], stack.at(-1)];
    if (!lowest || !own || stack.length < paths.length) return undefined;
    const role: ConfigRole = isPartial ? "fragment" : roleOf(lowest.file) === "defconfig" ? "defconfig" : "whole";

    const root = kconfigRootFor(workspace, anchor);
    const isOutside = root === undefined || !isOfTree(workspace, own.file.path, root);
    const isStranger = isOutside && !own.header && !distributionOf(own);
    const isChosen = workspace.settingsFor(anchor).kernelRoot !== undefined;
    const isElsewhere =
      otherProjectOf(own.file) !== undefined ||
      (isStranger && !isChosen && isInAnotherProject(workspace, own.file.path));
    const arch = architectureOf(workspace, stack, anchor, isElsewhere ? undefined : root);
    const hasTree =
      !isElsewhere && root !== undefined && arch !== undefined && hasArchitecture(workspace, root, arch.name);
    const model = hasTree ? kconfigFor(workspace, anchor, arch.name)?.model : undefined;
    const isForeign = isElsewhere || (isStranger && model !== undefined && isMostlyUnknown(own, model, isChosen));

    const stated = versionOf(workspace, stack, root);
    const kernel = kernelFor(workspace, anchor);
    let doubt: Doubt | undefined;
    if (model && isOtherSeries(stated, model)) doubt = "version";
    else if (model && isOutside)
      doubt = doubtAbout(workspace, own, model) ?? (arch?.isOpen && !isPartial ? "architecture" : undefined);
    const parts = {
      own,
      bases: stack.slice(0, -1),
      role,
      arch: arch ?? { name: DEFAULT_ARCH, isGuess: true },
      model: isForeign ? undefined : model,
      record: model && recordFor(workspace, lowest, anchor, model.arch),
      isForeign,
      version: stated ?? (kernel.versionFrom === "default" ? undefined : kernel.version),
      doubt,
      rejectedBase: rejected,
    };
    return new KernelConfig(parts, outdated);
  },
};

/** Nothing while the tree is being surveyed for a guess. */
function architectureOf(
  workspace: Workspace,
  stack: readonly ConfigFile[],
  anchor: string,
  root: string | undefined,
): Architecture | undefined {
  const clues = stack.map(
    (config) => config.header?.arch ?? kernelFor(workspace, config.file.path).arch ?? archStatedIn(config),
  );
  const ownPath = stack.at(-1)?.file.path ?? "";
  const picked = workspace.choice(archChoiceKey(ownPath));
  const stated = picked ?? workspace.settingsFor(anchor).arch ?? clues.find((clue) => clue !== undefined);
  if (stated !== undefined) return { name: makeArchOf(stated), isGuess: false };
  const placed = archOfPlace(ownPath);
  if (root === undefined) return { name: placed ?? DEFAULT_ARCH, isGuess: true };

  const survey = surveyOf(workspace, root);
  if (!survey) return undefined;
  const known = architecturesIn(workspace, root);
  const built = configPathFor(workspace, anchor);
  const usual = (built && configFileAt(workspace, built)?.header?.arch) ?? DEFAULT_ARCH;
  const favourites = [...new Set([placed ?? usual, usual, DEFAULT_ARCH, "x86", ...known].map(sourceArchOf))];
  const votes = archVotes(
    survey,
    stack.flatMap(({ lines }) => lines),
  );
  const votesFor = (name = ""): number => votes.get(name) ?? 0;
  const [best = usual, next] = favourites
    .filter((name) => known.includes(name))
    .sort((a, b) => votesFor(b) - votesFor(a));
  return {
    name: best,
    isGuess: true,
    isOpen: next !== undefined && best !== placed && votesFor(best) === votesFor(next),
  };
}

/** A tree that has no architectures at all has no use for the name. */
export function hasArchitecture(workspace: Workspace, root: string, arch: string): boolean {
  const known = architecturesIn(workspace, root);
  return known.length === 0 || known.includes(sourceArchOf(arch));
}

/** A config that the kernel wrote holds its own toolchain's answers. Any other borrows those of the tree's `.config`. */
function recordFor(workspace: Workspace, lowest: ConfigFile, anchor: string, arch: string): ConfigFile | undefined {
  if (isGenerated(lowest)) return lowest;
  const path = configPathFor(workspace, anchor, arch);
  const found = path === undefined ? undefined : configFileAt(workspace, path);
  const isSuitable = found && isGenerated(found) && sourceArchOf(found.header?.arch ?? arch) === sourceArchOf(arch);
  return isSuitable ? found : undefined;
}

/** Whether a folder above has Kconfig files of its own, as the top of U-Boot, Zephyr or an application of it does. */
export function isInAnotherProject({ files }: Workspace, path: string): boolean {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    if (
      ["Kconfig", "Kconfig.board", "Kconfig.zephyr", "prj.conf", "west.yml"].some(
        (name) => files.kind(join(folder, name)) === "file",
      )
    )
      return true;
  }
  return false;
}
