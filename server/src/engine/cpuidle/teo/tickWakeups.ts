import { divide } from "../../integers";
import {
  fallBackTo,
  type IdleChoice,
  type IdleOutcome,
  type IdleOutlook,
  NEAR_TIMER_TICKS,
  type NumberedState,
} from "../governor";
import { Bins, fadedToZero, WAKEUP_WEIGHT } from "./bins";
import { BriefSleeps } from "./briefSleeps";
import { DeepestFirstTeo } from "./deepestFirst";

/** Scores wake-ups by the tick apart, and retreats at least as far as the bin with most early wake-ups. */
export class TickWakeupsTeo extends DeepestFirstTeo {
  protected readonly bins = new Bins(this.residenciesNs);
  private readonly brief = new BriefSleeps(fadedToZero);
  private tickWakeups = 0;
  /** Early wake-ups within a tick's length. */
  private tickIntercepts = 0;

  /** Models teo_update() in teo.c. */
  reflect(outcome: IdleOutcome): void {
    const { bins, timerNs } = this;
    const latencyNs = this.latencyNs(outcome.index);
    const sleptNs = outcome.pollTimedOut ? Infinity : this.sleptNs(outcome);
    this.brief.record(sleptNs, !outcome.pollTimedOut && outcome.residencyNs < latencyNs);
    bins.fade(fadedToZero);
    this.tickIntercepts = fadedToZero(this.tickIntercepts);
    this.tickWakeups = fadedToZero(this.tickWakeups) + (outcome.sawTick ? WAKEUP_WEIGHT : 0);

    const credited = outcome.sawTick ? this.binForTick() : undefined;
    const reached = bins.indexOf(Math.min(timerNs, sleptNs));
    const earlyByNs = sleptNs === timerNs ? 0 : timerNs - sleptNs;
    const isHit = credited !== undefined || (reached === bins.indexOf(timerNs) && earlyByNs < divide(latencyNs, 2));
    bins.add(credited ?? reached, isHit);
    if (!isHit && sleptNs <= this.kernel.tickNs) this.tickIntercepts += WAKEUP_WEIGHT;
  }

  protected choose(deepest: NumberedState, outlook: IdleOutlook): IdleChoice {
    const { tickNs } = this.kernel;
    const { total } = this.bins;
    const { isTickStopped } = outlook;
    const likely = this.bins.isMostlyIntercepted(deepest.index, total) ? this.likelyState(deepest) : deepest;
    const allowed = this.withinLimit(likely, deepest, outlook);
    if (!isTickStopped && this.brief.excuseTimer(allowed, total, outlook)) {
      return { index: allowed.index, stopsTick: false };
    }
    const timerNs = (this.timerNs = outlook.sleepLengthNs);
    // With no tick and no timer near, a wrong guess would leave the CPU in a shallow state for long.
    if (isTickStopped && timerNs > NEAR_TIMER_TICKS * tickNs && allowed.residencyNs < tickNs) {
      const timely = fallBackTo(this.enabled, this.withinLimit(deepest, deepest, outlook), timerNs);
      return { index: Math.max(timely.index, allowed.index), stopsTick: true };
    }
    if (allowed.index === 0) return { index: 0, stopsTick: false };
    return this.untilTimer(allowed, isTwoThirds(this.tickIntercepts, total), outlook);
  }

  /** The bin in which a wake-up by the tick counts as a hit; none where most sleeps end before a tick anyway. */
  private binForTick(): number | undefined {
    const { total } = this.bins;
    if (3 * this.tickWakeups > 2 * (total + WAKEUP_WEIGHT)) return this.states.length - 1;
    return isTwoThirds(this.tickIntercepts, total) ? undefined : this.bins.indexOf(this.timerNs);
  }

  private likelyState(deepest: NumberedState): NumberedState {
    const { intercepts } = this.bins;
    let fullest = 0;
    for (let index = 1; index < intercepts.length - 1; index++) {
      if ((intercepts[index] ?? 0) >= (intercepts[fullest] ?? 0)) fullest = index;
    }
    const isFarEnough = ({ index }: NumberedState): boolean =>
      index <= fullest && this.bins.coversMost(index, deepest.index);
    return this.enabled.findLast(isFarEnough) ?? this.enabled[0] ?? deepest;
  }
}

function isTwoThirds(score: number, total: number): boolean {
  return 3 * score >= 2 * total;
}
