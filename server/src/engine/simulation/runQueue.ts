import { FULL_CAPACITY } from "../capacity";
import { type KernelModel, NS_PER_MS, ZERO_NS } from "../kernelModel";
import type { CpuLoad } from "../scheduler/cpuLoad";
import { LoadAverage, PeltClock } from "../scheduler/pelt";
import type { Task } from "./task";

/** How long a fair task runs before another gets a turn, and the head start of one that wakes. */
const FAIR_SLICE_NS = 3 * NS_PER_MS;
const ROUND_ROBIN_SLICE_NS = 100 * NS_PER_MS;
/** Each nice level is worth about a quarter of the CPU time. */
const WEIGHT_PER_NICE = 1.25;

/** One CPU's runnable tasks and its load signals. The caller keeps `clock` up to date. */
export class RunQueue implements CpuLoad {
  readonly clock = new PeltClock();
  readonly fair = new LoadAverage();
  readonly realtime = new LoadAverage();
  /** In order of arrival, the running one included. */
  readonly tasks: Task[] = [];
  running: Task | undefined;
  pressure = 0;
  estimate = 0;
  utilMin = 0;
  utilMax = FULL_CAPACITY;
  private fairCount = 0;
  private virtualNs = ZERO_NS;
  private turnNs = ZERO_NS;
  /** A task has taken its load away since the governor was last told. */
  private hasLostLoad = false;

  /** `report` tells the cpufreq governor. */
  constructor(
    private readonly kernel: KernelModel,
    readonly id: number,
    readonly capacity: number,
    private readonly report: (isIoWakeup: boolean) => void,
  ) {}

  get isEmpty(): boolean {
    return this.tasks.length === 0;
  }

  get hasRealtimeTask(): boolean {
    return this.tasks.length > this.fairCount;
  }

  /** Whether `refresh` could still have news for the governor. */
  get hasFadingLoad(): boolean {
    return this.hasLostLoad || this.fair.util + this.realtime.util > 0;
  }

  /** The running task has had this much more time. */
  charge(elapsedNs: number): void {
    const task = this.running;
    if (!task) return;
    task.runNs += elapsedNs;
    this.turnNs += elapsedNs;
    if (task.isRealtime) return;
    const { priority } = task.scheduling;
    task.virtualNs += priority === 0 ? elapsedNs : elapsedNs * WEIGHT_PER_NICE ** priority;
  }

  /** Brings the averages up to date, and tells the governor if they moved. */
  refresh(): void {
    if (this.track()) this.report(false);
  }

  /** `isNewcomer`: this CPU's averages do not include the task yet. */
  add(task: Task, isNewcomer: boolean): void {
    const hasMoved = this.track();
    this.tasks.push(task);
    this.gatherClamps();
    if (!task.isRealtime) {
      if (isNewcomer) this.fair.adopt(task.load);
      else task.track(this.clock.nowNs, false, false);
      this.fairCount++;
      this.estimate += task.estimate.value;
      task.virtualNs = Math.max(isNewcomer ? -Infinity : task.virtualNs, this.virtualNs - FAIR_SLICE_NS);
    }
    if (task.isInIoWait && !task.isRealtime) this.report(true);
    if (hasMoved || isNewcomer || task.isRealtime) this.report(false);
  }

  remove(task: Task, isGoingToSleep: boolean): void {
    const samplesFirst = this.kernel.samplesEstimateBeforePelt;
    const samples = isGoingToSleep && !task.isRealtime;
    if (!task.isRealtime) this.estimate -= task.estimate.value;
    if (samples && samplesFirst) task.estimate.sample(task.load, this.capacity);
    const hasMoved = this.track();
    if (!task.isRealtime) task.track(this.clock.nowNs, true, task === this.running);
    if (samples && !samplesFirst) task.estimate.sample(task.load, this.capacity);
    this.takeOut(task);
    if (!task.isRealtime) this.fairCount--;
    if (task === this.running) this.running = undefined;
    this.gatherClamps();
    if (hasMoved || task.isRealtime) this.report(false);
  }

  /** Takes a task that is not runnable out of this CPU's averages. */
  release(task: Task): void {
    if (task.isRealtime) return;
    this.track();
    task.track(this.clock.nowNs, false, false);
    this.fair.release(task.load);
    this.hasLostLoad = true;
  }

  /** Puts the most deserving task on the CPU. Turns end only at a tick. */
  pick(isTick: boolean): Task | undefined {
    const { running, tasks } = this;
    if (running && isTick && running.scheduling.policy === "rr" && this.turnNs >= ROUND_ROBIN_SLICE_NS) {
      this.takeOut(running);
      tasks.push(running);
      this.turnNs = 0;
    }
    let best: Task | undefined;
    for (const task of tasks) if (!best || outranks(task, best)) best = task;
    if (!best) return undefined;
    if (!best.isRealtime) this.virtualNs = Math.max(this.virtualNs, best.virtualNs);
    if (best === running) return running;
    if (running && !best.isRealtime) {
      const hasHadTurn = isTick && this.turnNs >= FAIR_SLICE_NS;
      if (!hasHadTurn && running.virtualNs - best.virtualNs < FAIR_SLICE_NS) return running;
    }
    const hasMoved = this.track();
    if (!best.isRealtime) best.track(this.clock.nowNs, true, false);
    this.running = best;
    this.turnNs = 0;
    if (hasMoved) this.report(false);
    return best;
  }

  private takeOut(task: Task): void {
    const { tasks } = this;
    if (tasks[tasks.length - 1] === task) tasks.pop();
    else tasks.splice(tasks.indexOf(task), 1);
  }

  private track(): boolean {
    const { nowNs } = this.clock;
    const { running } = this;
    const isRealtime = running?.isRealtime ?? false;
    if (running && !isRealtime) running.track(nowNs, true, true);
    if (this.hasRealtimeTask || this.realtime.util > 0) this.realtime.advance(nowNs, isRealtime ? 1 : 0, isRealtime);
    const hasMoved = this.fair.advance(nowNs, this.fairCount, running !== undefined && !isRealtime) || this.hasLostLoad;
    this.hasLostLoad = false;
    return hasMoved;
  }

  /** An empty queue keeps its last ceiling, so that the sleeping task's load does not raise the frequency. */
  private gatherClamps(): void {
    if (!this.kernel.usesClamps) return;
    this.utilMin = 0;
    if (!this.isEmpty) this.utilMax = 0;
    for (const { utilMin, utilMax } of this.tasks) {
      this.utilMin = Math.max(this.utilMin, utilMin);
      this.utilMax = Math.max(this.utilMax, utilMax);
    }
  }
}

function outranks(task: Task, other: Task): boolean {
  if (task.isRealtime !== other.isRealtime) return task.isRealtime;
  return task.isRealtime ? task.scheduling.priority > other.scheduling.priority : task.virtualNs < other.virtualNs;
}
