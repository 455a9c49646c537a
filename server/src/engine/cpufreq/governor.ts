import type { KernelModel } from "../kernelModel";
import type { CpuLoad } from "../scheduler/cpuLoad";
import type { Tunables } from "../tunables";
import type { FrequencyPolicy } from "./policy";

export interface GovernedCpu {
  readonly load: CpuLoad;
  /** How often it has asked to stop its tick, which is how schedutil tells that it has been idle. */
  readonly tickStopRequests: number;
  /** Totals since the start. `ioWaitNs` is the part of `idleNs` with a task waiting for I/O. */
  timesAt(nowNs: number): { readonly idleNs: number; readonly ioWaitNs: number; readonly niceNs: number };
}

export interface GovernorContext {
  readonly kernel: KernelModel;
  readonly policy: FrequencyPolicy;
  readonly cpus: readonly GovernedCpu[];
  readonly transitionDelayUs: number;
  readonly tunables: Tunables;
  /** Hands a job to the governor's own thread, or to a kworker of the CPU that runs the hook. Without it, at once. */
  readonly defer?: (work: Work, to: "thread" | "workqueue") => void;
  /** Tosses a coin, where time has no jitter of its own. */
  readonly winsRace?: () => boolean;
  /** Where someone wants to know: is told the reason before each request for a frequency. */
  readonly explain?: (cause: FrequencyCause) => void;
}

/** Whether `delayNs` has passed. One of whole ticks ends just as a tick does, and then the clock's jitter decides. */
export function hasPassed({ winsRace }: GovernorContext, elapsedNs: number, delayNs: number): boolean {
  return elapsedNs === delayNs && delayNs > 0 && winsRace ? winsRace() : elapsedNs >= delayNs;
}

export type Work = (nowNs: number) => void;

/** `start` also stands for a governor that keeps one frequency. `load` is the busy time that a governor measured. */
export type FrequencyCause =
  | { readonly kind: "start" }
  | { readonly kind: "thermal-limit"; readonly maxKHz: number }
  | { readonly kind: "load"; readonly loadPercent: number }
  | UtilisationCause;

/** schedutil's figures for the CPU that asked for most. All but the last are out of 1024. */
export interface UtilisationCause {
  readonly kind: "utilisation";
  readonly cpu: number;
  readonly capacity: number;
  /** The highest of the first three, plus the fourth, is what headroom is added to. `runnable` is 0 where it is unused. */
  readonly util: number;
  readonly estimate: number;
  readonly runnable: number;
  readonly realtimeUtil: number;
  readonly ioWaitBoost: number;
  readonly utilMin: number;
  readonly utilMax: number;
  readonly hasRealtimeTask: boolean;
  /** With a quarter of headroom, and within the clamps. */
  readonly demand: number;
  /** The demand as a frequency, before it is rounded up to the table and kept within the limits. */
  readonly wantedKHz: number;
}

/** Drives one policy. */
export interface CpufreqGovernor {
  /** The scheduler reports a change on one of the policy's CPUs. */
  update?(cpu: GovernedCpu, nowNs: number, isIoWakeup: boolean): void;
  /** Called once at the start, too. */
  limitsChanged(): void;
}
