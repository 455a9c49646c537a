import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { SEVERITIES } from "../features/diagnostic";
import type { Severity } from "../rules/rule";
import { Refusal } from "../text/problem";
import type { Settings } from "../workspace/settings";
import type { Invocation } from "./command";

export interface CommonOptions {
  readonly json?: boolean;
  readonly kernel?: string;
  readonly kernelVersion?: string;
  readonly kernelFlavor?: "auto" | Settings["kernelFlavor"];
  readonly arch?: string;
  readonly include?: readonly string[];
  readonly board?: string;
  readonly config?: string;
  readonly cmdline?: string;
  readonly capture?: string;
  readonly cpufreqDriver?: string;
  readonly bootCpu?: string;
  readonly assume?: readonly string[];
  readonly probe?: boolean;
  /** Only `check` declares it. */
  readonly rule?: readonly string[];
}

export function declareCommonOptions(command: Command): void {
  command
    .optionsGroup("Common options:")
    .option("--json", "print JSON")
    .option("--kernel <dir>", "the kernel tree, if it is not found")
    .option("--kernel-version <x.y>", "model this version instead of the tree's")
    .addOption(
      new Option("--kernel-flavor <kind>", "whose kernel the device tree is for").choices([
        "auto",
        "mainline",
        "vendor",
      ]),
    )
    .option("--arch <name>", "the architecture, if it is not found")
    .option("-I, --include <dir>", "also look here for includes (repeatable)", collect)
    .option("--board <file>", "the board's device tree")
    .option("--config <file>", "the kernel config")
    .option("--cmdline <text>", "the kernel command line")
    .option("--capture <file>", "a capture made on the board")
    .option("--cpufreq-driver <name>", "model this cpufreq driver instead of the one that binds")
    .option("--boot-cpu <cpu>", "the CPU that boots as CPU 0, by its label, node name or reg")
    .option(
      "--assume <domain.name=value>",
      "assume a coefficient, microvolts or frequencies, as in cpu4.coefficient=400 (repeatable)",
      collect,
    )
    .option("--probe", "allow Kconfig's $(shell) toolchain probes to run");
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function settingsFrom(options: CommonOptions, invocation: Invocation): Settings {
  const path = (argument: string | undefined): string | undefined =>
    argument === undefined ? undefined : invocation.resolvePath(argument);
  const given: Settings = {
    kernelRoot: path(options.kernel),
    kernelVersion: options.kernelVersion,
    kernelFlavor: options.kernelFlavor === "auto" ? undefined : options.kernelFlavor,
    arch: options.arch,
    includePaths: options.include?.map((directory) => resolve(invocation.terminal.cwd, directory)),
    board: path(options.board),
    config: path(options.config),
    cmdline: options.cmdline,
    capture: path(options.capture),
    cpufreqDriver: options.cpufreqDriver,
    bootCpu: options.bootCpu,
    assume: options.assume,
    probe: options.probe,
    rules: options.rule && Object.fromEntries(options.rule.map(parseRuleSetting)),
  };
  return invocation.service.settings.ofCommand(given, invocation.resolvePath("."));
}

function parseRuleSetting(assignment: string): [code: string, level: Severity | "off"] {
  const [code = "", text] = assignment.split("=");
  const level = [...SEVERITIES, "off" as const].find((candidate) => candidate === text);
  if (!level) throw new Refusal(`--rule takes CODE=error, warning, info, hint or off, not "${assignment}".`);
  return [code, level];
}
