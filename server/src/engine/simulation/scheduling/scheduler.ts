/** The scheduler's decisions that involve more than one CPU. */
import { Fit } from "../../scheduler/cpuLoad";
import { type Candidate, placeTask } from "../../scheduler/eas";
import type { Core, CoreHost } from "../core";
import type { EnergyCandidate, MigrationReason } from "../events";
import type { Synchroniser } from "../synchroniser";
import type { Task } from "../task";
import type { Sync } from "../workload";
import { Balancer } from "./balancer";
import { emptiestCore, nearestIdleCore, placeNewTasks, realtimeCore } from "./placement";
import { taskWeight } from "./pressure";
import type { RootDomain } from "./rootDomain";

export class Scheduler implements CoreHost {
  readonly balancer: Balancer;
  /** Started or not, the tasks that have yet to end. */
  liveTasks: number;
  /** When the last of them came to wait for another. */
  stalledAtNs: number | undefined;
  /** Every CPU on which a real-time task waits for another, and perhaps some on which none does any more. */
  private readonly contested = new Set<Core>();

  /** `parentIndex` picks the CPU from which the tasks were created. */
  constructor(
    private readonly root: RootDomain,
    private readonly synchroniser: Synchroniser,
    tasks: readonly Task[],
    parentIndex: number,
  ) {
    this.balancer = new Balancer(root);
    this.liveTasks = tasks.length;
    placeNewTasks(root, tasks, parentIndex);
    for (const task of tasks) root.coreWithId(task.cpuId)?.holdUntilStart(task);
  }

  /** Models try_to_wake_up() in core.c. */
  wake(task: Task, waker: Core, nowNs: number): void {
    const { root } = this;
    const previous = root.coreWithId(task.cpuId) ?? waker;
    previous.advanceTo(nowNs);
    const core = task.isDelayed ? previous : this.place(task, previous, waker);
    root.context.observe?.({ kind: "wakeup", atNs: nowNs, task: task.index, cpu: core.cpu.id, wakerCpu: waker.cpu.id });
    if (task.isDelayed) {
      core.load.revive(task);
      if (core.load.needsPick) core.call(nowNs);
    } else if (core !== waker && core.load.count === 0 && !task.isRealtime) {
      // Until an idle CPU has taken the task in, its load does not show it.
      core.send(task, nowNs);
    } else {
      this.activate(task, core);
    }
  }

  activate(task: Task, core: Core): void {
    const { root } = this;
    root.enqueue(task, core, true);
    if (core.load.realtimeTasks.length > 1) this.contested.add(core);
    this.balancer.gotWork(core);
    this.checkOverutilised(core);
  }

  changePhase(task: Task, core: Core): void {
    const { root } = this;
    core.load.remove(task);
    task.applyPhase();
    const destination = task.mayRunOn(core.cpu.id) ? core : emptiestCore(root, task);
    if (destination !== core) root.assign(task, destination, "affinity");
    root.enqueue(task, destination, false);
  }

  synchronise(task: Task, sync: Sync, core: Core, nowNs: number): void {
    const freed = this.synchroniser.perform(task, sync, nowNs);
    if (this.synchroniser.blocked.has(task)) core.load.putToSleep(task);
    for (const other of freed) this.wake(other, core, nowNs);
    this.checkStalled(nowNs);
  }

  exit(task: Task, { load }: Core, nowNs: number): void {
    load.remove(task);
    this.liveTasks--;
    this.checkStalled(nowNs);
  }

  tick(core: Core): void {
    const { running } = core.load;
    if (running && !running.isRealtime) {
      this.checkMisfit(running, core);
      this.checkOverutilised(core);
    }
    this.balancer.tick(core);
  }

  /** Models update_misfit_status() in fair.c. */
  checkMisfit(task: Task, core: Core): void {
    const { root } = this;
    const isMisfit =
      root.fit(task, core) !== Fit.fits &&
      root.cores.some(({ cpu }) => cpu.capacity > core.cpu.capacity && task.mayRunOn(cpu.id));
    core.misfitWeight = isMisfit ? taskWeight(task) : 0;
  }

  ranOutOfWork(core: Core): void {
    core.misfitWeight = 0;
    if (this.contested.size > 0) this.pullRealtime(core);
    if (core.isAvailable) this.balancer.ranOutOfWork(core);
  }

  /** Models select_task_rq_fair(). */
  private place(task: Task, previous: Core, waker: Core): Core {
    const { root } = this;
    if (task.isRealtime) return this.settle(task, previous, realtimeCore(root, task, previous), "realtime");
    if (task.isCounted && root.isAsymmetric) task.fade(previous.load.fair.updatedAtNs);
    if (!root.energyDomains || !root.isEasInCharge) {
      return this.settle(task, previous, nearestIdleCore(root, task, previous, waker), "idle-cpu");
    }
    const { destination, candidates } = placeTask(root.kernel, root.energyDomains, task);
    const core = (destination && root.coreWithId(destination.id)) ?? previous;
    return this.settle(task, previous, core, "energy", root.context.observe && candidates.map(shownCandidate));
  }

  private settle(task: Task, from: Core, to: Core, reason: MigrationReason, candidates?: EnergyCandidate[]): Core {
    if (to === from) return to;
    this.root.assign(task, to, reason, candidates);
    from.load.forget(task);
    return to;
  }

  private pullRealtime(core: Core): void {
    for (const other of this.contested) {
      const { realtimeTasks, running } = other.load;
      if (realtimeTasks.length < 2) this.contested.delete(other);
      const task = running?.isRealtime && realtimeTasks.find((each) => each !== running && each.mayRunOn(core.cpu.id));
      if (!task) continue;
      this.root.move(task, other, core, "realtime");
      return;
    }
  }

  private checkStalled(nowNs: number): void {
    if (this.liveTasks > 0 && this.liveTasks === this.synchroniser.blocked.size) this.stalledAtNs = nowNs;
  }

  private checkOverutilised(core: Core): void {
    const { root } = this;
    if (root.isEasInCharge && root.isOverutilised(core)) root.setOverutilised(core);
  }
}

function shownCandidate({ cpu, energy, state, fit }: Candidate): EnergyCandidate {
  return { cpu: cpu.id, energy, frequencyKHz: state?.frequencyKHz ?? 0, reachesUtilMin: fit === Fit.fits };
}
