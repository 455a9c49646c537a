import { divide } from "../../integers";
import { sumOver } from "./bins";

const REMEMBERED = 9;

/** The early wake-ups among the last few, counted exactly. The kernel's counts are unsigned, and can wrap. */
export class RecentIntercepts {
  private readonly counts: number[];
  private readonly slots: (number | undefined)[] = [];
  private next = 0;

  constructor(binCount: number) {
    this.counts = Array<number>(binCount).fill(0);
  }

  /** `bin` is where the sleep was cut short, if it was. */
  record(bin: number | undefined): void {
    const slot = this.next;
    this.skip();
    this.slots[slot] = bin;
    if (bin !== undefined) this.counts[bin] = (this.counts[bin] ?? 0) + 1;
  }

  /** Takes the oldest wake-up off the counts, but leaves it in its slot, where it will be taken off again. */
  skip(): void {
    const oldest = this.slots[this.next];
    if (oldest !== undefined) this.counts[oldest] = (this.counts[oldest] ?? 0) - 1;
    this.next = (this.next + 1) % REMEMBERED;
  }

  /** Whether most of them ended short of state `index`. */
  areMost(index: number): boolean {
    return sumOver(this.counts, 0, index) >>> 0 > divide(REMEMBERED, 2);
  }

  coversMost(index: number, from: number): boolean {
    return (2 * sumOver(this.counts, index, from)) >>> 0 > sumOver(this.counts, 0, from) >>> 0;
  }
}
