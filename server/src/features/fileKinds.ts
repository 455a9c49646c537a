/**
 * The one table of the files that kwatt knows. The editor's gate sends only these to the server, and no language is
 * asked about any other. The gate bundles all that is imported here, so keep recognisers apart from readers.
 */
import { basename } from "node:path";
import { isBlob, isDeviceTreePath, startsLikeDeviceTree } from "../devicetree/sniff";
import { isKconfigPath, roleOf, roleOfPath } from "../kconfig/config/kinds";
import { CONFIG_PROJECTS, otherProjectOf } from "../kconfig/config/otherProjects";
import { isAbiPath } from "../kerneldocs/abi/abiFile";
import { ENERGY_MODEL_NAME } from "../kerneldocs/api/energyModelApi";
import { looksLikeCapture } from "../runtime/capture/sniff";
import { holdsCommandLine, mayHoldCommandLine } from "../runtime/cmdline/sources";
import { isScript, mayBeScript } from "../runtime/scripts/formats";
import { looksLikeTrace } from "../runtime/trace/scanner";
import type { SourceFile } from "../text/source";

export interface FileKind {
  /** By path and content, never by the editor's language id. It runs on other projects' files, so it must be cheap. */
  readonly matches: (file: SourceFile) => boolean;
  /** Whether `kwatt check FOLDER` should open this path. `matches` then has the last word. */
  readonly mayCheck?: (path: string) => boolean;
  /** Many projects have such files, so they start the server only where there is a kernel tree. */
  readonly needsKernelTree?: boolean;
}

/** A project whose files look like Linux's. kwatt leaves them alone. */
interface OtherProject {
  readonly name: string;
  /** Asked only about a file of a known kind. */
  readonly owns: (file: SourceFile) => boolean;
  /** A folder that holds one of these belongs to the project, with all below it. */
  readonly markers?: readonly string[];
}

const ABI_NAME = /^(?:sysfs|debugfs|configfs|procfs)-[^.]+$/;
const KERNEL_CODE = /\.(?:[chS]|rs|mk|lds|dts[io]?|rst)$|^(?:Makefile|Kbuild)(?:\..*)?$/;
const PROSE_OR_CODE = /\.(?:[ch]|cc|cpp|hpp|rs|go|py|md|markdown|rst)$/;
const SYSFS_MENTION =
  /(?<![\w./<-])\/sys\/|\/sys\/(?:dev|class|power|kernel|module|bus|firmware|fs|block)|cpufreq|cpuidle|scaling_(?:gov|m[ia]|cur|avail|driver|setspeed)|\/power\/[a-z]|cpu_dma_latency/;

export const fileKinds = {
  deviceTree: {
    matches: (file) => isDeviceTreePath(file.path) || isBlob(file) || startsLikeDeviceTree(file.text),
    mayCheck: isDeviceTreePath,
  },
  config: { matches: (file) => roleOf(file) !== undefined, mayCheck: (path) => roleOfPath(path) !== undefined },
  kconfig: { matches: ({ path }) => isKconfigPath(path), mayCheck: isKconfigPath },
  commandLine: { matches: holdsCommandLine, mayCheck: mayHoldCommandLine },
  script: { matches: isScript, mayCheck: mayBeScript },
  capture: { matches: looksLikeCapture },
  trace: { matches: ({ text }) => looksLikeTrace(text.slice(0, 65_536)) },
  /** The files of Documentation/ABI, and drafts of them elsewhere. */
  abi: {
    matches: ({ path, text }) => isAbiPath(path) || (ABI_NAME.test(basename(path)) && /^What:/m.test(text)),
    mayCheck: (path) => isAbiPath(path) || ABI_NAME.test(basename(path)),
  },
  sysfsInProse: {
    matches: ({ path, text }) =>
      (PROSE_OR_CODE.test(path) || /^#!.*python/.test(text.slice(0, 100))) && SYSFS_MENTION.test(text),
  },
  energyModelInC: {
    matches: ({ path, text }) => /\.[ch]$/.test(path) && ENERGY_MODEL_NAME.test(text),
    needsKernelTree: true,
  },
  /** Names that only Linux has, so that a driver outside any tree gets its hovers too. */
  energyModelDriver: {
    matches: ({ path, text }) =>
      /\.[ch]$/.test(path) &&
      /\b(?:em_\w*perf_(?:domain|state)|em_(?:cpu|pd)_(?:get|energy)|em_cap_state|EM_DATA_CB|dev_pm_opp_of_register_em)\b/.test(
        text,
      ),
  },
  configInCode: {
    matches: ({ path, text }) => KERNEL_CODE.test(basename(path)) && !isKconfigPath(path) && text.includes("CONFIG_"),
    needsKernelTree: true,
  },
} as const satisfies Record<string, FileKind>;

/** Its headers, and its prefix on a property or a compatible. */
const ZEPHYR_DEVICE_TREE =
  /^#include [<"](?:zephyr\/|(?:mem|freq)\.h)|^(?![ \t]*(?:\/?\*|\/\/))(?:.*[\s{;"])?zephyr,[a-z]/m;

const KINDS: readonly FileKind[] = Object.values(fileKinds);

export const OTHER_PROJECTS: readonly OtherProject[] = [
  {
    name: "Zephyr",
    owns: ({ path, text }) =>
      /\.(?:dtsi?|overlay|keymap)$/.test(path) && /zephyr|(?:mem|freq)\.h/.test(text) && ZEPHYR_DEVICE_TREE.test(text),
    markers: ["Kconfig.zephyr", "zephyr/module.yml", "prj.conf"],
  },
  ...CONFIG_PROJECTS.map((name) => ({
    name,
    owns: (file: SourceFile) => fileKinds.config.matches(file) && otherProjectOf(file) === name,
  })),
];

export interface Recognition {
  /** Empty for another project's file. */
  readonly kinds: readonly FileKind[];
  readonly otherProject?: string;
}

const recognitions = new WeakMap<SourceFile, Recognition>();

export function recognise(file: SourceFile): Recognition {
  let recognition = recognitions.get(file);
  if (!recognition) {
    const kinds = KINDS.filter((kind) => kind.matches(file));
    const owner = kinds.length > 0 ? OTHER_PROJECTS.find((project) => project.owns(file)) : undefined;
    recognitions.set(file, (recognition = owner ? { kinds: [], otherProject: owner.name } : { kinds }));
  }
  return recognition;
}

export function mayCheck(path: string): boolean {
  return KINDS.some((kind) => kind.mayCheck?.(path));
}

/** A file of no kind that another file or a setting may still name, so that its unsaved text counts. */
export function mayBeIncluded({ path, text }: SourceFile): boolean {
  return /\.(?:h|inc)$/.test(path) || /^CONFIG_\w+=/m.test(text.slice(0, 4096));
}
