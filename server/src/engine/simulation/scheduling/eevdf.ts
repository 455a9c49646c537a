import { clamp } from "../../integers";
import { type KernelModel, NS_PER_US } from "../../kernelModel";
import type { Task } from "../task";
import { type FairOrder, sliceFactor, weighted } from "./fairOrder";

/** EEVDF: of the tasks that are not ahead of the average, the one with the earliest virtual deadline runs. */
export class Eevdf implements FairOrder {
  private readonly sliceNs: number;
  /** The running task keeps the CPU until its slice ends, unless it gets ahead. */
  private isProtected = false;

  constructor(
    private readonly kernel: KernelModel,
    cpuCount: number,
    private readonly tasks: readonly Task[],
  ) {
    this.sliceNs = kernel.baseSliceUs * NS_PER_US * sliceFactor(cpuCount);
  }

  /** Models update_curr() in fair.c. */
  review(current: Task): boolean {
    const hasEnded = current.virtualNs >= current.deadlineNs;
    if (hasEnded) {
      current.deadlineNs = current.virtualNs + weighted(this.sliceNs, current);
      this.isProtected = false;
    }
    if (this.tasks.length === 1) return false;
    return hasEnded || (this.kernel.delaysDequeue && !this.isProtected && this.isAhead(current));
  }

  /** Models place_entity(): the task gets back the lag that it left with. Its own weight will dilute that. */
  place(task: Task, isWaking: boolean): void {
    let others = 0;
    for (const other of this.tasks) if (other !== task) others += other.weight;
    const lagNs = others === 0 ? 0 : Math.trunc((task.lagNs * (others + task.weight)) / others);
    const keepsDeadline = !isWaking && this.kernel.delaysDequeue;
    const sliceNs = keepsDeadline ? task.deadlineNs - task.virtualNs : weighted(this.sliceNs, task);
    task.virtualNs = this.averageNs() - lagNs;
    task.deadlineNs = task.virtualNs + sliceNs;
  }

  leave(task: Task, isGoingToSleep: boolean): void {
    const limitNs = weighted(Math.max(2 * this.sliceNs, this.kernel.tickNs), task);
    // Lingering pays off a debt, but earns no credit.
    const mostNs = task.isDelayed && isGoingToSleep ? 0 : limitNs;
    task.lagNs = clamp(this.averageNs() - task.virtualNs, -limitNs, mostNs);
  }

  isAhead(task: Task): boolean {
    return task.virtualNs > this.averageNs();
  }

  /** Models requeue_delayed_entity(). */
  revive(task: Task): void {
    if (task.virtualNs >= this.averageNs()) return;
    task.lagNs = 0;
    this.place(task, true);
  }

  preempts(newcomer: Task, current: Task): boolean {
    return this.pick(current) === newcomer;
  }

  /** Models pick_eevdf(). */
  pick(current: Task | undefined): Task | undefined {
    const { tasks } = this;
    if (tasks.length < 2) return tasks.length === 0 ? undefined : tasks[0];
    const averageNs = this.averageNs();
    const mayGoOn = current !== undefined && current.virtualNs <= averageNs;
    if (mayGoOn && this.isProtected) return current;
    let best: Task | undefined;
    for (const task of tasks) {
      if (task !== current && task.virtualNs <= averageNs && (!best || task.deadlineNs < best.deadlineNs)) best = task;
    }
    return mayGoOn && (!best || current.deadlineNs < best.deadlineNs) ? current : best;
  }

  begin(): void {
    this.isProtected = true;
  }

  /** Models avg_vruntime(). */
  private averageNs(): number {
    const { tasks } = this;
    if (tasks.length === 0) return 0;
    const originNs = tasks[0]?.virtualNs ?? 0;
    let total = 0;
    let weights = 0;
    for (const { virtualNs, weight } of tasks) {
      total += (virtualNs - originNs) * weight;
      weights += weight;
    }
    return originNs + Math.floor(total / weights);
  }
}
