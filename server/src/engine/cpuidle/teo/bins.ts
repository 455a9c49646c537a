import { divide } from "../../integers";

/** What one wake-up adds to a score, and the share of every score that it takes away. */
export const WAKEUP_WEIGHT = 1024;
const FADE = 8;

/** A score after one more wake-up. Rounding keeps it above zero for ever. */
export function faded(score: number): number {
  return score - divide(score, FADE);
}

/** Models teo_decay() in teo.c, which lets a score reach zero. */
export function fadedToZero(score: number): number {
  return score < FADE ? 0 : faded(score);
}

/** The sum of the bins from `first` up to, and without, `end`. */
export function sumOver(scores: readonly number[], first: number, end: number): number {
  let total = 0;
  for (let index = first; index < end && index < scores.length; index++) total += scores[index] ?? 0;
  return total;
}

/** teo's record of where sleeps have ended. A bin reaches from one state's target residency up to the next one's. */
export class Bins {
  /** Sleeps that ended in the bin that their timer promised. */
  readonly hits: number[];
  /** Sleeps that something else cut short in this bin. */
  readonly intercepts: number[];

  constructor(private readonly boundsNs: readonly number[]) {
    this.hits = boundsNs.map(() => 0);
    this.intercepts = boundsNs.map(() => 0);
  }

  get total(): number {
    return sumOver(this.hits, 0, Infinity) + sumOver(this.intercepts, 0, Infinity);
  }

  indexOf(lengthNs: number): number {
    let index = this.boundsNs.length - 1;
    while (index > 0 && (this.boundsNs[index] ?? 0) > lengthNs) index--;
    return index;
  }

  fade(fade: (score: number) => number): void {
    const { hits, intercepts } = this;
    for (let index = 0; index < hits.length; index++) {
      hits[index] = fade(hits[index] ?? 0);
      intercepts[index] = fade(intercepts[index] ?? 0);
    }
  }

  add(index: number, isHit: boolean): void {
    const scores = isHit ? this.hits : this.intercepts;
    scores[index] = (scores[index] ?? 0) + WAKEUP_WEIGHT;
  }

  /** Fades the scores and counts one sleep. Returns its bin if it was cut short. */
  record(timerNs: number, sleptNs: number): number | undefined {
    this.fade(faded);
    const reached = this.indexOf(Math.min(timerNs, sleptNs));
    const isHit = reached === this.indexOf(timerNs);
    this.add(reached, isHit);
    return isHit ? undefined : reached;
  }

  /** Whether early wake-ups short of state `index` outweigh all the sleeps that reached it. */
  isMostlyIntercepted(index: number, total: number): boolean {
    return 2 * sumOver(this.intercepts, 0, index) > total - sumOver(this.hits, 0, index);
  }

  /** Whether most of the early wake-ups short of state `from` still reached state `index`. */
  coversMost(index: number, from: number): boolean {
    return 2 * sumOver(this.intercepts, index, from) > sumOver(this.intercepts, 0, from);
  }
}
