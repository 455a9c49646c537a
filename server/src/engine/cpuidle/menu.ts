import { divide } from "../integers";
import { type KernelModel, NS_PER_US, ZERO_NS } from "../kernelModel";
import {
  BRIEF_IDLE_NS,
  type CpuidleGovernor,
  enabledStates,
  fallBackTo,
  type IdleChoice,
  type IdleOutcome,
  type IdleOutlook,
  type IdleState,
  NEAR_TIMER_TICKS,
  type NumberedState,
} from "./governor";
import { type Correction, Corrections, LONG_SLEEP_NS, RecentSleeps } from "./menuForecast";

/** What the choice rests on. */
interface Forecast {
  readonly idleNs: number;
  readonly timerNs: number;
  readonly nextEventNs: number;
  readonly latencyLimitNs: number;
}

/** Predicts the idle length from the next timer and from recent history, and takes the deepest state that pays off. */
export class Menu implements CpuidleGovernor {
  private readonly enabled: readonly NumberedState[];
  private readonly corrections = new Corrections();
  private readonly recent: RecentSleeps;
  private correction: Correction | undefined;
  private timerNs = ZERO_NS;

  constructor(
    private readonly kernel: KernelModel,
    private readonly states: readonly IdleState[],
  ) {
    this.enabled = enabledStates(states);
    this.recent = new RecentSleeps(kernel);
  }

  /** Models menu_select() in menu.c. */
  select(outlook: IdleOutlook): IdleChoice {
    const forecast = this.forecast(outlook);
    const { latencyLimitNs, isTickStopped } = outlook;
    if (latencyLimitNs === 0 && !this.kernel.idleGovernorsAvoidDisabledState) return this.firstState;
    const shallowest = this.enabled[0];
    const second = this.states[1];
    if (!shallowest || !second) {
      return {
        index: 0,
        stopsTick: isTickStopped || (!this.states[0]?.isPolling && forecast.idleNs >= this.kernel.tickNs),
      };
    }
    const rulesOutSecond =
      latencyLimitNs === 0 || latencyLimitNs < second.latencyNs || forecast.timerNs < second.residencyNs;
    if (shallowest.index === 0 && rulesOutSecond) return this.firstState;

    let state = shallowest;
    for (const deeper of this.enabled) {
      const isTooSlow = deeper.latencyNs > forecast.latencyLimitNs;
      const paysOff = deeper.residencyNs <= forecast.idleNs;
      if (isTooSlow && (paysOff || this.kernel.menuStopsAtSlowState)) break;
      if (!paysOff) return this.stopShortOf(deeper, state, forecast, isTickStopped);
      state = deeper;
    }
    return this.withTick(state, forecast.idleNs, forecast, isTickStopped);
  }

  /** Models menu_update(). */
  reflect({ index, residencyNs, sawTick, pollTimedOut }: IdleOutcome): void {
    const latencyNs = this.states[index]?.latencyNs ?? 0;
    let sleptNs = residencyNs > 2 * latencyNs ? residencyNs - latencyNs : divide(residencyNs, 2);
    // A wake-up that the governor brought on itself says nothing about how long the CPU could have slept.
    if (sawTick && this.timerNs > this.kernel.tickNs) sleptNs = (9 * LONG_SLEEP_NS) / 10;
    else if (pollTimedOut) sleptNs = this.timerNs;
    sleptNs = Math.min(sleptNs, this.timerNs);
    this.correction?.learn(this.timerNs, sleptNs);
    this.recent.add(divide(sleptNs, NS_PER_US));
  }

  private get firstState(): IdleChoice {
    return { index: 0, stopsTick: !this.states[0]?.isPolling };
  }

  private forecast(outlook: IdleOutlook): Forecast {
    const { kernel, recent } = this;
    const { isTickStopped } = outlook;
    const ioWaiters = kernel.menuLimitsLatencyByIdleLength ? outlook.ioWaiters : 0;
    const typicalNs = recent.typicalUs() * NS_PER_US;
    const needsTimer = kernel.menuLooksAtTimerFirst || (isTickStopped && kernel.menuChecksTimerWithTickStopped);
    const seesTimer = needsTimer || typicalNs > BRIEF_IDLE_NS;
    const timerNs = seesTimer ? outlook.sleepLengthNs : Infinity;
    const nextEventNs = seesTimer ? outlook.nextEventNs : divide(kernel.tickNs, 2);
    const expectedNs = Math.min(this.expectTimer(timerNs, ioWaiters > 0) * NS_PER_US, typicalNs);
    const idleNs = isTickStopped ? this.cautiously(expectedNs, timerNs) : expectedNs;
    const limitsLatency = kernel.menuLimitsLatencyByIdleLength && !isTickStopped;
    const tolerableNs = limitsLatency ? divide(idleNs, 1 + 10 * ioWaiters) : Infinity;
    return { idleNs, timerNs, nextEventNs, latencyLimitNs: Math.min(outlook.latencyLimitNs, tolerableNs) };
  }

  /** Notes the timer for `reflect`, and returns the corrected time to it in µs. */
  private expectTimer(timerNs: number, hasIoWaiters: boolean): number {
    this.timerNs = timerNs;
    this.correction = this.corrections.for(timerNs, hasIoWaiters);
    return this.correction.applyUs(timerNs);
  }

  /** With no tick to wake it, a CPU that wrongly expects a short sleep would be stuck in a shallow state. */
  private cautiously(idleNs: number, timerNs: number): number {
    const { tickNs, menuTrustsNearTimer } = this.kernel;
    const isRescuedSoon = menuTrustsNearTimer && timerNs <= NEAR_TIMER_TICKS * tickNs;
    return idleNs < tickNs && !isRescuedSoon ? timerNs : idleNs;
  }

  /** `deeper` is the first state that would not pay off, and `state` the last that would. */
  private stopShortOf(
    deeper: NumberedState,
    state: NumberedState,
    forecast: Forecast,
    isTickStopped: boolean,
  ): IdleChoice {
    const { tickNs } = this.kernel;
    if (state.isPolling && this.beatsPolling(deeper, forecast)) {
      return this.withTick(deeper, deeper.residencyNs, forecast, isTickStopped);
    }
    if (forecast.idleNs < tickNs) return this.withTick(state, forecast.idleNs, forecast, isTickStopped);
    if (!isTickStopped) return this.withTick(state, state.residencyNs, forecast, false);
    const timerAllowsDeeper = state.residencyNs < tickNs && deeper.residencyNs <= forecast.nextEventNs;
    return { index: (timerAllowsDeeper ? deeper : state).index, stopsTick: true };
  }

  private beatsPolling({ residencyNs, latencyNs }: IdleState, forecast: Forecast): boolean {
    if (residencyNs > forecast.timerNs) return false;
    const needs = this.kernel.menuLeavesPollingFor;
    if (needs === "allowed-latency") return latencyNs <= forecast.latencyLimitNs;
    return latencyNs <= forecast.idleNs && (needs === "short-latency" || residencyNs < BRIEF_IDLE_NS);
  }

  /** For a short stay the tick keeps running, and then the state must pay off before the tick comes. */
  private withTick(state: NumberedState, stayNs: number, forecast: Forecast, isTickStopped: boolean): IdleChoice {
    if (isTickStopped || (!state.isPolling && stayNs >= this.kernel.tickNs))
      return { index: state.index, stopsTick: true };
    return { index: fallBackTo(this.enabled, state, forecast.nextEventNs).index, stopsTick: false };
  }
}
