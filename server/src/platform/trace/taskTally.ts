import type { TaskName } from "../../runtime/trace/otherEvents";
import { isWithin, overlapNs, type TimeRange } from "./timeRange";

export const MAX_TASKS = 100_000;

export interface TracedTask {
  /** Its place among the tasks, in the order in which they first ran. */
  readonly index: number;
  readonly pid: number;
  /** The last one that it had. */
  name: string;
  runNs: number;
  /** How often it ran on another CPU than the time before. */
  migrations: number;
  /** Where it ran last. */
  cpu: number;
}

/** The time that each task ran, from `sched_switch`. What ran before a CPU's first switch is not known. */
export class TaskTally {
  readonly byPid = new Map<number, TracedTask>();
  private readonly running = new Map<number, { task: TracedTask | undefined; sinceNs: number }>();

  constructor(private readonly range: TimeRange) {}

  /** Nothing for the idle task, and for a new one past the limit. */
  taskNamed({ pid, name }: TaskName, cpu: number): TracedTask | undefined {
    let task = this.byPid.get(pid);
    if (!task && pid !== 0 && this.byPid.size < MAX_TASKS) {
      this.byPid.set(pid, (task = { index: this.byPid.size, pid, name: "", runNs: 0, migrations: 0, cpu }));
    }
    if (task && task.name !== name) task.name = decoded(name);
    return task;
  }

  switchTo(timeNs: number, cpu: number, task: TracedTask | undefined): void {
    const { task: previous, sinceNs = 0 } = this.running.get(cpu) ?? {};
    if (previous) previous.runNs += overlapNs(this.range, sinceNs, timeNs);
    this.running.set(cpu, { task, sinceNs: Math.max(timeNs, sinceNs) });
    if (!task || task.cpu === cpu) return;
    task.cpu = cpu;
    if (isWithin(this.range, timeNs)) task.migrations++;
  }

  finish(timeNs: number): void {
    for (const cpu of this.running.keys()) this.switchTo(timeNs, cpu, undefined);
  }
}

/** A trace is read a byte at a time, and a name may be UTF-8. The copy also lets go of the text around the name. */
function decoded(name: string): string {
  const text = Buffer.from(name, "latin1").toString();
  return /[\u0100-\uffff]/.test(name) || text.includes("\ufffd") ? name : text;
}
