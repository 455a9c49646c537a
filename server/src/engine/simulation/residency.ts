import { NS_PER_SECOND, ZERO_NS } from "../kernelModel";
import type { SimulatedState } from "./board";

export interface Stay {
  readonly state: SimulatedState;
  timeNs: number;
  /** Summed over the CPUs. */
  busyNs: number;
}

/** The time that a clock has spent at each frequency, and how much of it was busy. */
export class Residency {
  transitions = 0;
  private readonly stays: readonly Stay[];
  private current: Stay | undefined;
  private sinceNs = ZERO_NS;
  private busySinceNs = ZERO_NS;

  /** `busyAt` gives the total busy time so far. */
  constructor(
    states: readonly SimulatedState[],
    readonly busyAt: (nowNs: number) => number,
  ) {
    this.stays = states.map((state) => ({ state, timeNs: ZERO_NS, busyNs: ZERO_NS }));
  }

  switchTo(frequencyKHz: number, nowNs: number): void {
    this.staysAt(nowNs);
    this.current = this.stays.find(({ state }) => state.frequencyKHz === frequencyKHz);
    this.transitions++;
  }

  staysAt(nowNs: number): readonly Readonly<Stay>[] {
    const busyNs = this.busyAt(nowNs);
    if (this.current) {
      this.current.timeNs += nowNs - this.sinceNs;
      this.current.busyNs += busyNs - this.busySinceNs;
    }
    this.sinceNs = nowNs;
    this.busySinceNs = busyNs;
    return this.stays;
  }

  /** Busy time multiplied by the Energy Model's power; nothing without a model. */
  microjoulesAt(nowNs: number): number | undefined {
    let total = 0;
    for (const { state, busyNs } of this.staysAt(nowNs)) {
      if (state.powerMicrowatts === undefined) return undefined;
      total += (busyNs * state.powerMicrowatts) / NS_PER_SECOND;
    }
    return this.current && total;
  }

  /** The integral of the frequency over time, in kHz × ns. */
  cyclesAt(nowNs: number): number {
    return this.staysAt(nowNs).reduce((total, { state, timeNs }) => total + state.frequencyKHz * timeNs, 0);
  }
}
