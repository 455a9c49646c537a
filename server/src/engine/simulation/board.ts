/** What a simulation runs on, and how it is set up. */
import type { KernelProfile } from "../../profile/profile";
import type { CpufreqGovernorKind } from "../cpufreq/governors";
import type { CpuidleGovernorKind } from "../cpuidle/governors";
import type { CostedState } from "../scheduler/eas";
import type { TripPoint } from "../thermal/governor";
import type { ThermalGovernorKind } from "../thermal/governors";
import type { Observer } from "./events";

/** A board in the plain numbers that a run needs. Unlike a `Platform`, it has no unknowns and no places in files. */
export interface SimulatedBoard {
  readonly kernel: KernelProfile;
  /** CONFIG_HZ. */
  readonly hz: number;
  readonly isTickless: boolean;
  /** Whether EAS starts, given schedutil. */
  readonly supportsEas: boolean;
  /** EAS runs on the real board, or may, but its costs are unknown. */
  readonly hidesEas?: boolean;
  /** Every CPU is in exactly one. They ascend by their first CPU. */
  readonly domains: readonly SimulatedDomain[];
  /** Those that devfreq drives. */
  readonly devices: readonly SimulatedDevice[];
  readonly zones: readonly SimulatedZone[];
  /** Tunables that are already set on this board, by `SCOPE.NAME`. */
  readonly settings?: Readonly<Record<string, number | undefined>>;
  readonly cpufreqGovernors: readonly CpufreqGovernorKind[];
  /** The governors that it boots with. */
  readonly defaults: { readonly cpufreq: string; readonly cpuidle: string };
  /** What had to be assumed to fill the unknowns, as sentences. */
  readonly notes: readonly string[];
}

export interface SimulatedDomain {
  readonly name: string;
  readonly cpus: readonly SimulatedCpu[];
  /** Ascending. Empty where the frequencies are unknown: the CPUs then always run at their full capacity. */
  readonly states: readonly SimulatedState[];
  /** The default of `rate_limit_us` and `sampling_rate`. */
  readonly transitionDelayUs: number;
  /** The driver changes the frequency from the scheduler itself, so schedutil needs no thread. */
  readonly hasFastSwitch?: boolean;
  /** The governor hears only of what the policy's own CPUs do. */
  readonly needsLocalCpu?: boolean;
  /** Where the driver works out the policy's limits itself. */
  readonly limitsKHz?: readonly [min: number, max: number];
}

export interface SimulatedCpu {
  readonly id: number;
  /** At the top frequency without boost. */
  readonly capacity: number;
  /** Empty where cpuidle has no driver. */
  readonly idleStates: readonly SimulatedIdleState[];
}

export interface SimulatedState {
  readonly frequencyKHz: number;
  readonly isBoost: boolean;
  readonly inefficient: boolean;
  readonly microvolts?: number;
  /** These three are the Energy Model's. */
  readonly powerMicrowatts?: number;
  readonly performance?: number;
  readonly cost?: number;
}

export interface SimulatedIdleState {
  readonly name: string;
  readonly latencyUs: number;
  readonly residencyUs: number;
  readonly isPolling: boolean;
}

export interface SimulatedDevice {
  readonly name: string;
  /** Ascending, and not empty. */
  readonly states: readonly SimulatedState[];
}

export interface SimulatedZone {
  readonly name: string;
  readonly trips: readonly SimulatedTrip[];
  readonly sustainablePowerMilliwatts?: number;
  /** 0 for none: the sensor then interrupts at each trip. */
  readonly pollingDelayMs: number;
  readonly passiveDelayMs: number;
}

export interface SimulatedTrip extends TripPoint {
  readonly cooling: readonly SimulatedCooling[];
}

export interface SimulatedCooling {
  /** A domain's or a device's name. */
  readonly device: string;
  readonly lowerState: number;
  readonly upperState: number;
  readonly weight: number;
}

export interface Setup {
  readonly cpufreq: CpufreqGovernorKind;
  readonly cpuidle: CpuidleGovernorKind;
  /** None leaves temperature out. */
  readonly thermal?: ThermalGovernorKind;
  readonly latencyLimitUs?: number;
  /** By `NAME` or `SCOPE.NAME`. */
  readonly tunables: ReadonlyMap<string, number>;
  /** The most points in the timeline. */
  readonly timelinePoints: number;
  /** By CPU: the work that it does in a nanosecond at its top frequency. By default, its capacity over the highest. */
  readonly speeds?: ReadonlyMap<number, number>;
  /** Which of the start times, from 0. They differ in where the ticks fall, and in which CPU creates the threads. */
  readonly start: number;
  readonly observe?: Observer;
}

/** Ascending by number. */
export function cpusOf({ domains }: SimulatedBoard): SimulatedCpu[] {
  return domains.flatMap(({ cpus }) => cpus).sort((a, b) => a.id - b.id);
}

/** For a domain on which EAS runs, and which therefore has costs. */
export function costedStates({ states }: SimulatedDomain): CostedState[] {
  return states.map(({ frequencyKHz, performance = 0, cost = 0, inefficient }) => {
    return { frequencyKHz, performance, cost, inefficient };
  });
}
