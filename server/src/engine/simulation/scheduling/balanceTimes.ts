/** When one CPU balances: at intervals that grow while all is well, and by chance as it runs out of work. */
import { clamp, divide } from "../../integers";
import { NS_PER_MS, NS_PER_SECOND, ZERO_NS } from "../../kernelModel";
import type { RunContext } from "../context";
import type { Verdict } from "./balancing";

const BUSY_FACTOR = 16;
const LONGEST_PINNED_INTERVAL_MS = 512;
/** Odds are out of this many, and are renewed after this many chances. */
const ODDS = 1024;
/** Each such stretch that the chances took adds one to the odds. */
const NS_PER_ODD = 2 ** 22;

/** Models get_sd_balance_interval() and the end of sched_balance_rq() in fair.c. Times are in ticks. */
export class BalanceTimes {
  /** rq->next_balance. */
  dueAt = 0;
  failures = 0;
  private lastAt = -Infinity;
  private intervalMs: number;

  constructor(private readonly context: RunContext) {
    // As on a system that has been in balance for a while.
    this.intervalMs = 2 * context.cpuCount;
  }

  nextAt(isBusy: boolean): number {
    const { kernel, cpuCount } = this.context;
    const ticks = Math.ceil((this.intervalMs * (isBusy ? BUSY_FACTOR : 1) * NS_PER_MS) / kernel.tickNs);
    return this.lastAt + clamp(ticks - Number(isBusy), 1, divide(cpuCount * NS_PER_SECOND, 10 * kernel.tickNs));
  }

  /** `at` is none for a round on becoming idle. */
  record(verdict: Verdict, at: number | undefined): void {
    const { cpuCount } = this.context;
    const isAtRest = verdict === "balanced" || verdict === "pinned";
    if (!isAtRest) this.intervalMs = cpuCount;
    if (verdict !== "failed" && verdict !== "misfit-stays") this.failures = 0;
    if (at === undefined) return;
    this.lastAt = at;
    if (verdict === "failed") this.failures++;
    const longestMs = verdict === "pinned" ? LONGEST_PINNED_INTERVAL_MS : 2 * cpuCount;
    if (isAtRest && this.intervalMs < longestMs) this.intervalMs *= 2;
  }
}

/** Models NI_RANDOM and update_newidle_stats(): a CPU that runs out of work balances as often as that has paid off. */
export class NewlyIdleOdds {
  private odds = ODDS / 2;
  private chances = ODDS / 2;
  private successes = ODDS / 4;
  private renewedAtNs = ZERO_NS;

  constructor(private readonly context: RunContext) {}

  /** Says whether to balance this time. `record` must follow. */
  draw(): boolean {
    const { kernel, dice } = this.context;
    return kernel.newlyIdleBalancing === "always" || dice.roll(Math.log2(ODDS)) <= this.odds + 1;
  }

  record(hasPulled: boolean): void {
    const { kernel, clock } = this.context;
    // A success stands for the chances that were not taken, too.
    if (hasPulled) this.successes += Math.round(ODDS / (this.odds + 1));
    if (++this.chances < ODDS) return;
    const countsRate = kernel.newlyIdleBalancing === "by-success-and-rarity";
    this.odds = Math.min(this.successes + (countsRate ? divide(clock.nowNs - this.renewedAtNs, NS_PER_ODD) : 0), ODDS);
    this.renewedAtNs = clock.nowNs;
    this.chances = ODDS / 2;
    this.successes = divide(this.successes, 2);
  }
}
