import { divide } from "../integers";
import type { KernelModel } from "../kernelModel";
import type { IdleState } from "./governor";

/** What one wake-up adds to a count, and the share of every count that it takes away. */
const WAKEUP_WEIGHT = 1024;
const FADE = 8;
/** 6.1 also remembers this many wake-ups exactly. */
export const RECENT_WAKEUPS = 9;

/** The idle lengths from one state's target residency up to the next one's. */
interface Bin {
  readonly fromNs: number;
  /** Sleeps that ended in the bin that their timer promised. */
  hits: number;
  /** Sleeps that something else cut short in this bin. */
  intercepts: number;
  /** The intercepts among the recent wake-ups. */
  recent: number;
}

type Count = "hits" | "intercepts" | "recent";

/** teo's record of where sleeps have ended, with old ones fading. */
export class WakeupHistory {
  private readonly bins: readonly Bin[];
  private readonly recentIntercepts: (Bin | undefined)[] = [];

  constructor({ teoLooksAtTimerFirst, tickNs }: KernelModel, states: readonly IdleState[]) {
    const bounds = states.map((state) => state.residencyNs);
    // In 6.12, sleeps longer than a tick get a bin of their own if no state needs that long.
    if (!teoLooksAtTimerFirst && (bounds.at(-1) ?? 0) < tickNs) bounds.push(tickNs);
    this.bins = bounds.map((fromNs) => ({ fromNs, hits: 0, intercepts: 0, recent: 0 }));
    // The kernel's first selection learns from a sleep that never was.
    this.record(0, Infinity);
  }

  get total(): number {
    return this.count("hits", 0, Infinity) + this.count("intercepts", 0, Infinity);
  }

  /** Over the bins of the states from `first` up to, and without, `end`. */
  count(kind: Count, first: number, end: number): number {
    let total = 0;
    for (let index = first; index < end; index++) {
      const bin = this.bins[index];
      if (!bin) break;
      total += kind === "hits" ? bin.hits : kind === "intercepts" ? bin.intercepts : bin.recent;
    }
    return total;
  }

  record(timerNs: number, sleptNs: number): void {
    for (const bin of this.bins) {
      bin.hits -= divide(bin.hits, FADE);
      bin.intercepts -= divide(bin.intercepts, FADE);
    }
    const reached = this.binOf(Math.min(timerNs, sleptNs));
    if (!reached) return;
    const isHit = reached === this.binOf(timerNs);
    if (isHit) reached.hits += WAKEUP_WEIGHT;
    else reached.intercepts += WAKEUP_WEIGHT;
    if (!isHit) reached.recent++;
    if (this.recentIntercepts.push(isHit ? undefined : reached) <= RECENT_WAKEUPS) return;
    const forgotten = this.recentIntercepts.shift();
    if (forgotten) forgotten.recent--;
  }

  private binOf(lengthNs: number): Bin | undefined {
    return this.bins.findLast((bin) => bin.fromNs <= lengthNs) ?? this.bins[0];
  }
}
