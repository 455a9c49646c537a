/** What an observer of a run is told. Events are plain data, and come in the order of time. */
import type { FrequencyCause } from "../cpufreq/governor";

/** A run without one builds no events. An observer changes nothing in the run. */
export type Observer = (event: RunEvent) => void;

/** `task` is a place in the outcome's `tasks`, and `cpu` a CPU's number. The kernel's own threads are left out. */
export type RunEvent = { readonly atNs: number } & (
  | TaskSwitch
  | Wakeup
  | Migration
  | FrequencyChange
  | IdleChange
  | Utilisation
  | Temperature
  | MissedPeriod
  | OverutilisedChange
);

/** `null` is the idle task. */
export interface TaskSwitch {
  readonly kind: "switch";
  readonly cpu: number;
  readonly previous: number | null;
  readonly next: number | null;
  /** The previous task was preempted. Otherwise it slept or ended. */
  readonly isPreviousRunnable: boolean;
}

export interface Wakeup {
  readonly kind: "wakeup";
  readonly task: number;
  /** Where it is to run, and where its timer or the thread that woke it was. */
  readonly cpu: number;
  readonly wakerCpu: number;
}

export interface Migration {
  readonly kind: "migration";
  readonly task: number;
  readonly fromCpu: number;
  readonly toCpu: number;
  readonly reason: MigrationReason;
  /** The higher of the task's PELT utilisation and its util_est, out of 1024. */
  readonly util: number;
  /** The CPUs that EAS weighed. Empty for every other reason. */
  readonly candidates: readonly EnergyCandidate[];
}

/**
 * At a wake-up: `energy`, EAS chose; `idle-cpu`, without EAS the nearest idle CPU was taken; `realtime`.
 * Later: `misfit`, it outgrew its CPU; `newly-idle` and `balance`, it was pulled by a CPU that ran out of work, or by
 * periodic balancing; `affinity`, its next phase does not allow the CPU.
 */
export type MigrationReason = "energy" | "idle-cpu" | "realtime" | "misfit" | "newly-idle" | "balance" | "affinity";

export interface EnergyCandidate {
  readonly cpu: number;
  /** What the task would add to the estimate of that CPU's domain, in the Energy Model's own unit. */
  readonly energy: number;
  /** The frequency that the domain would need. */
  readonly frequencyKHz: number;
  readonly reachesUtilMin: boolean;
}

/** Each domain and device has one at the start. */
export interface FrequencyChange {
  readonly kind: "frequency";
  /** A domain's or a device's name. */
  readonly domain: string;
  readonly frequencyKHz: number;
  readonly cause: FrequencyCause;
}

export interface IdleChange {
  readonly kind: "idle";
  readonly cpu: number;
  /** The number of the state entered, or `null` on leaving it. The exit latency counts as time in the state. */
  readonly state: number | null;
}

/** Sent when the scheduler updates a CPU's averages. Out of 1024. */
export interface Utilisation {
  readonly kind: "utilisation";
  readonly cpu: number;
  /** PELT, over fair and real-time tasks. */
  readonly util: number;
  /** util_est, over the runnable tasks. */
  readonly estimate: number;
}

export interface Temperature {
  readonly kind: "temperature";
  readonly millicelsius: number;
}

export interface MissedPeriod {
  readonly kind: "missed-period";
  readonly task: number;
  readonly cpu: number;
  /** The period ended this long before the event. */
  readonly lateNs: number;
}

export interface OverutilisedChange {
  readonly kind: "overutilised";
  /** The CPU that was found too full, or `null` when the stretch ends. */
  readonly cpu: number | null;
}
