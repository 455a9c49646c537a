import type { GovernedCpu, Work } from "../cpufreq/governor";
import { divide } from "../integers";
import { FULL_CAPACITY } from "../capacity";
import { NS_PER_SECOND, ZERO_NS } from "../kernelModel";
import type { Alarm } from "./alarms";
import type { RunContext } from "./context";
import { IdleLoop, type IdleSetup } from "./idleLoop";
import type { SimulatedCpu } from "./board";
import { RunQueue } from "./scheduling/runQueue";
import { Sleepers } from "./sleepers";
import { kernelWorker, type Task } from "./task";
import type { Sync } from "./workload";

/** What a CPU with no timer pending expects. A real one always has some housekeeping in the distance. */
const DISTANT_TIMER_NS = 1000 * NS_PER_SECOND;

/** The decisions that involve more than one CPU. */
export interface CoreHost {
  readonly balancer: { afterInterrupt(core: Core): void; stoppedTick(core: Core): void };
  wake(task: Task, waker: Core, nowNs: number): void;
  /** Queues a woken task on the CPU that was chosen for it. */
  activate(task: Task, core: Core): void;
  /** The task's next phase changes its affinity, clamps or policy. */
  changePhase(task: Task, core: Core): void;
  synchronise(task: Task, sync: Sync, core: Core, nowNs: number): void;
  exit(task: Task, core: Core, nowNs: number): void;
  tick(core: Core): void;
  checkMisfit(task: Task, core: Core): void;
  /** The last chance to find the CPU some work. */
  ranOutOfWork(core: Core): void;
}

/** What the CPUs of a run share. */
export interface Processors {
  /** Set before the run starts. */
  host: CoreHost | undefined;
  /** The CPU on which the kernel's code is running. */
  executing: Core | undefined;
}

/** One CPU in time: it runs tasks, sleeps, and is woken by ticks, timers and other CPUs. */
export class Core implements GovernedCpu {
  readonly load: RunQueue;
  readonly idle: IdleLoop;
  /** Its place among all the CPUs. */
  index = 0;
  /** The load of its running task, if that needs a bigger CPU. */
  misfitWeight = 0;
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
  private calledAtNs = ZERO_NS;
  private readonly alarm: Alarm;
  private readonly sleepers = new Sleepers();
  /** Tasks that other CPUs have woken for it. */
  private readonly incoming: Task[] = [];
  /** Jobs for the kernel's own threads, which take no time. The worker waits its turn as a fair task. */
  private readonly urgentWork: Work[] = [];
  private readonly queuedWork: Work[] = [];
  private readonly worker: Task;
  /** What it ran as it last left the scheduler, and whether it has left the idle loop since it last slept. */
  private shown: Task | undefined;
  private hasLeftIdle = false;

  constructor(
    private readonly context: RunContext,
    private readonly processors: Processors,
    readonly cpu: SimulatedCpu,
    idle: IdleSetup,
    report: (core: Core, nowNs: number, isIoWakeup: boolean) => void,
  ) {
    const { kernel, alarms, observe } = context;
    this.load = new RunQueue(context, cpu.id, cpu.capacity, (isIoWakeup) => {
      const { fair, realtime, estimate } = this.load;
      observe?.({ kind: "utilisation", atNs: this.nowNs, cpu: cpu.id, util: fair.util + realtime.util, estimate });
      report(this, this.nowNs, isIoWakeup);
    });
    this.idle = new IdleLoop(kernel, idle);
    this.worker = kernelWorker(context, cpu.id);
    this.nextTickNs = this.tickAfter(0);
    this.alarm = alarms.add((nowNs) => {
      if (processors.host) this.ring(processors.host, nowNs);
    });
    alarms.set(this.alarm, 0);
  }

  /** Models available_idle_cpu(). */
  get isAvailable(): boolean {
    return this.load.count === 0 && this.incoming.length === 0;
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
    load.charge(task, elapsedNs);
    task.ranAtNs = nowNs;
  }

  setSpeed(nowNs: number, speed: number, frequencyScale: number): void {
    this.advanceTo(nowNs);
    this.speed = speed;
    this.frequencyScale = frequencyScale;
    if (this.load.running) this.setAlarm();
  }

  /** Makes it look at its queue again, as an inter-processor interrupt does. */
  call(atNs: number): void {
    this.calledAtNs = Math.min(this.calledAtNs, atNs);
    if (this.activity !== "waking" && atNs < this.alarm.atNs) this.context.alarms.set(this.alarm, atNs);
  }

  /** Models ttwu_queue_wakelist() in core.c. */
  send(task: Task, nowNs: number): void {
    this.incoming.push(task);
    this.call(nowNs);
  }

  holdUntilStart(task: Task): void {
    task.untilNs = task.startNs;
    this.sleepers.add(task);
  }

  /** `thread` goes before every task, as schedutil's does. An irq_work wakes either, a moment later. */
  defer(work: Work, to: "thread" | "workqueue"): void {
    (to === "thread" ? this.urgentWork : this.queuedWork).push(work);
    this.call(this.context.clock.nowNs + 1);
  }

  private ring(host: CoreHost, nowNs: number): void {
    const { load, idle, sleepers, context, worker } = this;
    if (this.activity === "asleep" && idle.wakeupNs > 0) {
      this.activity = "waking";
      context.alarms.set(this.alarm, nowNs + idle.wakeupNs);
      return;
    }
    this.processors.executing = this;
    this.advanceTo(nowNs);
    const isTick = !idle.isTickStopped && this.nextTickNs <= nowNs;
    if (this.activity !== "awake") {
      idle.leave(nowNs, isTick);
      context.observe?.({ kind: "idle", atNs: nowNs, cpu: this.cpu.id, state: null });
    }
    this.activity = "awake";
    if (this.nextTickNs <= nowNs) this.nextTickNs = this.tickAfter(nowNs);
    if (isTick) {
      load.tick();
      host.tick(this);
    }
    for (let task = sleepers.takeDue(nowNs); task; task = sleepers.takeDue(nowNs)) host.wake(task, this, nowNs);
    for (let task = this.incoming.shift(); task; task = this.incoming.shift()) host.activate(task, this);
    host.balancer.afterInterrupt(this);
    // An irq_work that these have raised is taken before the scheduler picks.
    if (this.isWorkerNeeded) {
      load.letMomentPass();
      host.activate(worker, this);
    }
    if (this.urgentWork.length > 0) {
      load.putAside();
      this.hasLeftIdle = true;
      this.perform(this.urgentWork);
    }
    this.dispatch(host, nowNs);
    // Its calls to itself have been answered, but for new work.
    this.calledAtNs = this.urgentWork.length > 0 || this.isWorkerNeeded ? nowNs + 1 : Infinity;
    this.setAlarm();
  }

  private get isWorkerNeeded(): boolean {
    return this.queuedWork.length > 0 && !this.worker.isQueued;
  }

  private perform(jobs: Work[]): void {
    for (const work of jobs.splice(0)) work(this.nowNs);
  }

  private dispatch(host: CoreHost, nowNs: number): void {
    const { load, idle } = this;
    for (;;) {
      const before = load.running;
      let task = load.pick();
      if (!task && this.hasLeftIdle) {
        host.ranOutOfWork(this);
        task = load.pick();
      }
      if (!task) break;
      this.hasLeftIdle = true;
      if (task === this.worker) {
        this.perform(this.queuedWork);
        load.putToSleep(task);
        continue;
      }
      task.isInIoWait = false;
      if (task !== before && !task.isRealtime) host.checkMisfit(task, this);
      idle.restartTick(true);
      this.show(task);
      const intention = task.proceed(nowNs);
      if (intention === "compute") return;
      if (typeof intention === "object") host.synchronise(task, intention, this, nowNs);
      else if (intention === "change-phase") host.changePhase(task, this);
      else if (intention === "exit") host.exit(task, this, nowNs);
      else this.putToSleep(task, intention === "await-io");
    }
    this.show(undefined);
    this.sleep(host, nowNs);
  }

  private sleep(host: CoreHost, nowNs: number): void {
    const { load, idle, sleepers } = this;
    load.clock.catchUp(nowNs, this.hasLeftIdle && load.fair.saturatesWith(load.realtime));
    if (this.hasLeftIdle) idle.restartTick(false);
    this.hasLeftIdle = false;
    const hadTick = !idle.isTickStopped;
    const untilTimerNs = Math.min(sleepers.nextTimerNs - nowNs, DISTANT_TIMER_NS);
    idle.enter(nowNs, untilTimerNs, this.nextTickNs - nowNs, sleepers.ioWaiters, load);
    if (hadTick && idle.isTickStopped) host.balancer.stoppedTick(this);
    this.activity = "asleep";
    this.context.observe?.({ kind: "idle", atNs: nowNs, cpu: this.cpu.id, state: idle.index });
  }

  private show(next: Task | undefined): void {
    const { shown } = this;
    if (next === shown) return;
    this.shown = next;
    this.context.observe?.({
      kind: "switch",
      atNs: this.nowNs,
      cpu: this.cpu.id,
      previous: shown?.index ?? null,
      next: next?.index ?? null,
      isPreviousRunnable: shown === undefined || (shown.isQueued && !shown.isDelayed),
    });
  }

  private putToSleep(task: Task, isForIo: boolean): void {
    this.load.putToSleep(task);
    task.isInIoWait = isForIo;
    this.sleepers.add(task);
  }

  private setAlarm(): void {
    if (this.activity === "waking") return;
    const { idle, nowNs } = this;
    const task = this.load.running;
    const endNs = task ? (task.workNs > 0 ? nowNs + this.timeFor(task.workNs) : task.untilNs) : idle.pollEndNs;
    const tickNs = idle.isTickStopped ? Infinity : this.nextTickNs;
    const atNs = Math.min(this.calledAtNs, this.sleepers.nextWakeNs, tickNs, endNs);
    // CPUs whose ticks or timers come together race each other.
    const { alarms, dice } = this.context;
    alarms.set(this.alarm, Math.max(atNs, nowNs), dice.roll(16));
  }

  /** Never 0, or a remainder of work would hold time still. */
  private timeFor(workNs: number): number {
    return Math.round(workNs / this.speed) || 1;
  }

  private tickAfter(nowNs: number): number {
    const { tickNs } = this.context.kernel;
    const phaseNs = this.context.tickPhaseNs;
    return phaseNs + (divide(nowNs - phaseNs, tickNs) + 1) * tickNs;
  }
}
