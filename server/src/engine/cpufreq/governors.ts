import { MAX_U32 } from "../integers";
import { Conservative } from "./conservative";
import type { CpufreqGovernor, GovernorContext } from "./governor";
import { Ondemand } from "./ondemand";
import type { FrequencyPolicy, Rounding } from "./policy";
import { Schedutil } from "./schedutil";

export interface CpufreqGovernorKind {
  readonly name: string;
  readonly summary: string;
  start(context: GovernorContext): CpufreqGovernor;
}

export const cpufreqGovernors: readonly CpufreqGovernorKind[] = [
  {
    name: "schedutil",
    summary: "Follows the scheduler's utilisation, with 25% of headroom",
    start: (context) => new Schedutil(context),
  },
  {
    name: "ondemand",
    summary: "Samples idle time; jumps to the top under load",
    start: (context) => new Ondemand(context),
  },
  {
    name: "conservative",
    summary: "Samples idle time; moves in small steps",
    start: (context) => new Conservative(context),
  },
  {
    name: "performance",
    summary: "Always the highest frequency allowed",
    start: ({ policy }) => fixedAt(policy, Infinity, "down"),
  },
  {
    name: "powersave",
    summary: "Always the lowest frequency allowed",
    start: ({ policy }) => fixedAt(policy, 0, "up"),
  },
  {
    name: "userspace",
    summary: "Always the frequency in scaling_setspeed",
    start: (context) => userspace(context),
  },
];

function userspace({ policy, tunables }: GovernorContext): CpufreqGovernor {
  const description = "The frequency to run at, in kHz";
  const speed = { name: "scaling_setspeed", description, default: policy.highestKHz, min: 0, max: MAX_U32 };
  return fixedAt(policy, tunables.read(speed), "up");
}

/** These governors take inefficient entries like any other. */
function fixedAt(policy: FrequencyPolicy, targetKHz: number, rounding: Rounding): CpufreqGovernor {
  return {
    limitsChanged() {
      policy.switchTo(policy.anyEntry(targetKHz, rounding));
    },
  };
}
