import type { CpuLoad } from "../scheduler/cpuLoad";

export interface IdleState {
  readonly latencyNs: number;
  readonly residencyNs: number;
  /** A busy loop that gives up after a while. Only state 0 can be one. */
  readonly isPolling: boolean;
  readonly isDisabled: boolean;
}

/** What a CPU knows as it goes idle. */
export interface IdleOutlook {
  /** From PM QoS; `Infinity` for none. */
  readonly latencyLimitNs: number;
  /** Until the next timer, not counting a tick that could be stopped. */
  readonly sleepLengthNs: number;
  /** Until the next timer or tick. */
  readonly nextEventNs: number;
  readonly isTickStopped: boolean;
  readonly ioWaiters: number;
  /** What the scheduler says of the CPU. */
  readonly load: CpuLoad;
}

export interface IdleChoice {
  readonly index: number;
  readonly stopsTick: boolean;
}

/** How the stay in the chosen state went. */
export interface IdleOutcome {
  readonly index: number;
  /** Waking up included. */
  readonly residencyNs: number;
  readonly sawTick: boolean;
  readonly pollTimedOut: boolean;
}

/** Chooses for one CPU that has at least two states. Calls alternate, starting with `select`. */
export interface CpuidleGovernor {
  select(outlook: IdleOutlook): IdleChoice;
  reflect(outcome: IdleOutcome): void;
}

/** Below this, the governors may save themselves the trouble of looking for the next timer. */
export const BRIEF_IDLE_NS = 15_000;

export interface NumberedState extends IdleState {
  readonly index: number;
}

export function numberedStates(states: readonly IdleState[]): NumberedState[] {
  return states.map(({ latencyNs, residencyNs, isPolling, isDisabled }, index) => {
    return { latencyNs, residencyNs, isPolling, isDisabled, index };
  });
}

export function enabledStates(states: readonly IdleState[]): NumberedState[] {
  return numberedStates(states).filter((state) => !state.isDisabled);
}

/** With the tick stopped, a timer no further off than this many ticks ends a stay that was too shallow soon enough. */
export const NEAR_TIMER_TICKS = 2;

/** The deepest state up to `state` that pays off within `lengthNs`; failing that, the shallowest. */
export function fallBackTo(enabled: readonly NumberedState[], state: NumberedState, lengthNs: number): NumberedState {
  if (state.residencyNs <= lengthNs || state.index === 0) return state;
  return enabled.findLast((other) => other.index < state.index && other.residencyNs <= lengthNs) ?? enabled[0] ?? state;
}
