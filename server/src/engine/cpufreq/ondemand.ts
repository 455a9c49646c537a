import { divide, wrappedProduct } from "../integers";
import type { GovernorContext } from "./governor";
import type { Rounding } from "./policy";
import { SamplingGovernor } from "./sampling";

/** Jumps to the top above a threshold, and below it picks a frequency in proportion to the load. */
export class Ondemand extends SamplingGovernor {
  private readonly upThreshold: number;
  private readonly samplingDownFactor: number;
  private readonly powersaveBias: number;
  private intervalFactor = 1;
  /** With a bias, an interval is split between two entries; this is the second part. */
  private slowPart: { readonly frequencyKHz: number; readonly lengthUs: number } | undefined;

  constructor(context: GovernorContext) {
    super(context);
    const { tunables, kernel } = context;
    this.upThreshold = tunables.read({
      name: "up_threshold",
      description: "Load above which the top frequency is taken, in percent",
      default: kernel.isTickless ? 95 : 80,
      min: 1,
      max: 100,
    });
    this.samplingDownFactor = tunables.read({
      name: "sampling_down_factor",
      description: "Intervals to stay at the top frequency before looking again",
      default: 1,
      min: 1,
      max: 100_000,
    });
    this.powersaveBias = tunables.read({
      name: "powersave_bias",
      description: "Thousandths to take off every chosen frequency",
      default: 0,
      min: 0,
      max: 1000,
    });
    this.countsIoAsBusy = tunables.readSwitch("io_is_busy", "Count waiting for I/O as load");
  }

  /** Models od_dbs_update() and od_update() in cpufreq_ondemand.c. */
  protected decide(nowNs: number, isEarly: boolean): number {
    const { policy, slowPart } = this;
    this.slowPart = undefined;
    if (slowPart && !isEarly) {
      policy.request(slowPart.frequencyKHz, "down");
      return slowPart.lengthUs;
    }
    const { load } = this.measure(nowNs, this.intervalUs);
    const isHigh = load > this.upThreshold;
    const isAtTop = policy.currentKHz === policy.maxKHz;
    if (!isHigh) this.intervalFactor = 1;
    else if (!isAtTop) this.intervalFactor = this.samplingDownFactor;
    const targetKHz = isHigh
      ? policy.maxKHz
      : policy.lowestKHz + divide(load * (policy.highestKHz - policy.lowestKHz), 100);
    if (this.powersaveBias > 0) {
      return isHigh ? this.startBiased(targetKHz, "down", "up") : this.startBiased(targetKHz, "up", "nearest");
    }
    if (!isHigh) policy.request(targetKHz, "nearest");
    else if (!isAtTop) policy.request(targetKHz, "down");
    return this.intervalUs;
  }

  private get intervalUs(): number {
    return wrappedProduct(this.samplingRateUs, this.intervalFactor);
  }

  /** Models generic_powersave_bias_target(): alternates between the entries around the reduced frequency. */
  private startBiased(targetKHz: number, targetRounding: Rounding, rounding: Rounding): number {
    const { policy, samplingRateUs } = this;
    const unbiasedKHz = policy.resolve(targetKHz, targetRounding);
    const meanKHz = unbiasedKHz - divide(wrappedProduct(unbiasedKHz, this.powersaveBias), 1000);
    const slowKHz = policy.efficientEntry(meanKHz, "down");
    const fastKHz = policy.efficientEntry(meanKHz, "up");
    policy.request(fastKHz, rounding);
    if (fastKHz === slowKHz) return this.intervalUs;
    const gapKHz = fastKHz - slowKHz;
    const fastUs = divide((wrappedProduct(meanKHz - slowKHz, samplingRateUs) + divide(gapKHz, 2)) >>> 0, gapKHz);
    this.slowPart = { frequencyKHz: slowKHz, lengthUs: (samplingRateUs - fastUs) >>> 0 };
    return fastUs;
  }
}
