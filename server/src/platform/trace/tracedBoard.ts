import type { IdleState } from "../platform";

/** What is needed of a board to add up its events. A `Platform` is one. */
export interface TracedBoard {
  readonly cpus: readonly { readonly id: number; readonly idleStates: readonly TracedIdleState[] }[];
  readonly domains: readonly TracedDomain[];
}

export type TracedIdleState = Pick<IdleState, "name" | "latencyUs" | "residencyUs" | "isDisabled">;

export interface TracedDomain {
  /** None for a device. */
  readonly cpus: readonly number[];
  readonly states: readonly { readonly frequencyKHz: number; readonly powerMicrowatts?: number }[];
  readonly isAbstractScale?: boolean;
}

export function policiesOf(board: TracedBoard | undefined): TracedDomain[] {
  return board?.domains.filter(({ cpus }) => cpus.length > 0) ?? [];
}
