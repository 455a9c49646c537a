/** Which CPU a task starts or wakes on, where EAS does not decide. */
import { divide } from "../../integers";
import { fairCapacity, Fit } from "../../scheduler/cpuLoad";
import type { Core } from "../core";
import type { Task } from "../task";
import { IMBALANCE_PERCENT, taskWeight, weightOn } from "./pressure";
import type { RootDomain } from "./rootDomain";

/**
 * Models a burst of forks from one CPU of an idle system. sched_balance_find_dst_cpu() takes the next CPU that is not
 * busy starting a thread, and post_init_entity_util_avg() credits the thread with half of what is spare there. The
 * threads then sleep until the run starts. PELT forgets that first guess meanwhile, but util_est does not.
 */
export function placeNewTasks(root: RootDomain, tasks: readonly Task[], parentIndex: number): void {
  const rooms = root.cores.map((core) => ({ core: root.after(core, parentIndex + 1), util: 0, count: 0 }));
  for (const task of tasks) {
    const room = rooms.filter(({ core }) => task.mayRunOn(core.cpu.id)).reduce((a, b) => (b.count < a.count ? b : a));
    room.count++;
    const { id, capacity } = room.core.cpu;
    const util = divide(capacity - room.util, 2);
    room.util += util;
    task.cpuId = task.recentCpuId = id;
    if (!task.isRealtime) task.estimate.sample({ util, runnable: util }, capacity);
  }
}

/** Models select_idle_sibling() in fair.c. */
export function nearestIdleCore(root: RootDomain, task: Task, previous: Core, waker: Core): Core {
  const target = waker !== previous && prefersWaker(task, previous, waker) ? waker : previous;
  if (suits(root, task, target)) return target;
  if (suits(root, task, previous)) return previous;
  const recent = root.coreWithId(task.recentCpuId);
  task.recentCpuId = previous.cpu.id;
  if (recent && suits(root, task, recent)) return recent;
  return search(root, task, target) ?? target;
}

function suits(root: RootDomain, task: Task, core: Core): boolean {
  return core.isAvailable && task.mayRunOn(core.cpu.id) && root.fit(task, core) === Fit.fits;
}

/** Models wake_affine(). */
function prefersWaker(task: Task, previous: Core, waker: Core): boolean {
  if (previous.isAvailable || !task.mayRunOn(waker.cpu.id)) return false;
  if (waker.isAvailable) return true;
  const there = (weightOn(previous) - taskWeight(task)) * (100 + divide(IMBALANCE_PERCENT - 100, 2));
  const here = (weightOn(waker) + taskWeight(task)) * 100;
  return here * fairCapacity(previous.load) < there * fairCapacity(waker.load);
}

/** Models select_idle_cpu() and select_idle_capacity(): the first idle CPU that the task fits, or else the best. */
function search(root: RootDomain, task: Task, target: Core): Core | undefined {
  const { isAsymmetric, cores, kernel } = root;
  const first = isAsymmetric ? 0 : 1;
  let triesLeft = isAsymmetric && !kernel.limitsCapacitySearch ? cores.length : root.scanLimit;
  let best: Core | undefined;
  let bestFit: Fit = Fit.tooBig;
  for (let step = first; step < first + cores.length && triesLeft > 0; step++) {
    const core = root.after(target, step);
    if (!task.mayRunOn(core.cpu.id)) continue;
    triesLeft--;
    if (!core.isAvailable) continue;
    const fit = root.fit(task, core);
    if (fit === Fit.fits) return core;
    if (best && (fit < bestFit || (fit === bestFit && fairCapacity(core.load) <= fairCapacity(best.load)))) continue;
    best = core;
    bestFit = fit;
  }
  return best;
}

/** A plain stand-in for select_task_rq_rt(): a CPU with no other real-time task, big enough for its `util_min`. */
export function realtimeCore({ cores }: RootDomain, task: Task, previous: Core): Core {
  const isFree = ({ load }: Core): boolean => task.mayRunOn(load.id) && !load.hasRealtimeTask;
  const isBigEnough = (core: Core): boolean => isFree(core) && core.cpu.capacity >= task.utilMin;
  if (isBigEnough(previous)) return previous;
  return cores.find(isBigEnough) ?? (isFree(previous) ? previous : (cores.find(isFree) ?? previous));
}

/** For a task whose affinity has changed. The kernel takes any CPU that is allowed. */
export function emptiestCore({ cores }: RootDomain, task: Task): Core {
  return cores.filter(({ cpu }) => task.mayRunOn(cpu.id)).reduce((a, b) => (b.load.count < a.load.count ? b : a));
}
