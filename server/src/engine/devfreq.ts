import { divide } from "./integers";
import type { Tunables } from "./tunables";

/** What a device's driver reports for one polling interval. The two times share any unit. */
export interface DeviceStatus {
  readonly busyTime: number;
  readonly totalTime: number;
  readonly frequencyHz: number;
}

/** Times this large lose their low bits, so that the kernel's products fit in 32. */
const LARGE_TIME = 2 ** 24;

/** devfreq's simple_ondemand: aims at a load just under its threshold. */
export class SimpleOndemand {
  private readonly upThreshold: number;
  private readonly downDifferential: number;

  constructor(tunables: Tunables) {
    this.upThreshold = tunables.read({
      name: "upthreshold",
      description: "Load above which the top frequency is taken, in percent. Drivers may set their own",
      default: 90,
      min: 1,
      max: 100,
    });
    this.downDifferential = tunables.read({
      name: "downdifferential",
      description: "How far below the threshold the frequency is left alone, in percent",
      default: Math.min(5, this.upThreshold),
      min: 1,
      max: this.upThreshold,
    });
  }

  /** Models devfreq_simple_ondemand_func(). `Infinity` asks for the top frequency. */
  targetHz({ busyTime, totalTime, frequencyHz }: DeviceStatus): number {
    const scale = Math.max(busyTime, totalTime) >= LARGE_TIME ? 128 : 1;
    const busy = divide(busyTime, scale);
    const total = divide(totalTime, scale);
    if (total === 0 || frequencyHz === 0 || busy * 100 > total * this.upThreshold) return Infinity;
    if (busy * 100 > total * (this.upThreshold - this.downDifferential)) return frequencyHz;
    const usedHz = Number((BigInt(busy) * BigInt(frequencyHz)) / BigInt(total));
    return divide(usedHz * 100, this.upThreshold - divide(this.downDifferential, 2));
  }
}
