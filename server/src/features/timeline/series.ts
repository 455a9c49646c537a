import { overlapNs, type TimeRange } from "../../platform/trace/timeRange";

/** As a value: no task runs, the CPU is in no idle state, or the figure is not known yet. */
export const NOTHING = NaN;

/** Values in the order of time, each of which holds until the next. An entry takes 16 bytes. */
export class Series {
  length = 0;
  private times = new Float64Array(16);
  private values = new Float64Array(16);

  /** An entry that is out of order is taken at the time of the one before. */
  add(timeNs: number, value: number): void {
    if (this.length === this.times.length) {
      this.times = doubled(this.times);
      this.values = doubled(this.values);
    }
    this.times[this.length] = Math.max(timeNs, this.timeOf(this.length - 1), 0);
    this.values[this.length++] = value;
  }

  /** Infinitely early before the first entry, and infinitely late after the last. */
  timeOf(index: number): number {
    return index < 0 ? -Infinity : index < this.length ? (this.times[index] ?? 0) : Infinity;
  }

  valueOf(index: number): number {
    return index >= 0 && index < this.length ? (this.values[index] ?? NOTHING) : NOTHING;
  }

  /** The last entry at or before the time, or -1. */
  indexAt(timeNs: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.timeOf(middle) <= timeNs) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The last entry before the time, or -1. Entries are at whole nanoseconds. */
  indexBefore(timeNs: number): number {
    return this.indexAt(Math.ceil(timeNs) - 1);
  }

  /** The values of the entries within the range. */
  valuesIn({ fromNs, toNs }: TimeRange): Float64Array {
    return this.values.subarray(this.indexBefore(fromNs) + 1, this.indexBefore(toNs) + 1);
  }

  /** Adds how long each value holds within the range, which must be finite. */
  timeByValue(range: TimeRange, totals = new Map<number, number>()): Map<number, number> {
    for (let index = this.indexAt(range.fromNs); this.timeOf(index) < range.toNs; index++) {
      const value = this.valueOf(index);
      if (Number.isNaN(value)) continue;
      totals.set(value, (totals.get(value) ?? 0) + overlapNs(range, this.timeOf(index), this.timeOf(index + 1)));
    }
    return totals;
  }

  /** The lowest and the highest value. */
  extent(): [low: number, high: number] {
    let [low, high] = [Infinity, -Infinity];
    for (const value of this.values.subarray(0, this.length)) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return [low, high];
  }
}

function doubled(numbers: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
