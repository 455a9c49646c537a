/**
 * Which results of an evaluation were worked out from which others, so that after an edit only those that it affects
 * are worked out again. Results are known by number.
 */
export class ReadLog {
  /** The result that is being worked out, if any. */
  reader: number | undefined;
  /** Results that were read from a loop depend on the order of asking, so nothing can be kept. */
  hasMetLoop = false;
  /** A reader, then what it read. A result is read only once it is whole, so its own pairs come before its readers'. */
  private pairs = new Int32Array(256);
  private length = 0;

  note(read: number): void {
    if (this.reader === undefined) return;
    if (this.length === this.pairs.length) {
      const full = this.pairs;
      this.pairs = new Int32Array(2 * full.length);
      this.pairs.set(full);
    }
    this.pairs[this.length++] = this.reader;
    this.pairs[this.length++] = read;
  }

  /** Zeroes each result that was worked out from one that is zero, and gives the log of those that still stand. */
  withdraw(results: Uint8Array): ReadLog {
    const { pairs, length } = this;
    for (let at = 0; at < length; at += 2) if (results[pairs[at + 1] ?? 0] === 0) results[pairs[at] ?? 0] = 0;
    const kept = new ReadLog();
    kept.pairs = new Int32Array(pairs.length);
    for (let at = 0; at < length; at += 2) {
      kept.reader = pairs[at] ?? 0;
      if (results[kept.reader] !== 0) kept.note(pairs[at + 1] ?? 0);
    }
    kept.reader = undefined;
    return kept;
  }
}
