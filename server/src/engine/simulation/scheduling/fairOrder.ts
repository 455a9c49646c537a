import { PLAIN_WEIGHT, type Task } from "../task";

/** Whose turn it is among one CPU's fair tasks. It reads the queue's list of them, in which `current` is too. */
export interface FairOrder {
  /** Takes note of the time that `current` has had, and says whether to pick again. */
  review(current: Task, isTick: boolean): boolean;
  /** Call before the task joins the list. `isNewcomer`: it was last on another CPU. */
  place(task: Task, isWaking: boolean, isNewcomer: boolean): void;
  /** Call before the task leaves the list. */
  leave(task: Task, isGoingToSleep: boolean): void;
  /** Whether the task has had more than its share. */
  isAhead(task: Task): boolean;
  /** A task wakes while its dequeue is still delayed. */
  revive(task: Task): void;
  preempts(newcomer: Task, current: Task): boolean;
  pick(current: Task | undefined): Task | undefined;
  /** The task was put on the CPU. */
  begin(task: Task): void;
}

/** Models get_update_sysctl_factor() in fair.c: turns are longer on a system with more CPUs. */
export function sliceFactor(cpuCount: number): number {
  return 1 + Math.floor(Math.log2(Math.min(cpuCount, 8)));
}

/** A time on the CPU as the task's virtual time. */
export function weighted(ns: number, { weight }: Task): number {
  return weight === PLAIN_WEIGHT ? ns : Math.floor((ns * PLAIN_WEIGHT) / weight);
}
