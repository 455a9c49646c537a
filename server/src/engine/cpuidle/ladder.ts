import { ZERO_NS } from "../kernelModel";
import type { CpuidleGovernor, IdleChoice, IdleOutcome, IdleOutlook, IdleState } from "./governor";

/** The long sleeps that earn the next state. One short sleep loses it. */
const SLEEPS_TO_CLIMB = 4;

/** Moves one state at a time, judging by the last sleep alone. It looks at exit latencies, never at residencies. */
export class Ladder implements CpuidleGovernor {
  /** Polling is only for a latency limit of zero. */
  private readonly bottom: number;
  private rung: number;
  private longSleeps = 0;
  private lastResidencyNs = ZERO_NS;

  constructor(private readonly states: readonly IdleState[]) {
    this.rung = this.bottom = states[0]?.isPolling ? 1 : 0;
  }

  /** Models ladder_select_state() in ladder.c. */
  select({ latencyLimitNs }: IdleOutlook): IdleChoice {
    const rung = latencyLimitNs === 0 ? 0 : this.nextRung(latencyLimitNs);
    if (rung !== this.rung || latencyLimitNs === 0) this.longSleeps = 0;
    this.rung = rung;
    return { index: rung, stopsTick: true };
  }

  reflect({ residencyNs }: IdleOutcome): void {
    this.lastResidencyNs = residencyNs;
  }

  private nextRung(latencyLimitNs: number): number {
    const { rung, bottom, states } = this;
    const state = states[rung];
    if (!state) return 0;
    const deeper = states[rung + 1];
    // The kernel compares unsigned, so a sleep shorter than the exit latency counts as a very long one.
    const sleptNs = this.lastResidencyNs < state.latencyNs ? Infinity : this.lastResidencyNs - state.latencyNs;
    if (deeper && !deeper.isDisabled && deeper.latencyNs <= latencyLimitNs && sleptNs > state.latencyNs) {
      if (++this.longSleeps >= SLEEPS_TO_CLIMB || rung < bottom) return rung + 1;
    }
    if (rung <= bottom) return rung;
    if (state.isDisabled || state.latencyNs > latencyLimitNs) {
      const quickEnough = states.findLastIndex((other, index) => index < rung && other.latencyNs <= latencyLimitNs);
      return Math.max(quickEnough, bottom);
    }
    return sleptNs < state.latencyNs ? rung - 1 : rung;
  }
}
