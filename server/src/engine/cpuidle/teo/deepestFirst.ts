import { divide } from "../../integers";
import { BRIEF_IDLE_NS, fallBackTo, type IdleChoice, type IdleOutlook, type NumberedState } from "../governor";
import { Bins, sumOver } from "./bins";
import { Teo } from "./teo";

/** Later generations start from the deepest state, and look for the next timer only where it could matter. */
export abstract class DeepestFirstTeo extends Teo {
  /** Models teo_select() in teo.c. */
  select(outlook: IdleOutlook): IdleChoice {
    const { enabled } = this;
    const deepest = enabled[enabled.length - 1];
    this.timerNs = Infinity;
    if (!deepest) return { index: 0, stopsTick: false };
    return enabled.length === 1 ? this.withTick(deepest, deepest.residencyNs, outlook) : this.choose(deepest, outlook);
  }

  /** There are at least two enabled states. */
  protected abstract choose(deepest: NumberedState, outlook: IdleOutlook): IdleChoice;

  /** Falls back to a state that pays off before the timer. A shallow one keeps the tick if most sleeps end before it. */
  protected untilTimer(allowed: NumberedState, wakesBeforeTick: boolean, outlook: IdleOutlook): IdleChoice {
    const timely = fallBackTo(this.enabled, allowed, this.timerNs);
    const state = this.kernel.teoStaysDeepWithTickStopped && !this.isSafe(timely.index, outlook) ? allowed : timely;
    return this.withTick(state, wakesBeforeTick && state.residencyNs < this.kernel.tickNs ? 0 : this.timerNs, outlook);
  }
}

export function isOverFiveEighths(score: number, total: number): boolean {
  return score > divide(total, 2) + divide(total, 8);
}

/** Sleeps longer than a tick get a bin of their own, if no state needs that long. */
export abstract class TickBinTeo extends DeepestFirstTeo {
  protected readonly bins = new Bins(this.boundsNs);

  private get boundsNs(): number[] {
    const { residenciesNs, kernel } = this;
    return (residenciesNs.at(-1) ?? 0) < kernel.tickNs ? [...residenciesNs, kernel.tickNs] : residenciesNs;
  }

  /** Takes `allowed` at once if it is brief, and otherwise checks it against the next timer. */
  protected settleOn(allowed: NumberedState, outlook: IdleOutlook): IdleChoice {
    const isBrief = allowed.index === 0 || (this.states[0]?.isPolling && allowed.residencyNs < BRIEF_IDLE_NS);
    if (isBrief) return { index: allowed.index, stopsTick: false };
    this.timerNs = outlook.sleepLengthNs;
    const wakesBeforeTick = isOverFiveEighths(sumOver(this.bins.intercepts, 0, Infinity), this.bins.total);
    return this.untilTimer(allowed, wakesBeforeTick, outlook);
  }
}
