import { divide } from "../../integers";
import { busyUtil, fairUtil } from "../../scheduler/cpuLoad";
import type { IdleChoice, IdleOutcome, IdleOutlook, NumberedState } from "../governor";
import { TickBinTeo } from "./deepestFirst";
import { RecentIntercepts } from "./recentIntercepts";

/** A CPU counts as in use above one part in this many of its capacity. */
const IN_USE_SHARE = 64;

/** Goes one state shallower on a CPU that is in use. */
export class UtilAwareTeo extends TickBinTeo {
  private readonly recent = new RecentIntercepts(this.states.length);

  /** Models the start of teo_select(): with only two states, a CPU in use takes the first unless that polls. */
  override select(outlook: IdleOutlook): IdleChoice {
    const [first, second] = this.states;
    if (!first || !second || this.states.length > 2 || !isInUse(outlook)) return super.select(outlook);
    this.timerNs = Infinity;
    const isFirstFit = !first.isDisabled && !first.isPolling && this.isSafe(0, outlook);
    if (isFirstFit || second.isDisabled) return { index: 0, stopsTick: false };
    return this.withTick(second, second.residencyNs, { ...outlook, nextEventNs: divide(this.kernel.tickNs, 2) });
  }

  /** Models teo_update(). */
  reflect(outcome: IdleOutcome): void {
    const cutShortIn = this.bins.record(this.timerNs, this.sleptOrTimerNs(outcome));
    const isTickHit = cutShortIn === undefined && this.bins.indexOf(this.timerNs) === this.states.length;
    if (isTickHit) this.recent.skip();
    else this.recent.record(cutShortIn);
  }

  protected choose(deepest: NumberedState, outlook: IdleOutlook): IdleChoice {
    const allowed = this.withinLimit(this.retreat(deepest, outlook, this.bins.total, this.recent), deepest, outlook);
    if (!isInUse(outlook)) return this.settleOn(allowed, outlook);
    const shallower = this.enabled.findLast((state) => state.index < allowed.index && !state.isPolling);
    return this.settleOn(shallower && this.isSafe(shallower.index, outlook) ? shallower : allowed, outlook);
  }
}

/** Models teo_cpu_is_utilized(). */
function isInUse({ load }: IdleOutlook): boolean {
  return busyUtil(load, fairUtil(load)) > divide(load.capacity, IN_USE_SHARE);
}
