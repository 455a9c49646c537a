/** How load balancing judges a CPU. */
import { FULL_CAPACITY } from "../../capacity";
import { divide } from "../../integers";
import { fairCapacity, fairUtil } from "../../scheduler/cpuLoad";
import type { Core } from "../core";
import { PLAIN_WEIGHT, type Task } from "../task";

/** A domain's imbalance_pct: smaller differences are left alone. */
export const IMBALANCE_PERCENT = 117;

/** The kernel's group types, from the least in need of help to the most. */
export const Pressure = { spare: 0, full: 1, misfit: 2, overloaded: 3 } as const;
export type Pressure = (typeof Pressure)[keyof typeof Pressure];

/** Models group_classify() in fair.c, for a group of one CPU. */
export function pressureOn({ load }: Core, hasMisfit: boolean): Pressure {
  const capacity = fairCapacity(load);
  const isFull =
    load.count > 0 &&
    (capacity * 100 < fairUtil(load) * IMBALANCE_PERCENT || capacity * IMBALANCE_PERCENT < load.fair.runnable * 100);
  if (isFull && load.count > 1) return Pressure.overloaded;
  if (hasMisfit) return Pressure.misfit;
  return isFull ? Pressure.full : Pressure.spare;
}

/** A task's load_avg. */
export function taskWeight({ load, weight }: Task): number {
  return Math.max(divide(load.runnable * weight, PLAIN_WEIGHT), 1);
}

/** Stands in for a CPU's load_avg: its runnable average, with the weights of the tasks that are there now. */
export function weightOn({ load: { fair, fairTasks } }: Core): number {
  let weights = 0;
  for (const { weight } of fairTasks) weights += weight;
  return weights === 0 ? fair.runnable : divide(fair.runnable * weights, fairTasks.length * PLAIN_WEIGHT);
}

export function weightPerCapacity(core: Core): number {
  return divide(weightOn(core) * FULL_CAPACITY, fairCapacity(core.load));
}

/** Models capacity_greater(): by about 5%. */
export function isBigger(core: Core, other: Core): boolean {
  return fairCapacity(core.load) * 1024 > fairCapacity(other.load) * 1078;
}

/** Models check_cpu_capacity(): limits or real-time tasks take much of it. */
export function isWeakened({ load }: Core): boolean {
  return fairCapacity(load) * IMBALANCE_PERCENT < load.capacity * 100;
}
