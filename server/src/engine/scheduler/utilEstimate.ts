import type { KernelProfile } from "../../profile/profile";
import { divide } from "../integers";
import { FULL_CAPACITY } from "../capacity";

/** Changes of less than 1% are noise. */
const MARGIN = divide(FULL_CAPACITY, 100);
/** A new sample counts for one part in this many. */
const SAMPLE_SHARE = 4;

/** util_est: what a task needed when it last ran, which PELT forgets while it sleeps. It rises at once and falls slowly. */
export class UtilEstimate {
  /** Whether the task's PELT average has moved since the last sample. */
  hasNews = true;
  private average = 0;
  /** Stays 0 on a kernel that does not keep it. */
  private lastSample = 0;

  constructor(private readonly kernel: KernelProfile) {}

  get value(): number {
    return Math.max(this.average, this.lastSample);
  }

  /** Models util_est_update() in fair.c. Call as the task goes to sleep on a CPU of this capacity. */
  sample({ util, runnable }: { readonly util: number; readonly runnable: number }, capacity: number): void {
    if (!this.hasNews) return;
    const keepsLast = this.kernel.estimateKeepsLastSample;
    const fall = this.average - util;
    if (fall < 0) {
      this.average = util;
    } else if (fall < MARGIN) {
      if (keepsLast && Math.abs(this.lastSample - util) < MARGIN) return;
    } else {
      // A task that outgrew its CPU, or had to wait for it, may need more than it got.
      if (util > capacity && this.kernel.estimateHoldsAboveCapacity) return;
      const wasHeldUp = this.kernel.estimateHoldsAfterWaiting && util + MARGIN < runnable;
      if (!wasHeldUp) this.average = divide(this.average * SAMPLE_SHARE - fall, SAMPLE_SHARE);
    }
    if (keepsLast) this.lastSample = util;
    this.hasNews = false;
  }
}
