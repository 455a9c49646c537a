import type { IdleState } from "./governor";

/** One state's counters, as under `cpuidle/stateN/` in sysfs. */
export interface IdleCounters {
  usage: number;
  timeNs: number;
  above: number;
  below: number;
}

/**
 * Models the miss counters of cpuidle_enter_state(): `above` if a stay was too short for the state and a shallower
 * one is enabled, `below` if it was long enough for the next enabled one.
 */
export function missOf(
  states: readonly Omit<IdleState, "isPolling">[],
  index: number,
  residencyNs: number,
): "above" | "below" | undefined {
  const state = states[index];
  if (!state) return undefined;
  if (residencyNs < state.residencyNs) {
    return states.some((other, at) => at < index && !other.isDisabled) ? "above" : undefined;
  }
  const deeper = states.find((other, at) => at > index && !other.isDisabled);
  const sleptNs = residencyNs - state.latencyNs;
  return deeper && sleptNs > 0 && sleptNs >= deeper.residencyNs ? "below" : undefined;
}
