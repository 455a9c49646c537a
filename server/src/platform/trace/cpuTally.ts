import { type IdleCounters, missOf } from "../../engine/cpuidle/counters";
import { isWithin, overlapNs, type TimeRange } from "./timeRange";
import type { TracedIdleState } from "./tracedBoard";

/** As a frequency: before the trace has shown any. */
export const UNKNOWN_KHZ = 0;

/** One CPU's time in a trace, by frequency and by idle state. A stay is counted in the range in which it begins. */
export class CpuTally {
  /** Indexed by state number. `above` and `below` are judged against the board's states. */
  readonly counters: IdleCounters[] = [];
  /** What the kernel itself reported. */
  readonly reportedMisses = new Map<string, number>();
  readonly nsByKHz = new Map<number, number>();
  readonly busyNsByKHz = new Map<number, number>();
  hasIdleEvents = false;
  wentBackInTime = false;

  private frequencyKHz = UNKNOWN_KHZ;
  private stay: { readonly state: number; readonly sinceNs: number } | undefined;
  private nowNs = 0;
  private readonly states;

  constructor(
    readonly idleStates: readonly TracedIdleState[],
    private readonly range: TimeRange,
  ) {
    this.states = idleStates.map(({ latencyUs, residencyUs, isDisabled = false }) => {
      return { latencyNs: latencyUs * 1000, residencyNs: residencyUs * 1000, isDisabled };
    });
    this.countersOf(idleStates.length - 1);
  }

  setFrequency(timeNs: number, frequencyKHz: number): void {
    this.advance(timeNs);
    this.frequencyKHz = frequencyKHz;
  }

  enter(timeNs: number, state: number): void {
    this.finish(timeNs);
    this.hasIdleEvents = true;
    this.stay = { state, sinceNs: this.nowNs };
    const counters = this.countersOf(state);
    if (counters && isWithin(this.range, this.nowNs)) counters.usage++;
  }

  wake(timeNs: number): void {
    const { stay } = this;
    this.finish(timeNs);
    // A CPU that wakes first of all was idle until now, in a state that the trace does not show.
    if (!this.hasIdleEvents) this.busyNsByKHz.clear();
    this.hasIdleEvents = true;
    const counters = stay && this.counters[stay.state];
    const miss = stay && missOf(this.states, stay.state, this.nowNs - stay.sinceNs);
    if (counters && miss && isWithin(this.range, stay.sinceNs)) counters[miss]++;
  }

  reportMiss(timeNs: number, state: number, kind: "above" | "below"): void {
    const key = `${state} ${kind}`;
    if (isWithin(this.range, timeNs)) this.reportedMisses.set(key, (this.reportedMisses.get(key) ?? 0) + 1);
  }

  /** Ends the stay, if any, without judging it. */
  finish(timeNs: number): void {
    this.advance(timeNs);
    const counters = this.stay && this.counters[this.stay.state];
    if (counters && this.stay) counters.timeNs += overlapNs(this.range, this.stay.sinceNs, this.nowNs);
    this.stay = undefined;
  }

  private advance(timeNs: number): void {
    this.wentBackInTime ||= timeNs < this.nowNs;
    if (timeNs < this.nowNs) return;
    const elapsedNs = overlapNs(this.range, this.nowNs, timeNs);
    this.nowNs = timeNs;
    this.nsByKHz.set(this.frequencyKHz, (this.nsByKHz.get(this.frequencyKHz) ?? 0) + elapsedNs);
    if (!this.stay) this.busyNsByKHz.set(this.frequencyKHz, (this.busyNsByKHz.get(this.frequencyKHz) ?? 0) + elapsedNs);
  }

  private countersOf(state: number): IdleCounters | undefined {
    while (this.counters.length <= state) this.counters.push({ usage: 0, timeNs: 0, above: 0, below: 0 });
    return this.counters[state];
  }
}
