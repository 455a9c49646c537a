import type { GovernedCpu } from "../cpufreq/governor";
import { divide } from "../integers";
import { FULL_CAPACITY } from "../capacity";
import { type KernelModel, NS_PER_SECOND, ZERO_NS } from "../kernelModel";
import type { Alarm, AlarmQueue } from "./alarms";
import { IdleLoop, type IdleSetup } from "./idleLoop";
import type { MachineCpu } from "./machine";
import { RunQueue } from "./runQueue";
import { Sleepers } from "./sleepers";
import type { Task } from "./task";
import type { Sync } from "./workload";

/** What a CPU with no timer pending expects. A real one always has some housekeeping in the distance. */
const DISTANT_TIMER_NS = 1000 * NS_PER_SECOND;

/** The decisions that involve more than one CPU. */
export interface CoreHost {
  wake(task: Task, nowNs: number): void;
  /** The task's next phase changes its affinity, clamps or policy. */
  changePhase(task: Task, core: Core, nowNs: number): void;
  synchronise(task: Task, sync: Sync, core: Core, nowNs: number): void;
  exit(task: Task, core: Core, nowNs: number): void;
  tick(core: Core, nowNs: number): void;
  /** The last chance to find the CPU some work. */
  aboutToIdle(core: Core, nowNs: number): void;
}

export interface CoreContext {
  readonly kernel: KernelModel;
  readonly alarms: AlarmQueue;
  readonly host: CoreHost;
  /** When the first tick falls. */
  readonly tickPhaseNs: number;
}

/** One CPU in time: it runs tasks, sleeps, and is woken by ticks, timers and other CPUs. */
export class Core implements GovernedCpu {
  readonly load: RunQueue;
  readonly idle: IdleLoop;
  busyNs = ZERO_NS;
  /** In the unit of a `run` step. */
  workDoneNs = ZERO_NS;
  /** The time up to which it is accounted for. */
  private nowNs = ZERO_NS;
  private ioWaitNs = ZERO_NS;
  private niceNs = ZERO_NS;
  /** Work done in a nanosecond, and the frequency out of 1024. */
  private speed = 1;
  private frequencyScale = FULL_CAPACITY;
  private activity: "awake" | "asleep" | "waking" = "awake";
  private nextTickNs = Infinity;
  private readonly sleepers = new Sleepers();
  private isCalled = true;
  private readonly alarm: Alarm;

  constructor(
    private readonly context: CoreContext,
    readonly cpu: MachineCpu,
    idle: IdleSetup,
    report: (core: Core, nowNs: number, isIoWakeup: boolean) => void,
  ) {
    const { kernel, alarms } = context;
    this.load = new RunQueue(kernel, cpu.id, cpu.capacity, (isIoWakeup) => {
      report(this, this.nowNs, isIoWakeup);
    });
    this.idle = new IdleLoop(kernel, idle);
    this.nextTickNs = this.tickAfter(0);
    this.alarm = alarms.add((nowNs) => {
      this.ring(nowNs);
    });
    alarms.set(this.alarm, 0);
  }

  get tickStopRequests(): number {
    return this.idle.tickStopRequests;
  }

  timesAt(nowNs: number): { idleNs: number; ioWaitNs: number; niceNs: number } {
    this.advanceTo(nowNs);
    return { idleNs: nowNs - this.busyNs, ioWaitNs: this.ioWaitNs, niceNs: this.niceNs };
  }

  /** For onlookers: it changes nothing, not even the rounding of a clock. */
  busyAt(nowNs: number): number {
    return this.busyNs + (this.load.running ? nowNs - this.nowNs : 0);
  }

  /** For onlookers too: the utilisation, with the decay that an idle CPU has not yet applied. */
  utilAt(nowNs: number): number {
    const { clock, fair, realtime, running } = this.load;
    const peltNs = clock.nowNs + nowNs - this.nowNs;
    return running ? fair.util + realtime.util : fair.utilIfIdleUntil(peltNs) + realtime.utilIfIdleUntil(peltNs);
  }

  /** Must come before any change to its queue or its speed. */
  advanceTo(nowNs: number): void {
    const elapsedNs = nowNs - this.nowNs;
    if (elapsedNs === 0) return;
    this.nowNs = nowNs;
    const { load } = this;
    const task = load.running;
    if (!task) {
      load.clock.catchUp(nowNs, false);
      if (this.sleepers.ioWaiters > 0) this.ioWaitNs += elapsedNs;
      return;
    }
    this.busyNs += elapsedNs;
    this.workDoneNs += elapsedNs * this.speed;
    if (!task.isRealtime && task.scheduling.priority > 0) this.niceNs += elapsedNs;
    if (task.workNs > 0)
      task.workNs = elapsedNs >= this.timeFor(task.workNs) ? 0 : task.workNs - elapsedNs * this.speed;
    load.clock.run(elapsedNs, load.capacity, this.frequencyScale);
    load.charge(elapsedNs);
  }

  setSpeed(nowNs: number, speed: number, frequencyScale: number): void {
    this.advanceTo(nowNs);
    this.speed = speed;
    this.frequencyScale = frequencyScale;
    if (this.load.running) this.setAlarm();
  }

  /** Makes it look at its queue again, as an inter-processor interrupt does. */
  call(nowNs: number): void {
    this.advanceTo(nowNs);
    this.isCalled = true;
    this.setAlarm();
  }

  private ring(nowNs: number): void {
    const { load, idle, sleepers, context } = this;
    if (this.activity === "asleep" && idle.wakeupNs > 0) {
      this.activity = "waking";
      context.alarms.set(this.alarm, nowNs + idle.wakeupNs);
      return;
    }
    this.advanceTo(nowNs);
    const isTick = !idle.isTickStopped && this.nextTickNs <= nowNs;
    if (this.activity !== "awake") idle.leave(nowNs, isTick);
    this.activity = "awake";
    if (this.nextTickNs <= nowNs) this.nextTickNs = this.tickAfter(nowNs);
    if (isTick) {
      load.refresh();
      context.host.tick(this, nowNs);
    }
    for (let task = sleepers.takeDue(nowNs); task; task = sleepers.takeDue(nowNs)) {
      context.host.wake(task, nowNs);
      task.isInIoWait = false;
    }
    this.dispatch(nowNs, isTick);
    this.isCalled = false;
    this.setAlarm();
  }

  private dispatch(nowNs: number, isTick: boolean): void {
    const { load, idle } = this;
    const { host } = this.context;
    let hasRun = false;
    for (let task = load.pick(isTick); task; task = load.pick(false)) {
      hasRun = true;
      idle.restartTick();
      const intention = task.proceed(nowNs);
      if (intention === "compute") return;
      if (typeof intention === "object") host.synchronise(task, intention, this, nowNs);
      else if (intention === "change-phase") host.changePhase(task, this, nowNs);
      else if (intention === "exit") host.exit(task, this, nowNs);
      else this.putToSleep(task, intention === "await-io");
      if (load.isEmpty) host.aboutToIdle(this, nowNs);
    }
    load.clock.catchUp(nowNs, hasRun && load.fair.saturatesWith(load.realtime));
    const { nextTimerNs, ioWaiters } = this.sleepers;
    idle.enter(nowNs, Math.min(nextTimerNs - nowNs, DISTANT_TIMER_NS), this.nextTickNs - nowNs, ioWaiters, load);
    this.activity = "asleep";
  }

  private putToSleep(task: Task, isForIo: boolean): void {
    this.load.remove(task, true);
    task.isInIoWait = isForIo;
    this.sleepers.add(task);
  }

  private setAlarm(): void {
    if (this.activity === "waking") return;
    const { idle, nowNs } = this;
    const task = this.load.running;
    let atNs = Math.min(this.sleepers.nextWakeNs, idle.isTickStopped ? Infinity : this.nextTickNs);
    if (this.isCalled) atNs = nowNs;
    else if (task) atNs = Math.min(atNs, task.workNs > 0 ? nowNs + this.timeFor(task.workNs) : task.untilNs);
    else atNs = Math.min(atNs, idle.pollEndNs);
    this.context.alarms.set(this.alarm, Math.max(atNs, nowNs));
  }

  private timeFor(workNs: number): number {
    return Math.round(workNs / this.speed);
  }

  private tickAfter(nowNs: number): number {
    const { tickNs } = this.context.kernel;
    const phaseNs = this.context.tickPhaseNs;
    return phaseNs + (divide(nowNs - phaseNs, tickNs) + 1) * tickNs;
  }
}
