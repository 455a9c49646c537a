/** CPU capacities: each CPU's top speed on a scale where the fastest has 1024. */
import type { KernelProfile } from "../profile/profile";

export const FULL_CAPACITY = 1024;

/** Capacities before cpufreq has a policy for every CPU, and for good if it never does. */
export function bootCapacities(dmipsPerMHz: readonly number[]): number[] {
  const fastest = dmipsPerMHz.reduce((a, b) => Math.max(a, b), 1);
  return dmipsPerMHz.map((speed) => Number((BigInt(speed) * BigInt(FULL_CAPACITY)) / BigInt(fastest)));
}

/** `topKHz` is each CPU's highest frequency without boost. */
export function weightedCapacities(
  weighting: KernelProfile["capacityWeighting"],
  dmipsPerMHz: readonly number[],
  topKHz: readonly number[],
): number[] {
  const speeds = weighting === "boot-capacity" ? bootCapacities(dmipsPerMHz) : dmipsPerMHz;
  return bootCapacities(
    speeds.map((speed, cpu) => {
      const kHz = topKHz[cpu] ?? 0;
      if (weighting === "kilohertz") return speed * kHz;
      return weighting === "megahertz" ? (speed * Math.floor(kHz / 1000)) % 2 ** 32 : Math.floor((speed * kHz) / 1000);
    }),
  );
}

/**
 * 32-bit Arm's stand-in for missing `capacity-dmips-mhz`: each CPU's clock times a fixed efficiency, scaled so that the
 * middle of the range is 1024 and the top is at most half as much again. A CPU with no rating keeps 1024.
 */
export function ratedCapacities(cpus: readonly ({ clockHz: number; efficiency: number } | undefined)[]): number[] {
  const ratings = cpus.map((cpu) => cpu && Math.floor(cpu.clockHz / 2 ** 20) * cpu.efficiency);
  const known = ratings.filter((rating) => rating !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const unit = high < 3 * low ? Math.floor((low + high) / 2048) : Math.floor(high / 1536) + 1;
  return ratings.map((rating) => (rating && unit ? Math.floor(rating / unit) : FULL_CAPACITY));
}
