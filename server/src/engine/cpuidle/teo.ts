import { divide } from "../integers";
import { type KernelModel, ZERO_NS } from "../kernelModel";
import {
  BRIEF_IDLE_NS,
  type CpuidleGovernor,
  enabledStates,
  fallBackTo,
  type IdleChoice,
  type IdleOutcome,
  type IdleOutlook,
  type IdleState,
  type NumberedState,
} from "./governor";
import { RECENT_WAKEUPS, WakeupHistory } from "./teoHistory";

/** Timer events oriented: trusts the next timer, unless most sleeps have lately been cut short before it. */
export class Teo implements CpuidleGovernor {
  private readonly enabled: readonly NumberedState[];
  private readonly history: WakeupHistory;
  /** `Infinity` where the last choice was made without looking. */
  private timerNs = ZERO_NS;

  constructor(
    private readonly kernel: KernelModel,
    private readonly states: readonly IdleState[],
  ) {
    this.enabled = enabledStates(states);
    this.history = new WakeupHistory(kernel, states);
  }

  select(outlook: IdleOutlook): IdleChoice {
    return this.kernel.teoLooksAtTimerFirst ? this.selectTimerFirst(outlook) : this.selectHistoryFirst(outlook);
  }

  reflect({ index, residencyNs, sawTick, pollTimedOut }: IdleOutcome): void {
    const latencyNs = this.states[index]?.latencyNs ?? 0;
    const reachedTimer = pollTimedOut || (sawTick && this.timerNs > this.kernel.tickNs) || residencyNs >= this.timerNs;
    const sleptNs = residencyNs >= latencyNs ? residencyNs - divide(latencyNs, 2) : divide(residencyNs, 2);
    this.history.record(this.timerNs, reachedTimer ? Infinity : sleptNs);
  }

  private selectHistoryFirst(outlook: IdleOutlook): IdleChoice {
    const { enabled, history } = this;
    const { tickNs } = this.kernel;
    const deepest = enabled[enabled.length - 1];
    this.timerNs = Infinity;
    if (!deepest) return { index: 0, stopsTick: false };
    if (enabled.length === 1) return this.withTick(deepest, deepest.residencyNs, outlook);

    const likely = this.isMostlyIntercepted(deepest)
      ? this.retreat(deepest, outlook, (index) => this.coversMost("intercepts", index, deepest))
      : deepest;
    const allowed = this.withinLimit(likely, deepest, outlook);
    const isBrief = allowed.index === 0 || (this.states[0]?.isPolling && allowed.residencyNs < BRIEF_IDLE_NS);
    // Driven to state 0 by its history, teo must see the timers, or it could never count a hit and recover.
    if (!isBrief || likely.index === 0) this.timerNs = outlook.sleepLengthNs;
    if (isBrief) return { index: allowed.index, stopsTick: false };

    const state = fallBackTo(enabled, allowed, this.timerNs);
    const { total } = history;
    const wakesBeforeTick = history.count("intercepts", 0, Infinity) > divide(total, 2) + divide(total, 8);
    return this.withTick(state, state.residencyNs < tickNs && wakesBeforeTick ? 0 : this.timerNs, outlook);
  }

  private selectTimerFirst(outlook: IdleOutlook): IdleChoice {
    const timerNs = (this.timerNs = outlook.sleepLengthNs);
    const shallowest = this.enabled[0];
    if (!shallowest) {
      const stopsTick = outlook.isTickStopped || (!this.states[0]?.isPolling && timerNs >= this.kernel.tickNs);
      return { index: 0, stopsTick };
    }
    let candidate = shallowest;
    if (shallowest.index > 0 || (this.states[1]?.residencyNs ?? 0) <= timerNs) {
      for (const state of this.enabled) {
        if (state.index > 0 && state.residencyNs > timerNs) break;
        candidate = state;
      }
    }
    if (candidate === shallowest) return this.withTick(candidate, timerNs, outlook);

    const byWeight = this.isMostlyIntercepted(candidate);
    const byRecent = this.history.count("recent", 0, candidate.index) > divide(RECENT_WAKEUPS, 2);
    const isFarEnough = (index: number): boolean =>
      (!byWeight || this.coversMost("intercepts", index, candidate)) &&
      (!byRecent || this.coversMost("recent", index, candidate));
    const likely = byWeight || byRecent ? this.retreat(candidate, outlook, isFarEnough) : candidate;
    const stayNs = likely === candidate ? timerNs : this.expectedStayNs(likely.index);
    return this.withTick(this.withinLimit(likely, candidate, outlook), stayNs, outlook);
  }

  /** Whether early wake-ups short of `state` outweigh all the sleeps that reached it. */
  private isMostlyIntercepted({ index }: NumberedState): boolean {
    const { history } = this;
    return 2 * history.count("intercepts", 0, index) > history.total - history.count("hits", 0, index);
  }

  /** Whether most of the early wake-ups short of `from` still reached state `index`. */
  private coversMost(kind: "intercepts" | "recent", index: number, from: NumberedState): boolean {
    return 2 * this.history.count(kind, index, from.index) > this.history.count(kind, 0, from.index);
  }

  /** Goes shallower until that is far enough. With the tick stopped, only states fit for a long stay will do. */
  private retreat(from: NumberedState, outlook: IdleOutlook, isFarEnough: (index: number) => boolean): NumberedState {
    let reached = from;
    for (let index = from.index - 1; index >= 0; index--) {
      const state = this.enabled.find((other) => other.index === index);
      const isSafe = !outlook.isTickStopped || this.expectedStayNs(index) >= this.kernel.tickNs;
      if (state && isSafe) reached = state;
      if (isFarEnough(index)) return reached;
      if (state && !isSafe && reached === from) break;
    }
    return from;
  }

  private expectedStayNs(index: number): number {
    const fromNs = this.states[index]?.residencyNs ?? 0;
    return this.kernel.teoLooksAtTimerFirst ? divide(fromNs + (this.states[index + 1]?.residencyNs ?? 0), 2) : fromNs;
  }

  /** No deeper than the deepest state, up to `bound`, that meets the latency limit. */
  private withinLimit(state: NumberedState, bound: NumberedState, { latencyLimitNs }: IdleOutlook): NumberedState {
    const limit = this.enabled.findLast((other) => other.index <= bound.index && other.latencyNs <= latencyLimitNs);
    const deepest = limit ?? this.enabled[0] ?? state;
    return state.index > deepest.index ? deepest : state;
  }

  private withTick(state: NumberedState, stayNs: number, outlook: IdleOutlook): IdleChoice {
    const stopsTick = outlook.isTickStopped || (!state.isPolling && stayNs >= this.kernel.tickNs);
    return { index: (stopsTick ? state : fallBackTo(this.enabled, state, outlook.nextEventNs)).index, stopsTick };
  }
}
