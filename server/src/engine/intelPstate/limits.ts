import { clamp, divide, MAX_U32 } from "../integers";
import type { Tunables } from "../tunables";
import type { IntelPstateMode } from "./mode";

/** A P-state is a multiple of the 100 MHz bus clock. */
export const KHZ_PER_RATIO = 100_000;

export interface Ratios {
  readonly min: number;
  readonly base: number;
  readonly turbo: number;
}

/** Models show_num_pstates(), show_turbo_pct() and min_perf_pct_min(). */
export function pstateFigures({ min, base, turbo }: Ratios): {
  numPstates: number;
  turboPct: number;
  minPerfPct: number;
} {
  const numPstates = turbo - min + 1;
  // In the driver's fixed point, with eight fractional bits.
  const sustainedShare = divide((base - min + 1) * 256, numPstates);
  return { numPstates, turboPct: 100 - divide(sustainedShare * 100, 256), minPerfPct: divide(min * 100, turbo) };
}

export interface PstateLimits {
  readonly noTurbo: boolean;
  readonly minPerfPct: number;
  readonly maxPerfPct: number;
  /** The P-states that the driver may ask for. */
  readonly minRatio: number;
  readonly maxRatio: number;
}

/** Models intel_pstate_update_perf_limits(): combines the global percentages, `no_turbo` and one policy's limits. */
export function pstateLimits(ratios: Ratios, mode: IntelPstateMode, tunables: Tunables): PstateLimits {
  const floorPct = pstateFigures(ratios).minPerfPct;
  const noTurbo = tunables.readSwitch("no_turbo", "Do not use the turbo range");
  const percent = (name: string, description: string, value: number): number =>
    mode.hasGlobalLimits ? tunables.read({ name, description, default: value, min: 0, max: 100 }) : value;
  // The driver takes any percentage and moves it into range.
  const maxPerfPct = Math.max(
    percent("max_perf_pct", "Global ceiling, in percent of the top turbo state", 100),
    floorPct,
  );
  const minPerfPct = clamp(percent("min_perf_pct", "Global floor, in the same unit", floorPct), floorPct, maxPerfPct);

  const top = noTurbo ? ratios.base : ratios.turbo;
  const frequency = (name: string, description: string, ratio: number): number =>
    tunables.read({ name, description, default: ratio * KHZ_PER_RATIO, min: 0, max: MAX_U32 }) / KHZ_PER_RATIO;
  const askedMin = frequency("scaling_min_freq", "The policy's floor, in kHz", ratios.min);
  const askedMax = frequency("scaling_max_freq", "The policy's ceiling, in kHz", top);
  const globalMin = (ratios.turbo * minPerfPct) / 100;
  const globalMax = (ratios.turbo * maxPerfPct) / 100;
  const settings = { noTurbo, minPerfPct, maxPerfPct };
  if (mode.status === "passive") {
    // The percentages are two more requests beside the policy's: the tightest win, and the ceiling beats the floor.
    const maxRatio = Math.floor(clamp(Math.min(askedMax, globalMax), ratios.min, top));
    return { ...settings, minRatio: Math.floor(clamp(Math.max(askedMin, globalMin), ratios.min, maxRatio)), maxRatio };
  }
  // The percentages round up, and cannot push a CPU out of its policy's range.
  const policyMax = Math.floor(clamp(askedMax, ratios.min, top));
  const policyMin = Math.floor(clamp(askedMin, ratios.min, policyMax));
  const within = (ratio: number): number => clamp(Math.ceil(ratio), policyMin, policyMax);
  return { ...settings, minRatio: within(globalMin), maxRatio: within(globalMax) };
}

export interface HwpRequest {
  readonly minRatio: number;
  readonly maxRatio: number;
  /** The energy-performance hint; nothing where the driver leaves the firmware's or the user's. */
  readonly preference: "performance" | undefined;
}

/** Models intel_pstate_hwp_set(): all that the driver tells the hardware in active mode. */
export function hwpRequest({ minRatio, maxRatio }: PstateLimits, policy: "performance" | "powersave"): HwpRequest {
  return policy === "performance"
    ? { minRatio: maxRatio, maxRatio, preference: "performance" }
    : { minRatio, maxRatio, preference: undefined };
}
