import { divide, MAX_U32 } from "../integers";
import { FULL_CAPACITY } from "../capacity";
import { type KernelModel, NS_PER_US } from "../kernelModel";
import { type CpuLoad, fairUtil, performanceDemand } from "../scheduler/cpuLoad";
import {
  type CpufreqGovernor,
  type GovernedCpu,
  type GovernorContext,
  hasPassed,
  type UtilisationCause,
} from "./governor";
import type { FrequencyPolicy } from "./policy";

const FIRST_BOOST = FULL_CAPACITY / 8;

/** A floor under a CPU's utilisation that doubles while tasks keep waking from I/O, and halves when they stop. */
class IoWaitBoost {
  /** What `spend` last gave. */
  spent = 0;
  private level = 0;
  private isRenewed = false;
  private heardAtNs = -Infinity;

  constructor(
    readonly cpu: GovernedCpu,
    private readonly tickNs: number,
  ) {}

  /** Models sugov_iowait_boost(). */
  hear(nowNs: number, isIoWakeup: boolean): void {
    this.forgetIfStale(nowNs);
    this.heardAtNs = nowNs;
    if (!isIoWakeup || this.isRenewed) return;
    this.level = this.level === 0 ? FIRST_BOOST : Math.min(this.level * 2, FULL_CAPACITY);
    this.isRenewed = true;
  }

  /** Models sugov_iowait_apply(): the floor for one decision, as a utilisation of this CPU. */
  spend(nowNs: number): number {
    if (this.level === 0) return (this.spent = 0);
    this.forgetIfStale(nowNs);
    if (!this.isRenewed) this.level = this.level > FIRST_BOOST ? this.level / 2 : 0;
    this.isRenewed = false;
    return (this.spent = divide(this.level * this.cpu.load.capacity, FULL_CAPACITY));
  }

  /** A CPU that has been silent for more than a tick is idle. */
  private forgetIfStale(nowNs: number): void {
    if (nowNs - this.heardAtNs <= this.tickNs) return;
    this.level = 0;
    this.isRenewed = false;
  }
}

/** Models get_next_freq(): the entry that gives a CPU of this capacity the performance level `demand`. */
export function frequencyForDemand(policy: FrequencyPolicy, demand: number, capacity: number): number {
  return policy.resolve(divide(policy.referenceKHz * demand, capacity), "up");
}

export class Schedutil implements CpufreqGovernor {
  private readonly kernel: KernelModel;
  private readonly policy: FrequencyPolicy;
  private readonly boosts: readonly IoWaitBoost[];
  private readonly rateLimitNs: number;
  private requestedKHz = 0;
  private requestedAtNs = -Infinity;
  private hasNewLimits = false;
  private tickStopRequestsSeen = 0;
  private isWorkQueued = false;

  constructor(private readonly context: GovernorContext) {
    const { kernel, policy, cpus, tunables, transitionDelayUs } = context;
    this.kernel = kernel;
    this.policy = policy;
    this.boosts = cpus.map((cpu) => new IoWaitBoost(cpu, kernel.tickNs));
    const description = "Shortest time between two changes of frequency, in µs";
    this.rateLimitNs =
      NS_PER_US *
      tunables.read({ name: "rate_limit_us", description, default: transitionDelayUs, min: 0, max: MAX_U32 });
  }

  /** Models sugov_update_single_freq() and sugov_update_shared() in cpufreq_schedutil.c. */
  update(cpu: GovernedCpu, nowNs: number, isIoWakeup: boolean): void {
    for (const boost of this.boosts) if (boost.cpu === cpu) boost.hear(nowNs, isIoWakeup);
    const isForced = this.hasNewLimits;
    if (!isForced && !hasPassed(this.context, nowNs - this.requestedAtNs, this.rateLimitNs)) return;
    this.hasNewLimits = false;
    let demand = 0;
    for (const boost of this.boosts) demand = Math.max(demand, this.demandOf(boost.cpu.load, boost.spend(nowNs)));
    const frequencyKHz = frequencyForDemand(this.policy, demand, cpu.load.capacity);
    const holds = this.boosts.length === 1 && this.hasStayedBusy(cpu) && !isForced;
    if (frequencyKHz === this.requestedKHz || (holds && frequencyKHz < this.requestedKHz)) return;
    this.requestedKHz = frequencyKHz;
    this.requestedAtNs = nowNs;
    const { defer, explain } = this.context;
    if (explain) explain(this.causeOf(demand));
    if (this.isWorkQueued || frequencyKHz === this.policy.currentKHz) return;
    this.isWorkQueued = true;
    if (defer) defer(this.work, "thread");
    else this.work();
  }

  /** Models sugov_work(): by the time that it runs, the request or the limits may have changed. */
  private readonly work = (): void => {
    this.isWorkQueued = false;
    this.policy.request(this.requestedKHz, "up");
  };

  private causeOf(demand: number): UtilisationCause {
    const asked = ({ cpu, spent }: IoWaitBoost): number => this.demandOf(cpu.load, spent);
    const { cpu, spent } = this.boosts.reduce((most, boost) => (asked(boost) > asked(most) ? boost : most));
    const { id, capacity, fair, estimate, realtime, utilMin, utilMax, hasRealtimeTask } = cpu.load;
    return {
      kind: "utilisation",
      cpu: id,
      capacity,
      util: fair.util,
      estimate,
      runnable: this.kernel.waitingRaisesFrequency ? fair.runnable : 0,
      realtimeUtil: realtime.util,
      ioWaitBoost: spent,
      utilMin,
      utilMax,
      hasRealtimeTask,
      demand,
      wantedKHz: divide(this.policy.referenceKHz * demand, capacity),
    };
  }

  /** Models sugov_limits(). */
  limitsChanged(): void {
    this.policy.enforceLimits();
    this.hasNewLimits = true;
  }

  /** Models sugov_get_util(). */
  private demandOf(load: CpuLoad, boost: number): number {
    const waiting = this.kernel.waitingRaisesFrequency ? Math.min(load.fair.runnable, load.capacity) : 0;
    return performanceDemand(this.kernel, load, Math.max(fairUtil(load), waiting), load, boost);
  }

  /** Models sugov_hold_freq(): a lone CPU that has not idled is not slowed down, unless `util_max` asks for it. */
  private hasStayedBusy({ load, tickStopRequests }: GovernedCpu): boolean {
    const isCapped = load.utilMax < FULL_CAPACITY && fairUtil(load) + load.realtime.util >= load.utilMax;
    if (isCapped || !this.kernel.isTickless) return false;
    const hasIdled = tickStopRequests !== this.tickStopRequestsSeen;
    this.tickStopRequestsSeen = tickStopRequests;
    return !hasIdled;
  }
}
