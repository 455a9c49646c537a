import type { KernelModel } from "../kernelModel";
import type { AlarmQueue } from "./alarms";
import type { Dice } from "./dice";
import type { Observer } from "./events";

/** What every part of one run shares. */
export interface RunContext {
  readonly kernel: KernelModel;
  readonly alarms: AlarmQueue;
  readonly clock: { readonly nowNs: number };
  readonly cpuCount: number;
  /** When the first tick falls. */
  readonly tickPhaseNs: number;
  readonly dice: Dice;
  readonly observe: Observer | undefined;
}
