/** What a simulation found. It is plain data, as `--json` prints it, so `null` means unknown. */
import { sum } from "../integers";
import { NS_PER_SECOND, NS_PER_US } from "../kernelModel";
import type { Cluster } from "./cluster";
import type { Core } from "./core";
import type { Heat, HeatAssumptions } from "./heat";
import type { Residency, Stay } from "./residency";
import type { Task } from "./task";
import type { Timeline } from "./timeline";

export interface Outcome {
  readonly durationUs: number;
  /** Busy time multiplied by the Energy Model's power, summed over CPUs. */
  readonly activeEnergyMicrojoules: number | null;
  /** Only from idle powers that the user gave. */
  readonly idleEnergyMicrojoules: number | null;
  /** All that the CPUs got done, in the unit of `run`. */
  readonly workUs: number;
  readonly periods: number;
  readonly missedPeriods: number;
  /** From when every thread that had not ended waited for another. */
  readonly stalledAtUs: number | null;
  readonly eas: { readonly running: boolean; readonly overutilisedUs: number };
  readonly domains: readonly DomainOutcome[];
  readonly cpus: readonly CpuOutcome[];
  readonly tasks: readonly TaskOutcome[];
  /** Those that were given work. Their energy is not in `activeEnergyMicrojoules`. */
  readonly devices: readonly DomainOutcome[];
  readonly thermal: ThermalOutcome | null;
  readonly timeline: Timeline;
}

export interface DomainOutcome {
  readonly name: string;
  readonly cpus: readonly number[];
  readonly activeEnergyMicrojoules: number | null;
  /** The energy of its busy cycles, against the same cycles at its highest OPP. */
  readonly relativeEnergyPercent: number | null;
  readonly transitions: number;
  /** `busyUs` is summed over the CPUs. */
  readonly frequencies: readonly { readonly frequencyKHz: number; readonly timeUs: number; readonly busyUs: number }[];
}

export interface CpuOutcome {
  readonly id: number;
  readonly busyUs: number;
  /** The time that tasks waited for it to leave an idle state, in all. */
  readonly wakeupLatencyUs: number;
  readonly idleStates: readonly IdleStateOutcome[];
}

export interface IdleStateOutcome {
  readonly name: string;
  readonly usage: number;
  readonly timeUs: number;
  readonly above: number;
  readonly below: number;
}

export interface TaskOutcome {
  readonly name: string;
  readonly runUs: number;
  readonly periods: number;
  readonly missedPeriods: number;
  /** The least time to spare at a timer; negative if it was missed. */
  readonly worstSlackUs: number | null;
  readonly migrations: number;
}

export interface ThermalOutcome {
  readonly assumptions: HeatAssumptions;
  readonly peakMillicelsius: number;
  readonly finalMillicelsius: number;
  readonly throttledUs: number;
  readonly critical: { readonly zone: string; readonly atUs: number } | null;
}

/** Never the negative zero that times start from. */
export function toUs(ns: number): number {
  return Math.round(ns / NS_PER_US) || 0;
}

/** Rounds the parts of a whole so that they still add up to it. */
function partsToUs(partsNs: readonly number[]): number[] {
  let totalNs = 0;
  return partsNs.map((ns) => -toUs(totalNs) + toUs((totalNs += ns)));
}

export function domainOutcome(name: string, cpus: number[], residency: Residency, endNs: number): DomainOutcome {
  const stays = residency.staysAt(endNs);
  const timesUs = partsToUs(stays.map(({ timeNs }) => timeNs));
  const microjoules = residency.microjoulesAt(endNs);
  return {
    name,
    cpus,
    activeEnergyMicrojoules: microjoules === undefined ? null : Math.round(microjoules),
    relativeEnergyPercent: relativeEnergyPercent(stays),
    transitions: stays.length > 0 ? residency.transitions : 0,
    frequencies: stays.map(({ state: { frequencyKHz }, busyNs }, index) => {
      return { frequencyKHz, timeUs: timesUs[index] ?? 0, busyUs: toUs(busyNs) };
    }),
  };
}

function relativeEnergyPercent(stays: readonly Stay[]): number | null {
  const hasPower = stays.every(({ state }) => state.powerMicrowatts !== undefined);
  const perCycle = ({ state: { powerMicrowatts = NaN, microvolts = NaN, frequencyKHz } }: Stay): number =>
    hasPower ? powerMicrowatts / frequencyKHz : microvolts ** 2;
  const cycles = ({ state, busyNs }: Stay): number => state.frequencyKHz * busyNs;
  const top = stays.at(-1);
  const share = top && sum(stays.map((stay) => cycles(stay) * perCycle(stay))) / sum(stays.map(cycles)) / perCycle(top);
  return share !== undefined && Number.isFinite(share) ? Math.round(share * 10_000) / 100 : null;
}

/** Unknown as soon as a CPU with no Energy Model has run. */
export function activeEnergy(clusters: readonly Cluster[], endNs: number): number | null {
  const counted = clusters.filter(({ residency }) => residency.microjoulesAt(endNs) !== undefined);
  const isComplete = clusters.every((cluster) => counted.includes(cluster) || cluster.residency.busyAt(endNs) === 0);
  if (counted.length === 0 || !isComplete) return null;
  return sum(counted.map(({ residency }) => Math.round(residency.microjoulesAt(endNs) ?? 0)));
}

export function idleMicrojoules({ cores, idleMicrowatts }: Cluster, nowNs: number): number {
  const stays = cores.flatMap(({ idle }) => idle.timesAt(nowNs).map((ns, state) => ns * (idleMicrowatts[state] ?? 0)));
  return sum(stays) / NS_PER_SECOND;
}

export function cpuOutcome(core: Core, endNs: number): CpuOutcome {
  const { cpu, idle } = core;
  idle.close(endNs);
  const [busyUs = 0, ...timesUs] = partsToUs([core.busyAt(endNs), ...idle.timesAt(endNs)]);
  const idleStates = idle.counters.map(({ usage, above, below }, index) => {
    return { name: cpu.idleStates[index]?.name ?? "", usage, timeUs: timesUs[index] ?? 0, above, below };
  });
  return { id: cpu.id, busyUs, wakeupLatencyUs: toUs(idle.latencyPaidNs), idleStates };
}

export function taskOutcome(task: Task, endNs: number): TaskOutcome {
  task.closePeriod(endNs);
  const { thread, runNs, periods, missedPeriods, worstSlackNs, migrations } = task;
  const worstSlackUs = periods > 0 ? Math.floor(worstSlackNs / NS_PER_US) : null;
  return { name: thread.name, runUs: toUs(runNs), periods, missedPeriods, worstSlackUs, migrations };
}

export function thermalOutcome({
  assumptions,
  peakMillicelsius,
  millicelsius,
  throttledNs,
  critical,
}: Heat): ThermalOutcome {
  return {
    assumptions,
    peakMillicelsius,
    finalMillicelsius: millicelsius,
    throttledUs: toUs(throttledNs),
    critical: critical ? { zone: critical.zone, atUs: toUs(critical.atNs) } : null,
  };
}
