/** What the governors do in the simplest case: one steady task, or one sleep of known length, on a quiet system. */
import type { KernelProfile } from "../profile/profile";
import { FULL_CAPACITY } from "./capacity";
import { FrequencyPolicy, type FrequencyEntry } from "./cpufreq/policy";
import { frequencyForDemand } from "./cpufreq/schedutil";
import type { KernelModel } from "./kernelModel";
import { type CpuLoad, performanceDemand } from "./scheduler/cpuLoad";
import { type Candidate, type CostedState, placeTask } from "./scheduler/eas";

/** Both ends included. */
export interface UtilRange {
  readonly from: number;
  readonly to: number;
}

function quietKernel(kernel: KernelProfile): KernelModel {
  return { ...kernel, tickNs: 0, isTickless: true, usesClamps: false };
}

function quietCpu(id: number, capacity: number): CpuLoad {
  return {
    id,
    capacity,
    pressure: 0,
    fair: { util: 0, runnable: 0 },
    estimate: 0,
    realtime: { util: 0 },
    hasRealtimeTask: false,
    isEmpty: true,
    utilMin: 0,
    utilMax: FULL_CAPACITY,
  };
}

/** By frequency: the utilisations of the policy's busiest CPU at which schedutil picks it. Some it never does. */
export function schedutilRanges(
  kernel: KernelProfile,
  table: readonly FrequencyEntry[],
  capacity: number,
): Map<number, UtilRange> {
  const policy = new FrequencyPolicy(table, table.at(-1)?.frequencyKHz ?? 0);
  const [model, cpu] = [quietKernel(kernel), quietCpu(0, capacity)];
  const ranges = new Map<number, { from: number; to: number }>();
  for (let util = 0; util <= capacity; util++) {
    const frequencyKHz = frequencyForDemand(policy, performanceDemand(model, cpu, util, cpu), capacity);
    const range = ranges.get(frequencyKHz);
    if (range) range.to = util;
    else ranges.set(frequencyKHz, { from: util, to: util });
  }
  return ranges;
}

export interface TaskHome extends UtilRange {
  /** The position of the domain that EAS picks; none where the task fits nowhere. */
  readonly domain: number | undefined;
  /** The places that fit a task of size `from`. Each CPU's `id` is its domain's position. */
  readonly candidates: readonly Candidate[];
}

/** Where EAS puts a lone task, for every size of task. */
export function taskHomes(
  kernel: KernelProfile,
  domains: readonly { readonly capacity: number; readonly states: readonly CostedState[] }[],
): TaskHome[] {
  const model = quietKernel(kernel);
  const quiet = domains.map(({ capacity, states }, index) => ({ cpus: [quietCpu(index, capacity)], states }));
  const [load, estimate] = [{ util: 0, runnable: 0 }, { value: 0 }];
  const task = { load, estimate, cpuId: -1, utilMin: 0, utilMax: FULL_CAPACITY, mayRunOn: () => true };
  const homes: (TaskHome & { to: number })[] = [];
  for (let util = 1; util <= FULL_CAPACITY; util++) {
    load.util = load.runnable = estimate.value = util;
    const { destination, candidates } = placeTask(model, quiet, task);
    const last = homes.at(-1);
    if (last && last.domain === destination?.id) last.to = util;
    else homes.push({ from: util, to: util, domain: destination?.id, candidates });
  }
  return homes;
}

export interface IdleWindow {
  /** The predicted idle lengths for which menu picks the state: from this, and below `untilUs`. */
  readonly fromUs: number;
  /** `Infinity` for the deepest state. Not above `fromUs` for one that is never picked. */
  readonly untilUs: number;
  /** A latency limit below this forbids it. */
  readonly leastLimitUs: number;
}

/** menu goes down the list and stops at the first state that fails, so each state inherits the demands of those before. */
export function idleWindows(
  kernel: KernelProfile,
  states: readonly { readonly latencyUs: number; readonly residencyUs: number }[],
): IdleWindow[] {
  const needsUs = states.map(({ latencyUs, residencyUs }) =>
    Math.max(residencyUs, kernel.menuLimitsLatencyByIdleLength ? latencyUs : 0),
  );
  return states.map((_, index) => ({
    fromUs: Math.max(0, ...needsUs.slice(1, index + 1)),
    untilUs: needsUs[index + 1] ?? Infinity,
    leastLimitUs: Math.max(0, ...states.slice(1, index + 1).map(({ latencyUs }) => latencyUs)),
  }));
}
