/** How the scheduler turns a CPU's signals into a demand for performance, and decides whether work fits. */
import { clamp } from "../integers";
import { FULL_CAPACITY } from "../capacity";
import { type KernelModel } from "../kernelModel";

/** uclamp's bounds, out of 1024. */
export interface Clamps {
  readonly utilMin: number;
  readonly utilMax: number;
}

/** What the scheduler knows of a CPU. Its clamps are the highest of its runnable tasks'. */
export interface CpuLoad extends Clamps {
  readonly id: number;
  readonly capacity: number;
  /** The capacity lost to a frequency limit. */
  readonly pressure: number;
  /** PELT over its fair tasks, sleeping ones included. */
  readonly fair: { readonly util: number; readonly runnable: number };
  /** util_est over its runnable fair tasks. */
  readonly estimate: number;
  readonly realtime: { readonly util: number };
  readonly hasRealtimeTask: boolean;
  /** Nothing is runnable, so `utilMax` is only left over from the last task. */
  readonly isEmpty: boolean;
}

/** Models map_util_perf(): the governors keep a quarter in hand, so that a growing task can be seen to grow. */
function withHeadroom(util: number): number {
  return util + (util >> 2);
}

/** Models cpu_util_cfs() in fair.c. */
export function fairUtil(cpu: CpuLoad): number {
  return Math.min(Math.max(cpu.fair.util, cpu.estimate), cpu.capacity);
}

/** The share of the CPU that is in use, given its fair tasks' share. */
export function busyUtil(cpu: CpuLoad, fair: number): number {
  return Math.min(fair + cpu.realtime.util, cpu.capacity);
}

/** Models effective_cpu_util() and sugov_effective_cpu_perf(): the performance level that schedutil wants. */
export function performanceDemand(kernel: KernelModel, cpu: CpuLoad, fair: number, clamps: Clamps, boost = 0): number {
  const { capacity } = cpu;
  const { utilMin, utilMax } = clamps;
  const floor = !kernel.usesClamps && cpu.hasRealtimeTask ? capacity : 0;
  const ceiling = Math.max(utilMin, utilMax);
  const { boostJoinsUtilisation } = kernel;
  const ownBoost = boost > 0 && !boostJoinsUtilisation ? clamp(boost, utilMin, ceiling) : 0;
  if (kernel.headroomBeforeClamps) {
    const wanted = withHeadroom(Math.max(busyUtil(cpu, fair), boostJoinsUtilisation ? boost : 0));
    return Math.max(Math.min(wanted, capacity, utilMax), utilMin, floor, ownBoost);
  }
  const level = Math.min(clamp(fair + cpu.realtime.util, utilMin, ceiling), capacity);
  return withHeadroom(Math.max(level, floor, ownBoost));
}

/** Models capacity_of(): what real-time tasks and frequency limits leave for fair tasks. */
export function fairCapacity(cpu: CpuLoad): number {
  return Math.max(cpu.capacity - cpu.pressure - cpu.realtime.util, 1);
}

/** From worst to best. `belowMinimum`: the work fits, but the CPU cannot reach its `util_min`. */
export const Fit = { tooBig: 0, belowMinimum: 1, fits: 2 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

/** Models util_fits_cpu() in fair.c. */
export function fitOn(kernel: KernelModel, cpu: CpuLoad, util: number, { utilMin, utilMax }: Clamps): Fit {
  const leavesMargin = util * 1280 < fairCapacity(cpu) * 1024;
  if (!kernel.usesClamps) return leavesMargin ? Fit.fits : Fit.tooBig;
  const isCappedToFit = utilMax < FULL_CAPACITY && utilMax <= cpu.capacity;
  if (!leavesMargin && !isCappedToFit) return Fit.tooBig;
  const minimum = Math.min(utilMin, utilMax);
  return util < minimum && minimum > cpu.capacity - cpu.pressure ? Fit.belowMinimum : Fit.fits;
}

/** Models cpu_overutilized() in fair.c. One such CPU turns EAS off for the whole system. */
export function isOverutilised(kernel: KernelModel, cpu: CpuLoad): boolean {
  return fitOn(kernel, cpu, fairUtil(cpu), cpu) === Fit.tooBig;
}
