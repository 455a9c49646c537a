import { FULL_CAPACITY } from "../../capacity";
import { type KernelModel, NS_PER_MS, ZERO_NS } from "../../kernelModel";
import type { CpuLoad } from "../../scheduler/cpuLoad";
import { LoadAverage, PeltClock } from "../../scheduler/pelt";
import type { RunContext } from "../context";
import type { Dice } from "../dice";
import type { Task } from "../task";
import { Cfs } from "./cfs";
import { Eevdf } from "./eevdf";
import { type FairOrder, weighted } from "./fairOrder";

const ROUND_ROBIN_SLICE_NS = 100 * NS_PER_MS;

/**
 * One CPU's queued tasks and its load signals. The caller keeps `clock` up to date. The averages move only where the
 * kernel's do, because the governors and util_est act on them as they stand.
 */
export class RunQueue implements CpuLoad {
  readonly clock = new PeltClock();
  readonly fair = new LoadAverage();
  readonly realtime = new LoadAverage();
  /** The running task and those with a delayed dequeue are included. The one that came or ran longest ago is first. */
  readonly fairTasks: Task[] = [];
  readonly realtimeTasks: Task[] = [];
  readonly order: FairOrder;
  running: Task | undefined;
  /** Another task may deserve the CPU. */
  needsPick = false;
  /** `fairTasks`, without the delayed ones. */
  runnableFair = 0;
  pressure = 0;
  estimate = 0;
  utilMin = 0;
  utilMax = FULL_CAPACITY;
  private readonly kernel: KernelModel;
  private readonly dice: Dice;
  private turnNs = ZERO_NS;
  /** Of the tasks that woke elsewhere. It stays in the averages until their next update. */
  private readonly departed = { hasAny: false, util: 0, runnable: 0 };

  /** `report` tells the cpufreq governor. */
  constructor(
    { kernel, cpuCount, dice }: RunContext,
    readonly id: number,
    readonly capacity: number,
    private readonly report: (isIoWakeup: boolean) => void,
  ) {
    this.kernel = kernel;
    this.dice = dice;
    this.order = new (kernel.usesEevdf ? Eevdf : Cfs)(kernel, cpuCount, this.fairTasks);
  }

  /** nr_running. */
  get count(): number {
    return this.fairTasks.length + this.realtimeTasks.length;
  }

  get isEmpty(): boolean {
    return this.runnableFair + this.realtimeTasks.length === 0;
  }

  get hasRealtimeTask(): boolean {
    return this.realtimeTasks.length > 0;
  }

  /** Whether `decay` could still have news for the governor. */
  get hasFadingLoad(): boolean {
    return this.fair.runnable + this.fair.util + this.realtime.util > 0;
  }

  /** The running task has had this much more time. */
  charge(task: Task, elapsedNs: number): void {
    task.runNs += elapsedNs;
    if (task.isRealtime) this.turnNs += elapsedNs;
    else task.virtualNs += weighted(elapsedNs, task);
  }

  /** What comes a moment after the last update finds the running task a little further on, which settles ties. */
  letMomentPass(): void {
    if (this.running) this.running.virtualNs++;
  }

  tick(): void {
    const { running } = this;
    if (!running) return;
    if (!running.isRealtime) {
      this.review(true);
      this.update(running);
      return;
    }
    this.trackRealtime();
    if (running.scheduling.policy !== "rr" || this.turnNs < ROUND_ROBIN_SLICE_NS) return;
    moveToEnd(this.realtimeTasks, running);
    this.turnNs = 0;
    this.needsPick = true;
  }

  /** Models sched_balance_update_blocked_averages() in fair.c. */
  decay(): void {
    const hasMoved = this.trackRealtime();
    if (this.trackFair() || hasMoved) this.report(false);
  }

  /** Models enqueue_task() in core.c, and the check for preemption after it. */
  add(task: Task, isWaking: boolean): void {
    if (task.isRealtime) {
      this.realtimeTasks.push(task);
      task.isQueued = this.needsPick = true;
      this.gatherClamps();
      this.report(false);
      return;
    }
    const isNewcomer = !task.isCounted;
    if (!task.isDelayed) this.estimate += task.estimate.value;
    if (!this.kernel.clampsCountAfterEnqueue && !task.isDelayed) this.gatherClamps(task);
    if (task.isInIoWait) this.report(true);
    this.review(false);
    if (!isNewcomer) this.track(task);
    const hasMoved = this.trackFair();
    if (isNewcomer) this.fair.adopt(task.load);
    if (hasMoved || isNewcomer) this.report(false);
    this.order.place(task, isWaking, isNewcomer);
    this.fairTasks.push(task);
    task.isQueued = task.isCounted = true;
    if (!task.isDelayed) this.runnableFair++;
    this.gatherClamps();
    this.checkPreemption(task);
  }

  /** A task wakes while its dequeue is still delayed, and so stays on this CPU. */
  revive(task: Task): void {
    this.estimate += task.estimate.value;
    if (!this.kernel.clampsCountAfterEnqueue) this.gatherClamps(task);
    this.review(false);
    this.order.revive(task);
    this.update(task);
    task.isDelayed = false;
    this.runnableFair++;
    this.gatherClamps();
    this.checkPreemption(task);
  }

  /** Models dequeue_task() for the running task. One that is ahead of its share stays queued until it is not. */
  putToSleep(task: Task): void {
    if (task.isRealtime) {
      this.remove(task);
      return;
    }
    // Equal work never takes equal time to the nanosecond, and the difference decides who goes first the next time.
    if (task.index >= 0) task.virtualNs += this.dice.roll(8);
    const samplesFirst = this.kernel.samplesEstimateBeforePelt;
    this.gatherClamps(undefined, task);
    this.estimate -= task.estimate.value;
    if (samplesFirst) task.estimate.sample(task.load, this.capacity);
    this.review(false);
    this.update(task);
    if (!samplesFirst) task.estimate.sample(task.load, this.capacity);
    this.runnableFair--;
    this.running = undefined;
    if (this.kernel.delaysDequeue && this.order.isAhead(task)) task.isDelayed = true;
    else this.takeOut(task, true);
  }

  /** Takes a queued task away, with its load. */
  remove(task: Task): void {
    if (task.isRealtime) {
      this.trackRealtime();
      this.realtimeTasks.splice(this.realtimeTasks.indexOf(task), 1);
      task.isQueued = false;
    } else {
      this.review(false);
      this.track(task);
      this.trackFair();
      this.fair.release(task.load);
      this.takeOut(task, false);
      task.isCounted = false;
      if (!task.isDelayed) this.estimate -= task.estimate.value;
      if (!task.isDelayed) this.runnableFair--;
    }
    if (task === this.running) this.running = undefined;
    this.gatherClamps();
    this.report(false);
  }

  /** Models migrate_task_rq_fair() for a sleeping task that wakes on another CPU. */
  forget(task: Task): void {
    if (!task.isCounted) return;
    task.fade(this.fair.updatedAtNs);
    this.departed.hasAny = true;
    this.departed.util += task.load.util;
    this.departed.runnable += task.load.runnable;
    if (!this.running) task.fade(this.clock.nowNs);
    task.isCounted = false;
  }

  /** Puts the most deserving task on the CPU. */
  pick(): Task | undefined {
    const { running } = this;
    if (running && !this.needsPick) return running;
    let next: Task | undefined;
    for (const task of this.realtimeTasks)
      if (!next || task.scheduling.priority > next.scheduling.priority) next = task;
    next ??= this.pickFair();
    this.needsPick = false;
    if (next === running) return next;
    this.putAside();
    if (next?.isRealtime) {
      this.trackRealtime();
      this.turnNs = 0;
    } else if (next) {
      this.update(next);
      moveToEnd(this.fairTasks, next);
      this.order.begin(next);
    }
    return (this.running = next);
  }

  /** Models put_prev_task(): the running task gives way, and stays queued. */
  putAside(): void {
    const { running } = this;
    if (!running) return;
    if (running.isRealtime) {
      this.trackRealtime();
    } else {
      this.review(false);
      this.update(running);
    }
    this.running = undefined;
  }

  private pickFair(): Task | undefined {
    this.review(false);
    for (;;) {
      const task = this.order.pick(this.runningFair);
      if (!task?.isDelayed) return task;
      this.update(task);
      this.takeOut(task, true);
      task.isDelayed = false;
    }
  }

  private get runningFair(): Task | undefined {
    return this.running?.isRealtime ? undefined : this.running;
  }

  private review(isTick: boolean): void {
    const current = this.runningFair;
    if (current && this.order.review(current, isTick)) this.needsPick = true;
  }

  private checkPreemption(newcomer: Task): void {
    const { running } = this;
    if (!running || (!running.isRealtime && this.order.preempts(newcomer, running))) this.needsPick = true;
  }

  private takeOut(task: Task, isGoingToSleep: boolean): void {
    this.order.leave(task, isGoingToSleep);
    moveToEnd(this.fairTasks, task);
    this.fairTasks.pop();
    task.isQueued = false;
  }

  /** Models update_load_avg(). */
  private update(task: Task): void {
    this.track(task);
    if (this.trackFair()) this.report(false);
  }

  private track(task: Task): void {
    task.track(this.clock.nowNs, task.isQueued && !task.isDelayed, task === this.running);
  }

  /** These two say whether the averages moved. */
  private trackFair(): boolean {
    const { departed, fair } = this;
    const hasLostLoad = departed.hasAny;
    if (hasLostLoad) {
      fair.forget(departed.util, departed.runnable);
      departed.hasAny = false;
      departed.util = departed.runnable = 0;
    }
    return fair.advance(this.clock.nowNs, this.runnableFair, this.runningFair !== undefined) || hasLostLoad;
  }

  private trackRealtime(): boolean {
    const isRunning = this.running?.isRealtime ?? false;
    return this.realtime.advance(this.clock.nowNs, isRunning ? 1 : 0, isRunning);
  }

  /** An empty queue keeps its last ceiling, so that the sleeping task's load does not raise the frequency. */
  private gatherClamps(coming?: Task, going?: Task): void {
    if (!this.kernel.usesClamps) return;
    let utilMin = coming?.utilMin ?? 0;
    let utilMax = coming?.utilMax ?? -1;
    for (const tasks of [this.fairTasks, this.realtimeTasks]) {
      for (const task of tasks) {
        if (task.isDelayed || task === going) continue;
        utilMin = Math.max(utilMin, task.utilMin);
        utilMax = Math.max(utilMax, task.utilMax);
      }
    }
    this.utilMin = utilMin;
    if (utilMax >= 0) this.utilMax = utilMax;
  }
}

function moveToEnd(tasks: Task[], task: Task): void {
  const last = tasks.length - 1;
  for (let index = tasks.lastIndexOf(task); index < last; index++) tasks[index] = tasks[index + 1] ?? task;
  tasks[last] = task;
}
