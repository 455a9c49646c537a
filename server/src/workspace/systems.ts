/** Decides which board, config and command line belong together. */
import { basename } from "node:path";
import { archStatedIn, versionStatedBy } from "../kconfig/config/origin";
import { otherProjectOf } from "../kconfig/config/otherProjects";
import { isGenerated } from "../kconfig/evaluate/toolchain";
import { blobConditionOf } from "../kconfig/kbuild";
import { KernelConfig } from "../kconfig/kernelConfig";
import { DEFAULT_ARCH, sourceArchOf } from "../kconfig/model/architecture";
import type { Platform } from "../platform/platform";
import type { SystemWithPlatform } from "../platform/system/system";
import { judgedPlatform } from "../platform/system/verdicts";
import { type CommandLine, commandLineFromText, parseParameters } from "../runtime/cmdline/commandLine";
import { excerptOf } from "../runtime/excerpt";
import type { Span } from "../text/source";
import { ALONE, boardChoiceKey } from "./boards";
import { driverSourcesOf } from "./driverSources";
import { mergedConfig } from "./kconfig/configs";
import { configChoiceKey, configFileAt, configPathFor } from "./kconfig/finding";
import { kernelFor } from "./kernel";
import { platformFor } from "./platforms";
import type { Derivation, Workspace } from "./workspace";

/** The board or capture at `path`, with the config and the command line that are in force for it. */
export function systemFor(workspace: Workspace, path: string): SystemWithPlatform | undefined {
  return workspace.get(systems, path);
}

/** The platform for hints, lenses and hovers. `platformFor` gives the board alone, as with a suitable config. */
export function judgedPlatformFor(workspace: Workspace, path: string): Platform | undefined {
  const system = systemFor(workspace, path);
  return system && judgedPlatform(system);
}

const systems: Derivation<SystemWithPlatform | undefined> = { keep: 4, compute: findSystem };

function findSystem(workspace: Workspace, path: string): SystemWithPlatform | undefined {
  const platform = platformFor(workspace, path);
  if (!platform) return undefined;
  const anchor = platform.tree?.file.path ?? path;
  // A capture may be from any machine, so a config that was merely found says nothing about it.
  const isNamed = namedConfigPath(workspace, anchor) !== undefined;
  const configPath = isNamed || platform.tree ? configPathFor(workspace, anchor, platform.arch) : undefined;
  const config = configPath === undefined ? undefined : lightConfig(workspace, configPath, anchor);
  return joinSystem(workspace, platform, config, isNamed);
}

/** Leaves out a config that is not for the board. One that the user named need only be for its architecture. */
export function joinSystem(
  workspace: Workspace,
  platform: Platform,
  candidate: KernelConfig | undefined,
  isNamed: boolean,
): SystemWithPlatform {
  const anchor = (platform.tree ?? platform.capture)?.file.path ?? "";
  const objection = candidate && whyNotForBoard(workspace, candidate, platform, isNamed);
  const config = objection === undefined ? candidate : undefined;
  const root = kernelFor(workspace, anchor).root ?? (config && kernelFor(workspace, config.own.file.path).root);
  const stated = workspace.settingsFor(anchor).cmdline;
  return {
    platform,
    config,
    commandLine: withBuiltIn(stated === undefined ? commandLineOf(platform) : commandLineFromText(stated), config),
    drivers: root === undefined ? undefined : driverSourcesOf(workspace, root),
    notes: candidate && objection ? [`${basename(candidate.own.file.path)} is not used: ${objection}.`] : [],
  };
}

/** The board that the user picked or set for a file that is not one, such as a script or a config. */
export function namedBoardPath(workspace: Workspace, path: string): string | undefined {
  const { board, capture } = workspace.settingsFor(path);
  const named = workspace.choice(boardChoiceKey(path)) ?? board ?? capture;
  return named === undefined || named === ALONE ? undefined : workspace.files.realPath(named);
}

export function namedConfigPath(workspace: Workspace, path: string): string | undefined {
  const { root } = kernelFor(workspace, path);
  return (
    (root === undefined ? undefined : workspace.choice(configChoiceKey(root))) ?? workspace.settingsFor(path).config
  );
}

/** A config that the kernel wrote states every value, so Kconfig is loaded only for any other. */
export function lightConfig(workspace: Workspace, path: string, near: string): KernelConfig | undefined {
  return workspace.get(writtenConfigs, path) ?? mergedConfig(workspace, [path], near);
}

const writtenConfigs: Derivation<KernelConfig | undefined> = {
  keep: 2,
  compute(workspace, path) {
    const own = configFileAt(workspace, path);
    if (!own || !isGenerated(own)) return undefined;
    const name = archStatedIn(own);
    const arch = { name: name ?? DEFAULT_ARCH, isGuess: name === undefined };
    const isForeign = otherProjectOf(own.file) !== undefined;
    const version = versionStatedBy(own);
    return new KernelConfig({
      own,
      bases: [],
      role: "whole",
      arch,
      model: undefined,
      record: undefined,
      isForeign,
      version,
    });
  },
};

function whyNotForBoard(
  workspace: Workspace,
  config: KernelConfig,
  platform: Platform,
  isNamed: boolean,
): string | undefined {
  if (config.isForeign) return "it is not a Linux kernel's";
  if (config.own.lines.length === 0) return "it has no line like CONFIG_NAME=value";
  const arch = sourceArchOf(config.arch.name);
  const isArchKnown = platform.tree !== undefined || platform.capture?.arch !== undefined;
  if (isArchKnown && !config.arch.isGuess && arch !== sourceArchOf(platform.arch)) {
    return `it is for ${arch}, and the board is ${platform.arch}`;
  }
  const ways = isNamed || !platform.tree ? [] : blobConditionOf(workspace.files, platform.tree.file.path);
  const off = ways.map((symbols) => symbols.find((name) => config.lineOf(name)?.text === "n"));
  return off[0] && !off.includes(undefined) ? `CONFIG_${off[0]} is off, so it is for other boards` : undefined;
}

/** What the board really booted with comes before its tree's `bootargs`, which boot loaders often replace. */
function commandLineOf({ tree, capture }: Platform): CommandLine | undefined {
  const bootargs = tree?.root.child("chosen")?.property("bootargs")?.strings[0];
  const line = capture?.commandLine;
  return line ? located(line.value, line.span) : bootargs && located(bootargs.text, bootargs.span);
}

/** `CONFIG_CMDLINE` replaces the boot loader's line, is joined to it, or stands in where there is none. */
function withBuiltIn(given: CommandLine | undefined, config: KernelConfig | undefined): CommandLine | undefined {
  const text = config?.value("CMDLINE");
  const span = config?.spanOf("CMDLINE");
  if (!config || !span || !text) return given;
  const builtIn = located(text, span);
  if (!given || config.isOn("CMDLINE_FORCE") || config.isOn("CMDLINE_OVERRIDE")) return builtIn;
  const parts = config.isOn("CMDLINE_EXTEND") ? [given, builtIn] : config.isOn("X86") ? [builtIn, given] : [given];
  return { spans: parts.flatMap(({ spans }) => spans), parameters: parts.flatMap(({ parameters }) => parameters) };
}

/** With its places in the file, unless escapes or macros have changed its text. */
function located(text: string, { file, start, end }: Span): CommandLine {
  const offset = file.text.slice(start, end).lastIndexOf(text);
  if (offset < 0) return commandLineFromText(text);
  const span = file.span(start + offset, start + offset + text.length);
  return { spans: [span], parameters: parseParameters(file, excerptOf(file, span.start, span.end)) };
}
