import type { KernelProfile } from "../../profile/profile";
import { clamp, divide } from "../integers";
import { NS_PER_US } from "../kernelModel";

export interface FrequencyEntry {
  readonly frequencyKHz: number;
  /** A faster entry costs no more energy for the same work. */
  readonly inefficient: boolean;
}

/** Which entry of the table stands for a frequency between two. A tie for `nearest` goes down. */
export type Rounding = "up" | "down" | "nearest";

/** A cpufreq policy: a table of frequencies, the limits in force, and where the clock is now. */
export class FrequencyPolicy {
  /** The hardware's range, as `cpuinfo_min_freq` and `cpuinfo_max_freq` show it. */
  readonly lowestKHz: number;
  readonly highestKHz: number;
  minKHz: number;
  maxKHz: number;
  currentKHz: number;
  private readonly all: readonly number[];
  private readonly efficient: readonly number[];

  /** `table` ascends. `referenceKHz` is the frequency at which the CPUs have their full capacity. */
  constructor(
    table: readonly FrequencyEntry[],
    readonly referenceKHz: number,
    private readonly onSwitch?: (toKHz: number) => void,
  ) {
    this.all = table.map((entry) => entry.frequencyKHz);
    this.efficient = table.filter((entry) => !entry.inefficient).map((entry) => entry.frequencyKHz);
    if (this.efficient.length === 0) this.efficient = this.all;
    this.currentKHz = this.minKHz = this.lowestKHz = this.all[0] ?? 0;
    this.maxKHz = this.highestKHz = this.all.at(-1) ?? 0;
  }

  /** Models cpufreq_set_policy() in cpufreq.c: limits shrink to entries of the table. The governor must then be told. */
  setLimits(kernel: KernelProfile, minKHz: number, maxKHz: number): void {
    const belowKHz = roundTo(this.all, maxKHz, "down");
    const hasNoEntry = belowKHz < Math.min(minKHz, maxKHz);
    this.maxKHz = hasNoEntry && !kernel.maxLimitRoundsDown ? roundTo(this.all, maxKHz, "up") : belowKHz;
    this.minKHz = Math.min(roundTo(this.all, minKHz, "up"), this.maxKHz);
  }

  /** The efficient entry for a target within the limits. That entry may itself lie outside them. */
  efficientEntry(targetKHz: number, rounding: Rounding): number {
    return roundTo(this.efficient, clamp(targetKHz, this.minKHz, this.maxKHz), rounding);
  }

  /** Models __resolve_freq() in cpufreq.c. The entry for a target: an efficient one, unless the limits rule that out. */
  resolve(targetKHz: number, rounding: Rounding): number {
    const preferred = this.efficientEntry(targetKHz, rounding);
    return preferred >= this.minKHz && preferred <= this.maxKHz ? preferred : this.anyEntry(targetKHz, rounding);
  }

  anyEntry(targetKHz: number, rounding: Rounding): number {
    return roundTo(this.all, clamp(targetKHz, this.minKHz, this.maxKHz), rounding);
  }

  /** `entryKHz` is an entry of the table. */
  switchTo(entryKHz: number): void {
    if (entryKHz === this.currentKHz) return;
    this.onSwitch?.(entryKHz);
    this.currentKHz = entryKHz;
  }

  request(targetKHz: number, rounding: Rounding): void {
    this.switchTo(this.resolve(targetKHz, rounding));
  }

  /** Models cpufreq_policy_apply_limits(): moves the clock only if new limits leave it outside. */
  enforceLimits(): void {
    if (this.currentKHz > this.maxKHz) this.request(this.maxKHz, "down");
    else if (this.currentKHz < this.minKHz) this.request(this.minKHz, "up");
  }
}

function roundTo(frequencies: readonly number[], targetKHz: number, rounding: Rounding): number {
  let below = 0;
  for (const above of frequencies) {
    if (above < targetKHz) {
      below = above;
      continue;
    }
    if (above === targetKHz || below === 0 || rounding === "up") return above;
    return rounding === "nearest" && above - targetKHz < targetKHz - below ? above : below;
  }
  return below;
}

/** Models cpufreq_policy_transition_delay_us() in cpufreq.c: how long governors wait between changes by default. */
export function transitionDelayUs(kernel: KernelProfile, latencyNs: number): number {
  const latencyUs = divide(latencyNs, NS_PER_US);
  if (latencyUs === 0) return 1000;
  if (kernel.transitionDelay === "at-most-10-ms") return Math.min(latencyUs * 1000, 10_000);
  if (kernel.transitionDelay === "at-most-2-ms" && latencyUs <= 2000) return Math.min(latencyUs * 1000, 2000);
  return latencyUs + divide(latencyUs, 2);
}
