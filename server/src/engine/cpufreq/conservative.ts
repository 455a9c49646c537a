import type { KernelProfile } from "../../profile/profile";
import { divide, wrappedProduct } from "../integers";
import type { GovernorContext } from "./governor";
import { SamplingGovernor } from "./sampling";

/** Walks a target up or down by a fixed step, and runs at the entry that the target has reached. */
export class Conservative extends SamplingGovernor {
  private readonly kernel: KernelProfile;
  private readonly upThreshold: number;
  private readonly downThreshold: number;
  private readonly stepPercent: number;
  private readonly samplingDownFactor: number;
  private targetKHz = this.policy.currentKHz;
  private calmSamples = 0;

  constructor(context: GovernorContext) {
    super(context);
    const { tunables } = context;
    this.kernel = context.kernel;
    this.upThreshold = tunables.read({
      name: "up_threshold",
      description: "Load above which the frequency steps up, in percent",
      default: 80,
      min: 2,
      max: 100,
    });
    this.downThreshold = tunables.read({
      name: "down_threshold",
      description: "Load below which the frequency steps down, in percent",
      default: 20,
      min: 1,
      max: 99,
    });
    if (this.downThreshold >= this.upThreshold) {
      tunables.complaints.add(
        `down_threshold (${this.downThreshold}) must be below up_threshold (${this.upThreshold}).`,
      );
    }
    this.stepPercent = tunables.read({
      name: "freq_step",
      description: "Size of a step, in percent of the top frequency",
      default: 5,
      min: 0,
      max: 100,
    });
    this.samplingDownFactor = tunables.read({
      name: "sampling_down_factor",
      description: "Intervals between two steps down",
      default: 1,
      min: 1,
      max: 10,
    });
  }

  /** Models cs_limits() in cpufreq_conservative.c. */
  override limitsChanged(): void {
    super.limitsChanged();
    if (this.kernel.conservativeFollowsLimits) this.targetKHz = this.policy.currentKHz;
  }

  /** Models cs_dbs_update() in cpufreq_conservative.c. */
  protected decide(nowNs: number): number {
    const { load, measuredLoad, idleIntervals } = this.measure(nowNs, this.samplingRateUs);
    const catchesUp = !this.kernel.conservativeCatchesUpOnlyWhenCalm || measuredLoad < this.downThreshold;
    if (this.stepPercent > 0) this.step(load, catchesUp ? idleIntervals : 0);
    return this.samplingRateUs;
  }

  /** `stepsOwed`: the steps down that were missed while the CPUs slept. They count only if this sample moves too. */
  private step(load: number, stepsOwed: number): void {
    const { policy } = this;
    const { minKHz, maxKHz } = policy;
    const rests = this.kernel.conservativeRestsAtLimits;
    if (this.targetKHz < minKHz || this.targetKHz > maxKHz) this.targetKHz = policy.currentKHz;
    const stepKHz = divide(this.stepPercent * maxKHz, 100);
    const fromKHz = Math.max(this.targetKHz - wrappedProduct(stepsOwed, stepKHz), minKHz);
    const isHigh = load > this.upThreshold;
    this.calmSamples = isHigh ? 0 : (this.calmSamples + 1) % this.samplingDownFactor;
    if (rests && fromKHz === (isHigh ? maxKHz : minKHz)) return;
    if (isHigh) {
      this.targetKHz = Math.min(fromKHz + stepKHz, maxKHz);
      policy.request(this.targetKHz, "down");
    } else if (this.calmSamples === 0 && load < this.downThreshold) {
      this.targetKHz = fromKHz - stepKHz > (rests ? 0 : minKHz) ? fromKHz - stepKHz : minKHz;
      policy.request(this.targetKHz, "up");
    }
  }
}
