import { BRIEF_IDLE_NS, type IdleOutlook, type NumberedState } from "../governor";
import { WAKEUP_WEIGHT } from "./bins";

/** teo's score of very short sleeps. Where they are the rule, looking for the next timer is not worth its cost. */
export class BriefSleeps {
  private score = 0;

  constructor(private readonly fade: (score: number) => number) {}

  record(sleptNs: number, wasShorterThanWaking: boolean): void {
    this.score = this.fade(this.score) + (wasShorterThanWaking || sleptNs < BRIEF_IDLE_NS ? WAKEUP_WEIGHT : 0);
  }

  /** Whether to take `state` with no look at the timer. `total` is the score of all sleeps. */
  excuseTimer(state: NumberedState, total: number, { latencyLimitNs }: IdleOutlook): boolean {
    const isShallow = state.index === 0 || state.residencyNs < BRIEF_IDLE_NS;
    return isShallow && (2 * this.score >= total || latencyLimitNs < BRIEF_IDLE_NS / 2);
  }
}
