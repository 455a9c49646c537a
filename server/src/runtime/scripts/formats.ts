/** Tells the formats of scripts apart. The editor's gate bundles this, so it imports no reader. */
import type { SourceFile } from "../../text/source";

export type ScriptFormat =
  | "udev"
  | "sysfsConf"
  | "systemdUnit"
  | "tmpfiles"
  | "androidInit"
  | "shell"
  | "tlp"
  | "tuned"
  | "autoCpufreq"
  | "cpufrequtils"
  | "armbian"
  | "sysctl"
  | "powerHints";

interface Format {
  /** Matches the path, with forward slashes. */
  readonly path: RegExp;
  readonly content?: RegExp;
  readonly name: ScriptFormat;
}

const SHEBANG = /^#![^\n]*\b(?:(?:ba|da|a|k|mk|z)?sh|openrc-run|busybox|bats)\b/;
const MENTIONS_SYSFS =
  /\/sys\b|\/d\/|cpufreq|cpuidle|\/power\/|scaling_|cpu_(?:dma|wakeup)_latency|cpu\.uclamp|cpupower|kernel\.sched_/;

/** In the order in which a file is tried. */
const FORMATS: readonly Format[] = [
  { path: /\.rules$/, content: /(?:ATTR|TEST|RUN)\b/, name: "udev" },
  { path: /\/(?:[^/]*sysfs\.conf|sysfs\.d\/[^/]+\.conf)$/, name: "sysfsConf" },
  {
    path: /\.(?:service|path|socket)(?:\.in)?$|\.service\.d\/[^/]+\.conf$/,
    content: MENTIONS_SYSFS,
    name: "systemdUnit",
  },
  { path: /\.(?:conf|tmpfiles?)$/, content: /^[ \t]*[wzZ][+!=-]*[ \t]+"?\/(?:proc\/)?sys\b/m, name: "tmpfiles" },
  { path: /\/(?:tlp[^/]*\.conf(?:\.in)?|tlp\.d\/[^/]+\.conf|default\/tlp)$/, name: "tlp" },
  { path: /\.conf$/, content: /^(?:CPU_\w{1,24}|PLATFORM_PROFILE|PCIE_ASPM)_ON_(?:AC|BAT|SAV)\b/m, name: "tlp" },
  { path: /[/.-]tuned\.conf$/, name: "tuned" },
  { path: /\.conf$/, content: /^\[(?:sysfs|sysctl|bootloader)\]/m, name: "tuned" },
  { path: /\/auto-cpufreq[^/]*\.conf(?:-example)?$/, name: "autoCpufreq" },
  { path: /\/cpufrequtils(?:\.\w+)?$|\/(?:default|conf\.d)\/cpupower$|\/cpupower[^/]*\.conf$/, name: "cpufrequtils" },
  { path: /\.(?:conf|csc|wip|tvb|eos|inc)$/, content: /\bCPUM(?:IN|AX)=/, name: "armbian" },
  { path: /\.conf$/, content: /^[ \t]*-?\/?kernel[./]sched_/m, name: "sysctl" },
  { path: /\/powerhint[^/]*\.json$/, name: "powerHints" },
  { path: /\.rc$/, content: /^[ \t]*(?:on [a-z]|service \S+ \/|write \/)/m, name: "androidInit" },
  { path: /\.(?:sh|bash|zsh|ksh|bats|start)(?:\.in)?$|\/rc\.local$/, content: MENTIONS_SYSFS, name: "shell" },
];

/** By path alone. A shell script may have any name, but seldom has an extension that belongs to something else. */
export function mayBeScript(path: string): boolean {
  const slashed = path.replaceAll("\\", "/");
  return /\/[^/.]+$|\.(?:init|local)$/.test(slashed) || FORMATS.some((format) => format.path.test(slashed));
}

/** Whether the file is a script of some kind that may touch sysfs. */
export function isScript(file: SourceFile): boolean {
  return formatOf(file) !== undefined;
}

export function formatOf({ path, text }: SourceFile): ScriptFormat | undefined {
  if (SHEBANG.test(text.slice(0, 200))) return MENTIONS_SYSFS.test(text) ? "shell" : undefined;
  const slashed = path.replaceAll("\\", "/");
  const format = FORMATS.find((candidate) => candidate.path.test(slashed) && (candidate.content?.test(text) ?? true));
  if (format) return format.name;
  // With no extension and no #! line, a line that writes to sysfs is the only sign.
  const writesSysfs =
    /^[ \t]*(?:sudo )?(?:(?:echo|printf) .{0,200}(?:>|\btee) *"?\/sys\/|cpupower [-a-z]|cpufreq-set -)/m;
  return /\/[a-z\d][^/.]*$/.test(slashed) &&
    !/\/Documentation\//.test(slashed) &&
    !text.startsWith("#!") &&
    writesSysfs.test(text)
    ? "shell"
    : undefined;
}
