/** Loading Kconfig. Nothing is read until a file needs it, and each file is parsed once for as long as it is unchanged. */
import { join } from "node:path";
import { DEFAULT_ARCH, makeVariables, releaseOf } from "../../kconfig/model/architecture";
import { linkKconfig } from "../../kconfig/model/link";
import type { MacroHost } from "../../kconfig/model/macros";
import type { KconfigModel } from "../../kconfig/model/model";
import type { KconfigSources } from "../../kconfig/model/sources";
import { surveyTree, type TreeSurvey } from "../../kconfig/model/survey";
import { parseKconfig } from "../../kconfig/syntax/parse";
import type { KconfigFile } from "../../kconfig/syntax/tree";
import { DEFAULT_VERSION } from "../../profile/series";
import { type Job, runToEnd } from "../../text/job";
import { type KernelVersion } from "../../text/kernelVersion";
import { kernelFor, versionOfTree } from "../kernel";
import type { Derivation, Index, Workspace } from "../workspace";
import { Probes } from "./probes";

const ALL_PROBES_TIME_LIMIT_MS = 60_000;
/** Each round answers the probes that needed the answers of the one before. Linux takes three. */
const MAX_PROBE_ROUNDS = 20;

export interface LoadedKconfig {
  readonly model: KconfigModel;
  /** Probes that ran out of time, or could not start. */
  readonly failedProbes: readonly string[];
}

interface ModelKey {
  readonly root: string;
  readonly arch: string;
  readonly version: KernelVersion;
  /** Present only if probes are allowed. */
  readonly probes?: { readonly crossCompile: string | undefined };
}

export function kconfigFileAt(workspace: Workspace, path: string): KconfigFile | undefined {
  return workspace.get(parsedFiles, path);
}

/** The root of the kernel tree that `path` is judged against, if it has Kconfig files. */
export function kconfigRootFor(workspace: Workspace, path: string): string | undefined {
  const { root } = kernelFor(workspace, path);
  return root !== undefined && workspace.files.read(join(root, "Kconfig")) ? root : undefined;
}

/** The tree that `path` is judged against, linked for `arch`. Nothing if there is none, and while it is loading. */
export function kconfigFor(workspace: Workspace, path: string, arch: string): LoadedKconfig | undefined {
  const root = kconfigRootFor(workspace, path);
  if (root === undefined) return undefined;
  const { probe, crossCompile } = workspace.settingsFor(path);
  const { version } = kernelFor(workspace, path);
  const key: ModelKey = { root, arch, version, probes: probe ? { crossCompile } : undefined };
  return workspace.indexed(models, JSON.stringify(key));
}

/** Nothing while it is loading. */
export function surveyOf(workspace: Workspace, root: string): TreeSurvey | undefined {
  return workspace.indexed(surveys, root);
}

/** One file linked alone, for when no tree sources it. */
export function loneModelAt(workspace: Workspace, path: string): KconfigModel | undefined {
  return workspace.get(loneModels, path);
}

const parsedFiles: Derivation<KconfigFile | undefined> = {
  keep: 20_000,
  compute({ files }, path) {
    const file = files.read(path);
    return file && parseKconfig(file);
  },
};

const surveys: Index<TreeSurvey> = {
  title: "Reading every architecture's Kconfig",
  keep: 2,
  compute: (workspace, root) => surveyTree(sourcesOf(workspace, root)),
};

const loneModels: Derivation<KconfigModel | undefined> = {
  keep: 4,
  compute(workspace, path) {
    const top = kconfigFileAt(workspace, path);
    const rest = { sources: undefined, host: hostWithoutProbes({}), arch: DEFAULT_ARCH, release: "" };
    return top && runToEnd(linkKconfig({ top, version: kernelFor(workspace, path).version, ...rest }));
  },
};

/** Kept apart from the model, so that its answers outlive edits. */
const probeSets: Derivation<Probes> = {
  keep: 4,
  compute(workspace, key) {
    const { root, arch, probes } = JSON.parse(key) as ModelKey;
    return new Probes(root, makeVariables(root, arch, releaseOfTree(workspace, root)), probes?.crossCompile);
  },
};

const models: Index<LoadedKconfig | undefined> = {
  title: "Reading Kconfig",
  keep: 3,
  *compute(workspace, key) {
    const { root, arch, version, probes: isProbing } = JSON.parse(key) as ModelKey;
    const release = releaseOfTree(workspace, root);
    function* link(sources: KconfigSources, host: MacroHost): Job<KconfigModel | undefined> {
      const top = sources.parsed(join(root, "Kconfig"));
      return top && (yield* linkKconfig({ top, sources, host, arch, release, version }));
    }
    const probes = isProbing && workspace.get(probeSets, key);
    const deadline = performance.now() + ALL_PROBES_TIME_LIMIT_MS;
    // Only what is saved is run: a half-typed command could do anything.
    for (let round = 0; probes && round < MAX_PROBE_ROUNDS; round++) {
      probes.forgetWanted();
      yield* link(savedSourcesOf(workspace, root), probes);
      if (!(yield* probes.runWanted(deadline))) break;
    }
    const model = yield* link(
      sourcesOf(workspace, root),
      probes ?? hostWithoutProbes(makeVariables(root, arch, release)),
    );
    return model && { model, failedProbes: [...(probes?.failed ?? [])] };
  },
};

function hostWithoutProbes(variables: Record<string, string>): MacroHost {
  const known = new Map(Object.entries(variables));
  return { variable: (name) => known.get(name), shell: () => undefined };
}

function releaseOfTree(workspace: Workspace, root: string): string {
  const makefile = workspace.files.read(join(root, "Makefile"))?.text ?? "";
  return releaseOf(versionOfTree(workspace, root) ?? DEFAULT_VERSION, makefile);
}

function sourcesOf(workspace: Workspace, root: string): KconfigSources {
  return { root, files: workspace.files, parsed: (path) => kconfigFileAt(workspace, path) };
}

function savedSourcesOf(workspace: Workspace, root: string): KconfigSources {
  const { files } = workspace;
  const parsed = (path: string): KconfigFile | undefined => {
    const [saved, current] = [files.readSaved(path), kconfigFileAt(workspace, path)];
    return saved?.text === current?.file.text ? current : saved && parseKconfig(saved);
  };
  return { root, files, parsed };
}
