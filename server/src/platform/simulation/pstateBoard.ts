/** An Intel processor described by its ratios alone, as intel_pstate would run it. */
import { FULL_CAPACITY } from "../../engine/capacity";
import { type CpufreqGovernorKind, cpufreqGovernors } from "../../engine/cpufreq/governors";
import { activeModeGovernors } from "../../engine/intelPstate/activeMode";
import { KHZ_PER_RATIO, type PstateLimits, type Ratios } from "../../engine/intelPstate/limits";
import type { IntelPstateMode } from "../../engine/intelPstate/mode";
import type { SimulatedBoard, SimulatedDomain } from "../../engine/simulation/board";
import { profileOf } from "../../profile/profile";
import type { KernelVersion } from "../../text/kernelVersion";
import { PSTATE_DELAY_US, USUAL_HZ } from "./describedBoard";

export interface PstateProcessor {
  readonly ratios: Ratios;
  readonly mode: IntelPstateMode;
  readonly limits: PstateLimits;
  readonly cpuCount: number;
}

/** Only without HWP: with it, the hardware decides. */
export function pstateBoard(version: KernelVersion, processor: PstateProcessor): SimulatedBoard {
  const { ratios, mode, limits, cpuCount } = processor;
  const top = limits.noTurbo ? ratios.base : ratios.turbo;
  const states = Array.from({ length: top - ratios.min + 1 }, (_, step) => {
    return { frequencyKHz: (ratios.min + step) * KHZ_PER_RATIO, isBoost: false, inefficient: false };
  });
  const domains = Array.from({ length: cpuCount }, (_, id): SimulatedDomain => ({
    name: `cpu${id}`,
    cpus: [{ id, capacity: FULL_CAPACITY, idleStates: [] }],
    states,
    transitionDelayUs: PSTATE_DELAY_US,
    hasFastSwitch: true,
    needsLocalCpu: true,
    limitsKHz: [limits.minRatio * KHZ_PER_RATIO, limits.maxRatio * KHZ_PER_RATIO],
  }));
  const kernel = profileOf(version);
  return {
    kernel,
    hz: USUAL_HZ,
    isTickless: true,
    supportsEas: false,
    domains,
    devices: [],
    zones: [],
    cpufreqGovernors: pstateGovernors(processor),
    defaults: { cpufreq: mode.status === "active" ? "powersave" : "schedutil", cpuidle: "menu" },
    notes: [
      ...(kernel.caveat === undefined ? [] : [kernel.caveat]),
      "Each CPU is assumed to get the P-state that it asks for. The ratios give no power figures or idle states.",
    ],
  };
}

function pstateGovernors({ ratios, mode, limits }: PstateProcessor): readonly CpufreqGovernorKind[] {
  if (mode.status !== "active") return cpufreqGovernors;
  return [
    ...activeModeGovernors(ratios, limits.noTurbo),
    ...cpufreqGovernors.filter(({ name }) => name === "performance"),
  ];
}
