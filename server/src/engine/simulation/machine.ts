/** What a simulation runs on, and how it is set up. */
import type { KernelProfile } from "../../profile/profile";
import type { CpufreqGovernorKind } from "../cpufreq/governors";
import type { CpuidleGovernorKind } from "../cpuidle/governors";
import type { CostedState } from "../scheduler/eas";
import type { TripPoint } from "../thermal/governor";
import type { ThermalGovernorKind } from "../thermal/governors";
import type { Observer } from "./events";

export interface Machine {
  readonly kernel: KernelProfile;
  /** CONFIG_HZ. */
  readonly hz: number;
  readonly isTickless: boolean;
  /** Whether EAS starts, given schedutil. */
  readonly supportsEas: boolean;
  /** Every CPU is in exactly one. They ascend by their first CPU. */
  readonly domains: readonly MachineDomain[];
  /** Those that devfreq drives. */
  readonly devices: readonly MachineDevice[];
  readonly zones: readonly MachineZone[];
  /** Tunables that are already set on this machine, by `SCOPE.NAME`. */
  readonly settings?: Readonly<Record<string, number | undefined>>;
}

export interface MachineDomain {
  readonly name: string;
  readonly cpus: readonly MachineCpu[];
  /** Ascending. Empty where the frequencies are unknown: the CPUs then always run at their full capacity. */
  readonly states: readonly MachineState[];
  /** The default of `rate_limit_us` and `sampling_rate`. */
  readonly transitionDelayUs: number;
  /** The driver changes the frequency from the scheduler itself, so schedutil needs no thread. */
  readonly hasFastSwitch?: boolean;
  /** The governor hears only of what the policy's own CPUs do. */
  readonly needsLocalCpu?: boolean;
  /** Where the driver works out the policy's limits itself. */
  readonly limitsKHz?: readonly [min: number, max: number];
}

export interface MachineCpu {
  readonly id: number;
  /** At the top frequency without boost. */
  readonly capacity: number;
  /** Empty where cpuidle has no driver. */
  readonly idleStates: readonly MachineIdleState[];
}

export interface MachineState {
  readonly frequencyKHz: number;
  readonly isBoost: boolean;
  readonly inefficient: boolean;
  readonly microvolts?: number;
  /** These three are the Energy Model's. */
  readonly powerMicrowatts?: number;
  readonly performance?: number;
  readonly cost?: number;
}

export interface MachineIdleState {
  readonly name: string;
  readonly latencyUs: number;
  readonly residencyUs: number;
  readonly isPolling: boolean;
}

export interface MachineDevice {
  readonly name: string;
  /** Ascending, and not empty. */
  readonly states: readonly MachineState[];
}

export interface MachineZone {
  readonly name: string;
  readonly trips: readonly MachineTrip[];
  readonly sustainablePowerMilliwatts?: number;
  /** 0 for none: the sensor then interrupts at each trip. */
  readonly pollingDelayMs: number;
  readonly passiveDelayMs: number;
}

export interface MachineTrip extends TripPoint {
  readonly cooling: readonly MachineCooling[];
}

export interface MachineCooling {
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
export function cpusOf({ domains }: Machine): MachineCpu[] {
  return domains.flatMap(({ cpus }) => cpus).sort((a, b) => a.id - b.id);
}

/** For a domain on which EAS runs, and which therefore has costs. */
export function costedStates({ states }: MachineDomain): CostedState[] {
  return states.map(({ frequencyKHz, performance = 0, cost = 0, inefficient }) => {
    return { frequencyKHz, performance, cost, inefficient };
  });
}
