/** The menu governor's two guesses at how long a CPU will stay idle. */
import type { KernelProfile } from "../../profile/profile";
import { divide, divideRounded, MAX_U32 } from "../integers";
import { NS_PER_MS, NS_PER_US } from "../kernelModel";

const WHOLE = 1024;
/** A correction factor remembers about this many wake-ups. */
const MEMORY = 8;
/** A sleep this long is as good as one that lasted until its timer. */
export const LONG_SLEEP_NS = 50 * NS_PER_MS;

/** The share of the time to the next timer that a CPU really sleeps, for timers of one order of magnitude. */
export class Correction {
  private factor = WHOLE * MEMORY;

  applyUs(timerNs: number): number {
    return divideRounded(timerNs * this.factor, WHOLE * MEMORY * NS_PER_US);
  }

  learn(timerNs: number, sleptNs: number): void {
    const share = timerNs > 0 && sleptNs < LONG_SLEEP_NS ? divide(WHOLE * sleptNs, timerNs) : WHOLE;
    this.factor += share - divide(this.factor, MEMORY);
  }
}

const MAGNITUDES = 6;

export class Corrections {
  private readonly byKind: Correction[] = [];

  /** Models which_bucket() in menu.c. */
  for(timerNs: number, hasIoWaiters: boolean): Correction {
    let magnitude = 0;
    for (let boundNs = 10 * NS_PER_US; timerNs >= boundNs && magnitude < MAGNITUDES - 1; boundNs *= 10) magnitude++;
    return (this.byKind[magnitude + (hasIoWaiters ? MAGNITUDES : 0)] ??= new Correction());
  }
}

const HISTORY_LENGTH = 8;
/** A pattern must cover three quarters of the history. */
const PATTERN_LENGTH = 6;
/** A spread of 20 µs counts as none, and otherwise it must be under a sixth of the mean. */
const NEGLIGIBLE_VARIANCE = 20 ** 2;
const MEAN_TO_SPREAD = 6;
/** What 32 bits keep of "until no timer at all", in µs. */
const ENDLESS_US = Number(BigInt.asUintN(32, (2n ** 63n - 1n) / 1000n));
const UNKNOWN_US = MAX_U32;

/** The last few idle lengths, to find wake-ups that repeat without a timer. */
export class RecentSleeps {
  private readonly inOrderUs = Array<number>(HISTORY_LENGTH).fill(0);
  private readonly ascendingUs = [...this.inOrderUs];
  private oldest = 0;

  constructor(private readonly kernel: KernelProfile) {
    if (kernel.menuStartsWithUnknownSleep) this.add(UNKNOWN_US);
  }

  add(sleptUs: number): void {
    const lengthUs = sleptUs === Infinity ? ENDLESS_US : sleptUs;
    const { inOrderUs, ascendingUs } = this;
    let gap = ascendingUs.indexOf(inOrderUs[this.oldest] ?? 0);
    for (; gap > 0 && this.ranked(gap - 1) > lengthUs; gap--) ascendingUs[gap] = this.ranked(gap - 1);
    for (; gap < HISTORY_LENGTH - 1 && this.ranked(gap + 1) < lengthUs; gap++) ascendingUs[gap] = this.ranked(gap + 1);
    ascendingUs[gap] = inOrderUs[this.oldest] = lengthUs;
    this.oldest = (this.oldest + 1) % HISTORY_LENGTH;
  }

  /**
   * Models get_typical_interval() in menu.c: the mean of the sleeps that are alike, once outliers are dropped;
   * `Infinity` if there are none.
   */
  typicalUs(): number {
    const { kernel } = this;
    // The ranks that are still in: from `first`, and below `end`.
    let [first, end] = [0, HISTORY_LENGTH];
    const leftOutFromUs = kernel.menuDropsShortOutliers ? UNKNOWN_US : 2 ** 31;
    while (end > 0 && this.ranked(end - 1) >= leftOutFromUs) end--;
    while (first < end) {
      const [shortestUs, longestUs, count] = [this.ranked(first), this.ranked(end - 1), end - first];
      if (longestUs === 0 && !kernel.menuLooksAtTimerFirst) break;
      let totalUs = 0;
      for (let rank = first; rank < end; rank++) totalUs += this.ranked(rank);
      const meanUs = divide(totalUs, count);
      const variance = this.variance(first, end, meanUs, totalUs);
      const isSteady = count >= PATTERN_LENGTH && meanUs * meanUs > variance * MEAN_TO_SPREAD ** 2;
      if (isSteady || variance <= NEGLIGIBLE_VARIANCE) return meanUs;
      if (count <= PATTERN_LENGTH) {
        return kernel.menuFallsBackOnLongestSleep && 2 * count >= HISTORY_LENGTH ? longestUs : Infinity;
      }
      if (kernel.menuDropsShortOutliers && meanUs - shortestUs > longestUs - meanUs) {
        while (first < end && this.ranked(first) === shortestUs) first++;
      } else {
        while (first < end && this.ranked(end - 1) === longestUs) end--;
      }
    }
    return Infinity;
  }

  private variance(first: number, end: number, meanUs: number, totalUs: number): number {
    let squares = 0;
    for (let rank = first; rank < end; rank++) squares += (this.ranked(rank) - meanUs) ** 2;
    // Taken from the mean of the squares, it grows by what the mean lost in rounding.
    const roundingError = this.kernel.menuDropsShortOutliers ? 2 * meanUs * (totalUs % (end - first)) : 0;
    return divide(squares + roundingError, end - first);
  }

  private ranked(rank: number): number {
    return this.ascendingUs[rank] ?? 0;
  }
}
