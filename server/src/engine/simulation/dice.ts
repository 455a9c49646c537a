/**
 * Chance, the same at every run from one start time. It settles what is a race on a real machine and would be an exact
 * tie here. Always settling those in one way locks a periodic workload into patterns that a kernel soon leaves.
 */
export class Dice {
  constructor(private state: number) {}

  /** A whole number below 2 to the power of `bits`. */
  roll(bits: number): number {
    // A Weyl sequence, scrambled as MurmurHash3 ends.
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> (32 - bits);
  }
}
