import { FULL_CAPACITY } from "../capacity";
import { NS_PER_US, ZERO_NS } from "../kernelModel";
import type { WakingTask } from "../scheduler/eas";
import { LoadAverage } from "../scheduler/pelt";
import { UtilEstimate } from "../scheduler/utilEstimate";
import type { RunContext } from "./context";
import type { Attributes, Phase, Scheduling, Step, Sync, Thread } from "./workload";

/** The weight of a task with a nice value of 0. */
export const PLAIN_WEIGHT = 1024;
/** Each nice level is worth about a quarter of the CPU time. */
const WEIGHT_PER_NICE = 1.25;

/** When each timer last expired, by name. */
export type Timers = Map<string | undefined, number>;

/** What a task on a CPU does next. */
export type Intention = "compute" | "sleep" | "await-io" | "change-phase" | "exit" | Sync;

/** A thread as the scheduler sees it, and its place in its program. */
export class Task implements WakingTask {
  readonly load = new LoadAverage();
  readonly estimate: UtilEstimate;
  cpuId = -1;
  /** An earlier CPU of its own, which a wake-up tries before it searches. */
  recentCpuId = -1;
  utilMin = 0;
  utilMax = FULL_CAPACITY;
  isRealtime = false;
  scheduling: Scheduling = { policy: "other", priority: 0 };
  /** Its place in the fair order: time on a CPU, divided by its weight. */
  virtualNs = ZERO_NS;
  deadlineNs = ZERO_NS;
  /** The virtual time that it was owed as it left its queue. */
  lagNs = ZERO_NS;
  weight = PLAIN_WEIGHT;
  isQueued = false;
  /** It sleeps, but stays queued until it is no longer ahead of its share. */
  isDelayed = false;
  /** Its load is part of its CPU's. */
  isCounted = false;
  /** When it was last on its CPU. */
  ranAtNs = -Infinity;

  /** Left of a `run` step, in nanoseconds of the fastest CPU. */
  workNs = ZERO_NS;
  /** The end of a `runtime` step, or of a sleep. */
  untilNs = ZERO_NS;
  isInIoWait = false;

  runNs = ZERO_NS;
  migrations = 0;
  periods = 0;
  missedPeriods = 0;
  worstSlackNs = Infinity;

  private allowed: ReadonlySet<number> | undefined;
  private requestedMin: number | undefined;
  private appliedPhase: Phase | undefined;
  private readonly ownTimers: Timers = new Map();
  private round = 0;
  private phaseIndex = 0;
  private pass = 0;
  private stepIndex = 0;

  /** `index` is its place among the workload's threads. */
  constructor(
    private readonly context: RunContext,
    readonly thread: Thread,
    readonly index: number,
    private readonly sharedTimers: Timers,
  ) {
    this.estimate = new UtilEstimate(context.kernel);
    this.apply(thread);
    this.applyPhase();
  }

  get startNs(): number {
    return this.thread.delayUs * NS_PER_US;
  }

  mayRunOn(cpuId: number): boolean {
    return this.allowed === undefined || this.allowed.has(cpuId);
  }

  /** Brings its PELT up to date, given what it has been doing since the last call. */
  track(peltNs: number, wasRunnable: boolean, wasRunning: boolean): void {
    if (this.load.advance(peltNs, wasRunnable ? 1 : 0, wasRunning)) this.estimate.hasNews = true;
  }

  /** Models __update_load_avg_blocked_se(): decay while it sleeps on no queue is no news to util_est. */
  fade(peltNs: number): void {
    this.load.advance(peltNs, 0, false);
  }

  /** Runs its program up to the next thing that takes time. After "change-phase", call `applyPhase` off the queue. */
  proceed(nowNs: number): Intention {
    while (this.workNs <= 0 && this.untilNs <= nowNs) {
      const { phase } = this;
      if (!phase) return "exit";
      if (phase !== this.appliedPhase) {
        if (differs(phase, this.appliedPhase)) return "change-phase";
        this.appliedPhase = phase;
      }
      const step = this.takeStep(phase);
      if (!step) return "exit";
      if (step.sync) return step.sync;
      const lengthNs = step.lengthUs * NS_PER_US;
      if (step.kind === "run") this.workNs = lengthNs;
      else this.untilNs = step.kind === "timer" ? this.awaitTimer(step, nowNs) : nowNs + lengthNs;
      if (step.kind === "iowait") return "await-io";
      if ((step.kind === "sleep" || step.kind === "timer") && this.untilNs > nowNs) return "sleep";
    }
    return "compute";
  }

  applyPhase(): void {
    const phase = (this.appliedPhase = this.phase);
    this.allowed = phase?.cpus && new Set(phase.cpus);
    if (phase) this.apply(phase);
  }

  /** A task that is still working when the run ends may have missed its timer already. */
  closePeriod(nowNs: number): void {
    const step = this.phase?.steps.slice(this.stepIndex).find(({ kind }) => kind === "timer");
    if (step && (this.workNs > 0 || this.untilNs <= nowNs) && this.expiryOf(step) < nowNs) this.awaitTimer(step, nowNs);
  }

  private apply(attributes: Attributes): void {
    this.scheduling = attributes.scheduling ?? this.scheduling;
    this.isRealtime = this.scheduling.policy !== "other";
    this.weight = this.isRealtime
      ? PLAIN_WEIGHT
      : Math.round(PLAIN_WEIGHT / WEIGHT_PER_NICE ** this.scheduling.priority);
    this.requestedMin = attributes.utilMin ?? this.requestedMin;
    // Once clamps are in use, they are what sends a real-time task to the top frequency.
    this.utilMin = this.requestedMin ?? (this.isRealtime && this.context.kernel.usesClamps ? FULL_CAPACITY : 0);
    this.utilMax = attributes.utilMax ?? this.utilMax;
  }

  private get phase(): Phase | undefined {
    return this.round < this.thread.loops ? this.thread.phases[this.phaseIndex] : undefined;
  }

  private takeStep({ steps, loops }: Phase): Step | undefined {
    const step = steps[this.stepIndex];
    this.stepIndex = (this.stepIndex + 1) % steps.length;
    if (this.stepIndex > 0 || ++this.pass < loops) return step;
    this.pass = 0;
    this.phaseIndex = (this.phaseIndex + 1) % this.thread.phases.length;
    if (this.phaseIndex === 0) this.round++;
    return step;
  }

  private timersOf({ timer }: Step): Timers {
    return timer?.isShared ? this.sharedTimers : this.ownTimers;
  }

  private expiryOf(step: Step): number {
    return (this.timersOf(step).get(step.timer?.name) ?? this.startNs) + step.lengthUs * NS_PER_US;
  }

  private awaitTimer(step: Step, nowNs: number): number {
    const expiryNs = this.expiryOf(step);
    this.periods++;
    if (expiryNs < nowNs) {
      this.missedPeriods++;
      const lateNs = nowNs - expiryNs;
      this.context.observe?.({ kind: "missed-period", atNs: nowNs, task: this.index, cpu: this.cpuId, lateNs });
    }
    this.worstSlackNs = Math.min(this.worstSlackNs, expiryNs - nowNs);
    this.timersOf(step).set(step.timer?.name, step.timer?.isAbsolute ? expiryNs : Math.max(expiryNs, nowNs));
    return expiryNs;
  }
}

/** A CPU's kworker. It has no program: the CPU does its jobs when it is picked. */
export function kernelWorker(context: RunContext, cpuId: number): Task {
  const phases = [{ loops: 1, steps: [], cpus: [cpuId] }];
  const worker = new Task(context, { name: "kworker", delayUs: 0, loops: 1, phases }, -1, new Map());
  worker.cpuId = cpuId;
  return worker;
}

function differs(phase: Phase, earlier: Phase | undefined): boolean {
  return phase.cpus !== earlier?.cpus || (phase.utilMin ?? phase.utilMax ?? phase.scheduling) !== undefined;
}
