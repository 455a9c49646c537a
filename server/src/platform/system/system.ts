/** A board, a kernel config and a command line that belong together. Any of them may be missing. */
import type { BuildCondition } from "../../kconfig/kbuild";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { type BootParameter, type CommandLine, lastParameter } from "../../runtime/cmdline/commandLine";
import type { SourceFile } from "../../text/source";
import { powerSummaryOf, type PowerSummary } from "../configPower";
import type { Platform } from "../platform";

export interface System {
  readonly platform?: Platform;
  readonly config?: KernelConfig;
  readonly commandLine?: CommandLine;
  /** None outside a kernel tree. */
  readonly drivers?: DriverSources;
  /** Why something that was named is not used, as sentences. */
  readonly notes: readonly string[];
}

export interface SystemWithPlatform extends System {
  readonly platform: Platform;
}

/** The user's kernel tree. Folders and files are named from `drivers/`. */
export interface DriverSources {
  /** For each compatible in lower case, the files under a folder that name it. */
  compatiblesIn(folder: string): ReadonlyMap<string, readonly string[]>;
  read(file: string): SourceFile | undefined;
  conditionOf(file: string): BuildCondition | undefined;
}

/** The parameter in force, unless the boot loader fills in a part of it. */
export function parameterOf({ commandLine }: System, name: string): BootParameter | undefined {
  const parameter = commandLine && lastParameter(commandLine, name);
  return parameter?.isKnown ? parameter : undefined;
}

export function summaryOf({ config }: System): PowerSummary | undefined {
  return config && powerSummaryOf(config);
}

/** Whether the tick stops on an idle CPU. */
export function isTickless(system: System): boolean | undefined {
  return /^(off|[0nN])/.test(parameterOf(system, "nohz")?.value ?? "") ? false : summaryOf(system)?.isTickless;
}
