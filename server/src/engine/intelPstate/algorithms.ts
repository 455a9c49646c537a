/** The two ways in which intel_pstate has chosen a P-state in active mode without HWP. */
import { clamp, divide } from "../integers";
import { NS_PER_MS } from "../kernelModel";
import type { Tunables } from "../tunables";
import type { PstateLimits, Ratios } from "./limits";

/** The driver's fractions have eight bits, and its APERF/MPERF ratio fourteen. */
export const PSTATE_ONE = 256;
const SPEED_ONE = 16384;

/** One interval, as the CPU's counters saw it. */
export interface PstateSample {
  readonly elapsedNs: number;
  readonly busyNs: number;
  /** The P-state asked for, at which the CPU is taken to have run. */
  readonly ratio: number;
  /** A floor under the busy share, out of `PSTATE_ONE`. */
  readonly ioWaitBoost: number;
}

export interface PstateAlgorithm {
  readonly intervalNs: number;
  /** Before limits. */
  next(sample: PstateSample): number;
}

/** Models intel_pstate_calc_avg_perf(). */
function measuredSpeed(ratio: number, { base }: Ratios): number {
  return divide(ratio * SPEED_ONE, base);
}

/** Models get_target_pstate(): the busy share of a quarter more than the top state, falling only halfway at a time. */
export function proportional(ratios: Ratios, noTurbo: boolean): PstateAlgorithm {
  const top = noTurbo ? ratios.base : ratios.turbo;
  return {
    intervalNs: 10 * NS_PER_MS,
    next({ elapsedNs, busyNs, ratio, ioWaitBoost }) {
      const busy = Math.max(divide(busyNs * PSTATE_ONE, elapsedNs), ioWaitBoost);
      const wanted = Math.max(divide((top + divide(top, 4)) * busy, PSTATE_ONE), ratios.min);
      const measured = divide(ratios.base * measuredSpeed(ratio, ratios), SPEED_ONE);
      return Math.max(wanted, divide(wanted + measured, 2));
    },
  };
}

/** The integral is kept within this many percent. */
const WINDUP_LIMIT = 30 * PSTATE_ONE;

/** Core processors' until Linux 4.13: steers the delivered share of the requested speed towards a setpoint. */
export class PstatePid implements PstateAlgorithm {
  readonly intervalNs: number;
  private readonly setpoint: number;
  private readonly deadband: number;
  private readonly gains: Readonly<Record<"p" | "i" | "d", number>>;
  private errorSum = 0;
  private lastError: number;

  constructor(
    private readonly ratios: Ratios,
    tunables: Tunables,
  ) {
    const percent = (name: string, description: string, value: number): number =>
      PSTATE_ONE * tunables.read({ name, description, default: value, min: 0, max: 100 });
    const gain = (term: string, kind: string, value: number): number =>
      divide(percent(`${term}_gain_pct`, `${kind} gain, in percent`, value), 100);
    const description = "Time between two decisions, in ms";
    this.intervalNs =
      NS_PER_MS * tunables.read({ name: "sample_rate_ms", description, default: 10, min: 1, max: 10_000 });
    this.setpoint = percent("setpoint", "The load to steer towards, in percent", 97);
    this.deadband = percent("deadband", "Errors up to this are ignored, in percent", 0);
    this.gains = { p: gain("p", "Proportional", 20), i: gain("i", "Integral", 0), d: gain("d", "Derivative", 0) };
    this.lastError = this.setpoint - 100 * PSTATE_ONE;
  }

  next(sample: PstateSample): number {
    const error = this.setpoint - this.loadOf(sample);
    if (Math.abs(error) <= this.deadband) return sample.ratio;
    this.errorSum = clamp(this.errorSum + error, -WINDUP_LIMIT, WINDUP_LIMIT);
    const term = (gain: number, value: number): number => divide(gain * value, PSTATE_ONE);
    const { p, i, d } = this.gains;
    const output = term(p, error) + term(i, this.errorSum) + term(d, error - this.lastError);
    this.lastError = error;
    return sample.ratio - divide(output + PSTATE_ONE / 2, PSTATE_ONE);
  }

  /** Idle time shows only when a sample comes very late, or the CPU was busy for under 1% of it. */
  private loadOf({ elapsedNs, busyNs, ratio }: PstateSample): number {
    const percentPerSpeed = divide(100 * this.ratios.base * PSTATE_ONE, ratio);
    const delivered = divide(measuredSpeed(ratio, this.ratios) * percentPerSpeed, SPEED_ONE);
    if (elapsedNs <= 3 * this.intervalNs) return 100 * busyNs < elapsedNs ? 0 : delivered;
    return divide(delivered * divide(this.intervalNs * PSTATE_ONE, elapsedNs), PSTATE_ONE);
  }
}

/** The P-states from `fromRatio` on under a steady load, until one repeats. */
export function responseTo(
  algorithm: PstateAlgorithm,
  { minRatio, maxRatio }: PstateLimits,
  fromRatio: number,
  loadPercent: number,
): number[] {
  const elapsedNs = algorithm.intervalNs;
  const busyNs = divide(elapsedNs * loadPercent, 100);
  const ratios: number[] = [];
  for (let ratio = clamp(fromRatio, minRatio, maxRatio); !ratios.includes(ratio);) {
    ratios.push(ratio);
    ratio = clamp(algorithm.next({ elapsedNs, busyNs, ratio, ioWaitBoost: 0 }), minRatio, maxRatio);
  }
  return ratios;
}
