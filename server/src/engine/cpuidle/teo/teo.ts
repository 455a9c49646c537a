import { divide } from "../../integers";
import { type KernelModel, ZERO_NS } from "../../kernelModel";
import {
  type CpuidleGovernor,
  enabledStates,
  fallBackTo,
  type IdleChoice,
  type IdleOutcome,
  type IdleOutlook,
  type IdleState,
  type NumberedState,
  numberedStates,
} from "../governor";
import type { Bins } from "./bins";
import type { RecentIntercepts } from "./recentIntercepts";

/**
 * Timer events oriented: trusts the next timer, unless most sleeps have lately been cut short before it.
 * This is what every generation shares.
 */
export abstract class Teo implements CpuidleGovernor {
  protected readonly states: readonly NumberedState[];
  protected readonly enabled: readonly NumberedState[];
  protected abstract readonly bins: Bins;
  /** `Infinity` where the last choice was made without looking. */
  protected timerNs = ZERO_NS;

  constructor(
    protected readonly kernel: KernelModel,
    states: readonly IdleState[],
  ) {
    this.states = numberedStates(states);
    this.enabled = enabledStates(states);
  }

  abstract select(outlook: IdleOutlook): IdleChoice;
  abstract reflect(outcome: IdleOutcome): void;

  protected get residenciesNs(): number[] {
    return this.states.map((state) => state.residencyNs);
  }

  protected latencyNs(index: number): number {
    return this.states[index]?.latencyNs ?? 0;
  }

  /** Waking up is taken to have cost half the exit latency. */
  protected sleptNs({ index, residencyNs }: IdleOutcome): number {
    const latencyNs = this.latencyNs(index);
    return residencyNs >= latencyNs ? residencyNs - divide(latencyNs, 2) : divide(residencyNs, 2);
  }

  /** A wake-up that the governor brought on itself says nothing about how long the CPU could have slept. */
  protected isOwnDoing({ sawTick, pollTimedOut }: IdleOutcome): boolean {
    return pollTimedOut || (sawTick && this.timerNs > this.kernel.tickNs);
  }

  /** `Infinity` for a sleep that counts as having lasted until its timer. */
  protected sleptOrTimerNs(outcome: IdleOutcome): number {
    return this.isOwnDoing(outcome) || outcome.residencyNs >= this.timerNs ? Infinity : this.sleptNs(outcome);
  }

  /** Models teo_state_ok(): with the tick stopped, only a state that is fit for a long stay will do. */
  protected isSafe(index: number, { isTickStopped }: IdleOutlook): boolean {
    return !isTickStopped || this.expectedStayNs(index) >= this.kernel.tickNs;
  }

  protected expectedStayNs(index: number): number {
    return this.states[index]?.residencyNs ?? 0;
  }

  /** If early wake-ups are the rule, the deepest safe state that most of them still reached. */
  protected retreat(
    from: NumberedState,
    outlook: IdleOutlook,
    total: number,
    recent?: RecentIntercepts,
  ): NumberedState {
    const byWeight = this.bins.isMostlyIntercepted(from.index, total);
    const byRecent = recent?.areMost(from.index) ?? false;
    if (!byWeight && !byRecent) return from;
    let reached = from;
    for (let index = from.index - 1; index >= 0; index--) {
      const state = this.states[index];
      const isSafe = this.isSafe(index, outlook);
      if (state && !state.isDisabled && isSafe) reached = state;
      const isFarEnough =
        (!byWeight || this.bins.coversMost(index, from.index)) && (!byRecent || recent?.coversMost(index, from.index));
      if (isFarEnough) return reached;
      if (!state?.isDisabled && !isSafe && reached === from) break;
    }
    return from;
  }

  /** No deeper than the deepest state, up to `bound`, that meets the latency limit. */
  protected withinLimit(state: NumberedState, bound: NumberedState, { latencyLimitNs }: IdleOutlook): NumberedState {
    const limit = this.enabled.findLast((other) => other.index <= bound.index && other.latencyNs <= latencyLimitNs);
    const deepest = limit ?? (this.kernel.idleGovernorsAvoidDisabledState ? this.enabled : this.states)[0] ?? state;
    return state.index > deepest.index ? deepest : state;
  }

  /** For a short stay the tick keeps running, and then the state must pay off before the next event. */
  protected withTick(state: NumberedState, stayNs: number, outlook: IdleOutlook): IdleChoice {
    const stopsTick = outlook.isTickStopped || (!state.isPolling && stayNs >= this.kernel.tickNs);
    return { index: (stopsTick ? state : fallBackTo(this.enabled, state, outlook.nextEventNs)).index, stopsTick };
  }
}
