/** What ondemand and conservative share: measuring each CPU's idle time at intervals. */
import { divide, MAX_U32, wrappedProduct } from "../integers";
import { NS_PER_US, ZERO_NS } from "../kernelModel";
import { type CpufreqGovernor, type GovernedCpu, type GovernorContext, hasPassed } from "./governor";
import type { FrequencyPolicy } from "./policy";

export interface LoadSample {
  /** The busiest CPU's load in percent. One that has just woken from a long idle keeps its earlier load. */
  readonly load: number;
  /** The same, as measured. */
  readonly measuredLoad: number;
  /** The fewest intervals slept through by a CPU that slept through more than two; 0 if none did. */
  readonly idleIntervals: number;
}

interface Meter {
  readonly cpu: GovernedCpu;
  idleUs: number;
  niceNs: number;
  load: number;
}

export abstract class SamplingGovernor implements CpufreqGovernor {
  protected readonly policy: FrequencyPolicy;
  protected readonly samplingRateUs: number;
  protected countsIoAsBusy = false;
  private readonly countsNiceAsIdle: boolean;
  private readonly meters: readonly Meter[];
  private measuredAtUs = 0;
  private wokeAtNs = -Infinity;
  private delayNs = ZERO_NS;
  private isWorkQueued = false;

  constructor(private readonly context: GovernorContext) {
    const { kernel, policy, cpus, tunables, transitionDelayUs } = context;
    const twoTicksUs = divide(2 * kernel.tickNs, NS_PER_US);
    this.policy = policy;
    this.meters = cpus.map((cpu) => ({ cpu, idleUs: 0, niceNs: 0, load: 0 }));
    this.samplingRateUs = tunables.read({
      name: "sampling_rate",
      description: "Time between two decisions, in µs",
      default: Math.max(twoTicksUs, transitionDelayUs),
      min: twoTicksUs,
      max: MAX_U32,
    });
    this.countsNiceAsIdle = tunables.readSwitch("ignore_nice_load", "Count tasks with a positive nice value as idle");
  }

  /** Models dbs_update_util_handler(). There is no timer: a sample that is due waits for the scheduler's next report. */
  update(_cpu: GovernedCpu, nowNs: number): void {
    if (this.isWorkQueued || !hasPassed(this.context, nowNs - this.wokeAtNs, this.delayNs)) return;
    this.wokeAtNs = nowNs;
    this.isWorkQueued = true;
    if (this.context.defer) this.context.defer(this.work, "workqueue");
    else this.work(nowNs);
  }

  /** Models dbs_work_handler(). */
  private readonly work = (nowNs: number): void => {
    this.delayNs = this.decide(nowNs, this.delayNs === 0) * NS_PER_US;
    this.isWorkQueued = false;
  };

  /** Models cpufreq_dbs_governor_limits(). */
  limitsChanged(): void {
    this.policy.enforceLimits();
    this.delayNs = 0;
  }

  /** Sets the frequency, and returns the microseconds until the next call. `isEarly`: the last delay was cut short. */
  protected abstract decide(nowNs: number, isEarly: boolean): number;

  /** Models dbs_update() in cpufreq_governor.c. */
  protected measure(nowNs: number, intervalUs: number): LoadSample {
    const nowUs = divide(nowNs, NS_PER_US);
    const elapsedUs = nowUs - this.measuredAtUs;
    this.measuredAtUs = nowUs;
    const sample = { load: 0, measuredLoad: 0, idleIntervals: 0 };
    for (const meter of this.meters) {
      const idleUs = this.idleSinceLastUs(meter, nowNs);
      const hasSlept = idleUs > wrappedProduct(2, intervalUs);
      const earlier = meter.load;
      const measured =
        elapsedUs === 0 ? earlier : divide(wrappedProduct(100, Math.max(elapsedUs - idleUs, 0)), elapsedUs);
      const reusesEarlier = hasSlept && earlier > 0 && elapsedUs > 0;
      meter.load = reusesEarlier ? 0 : measured;
      sample.load = Math.max(sample.load, reusesEarlier ? earlier : measured);
      sample.measuredLoad = Math.max(sample.measuredLoad, measured);
      if (hasSlept) sample.idleIntervals = Math.min(sample.idleIntervals || Infinity, divide(idleUs, intervalUs));
    }
    this.context.explain?.({ kind: "load", loadPercent: sample.load });
    return sample;
  }

  private idleSinceLastUs(meter: Meter, nowNs: number): number {
    const { idleNs, ioWaitNs, niceNs } = meter.cpu.timesAt(nowNs);
    const totalUs = divide(this.countsIoAsBusy ? idleNs - ioWaitNs : idleNs, NS_PER_US);
    const niceUs = this.countsNiceAsIdle ? divide(niceNs - meter.niceNs, NS_PER_US) : 0;
    const idleUs = Math.max(totalUs - meter.idleUs, 0) + niceUs;
    meter.idleUs = totalUs;
    meter.niceNs = niceNs;
    return idleUs;
  }
}
