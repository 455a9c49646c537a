/** Per-entity load tracking: how busy something has been lately, each millisecond counting a little less. */
import { ZERO_NS } from "../kernelModel";
import { divide } from "../integers";
import { FULL_CAPACITY } from "../capacity";

/** PELT's microsecond, and how many of them make a period. */
const UNIT_NS = 1024;
const PERIOD_UNITS = 1024;
const HALF_LIFE_PERIODS = 32;
/** The sum that something busy for ever reaches, with the kernel's rounding. */
const SATURATED_SUM = 47742;
/** The most that the finished periods can add up to. */
const HISTORY_UNITS = SATURATED_SUM - PERIOD_UNITS;

/** What is left after each number of periods within one half-life, as a fraction of 2^32. */
const REMAINDERS = Array.from({ length: HALF_LIFE_PERIODS }, (_, periods) =>
  Math.floor((2 ** 32 - 1) * 0.5 ** (periods / HALF_LIFE_PERIODS)),
);
/** The same for whole half-lives, as far as any sum lasts. */
const HALVINGS = Array.from({ length: 53 }, (_, halfLives) => 0.5 ** halfLives);

/** Models decay_load() in pelt.c. */
function decayed(value: number, periods: number): number {
  if (value === 0 || periods >= HALF_LIFE_PERIODS * HALVINGS.length) return 0;
  const halved = Math.floor(value * (HALVINGS[divide(periods, HALF_LIFE_PERIODS)] ?? 0));
  const fraction = REMAINDERS[periods % HALF_LIFE_PERIODS] ?? 0;
  // In two halves, because the whole product does not fit a double.
  return divide(halved * (fraction >>> 16) + divide(halved * (fraction & 0xffff), 65536), 65536);
}

/** The averages of a task, or of all the tasks that belong to a CPU. */
export class LoadAverage {
  /** Time spent running, out of 1024. */
  util = 0;
  /** Time spent running or waiting to. A queue's is summed over its tasks, so it can pass 1024. */
  runnable = 0;
  /** On the `PeltClock` of its CPU. */
  updatedAtNs = ZERO_NS;
  private utilSum = 0;
  private runnableSum = 0;
  private unitsIntoPeriod = 0;

  /** Models ___update_load_sum() and ___update_load_avg(). The averages move only when a period ends: says whether one did. */
  advance(nowNs: number, runnableCount: number, wasRunning: boolean): boolean {
    const units = divide(nowNs - this.updatedAtNs, UNIT_NS);
    if (units <= 0) {
      if (units < 0) this.updatedAtNs = nowNs;
      return false;
    }
    this.updatedAtNs += units * UNIT_NS;
    const position = this.unitsIntoPeriod + units;
    const periods = divide(position, PERIOD_UNITS);
    const unitsIntoPeriod = position - periods * PERIOD_UNITS;
    if (periods > 0) {
      this.utilSum = decayed(this.utilSum, periods);
      this.runnableSum = decayed(this.runnableSum, periods);
    }
    if (runnableCount > 0) {
      const weight = (periods > 0 ? this.unitsWorth(periods) + unitsIntoPeriod : units) * FULL_CAPACITY;
      this.runnableSum += runnableCount * weight;
      if (wasRunning) this.utilSum += weight;
    }
    this.unitsIntoPeriod = unitsIntoPeriod;
    if (periods === 0) return false;
    this.util = divide(this.utilSum, this.span);
    this.runnable = divide(this.runnableSum, this.span);
    return true;
  }

  /** Models attach_entity_load_avg(): takes in a task that moves to this CPU, putting it on this clock. */
  adopt(task: LoadAverage): void {
    task.updatedAtNs = this.updatedAtNs;
    task.unitsIntoPeriod = this.unitsIntoPeriod;
    task.utilSum = task.util * this.span;
    task.runnableSum = task.runnable * this.span;
    this.util += task.util;
    this.utilSum += task.utilSum;
    this.runnable += task.runnable;
    this.runnableSum += task.runnableSum;
  }

  /** Models detach_entity_load_avg(): gives up a task that moves away. */
  release(task: LoadAverage): void {
    this.subtract(task.util, task.utilSum, task.runnable, task.runnableSum);
  }

  /** Models the start of update_cfs_rq_load_avg(): gives up tasks that left earlier, of which only averages are known. */
  forget(util: number, runnable: number): void {
    this.subtract(util, util * this.span, runnable, runnable * this.span);
  }

  /** What `util` would be at `nowNs` if nothing ran until then. */
  utilIfIdleUntil(nowNs: number): number {
    const periods = divide(nowNs - this.updatedAtNs, UNIT_NS * PERIOD_UNITS);
    return periods > 0 ? decayed(this.util, periods) : this.util;
  }

  /** Whether this and `other` together left the CPU no idle time. */
  saturatesWith(other: LoadAverage): boolean {
    return this.utilSum + other.utilSum >= HISTORY_UNITS * FULL_CAPACITY - SATURATED_SUM;
  }

  private subtract(util: number, utilSum: number, runnable: number, runnableSum: number): void {
    this.util = Math.max(this.util - util, 0);
    this.utilSum = Math.max(this.utilSum - utilSum, this.util * HISTORY_UNITS);
    this.runnable = Math.max(this.runnable - runnable, 0);
    this.runnableSum = Math.max(this.runnableSum - runnableSum, this.runnable * HISTORY_UNITS);
  }

  private get span(): number {
    return HISTORY_UNITS + this.unitsIntoPeriod;
  }

  /** The present worth of being busy from the last update to the start of the period `periods` later. */
  private unitsWorth(periods: number): number {
    const wholePeriods = HISTORY_UNITS - decayed(SATURATED_SUM, periods);
    return decayed(PERIOD_UNITS - this.unitsIntoPeriod, periods) + wholePeriods;
  }
}

/**
 * A CPU's clock for PELT. It runs slow while a slow CPU works and catches up when it idles, which makes
 * utilisation independent of frequency and capacity.
 */
export class PeltClock {
  private scaledNs = ZERO_NS;
  private lostNs = ZERO_NS;

  get nowNs(): number {
    return this.scaledNs - this.lostNs;
  }

  /** Models update_rq_clock_pelt(). `frequencyScale` is the present frequency, out of 1024. */
  run(elapsedNs: number, capacity: number, frequencyScale: number): void {
    this.scaledNs += divide(divide(elapsedNs * capacity, FULL_CAPACITY) * frequencyScale, FULL_CAPACITY);
  }

  /** Models update_idle_rq_clock_pelt(). The time that a saturated CPU fell behind is not counted as idle. */
  catchUp(realNs: number, wasSaturated: boolean): void {
    if (wasSaturated) this.lostNs += realNs - this.scaledNs;
    this.scaledNs = realNs;
  }
}
