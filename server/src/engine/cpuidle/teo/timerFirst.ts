import { divide } from "../../integers";
import type { IdleChoice, IdleOutcome, IdleOutlook } from "../governor";
import { Bins } from "./bins";
import { RecentIntercepts } from "./recentIntercepts";
import { Teo } from "./teo";

/** Starts from the state that the next timer allows, and retreats from it by both long and recent history. */
export class TimerFirstTeo extends Teo {
  protected readonly bins = new Bins(this.residenciesNs);
  private readonly recent = new RecentIntercepts(this.states.length);

  /** Models teo_select() in teo.c. */
  select(outlook: IdleOutlook): IdleChoice {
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
    const likely = this.retreat(candidate, outlook, this.bins.total, this.recent);
    const stayNs = likely === candidate ? timerNs : this.expectedStayNs(likely.index);
    return this.withTick(this.withinLimit(likely, candidate, outlook), stayNs, outlook);
  }

  /** Models teo_update(). */
  reflect(outcome: IdleOutcome): void {
    this.recent.record(this.bins.record(this.timerNs, this.sleptOrTimerNs(outcome)));
  }

  /** Models teo_middle_of_bin(). */
  protected override expectedStayNs(index: number): number {
    return divide(super.expectedStayNs(index) + super.expectedStayNs(index + 1), 2);
  }
}
