import { MAX_CPUS } from "../../runtime/capture/limits";
import type { Reading, TaskName } from "../../runtime/trace/otherEvents";
import type { TraceListener } from "../../runtime/trace/scanner";
import { Refusal } from "../../text/problem";
import { CpuTally } from "./cpuTally";
import { MAX_TASKS, TaskTally, type TracedTask } from "./taskTally";
import { type AskedRange, isWithin, resolvedRange } from "./timeRange";
import { policiesOf, type TracedBoard } from "./tracedBoard";

const MAX_IDLE_STATES = 32;
const MAX_FREQUENCIES = 200_000;
/** The kernel announces a policy's change for one CPU after another, within about this long. */
const BURST_NS = 2_000_000;

interface Changes {
  count: number;
  /** The CPU whose change this one's last followed, and how often it has. */
  leader?: number;
  followed: number;
}

/** Is told of the events that are within the limits. A change of frequency comes under its policy's first CPU. */
export interface TraceWatcher extends Pick<TraceListener, "idle" | "frequency" | "miss" | "reading"> {
  /** No task: the CPU runs the idle task. The task's `cpu` is still the one on which it ran before. */
  run(timeNs: number, cpu: number, task: Readonly<TracedTask> | undefined): void;
}

/** Adds up a trace's events. Its size depends on the CPUs, their frequencies and the tasks, not on the trace's length. */
export class TraceTally implements TraceListener {
  readonly cpus = new Map<number, CpuTally>();
  readonly range = { fromNs: -Infinity, toNs: Infinity };
  readonly tasks = new TaskTally(this.range);
  /** Those within the range. */
  readonly events = { cpuIdle: 0, cpuFrequency: 0, cpuIdleMiss: 0 };
  hasPowerEvents = false;
  hasMissEvents = false;
  startTimestampNs = 0;
  /** What the first event that had to be left out named. */
  firstExcess: string | undefined;
  private readonly policyByCpu: ReadonlyMap<number, readonly number[]>;
  private readonly changes = new Map<number, Changes>();
  private readonly latestByKHz = new Map<number, { cpu: number; timeNs: number }>();
  private frequencyCount = 0;

  constructor(
    readonly board: TracedBoard | undefined,
    private readonly asked: AskedRange = {},
    private readonly watcher?: TraceWatcher,
  ) {
    for (const { id, idleStates } of board?.cpus ?? []) this.cpus.set(id, new CpuTally(idleStates, this.range));
    this.policyByCpu = new Map(policiesOf(board).flatMap(({ cpus }) => cpus.map((id) => [id, cpus])));
  }

  begin(timestampNs: number): void {
    this.startTimestampNs = timestampNs;
    Object.assign(this.range, resolvedRange(this.asked, timestampNs));
  }

  idle(timeNs: number, cpu: number, state: number | undefined): void {
    if (!this.admits(cpu, state)) return;
    this.hasPowerEvents = true;
    if (isWithin(this.range, timeNs)) this.events.cpuIdle++;
    this.watcher?.idle(timeNs, cpu, state);
    if (state === undefined) this.cpu(cpu).wake(timeNs);
    else this.cpu(cpu).enter(timeNs, state);
  }

  frequency(timeNs: number, cpu: number, frequencyKHz: number): void {
    if (!this.admits(cpu) || frequencyKHz <= 0) return;
    this.hasPowerEvents = true;
    if (isWithin(this.range, timeNs)) this.events.cpuFrequency++;
    const policy = this.policyByCpu.get(cpu);
    this.watcher?.frequency(timeNs, policy?.[0] ?? cpu, frequencyKHz);
    if (!policy) this.noteBurst(timeNs, cpu, frequencyKHz);
    for (const id of policy ?? [cpu]) {
      const tally = this.cpu(id);
      if (!tally.nsByKHz.has(frequencyKHz) && ++this.frequencyCount > MAX_FREQUENCIES) {
        throw new Refusal(`The trace has more frequencies than the limit of ${MAX_FREQUENCIES} over all CPUs.`);
      }
      tally.setFrequency(timeNs, frequencyKHz);
    }
  }

  miss(timeNs: number, cpu: number, state: number, kind: "above" | "below"): void {
    if (!this.admits(cpu, state)) return;
    this.hasMissEvents = true;
    if (isWithin(this.range, timeNs)) this.events.cpuIdleMiss++;
    this.watcher?.miss(timeNs, cpu, state, kind);
    this.cpu(cpu).reportMiss(timeNs, state, kind);
  }

  switchTo(timeNs: number, cpu: number, next: TaskName): void {
    if (!this.admits(cpu)) return;
    const task = this.tasks.taskNamed(next, cpu);
    if (!task && next.pid !== 0) this.firstExcess ??= `pid ${next.pid}, past the limit of ${MAX_TASKS} tasks`;
    this.watcher?.run(timeNs, cpu, task);
    this.tasks.switchTo(timeNs, cpu, task);
  }

  reading(timeNs: number, reading: Reading): void {
    this.watcher?.reading(timeNs, reading);
  }

  /** The CPUs outside the board's policies, grouped where they change frequency together. The ends may cut a burst. */
  inferredPolicies(): number[][] {
    const groupByCpu = new Map<number, number[]>();
    for (const [id, { count, leader = -1, followed }] of [...this.changes].sort(([a], [b]) => a - b)) {
      const most = Math.max(count, this.changes.get(leader)?.count ?? 0);
      const group = (followed >= most - (most > 2 ? 1 : 0) ? groupByCpu.get(leader) : undefined) ?? [];
      group.push(id);
      groupByCpu.set(id, group);
    }
    return [...new Set(groupByCpu.values())];
  }

  private admits(cpu: number, state = 0): boolean {
    if (cpu >= MAX_CPUS) this.firstExcess ??= `CPU ${cpu}, past the limit of ${MAX_CPUS} CPUs`;
    else if (state < 0 || state >= MAX_IDLE_STATES) {
      this.firstExcess ??= `idle state ${state}, past the limit of ${MAX_IDLE_STATES} states`;
    } else return true;
    return false;
  }

  private noteBurst(timeNs: number, cpu: number, frequencyKHz: number): void {
    const changes = this.changes.get(cpu) ?? { count: 0, followed: 0 };
    this.changes.set(cpu, changes);
    changes.count++;
    const latest = this.latestByKHz.get(frequencyKHz);
    if (latest && latest.cpu < cpu && timeNs - latest.timeNs <= BURST_NS) {
      changes.leader ??= latest.cpu;
      if (changes.leader === latest.cpu) changes.followed++;
    }
    this.latestByKHz.set(frequencyKHz, { cpu, timeNs });
  }

  private cpu(id: number): CpuTally {
    let tally = this.cpus.get(id);
    if (!tally) this.cpus.set(id, (tally = new CpuTally([], this.range)));
    return tally;
  }
}
