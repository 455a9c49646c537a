/** One round of load balancing: a CPU looks for the busiest other, and pulls tasks from it. */
import { FULL_CAPACITY } from "../../capacity";
import { divide } from "../../integers";
import { NS_PER_US } from "../../kernelModel";
import { fairCapacity, fairUtil, Fit } from "../../scheduler/cpuLoad";
import type { Core } from "../core";
import type { MigrationReason } from "../events";
import type { Task } from "../task";
import {
  IMBALANCE_PERCENT,
  isBigger,
  isWeakened,
  Pressure,
  pressureOn,
  taskWeight,
  weightOn,
  weightPerCapacity,
} from "./pressure";
import type { RootDomain } from "./rootDomain";

/** sched_migration_cost_ns: a task that ran more recently than this still has its data in the cache. */
export const MIGRATION_COST_NS = 500 * NS_PER_US;
/** After more failed rounds than these, a cache-hot task is taken, and then the running one. */
const FAILURES_FOR_HOT_TASKS = 1;
const FAILURES_FOR_RUNNING_TASK = 3;
const MOST_TASKS_TRIED = 32;

export type Occasion = "busy" | "idle" | "newly-idle";

/** `pinned`: affinity kept every task in place. `pushed`: the running task was stopped and moved. */
export type Verdict = "balanced" | "pinned" | "failed" | "pulled" | "pushed" | "misfit-stays";

/** What should move: a misfit task, a number of tasks, or an amount of load. */
interface Imbalance {
  readonly unit: "misfit" | "tasks" | "load";
  readonly amount: number;
}

/** Models sched_balance_rq() in fair.c. `failures` counts this CPU's failed rounds in a row. */
export function balance(root: RootDomain, core: Core, occasion: Occasion, failures: number): Verdict {
  let skipped: Core[] | undefined;
  for (;;) {
    const source = survey(root, core, occasion, skipped);
    const imbalance = source && imbalanceOf(root, core, source, occasion);
    if (!imbalance) return "balanced";
    const { fairTasks, count } = source.load;
    if (count > 1 && !fairTasks.some((task) => task.mayRunOn(core.cpu.id))) {
      if ((skipped ??= []).push(source) === root.cores.length - 1) return "pinned";
      continue;
    }
    const reason = imbalance.unit === "misfit" ? "misfit" : occasion === "newly-idle" ? occasion : "balance";
    const round = { root, core, source, occasion, failures, reason } as const;
    return pullWaiting(round, imbalance) ? "pulled" : pushRunning(round, imbalance);
  }
}

/** Models update_sd_lb_stats(): finds the CPU most in need of help, and renews what the root domain says of all. */
function survey(
  root: RootDomain,
  core: Core,
  occasion: Occasion,
  skipped: readonly Core[] | undefined,
): Core | undefined {
  const { cores, isAsymmetric } = root;
  const hasRoom = pressureOn(core, false) === Pressure.spare;
  let busiest: Core | undefined;
  let worst: Pressure = Pressure.spare;
  let worstScore = 0;
  let overutilised: Core | undefined;
  let util = 0;
  root.isOverloaded = false;
  for (let step = 0; step < cores.length; step++) {
    const other = root.after(core, step);
    if (skipped?.includes(other)) continue;
    util += fairUtil(other.load);
    if (!overutilised && root.isOverutilised(other)) overutilised = other;
    if (other.load.count > 1) root.isOverloaded = true;
    if (other === core || fairCountOn(root, other) === 0) continue;
    if (other.misfitWeight > 0) root.isOverloaded = true;
    const pressure = pressureOn(other, hasMisfit(root, other, occasion));
    if (isAsymmetric && pressure === Pressure.misfit && !(hasRoom && isBigger(core, other))) continue;
    if (isAsymmetric && pressure < Pressure.misfit && isBigger(other, core)) continue;
    const score = scoreOf(other, pressure, step);
    if (pressure < worst || (busiest && pressure === worst && score <= worstScore)) continue;
    busiest = other;
    worst = pressure;
    worstScore = score;
  }
  root.setOverutilised(overutilised);
  if (occasion !== "newly-idle") root.scanLimit = scanLimitAt(divide(util, cores.length), cores.length);
  return busiest;
}

/** Ranks CPUs under the same pressure. Of those that are just full, the last one looked at counts. */
function scoreOf(core: Core, pressure: Pressure, step: number): number {
  if (pressure === Pressure.overloaded) return weightPerCapacity(core);
  if (pressure === Pressure.misfit) return core.misfitWeight || weightOn(core);
  return pressure === Pressure.full ? step : core.load.count;
}

/** Among equal CPUs, a lone task on a weakened one counts as a misfit. */
function hasMisfit(root: RootDomain, core: Core, occasion: Occasion): boolean {
  if (root.isAsymmetric) return core.misfitWeight > 0;
  return occasion !== "busy" && fairCountOn(root, core) === 1 && isWeakened(core);
}

function fairCountOn({ kernel }: RootDomain, { load }: Core): number {
  return kernel.balancingSkipsDelayed ? load.runnableFair : load.fairTasks.length;
}

/** Models update_idle_cpu_scan(): the limit falls with the square of the mean utilisation. */
function scanLimitAt(meanUtil: number, cpuCount: number): number {
  const taken = Math.min(divide((meanUtil * IMBALANCE_PERCENT) ** 2, 10_000 * FULL_CAPACITY), FULL_CAPACITY);
  return divide((FULL_CAPACITY - taken) * cpuCount, FULL_CAPACITY);
}

/** Models sched_balance_find_src_group() and calculate_imbalance(). */
function imbalanceOf(root: RootDomain, core: Core, source: Core, occasion: Occasion): Imbalance | undefined {
  const theirs = pressureOn(source, hasMisfit(root, source, occasion));
  if (theirs === Pressure.misfit) {
    return root.isAsymmetric ? { unit: "misfit", amount: 1 } : { unit: "load", amount: weightOn(source) };
  }
  if (root.isEasInCharge) return undefined;
  const own = pressureOn(core, false);
  const isAlone = fairCountOn(root, source) === 1;
  if (theirs !== Pressure.overloaded && (occasion === "busy" || isAlone)) return undefined;
  if (isAlone && root.isAsymmetric && !isBigger(core, source)) return undefined;
  if (own === Pressure.spare) {
    const amount = occasion === "busy" ? 0 : divide(source.load.count - core.load.count, 2);
    return amount > 0 ? { unit: "tasks", amount } : undefined;
  }
  const amount = loadToEvenOut(root, core, source, own);
  return amount > 0 && !(isAlone && weightOn(source) > amount && !isWeakened(source))
    ? { unit: "load", amount }
    : undefined;
}

/** As much as brings either CPU to the system's mean. */
function loadToEvenOut({ cores }: RootDomain, core: Core, source: Core, own: Pressure): number {
  const weights = cores.reduce((total, each) => total + weightOn(each), 0);
  const capacity = cores.reduce((total, { load }) => total + fairCapacity(load), 0);
  const mean = divide(weights * FULL_CAPACITY, capacity);
  const [here, there] = [weightPerCapacity(core), weightPerCapacity(source)];
  if (here >= there || (own === Pressure.overloaded && 100 * there <= IMBALANCE_PERCENT * here)) return 0;
  const room = (mean - here) * fairCapacity(core.load);
  return divide(there < mean ? room : Math.min(room, (there - mean) * fairCapacity(source.load)), FULL_CAPACITY);
}

interface Round {
  readonly root: RootDomain;
  readonly core: Core;
  readonly source: Core;
  readonly occasion: Occasion;
  readonly failures: number;
  readonly reason: MigrationReason;
}

/** Models detach_tasks(). Says whether any task moved. */
function pullWaiting(round: Round, { unit, amount }: Imbalance): boolean {
  const { root, core, source, occasion, failures, reason } = round;
  let left = amount;
  for (const task of source.load.fairTasks.slice(0, MOST_TASKS_TRIED)) {
    if (left <= 0 || source.load.count <= 1) break;
    if (!mayMove(round, task, unit)) continue;
    if (unit === "misfit" && root.fit(task, source) === Fit.fits) continue;
    // Each failure makes a heavier task acceptable.
    if (unit === "load" && divide(taskWeight(task), 2 ** failures) > left) continue;
    left -= unit === "load" ? taskWeight(task) : 1;
    root.move(task, source, core, reason);
    if (occasion === "newly-idle") break;
  }
  return left < amount;
}

/** Models can_migrate_task(). */
function mayMove({ root, core, source, failures }: Round, task: Task, unit: Imbalance["unit"]): boolean {
  if (task === source.load.running || !task.mayRunOn(core.cpu.id)) return false;
  if (root.kernel.balancingSkipsDelayed) {
    if (task.isDelayed && unit !== "load") return false;
    if (failures === 0 && core.load.fairTasks.length > 0 && source.load.order.isAhead(task)) return false;
  }
  return root.context.clock.nowNs - task.ranAtNs >= MIGRATION_COST_NS || failures > FAILURES_FOR_HOT_TASKS;
}

/** Models need_active_balance() and active_load_balance_cpu_stop(). */
function pushRunning({ root, core, source, occasion, failures, reason }: Round, { unit }: Imbalance): Verdict {
  const failed = unit === "misfit" ? "misfit-stays" : "failed";
  const hasWaitedLong = unit === "tasks" && failures + Number(occasion !== "newly-idle") > FAILURES_FOR_RUNNING_TASK;
  const isRescue =
    occasion !== "busy" &&
    fairCountOn(root, source) === 1 &&
    isWeakened(source) &&
    fairCapacity(source.load) * IMBALANCE_PERCENT < fairCapacity(core.load) * 100;
  if (unit !== "misfit" && !hasWaitedLong && !isRescue) return failed;
  const { running, fairTasks } = source.load;
  if (running && !running.mayRunOn(core.cpu.id)) return failed;
  const skipsDelayed = root.kernel.balancingSkipsDelayed && unit !== "load";
  const task = fairTasks.find((each) => each.mayRunOn(core.cpu.id) && !(each.isDelayed && skipsDelayed));
  if (!task) return failed;
  const { nowNs } = root.context.clock;
  source.advanceTo(nowNs);
  source.load.putAside();
  root.move(task, source, core, reason);
  return "pushed";
}
