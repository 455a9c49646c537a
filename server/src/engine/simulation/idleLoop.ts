import { type IdleCounters, missOf } from "../cpuidle/counters";
import type { CpuidleGovernor, IdleState } from "../cpuidle/governor";
import type { CpuidleGovernorKind } from "../cpuidle/governors";
import { divide } from "../integers";
import { type KernelModel, ZERO_NS } from "../kernelModel";
import type { CpuLoad } from "../scheduler/cpuLoad";

/** A poll lasts as long as the first real state needs to pay off, within these bounds. */
const SHORTEST_POLL_NS = 10_000;
const POLLS_PER_TICK = 16;

export interface IdleSetup {
  readonly governor: CpuidleGovernorKind;
  readonly states: readonly IdleState[];
  readonly latencyLimitNs: number;
  /** How much of a state's exit latency a wake-up takes, from 0 to 1. */
  readonly latencyShare: number;
}

/** One CPU's side of cpuidle: choosing a state, stopping the tick, and counting. */
export class IdleLoop {
  readonly counters: readonly IdleCounters[];
  isTickStopped = false;
  tickStopRequests = 0;
  /** The time that it took to wake up for tasks, in all. */
  latencyPaidNs = ZERO_NS;
  private lastWakeupNs = 0;
  /** When the polling state gives up. */
  pollEndNs = Infinity;
  /** The state entered last. */
  index = 0;
  /** None while the CPU is in no state. */
  private enteredAtNs: number | undefined;
  private sawTick = false;
  private readonly governor: CpuidleGovernor | undefined;
  private readonly pollNs: number;

  constructor(
    private readonly kernel: KernelModel,
    private readonly setup: IdleSetup,
  ) {
    const { states, governor } = setup;
    this.counters = states.map(() => ({ usage: 0, timeNs: ZERO_NS, above: 0, below: 0 }));
    this.governor = states.length > 1 ? governor.start(kernel, states) : undefined;
    const worthwhile = states.find((state, at) => at > 0 && !state.isDisabled && state.residencyNs >= SHORTEST_POLL_NS);
    this.pollNs = Math.min(worthwhile?.residencyNs ?? Infinity, divide(kernel.tickNs, POLLS_PER_TICK));
  }

  get wakeupNs(): number {
    return Math.round((this.setup.states[this.index]?.latencyNs ?? 0) * this.setup.latencyShare);
  }

  enter(nowNs: number, untilTimerNs: number, untilTickNs: number, ioWaiters: number, load: CpuLoad): void {
    const { isTickless } = this.kernel;
    const { isTickStopped } = this;
    const nextEventNs = isTickStopped ? untilTimerNs : Math.min(untilTimerNs, untilTickNs);
    const sleepLengthNs = isTickless ? untilTimerNs : nextEventNs;
    const { latencyLimitNs } = this.setup;
    const choice = this.governor?.select({
      latencyLimitNs,
      sleepLengthNs,
      nextEventNs,
      isTickStopped,
      ioWaiters,
      load,
    });
    // With nothing to choose, the kernel stops the tick once it has woken the idle CPU.
    if (isTickless && (isTickStopped || (choice?.stopsTick ?? this.sawTick))) {
      this.isTickStopped = true;
      this.tickStopRequests++;
    }
    this.index = choice?.index ?? 0;
    this.enteredAtNs = nowNs;
    this.pollEndNs = this.setup.states[this.index]?.isPolling ? nowNs + this.pollNs : Infinity;
  }

  leave(nowNs: number, sawTick: boolean): void {
    const { index } = this;
    const residencyNs = this.close(nowNs);
    const miss = missOf(this.setup.states, index, residencyNs);
    const counters = this.counters[index];
    if (miss && counters) counters[miss]++;
    this.sawTick = sawTick;
    this.lastWakeupNs = this.wakeupNs;
    this.governor?.reflect({ index, residencyNs, sawTick, pollTimedOut: nowNs >= this.pollEndNs });
  }

  /** The CPU has left the idle loop, for a task or only for one of the kernel's own threads. */
  restartTick(isForTask: boolean): void {
    this.isTickStopped = this.sawTick = false;
    if (isForTask) this.latencyPaidNs += this.lastWakeupNs;
    this.lastWakeupNs = 0;
  }

  /** Counts the present stay without judging it, and returns its length. */
  close(nowNs: number): number {
    if (this.enteredAtNs === undefined) return 0;
    const residencyNs = nowNs - this.enteredAtNs;
    const counters = this.counters[this.index];
    if (counters) {
      counters.usage++;
      counters.timeNs += residencyNs;
    }
    this.enteredAtNs = undefined;
    return residencyNs;
  }

  /** The time in each state so far, the present stay included. */
  timesAt(nowNs: number): number[] {
    const stayNs = nowNs - (this.enteredAtNs ?? nowNs);
    return this.counters.map(({ timeNs }, index) => timeNs + (index === this.index ? stayNs : 0));
  }
}
