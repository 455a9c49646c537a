import type { IdleChoice, IdleOutcome, IdleOutlook, NumberedState } from "../governor";
import { Bins, faded, WAKEUP_WEIGHT } from "./bins";
import { BriefSleeps } from "./briefSleeps";
import { DeepestFirstTeo, isOverFiveEighths } from "./deepestFirst";

/** Has no bin for the tick, and skips the timer only where most sleeps have been brief. */
export class ShortIdlesTeo extends DeepestFirstTeo {
  protected readonly bins = new Bins(this.residenciesNs);
  private readonly brief = new BriefSleeps(faded);
  /** It fades by itself, so rounding sets it apart from the sum of the bins. */
  private total = 0;
  private tickIntercepts = 0;

  /** Models teo_update() in teo.c. */
  reflect(outcome: IdleOutcome): void {
    const isOwnDoing = this.isOwnDoing(outcome);
    const sleptNs = isOwnDoing ? Infinity : this.sleptNs(outcome);
    this.brief.record(sleptNs, !isOwnDoing && outcome.residencyNs < this.latencyNs(outcome.index));
    const wasCutShort = this.bins.record(this.timerNs, sleptNs) !== undefined;
    // This generation scores the early wake-ups that came after a tick's length, where the next scores those before.
    const isScored = wasCutShort && sleptNs >= this.kernel.tickNs;
    this.tickIntercepts = faded(this.tickIntercepts) + (isScored ? WAKEUP_WEIGHT : 0);
    this.total = faded(this.total) + WAKEUP_WEIGHT;
  }

  protected choose(deepest: NumberedState, outlook: IdleOutlook): IdleChoice {
    const allowed = this.withinLimit(this.retreat(deepest, outlook, this.total), deepest, outlook);
    if (this.brief.excuseTimer(allowed, this.total, outlook)) return { index: allowed.index, stopsTick: false };
    this.timerNs = outlook.sleepLengthNs;
    if (allowed.index === 0) return { index: 0, stopsTick: false };
    return this.untilTimer(allowed, isOverFiveEighths(this.tickIntercepts, this.total), outlook);
  }
}
