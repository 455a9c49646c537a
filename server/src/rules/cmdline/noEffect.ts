import type { BootParameter, CommandLine } from "../../runtime/cmdline/commandLine";
import { textOf } from "../../text/source";
import type { Rule, Severity } from "../rule";
import { type CommandLineSubject, given, integerOf } from "./subject";

interface Conflict {
  /** The parameter that wins, if it is there. */
  readonly winner: BootParameter | undefined;
  /** Completes "WINNER …". */
  readonly does: string;
  /** Matches `name=value` of those that lose. */
  readonly losers: RegExp;
  /** Where the two ask for opposite things, and are not merely redundant. */
  readonly severity?: Severity;
  /** Completes "LOSER …", where that is not "has no effect". */
  readonly effect?: string;
}

export const noEffect: Rule<CommandLineSubject> = {
  code: "cmdline-no-effect",
  severity: "info",
  summary: "One power parameter cancels another",
  explanation:
    "With `cpuidle.off=1` there is no governor to choose, with `idle=poll` no idle driver to limit, and with " +
    "`noresume` no device to resume from. Where the two ask for opposite things, this is a warning.",
  *check({ line }) {
    const known = line.parameters.filter(({ isKnown }) => isKnown);
    const conflicts = conflictsIn(line).filter(({ winner }) => winner);
    for (const parameter of known) {
      const conflict = conflicts.find(
        ({ winner, losers }) => winner !== parameter && losers.test(`${parameter.name}=${parameter.value ?? ""}`),
      );
      if (!conflict?.winner) continue;
      const { winner, does, severity, effect = "has no effect" } = conflict;
      yield {
        span: parameter.span,
        severity,
        message: `${parameter.name} ${effect}: ${textOf(winner.span)} ${does}.`,
        related: [{ span: winner.span, message: "This one wins." }],
      };
    }
  },
};

/** The parameter that keeps both x86 idle drivers from loading. */
export function idleDriversOff(line: CommandLine): BootParameter | undefined {
  return switchedOn(line, "cpuidle.off") ?? given(line, "idle", /^(?:poll|halt)$/);
}

function switchedOn(line: CommandLine, name: string): BootParameter | undefined {
  const parameter = given(line, name);
  return integerOf(parameter) ? parameter : undefined;
}

function conflictsIn(line: CommandLine): Conflict[] {
  const intelPstate = (option: string): BootParameter | undefined =>
    line.parameters.find(({ name, value }) => name === "intel_pstate" && value === option);
  const isPassive = intelPstate("passive") ?? intelPstate("disable");
  const active = (isPassive ? undefined : intelPstate("active")) ?? given(line, "amd_pstate", /^active$/);
  const noResume = given(line, "noresume") ?? given(line, "nohibernate") ?? given(line, "hibernate", /^no(?!compress)/);
  const severity = "warning";
  return [
    {
      winner: switchedOn(line, "cpuidle.off"),
      does: "turns cpuidle off, with all its governors",
      losers: /^cpuidle\.governor=/,
      severity,
    },
    {
      winner: idleDriversOff(line),
      does: "keeps intel_idle and the ACPI idle driver from loading",
      losers: /^(?:intel_idle\.|processor\.max_cstate=)/,
    },
    {
      winner: given(line, "idle", /^poll$/),
      does: "makes idle CPUs spin, so no governor is asked",
      losers: /^cpuidle\.governor=/,
      severity,
    },
    {
      winner: given(line, "idle", /^nomwait$/),
      does: "keeps intel_idle from loading, and the ACPI idle driver takes over",
      losers: /^intel_idle\.(?!max_cstate=0$)/,
    },
    {
      winner: given(line, "intel_idle.max_cstate", /^0$/),
      does: "keeps intel_idle from loading",
      losers: /^intel_idle\.(?!max_cstate=)/,
    },
    {
      winner: switchedOn(line, "cpufreq.off"),
      does: "turns cpufreq off, with all its drivers and governors",
      losers: /^(?:cpufreq\.default_governor=|(?:intel|amd)_pstate=(?!disable))/,
      severity,
    },
    {
      winner: intelPstate("disable"),
      does: "keeps the driver out, unless the firmware has turned HWP on",
      losers: /^intel_pstate=(?:active|passive|force|hwp_only)$/,
    },
    {
      winner: intelPstate("no_hwp"),
      does: "leaves HWP off, so intel_pstate does not load at all, unless the firmware has turned HWP on. Remove one of them",
      losers: /^intel_pstate=hwp_only$/,
      severity,
      effect: "is told to load only with HWP",
    },
    {
      winner: active,
      does: "leaves only the performance and powersave governors",
      losers: /^cpufreq\.default_governor=(?:schedutil|ondemand|conservative|userspace)$/,
      severity,
    },
    {
      winner: given(line, "nohz", /^(?:off|0|no?)$/),
      does: "keeps the tick running on every CPU",
      losers: /^nohz_full=/,
      severity,
    },
    {
      winner: noResume,
      does: "makes the kernel ignore any hibernation image",
      losers: /^resume(?:_offset|delay|wait)?=/,
    },
  ];
}
