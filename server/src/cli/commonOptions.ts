import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { checkedAssumption } from "../features/whatIf/assumptions";
import { parseKernelVersion } from "../text/kernelVersion";
import { Refusal } from "../text/problem";
import { archNamed, kernelFor, versionOfTree } from "../workspace/kernel";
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
  const { workspace } = invocation;
  const path = (argument: string | undefined): string | undefined =>
    argument === undefined ? undefined : invocation.resolvePath(argument);
  const kernelRoot = path(options.kernel);
  if (kernelRoot !== undefined && !versionOfTree(workspace, kernelRoot)) {
    throw new Refusal(`${kernelRoot} is not the top of a kernel tree: it needs arch/, kernel/ and a Makefile.`);
  }
  if (options.kernelVersion !== undefined && !parseKernelVersion(options.kernelVersion)) {
    throw new Refusal(`--kernel-version takes a version such as 6.12, not "${options.kernelVersion}".`);
  }
  const root = (): string | undefined => kernelRoot ?? kernelFor(workspace, invocation.resolvePath(".")).root;
  if (options.arch !== undefined && !archNamed(workspace, options.arch, root())) {
    throw new Refusal(`Linux has no architecture "${options.arch}". --arch takes a name such as arm64, arm or x86.`);
  }
  return {
    kernelRoot,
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
    assume: options.assume?.map(checkedAssumption),
    probe: options.probe,
  };
}
