/** Configs, command lines and scripts, judged against the board and the config that they are for. */
import { basename, relative } from "node:path";
import { roleOf } from "../../kconfig/config/kinds";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { cpufreqGovernor, cpuidleGovernor } from "../../platform/system/governors";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Finding } from "../../rules/rule";
import { boardConfigRules, commandLineConfigRules, scriptBoardRules } from "../../rules/system";
import { holdsCommandLine } from "../../runtime/cmdline/sources";
import { isScript } from "../../runtime/scripts/formats";
import { isInside } from "../../text/paths";
import { ALONE, boardChoiceKey } from "../../workspace/boards";
import { configAt } from "../../workspace/kconfig/configs";
import { configPathFor } from "../../workspace/kconfig/finding";
import { kernelFor } from "../../workspace/kernel";
import { platformFor } from "../../workspace/platforms";
import { commandLinesAt, scriptAt } from "../../workspace/scripts";
import { joinSystem, lightConfig, namedBoardPath, namedConfigPath, systemFor } from "../../workspace/systems";
import { commentAboveParameter } from "../cmdline/commandLines";
import { accepts as isDeviceTree } from "../devicetree/accepts";
import type { ChoicePoint, Document, Language } from "../language";
import { commentInScript, docsFor } from "../sysfs/scripts";
import { boardOptions } from "./boardOptions";
import { check, obstaclesOf, systemSubject } from "./subjects";

/** The kernel's own scripts and examples are for every machine. */
const GENERAL_PURPOSE = /^(tools|scripts|samples|Documentation)[\\/]/;
const POWER_PATH = /cpufreq|cpuidle|thermal_zone/;

export const configOnBoard: Language = {
  accepts: ({ file }) => roleOf(file) !== undefined,
  comment: ["#", ""],
  findings(document) {
    const { workspace, file } = document;
    const config = configAt(workspace, file.path)?.forOwnKernel();
    if (!config || config.isForeign) return [];
    const board = namedBoardPath(workspace, file.path);
    const platform = board === undefined ? undefined : platformFor(workspace, board);
    // Of the many configs in a tree, only the one that was named is surely meant for the board.
    const isNamed =
      namedConfigPath(workspace, file.path) === file.path || kernelFor(workspace, file.path).arch === undefined;
    const system = platform && joinSystem(workspace, platform, config, isNamed);
    const subject = system?.config && { ...systemSubject(workspace, system, obstaclesOf(system)), isInConfig: true };
    return [...(subject ? check(workspace, boardConfigRules, subject) : []), ...commandLineFindings(document, config)];
  },
  choices: (document) => (configAt(document.workspace, document.file.path)?.isForeign ? [] : [boardChoice(document)]),
};

export const commandLineOnConfig: Language = {
  accepts: (document) => holdsCommandLine(document.file) && !isDeviceTree(document) && !roleOf(document.file),
  comment: commentAboveParameter,
  findings(document) {
    const config = document.file.text.includes("governor=") ? configAround(document) : undefined;
    return config ? commandLineFindings(document, config) : [];
  },
};

export const scriptOnBoard: Language = {
  accepts: ({ file }) => isScript(file),
  comment: commentInScript,
  findings(document) {
    const { workspace, file } = document;
    if (!scriptAt(workspace, file.path).writes.some(({ isRooted }) => isRooted)) return [];
    const system = boardAround(document) ?? { config: configAround(document), notes: [] };
    const subject = {
      ...systemSubject(workspace, system, []),
      script: scriptAt(workspace, file.path),
      docs: docsFor(document),
    };
    return check(workspace, scriptBoardRules, subject);
  },
  choices: (document) => (writesPower(document) ? [boardChoice(document)] : []),
};

function commandLineFindings({ workspace, file }: Document, config: KernelConfig): Finding[] {
  return commandLinesAt(workspace, file.path).flatMap((commandLine) => {
    const system = { config, commandLine, notes: [] };
    const obstacles = [...cpufreqGovernor(system).flaws, ...cpuidleGovernor(system).flaws];
    return check(workspace, commandLineConfigRules, systemSubject(workspace, system, obstacles));
  });
}

function writesPower({ workspace, file }: Document): boolean {
  return scriptAt(workspace, file.path).writes.some(({ path }) => POWER_PATH.test(path));
}

function boardAround({ workspace, file }: Document): SystemWithPlatform | undefined {
  const board = namedBoardPath(workspace, file.path);
  return board === undefined ? undefined : systemFor(workspace, board);
}

/** The board's config, a named one, or the tree's for a file of the user's own in the workspace. */
function configAround(document: Document): KernelConfig | undefined {
  const { workspace, file } = document;
  const board = boardAround(document);
  if (board) return board.config;
  const { root } = kernelFor(workspace, file.path);
  const isOwn =
    root !== undefined &&
    [root, ...workspace.folderPaths()].some((folder) => isInside(file.path, folder)) &&
    !GENERAL_PURPOSE.test(relative(root, file.path));
  const path = isOwn || namedConfigPath(workspace, file.path) ? configPathFor(workspace, file.path) : undefined;
  const config = path === undefined ? undefined : lightConfig(workspace, path, file.path);
  return config?.isForeign ? undefined : config;
}

function boardChoice({ workspace, file }: Document): ChoicePoint {
  const current = namedBoardPath(workspace, file.path);
  return {
    key: boardChoiceKey(file.path),
    title: "Board",
    current: current === undefined ? "none" : basename(current),
    allowsFile: true,
    options: (tabs) => [
      ...boardOptions({ workspace, file }, tabs),
      { value: ALONE, label: "None", detail: "Check only what holds on every board" },
    ],
  };
}
