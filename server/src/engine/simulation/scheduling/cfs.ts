import { type KernelModel, NS_PER_MS, NS_PER_US, ZERO_NS } from "../../kernelModel";
import type { Task } from "../task";
import { type FairOrder, sliceFactor, weighted } from "./fairOrder";

/** The defaults of sched_latency_ns and sched_wakeup_granularity_ns, for one CPU. */
const LATENCY_NS = 6 * NS_PER_MS;
const WAKEUP_GRANULARITY_NS = NS_PER_MS;

/** CFS, before EEVDF: the task that has had the least virtual time runs. */
export class Cfs implements FairOrder {
  private readonly factor: number;
  private readonly shortestTurnNs: number;
  /** min_vruntime. */
  private floorNs = ZERO_NS;
  /** The running task's time on a CPU, as its turn began. */
  private turnStartNs = ZERO_NS;

  constructor(
    kernel: KernelModel,
    cpuCount: number,
    private readonly tasks: readonly Task[],
  ) {
    this.factor = sliceFactor(cpuCount);
    this.shortestTurnNs = kernel.baseSliceUs * NS_PER_US * this.factor;
  }

  /** Models check_preempt_tick() in fair.c. */
  review(current: Task, isTick: boolean): boolean {
    const { tasks, shortestTurnNs } = this;
    const leastNs = this.pick()?.virtualNs ?? 0;
    this.floorNs = Math.max(this.floorNs, leastNs);
    if (!isTick || tasks.length === 1) return false;
    const roundNs = Math.max(LATENCY_NS * this.factor, tasks.length * shortestTurnNs);
    const weights = tasks.reduce((total, { weight }) => total + weight, 0);
    const shareNs = Math.max((roundNs * current.weight) / weights, shortestTurnNs);
    const turnNs = current.runNs - this.turnStartNs;
    return turnNs > shareNs || (turnNs >= shortestTurnNs && current.virtualNs - leastNs > shareNs);
  }

  /** Models place_entity(): a sleeper gets a head start of up to half a round. */
  place(task: Task, isWaking: boolean, isNewcomer: boolean): void {
    if (isNewcomer) task.virtualNs = this.floorNs - task.lagNs;
    if (isWaking) task.virtualNs = Math.max(task.virtualNs, this.floorNs - (LATENCY_NS * this.factor) / 2);
  }

  leave(task: Task): void {
    task.lagNs = this.floorNs - task.virtualNs;
  }

  isAhead(): boolean {
    return false;
  }

  revive(): void {
    // No dequeue is delayed here.
  }

  /** Models wakeup_preempt_entity(). */
  preempts(newcomer: Task, current: Task): boolean {
    return current.virtualNs - newcomer.virtualNs > weighted(WAKEUP_GRANULARITY_NS * this.factor, newcomer);
  }

  pick(): Task | undefined {
    let best: Task | undefined;
    for (const task of this.tasks) if (!best || task.virtualNs < best.virtualNs) best = task;
    return best;
  }

  begin(task: Task): void {
    this.turnStartNs = task.runNs;
  }
}
