import type { IdleChoice, IdleOutcome, IdleOutlook, NumberedState } from "../governor";
import { TickBinTeo } from "./deepestFirst";

/** Goes by its bins alone: neither the last few wake-ups nor the CPU's utilisation count. */
export class HistoryFirstTeo extends TickBinTeo {
  /** Models teo_update() in teo.c. */
  reflect(outcome: IdleOutcome): void {
    this.bins.record(this.timerNs, this.sleptOrTimerNs(outcome));
  }

  protected choose(deepest: NumberedState, outlook: IdleOutlook): IdleChoice {
    const likely = this.retreat(deepest, outlook, this.bins.total);
    // Driven to state 0 by its history, teo must see the timers, or it could never count a hit and recover.
    if (likely.index === 0) this.timerNs = outlook.sleepLengthNs;
    return this.settleOn(this.withinLimit(likely, deepest, outlook), outlook);
  }
}
