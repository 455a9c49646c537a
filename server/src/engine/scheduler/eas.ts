/** Energy-aware scheduling: what the Energy Model says each place for a waking task would cost. */
import type { KernelProfile } from "../../profile/profile";
import { divide } from "../integers";
import type { KernelModel } from "../kernelModel";
import { busyUtil, type Clamps, type CpuLoad, fairCapacity, Fit, fitOn, performanceDemand } from "./cpuLoad";

export interface CostedState {
  readonly frequencyKHz: number;
  readonly performance: number;
  readonly cost: number;
  readonly inefficient: boolean;
}

export interface EnergyDomain<Cpu extends CpuLoad = CpuLoad> {
  /** All of one capacity. */
  readonly cpus: readonly Cpu[];
  /** Ascending. */
  readonly states: readonly CostedState[];
}

export interface WakingTask extends Clamps {
  readonly load: { readonly util: number; readonly runnable: number };
  readonly estimate: { readonly value: number };
  /** Where it last ran. That CPU's load still includes the task's. */
  readonly cpuId: number;
  mayRunOn(cpuId: number): boolean;
}

export interface Candidate<Cpu extends CpuLoad = CpuLoad> {
  readonly cpu: Cpu;
  readonly fit: Fit;
  /** What the task adds to the domain's estimate, in the Energy Model's own unit. */
  readonly energy: number;
  /** The state that the domain would run at. */
  readonly state: CostedState | undefined;
}

export interface Placement<Cpu extends CpuLoad> {
  /** Nothing if the task stays where it last ran. */
  readonly destination: Cpu | undefined;
  readonly candidates: readonly Candidate<Cpu>[];
}

/** Models task_util_est(). */
export function expectedUtil(task: WakingTask): number {
  return Math.max(task.load.util, task.estimate.value);
}

/**
 * Models find_energy_efficient_cpu() in fair.c: weighs the task's last CPU against the roomiest CPU of each domain.
 * `domains` ascend by CPU number.
 */
export function placeTask<Cpu extends CpuLoad>(
  kernel: KernelModel,
  domains: readonly EnergyDomain<Cpu>[],
  task: WakingTask,
): Placement<Cpu> {
  const candidates: Candidate<Cpu>[] = [];
  const stay = { destination: undefined, candidates };
  if (expectedUtil(task) === 0 && task.utilMin === 0) return stay;
  let previous: Candidate<Cpu> | undefined;
  let best: Candidate<Cpu> | undefined;
  let energyToBeat = Infinity;
  // The kernel lists domains from the last CPU down, and the first of equals wins.
  for (let index = domains.length - 1; index >= 0; index--) {
    const domain = domains[index];
    const offers = domain ? offersOf(kernel, domain, task) : [];
    for (const offer of offers) {
      candidates.push(offer);
      const isPrevious = offer.cpu.id === task.cpuId;
      if (!isPrevious && !mayReplace(offer, best)) continue;
      if (offer.energy < 0) return stay;
      if (isPrevious) {
        previous = offer;
        energyToBeat = Math.min(energyToBeat, offer.energy);
      } else if (best?.fit !== Fit.fits || offer.energy < energyToBeat) {
        best = offer;
        energyToBeat = offer.energy;
      }
    }
  }
  if (!best) return stay;
  const isWorthMoving =
    best.fit === Fit.fits
      ? previous?.fit !== Fit.fits || energyToBeat < previous.energy
      : reachable(best.cpu) > (previous ? reachable(previous.cpu) : 0);
  return isWorthMoving ? { destination: best.cpu, candidates } : stay;
}

/** Where no CPU reaches the task's `util_min`, speed counts instead of energy. */
function mayReplace(offer: Candidate, best: Candidate | undefined): boolean {
  if (offer.fit === Fit.fits || !best) return true;
  return best.fit !== Fit.fits && reachable(offer.cpu) > reachable(best.cpu);
}

function reachable(cpu: CpuLoad): number {
  return cpu.capacity - cpu.pressure;
}

interface Room<Cpu> {
  readonly cpu: Cpu;
  readonly fit: Fit;
  readonly spare: number;
}

/** The task's last CPU if it fits there, then the domain's best other CPU if that has more room. */
function offersOf<Cpu extends CpuLoad>(
  kernel: KernelModel,
  domain: EnergyDomain<Cpu>,
  task: WakingTask,
): Candidate<Cpu>[] {
  let previous: Room<Cpu> | undefined;
  let other: Room<Cpu> | undefined;
  // As in the kernel, an empty CPU is judged with the clamps of the last busy one before it.
  let clamps: Clamps = task;
  for (const cpu of domain.cpus) {
    if (!task.mayRunOn(cpu.id)) continue;
    if (!cpu.isEmpty) clamps = clampsWith(kernel, cpu, task);
    const util = fairUtilIf(cpu, task, true);
    const fit = fitOn(kernel, cpu, util, clamps);
    if (fit === Fit.tooBig) continue;
    const spare = Math.max(fairCapacity(cpu) - util, 0);
    if (cpu.id === task.cpuId) previous = { cpu, fit, spare };
    else if (!other || fit > other.fit || (fit === other.fit && spare > other.spare)) other = { cpu, fit, spare };
  }
  if (previous && other && other.spare <= previous.spare) other = undefined;
  if (!previous && !other) return [];
  const without = usageWithout(kernel, domain, task);
  const offers: Candidate<Cpu>[] = [];
  if (previous) offers.push(priced(kernel, domain, task, previous, without));
  if (other) offers.push(priced(kernel, domain, task, other, without));
  return offers;
}

/** A domain with the task gone. Its busiest CPU sets the state for all. */
interface Usage {
  busy: number;
  highestDemand: number;
  /** Which CPU that is, and the highest demand among the others. */
  busiestId: number;
  secondDemand: number;
}

/** Models eenv_pd_busy_time() and eenv_pd_max_util(). */
function usageWithout(kernel: KernelModel, { cpus }: EnergyDomain, task: WakingTask): Usage {
  const usage = { busy: 0, highestDemand: 0, busiestId: -1, secondDemand: 0 };
  for (const cpu of cpus) {
    usage.busy += busyUtil(cpu, fairUtilIf(cpu, task, false));
    const demand = performanceDemand(kernel, cpu, drivingUtilIf(kernel, cpu, task, false), cpu);
    usage.secondDemand = Math.max(usage.secondDemand, Math.min(demand, usage.highestDemand));
    if (demand > usage.highestDemand) usage.busiestId = cpu.id;
    usage.highestDemand = Math.max(usage.highestDemand, demand);
  }
  return usage;
}

/** Models compute_energy(), with and without the task. */
function priced<Cpu extends CpuLoad>(
  kernel: KernelModel,
  { cpus, states }: EnergyDomain,
  task: WakingTask,
  { cpu, fit }: Room<Cpu>,
  without: Usage,
): Candidate<Cpu> {
  const limit = reachable(cpu);
  const util = drivingUtilIf(kernel, cpu, task, true);
  const othersDemand = cpu.id === without.busiestId ? without.secondDemand : without.highestDemand;
  const demand = Math.max(performanceDemand(kernel, cpu, util, clampsWith(kernel, cpu, task)), othersDemand);
  const before = stateFor(kernel, states, Math.min(without.highestDemand, limit), cpu.capacity);
  const state = stateFor(kernel, states, Math.min(demand, limit), cpu.capacity);
  const mostBusy = limit * cpus.length;
  const energy =
    energyAt(kernel, state, Math.min(without.busy + expectedUtil(task), mostBusy), cpu.capacity) -
    energyAt(kernel, before, Math.min(without.busy, mostBusy), cpu.capacity);
  return { cpu, fit, energy, state };
}

/** Models em_cpu_energy(): the estimate for a domain whose CPUs' utilisations add up to `busy`. */
function energyAt(kernel: KernelProfile, state: CostedState | undefined, busy: number, capacity: number): number {
  const energy = (state?.cost ?? 0) * busy;
  return kernel.costPer === "frequency" ? divide(energy, capacity) : energy;
}

/** Models em_pd_get_efficient_state(). */
function stateFor(
  kernel: KernelProfile,
  states: readonly CostedState[],
  demand: number,
  capacity: number,
): CostedState | undefined {
  const top = states[states.length - 1];
  const neededKHz = divide((top?.frequencyKHz ?? 0) * demand, capacity);
  for (const state of states) {
    const isEnough = kernel.costPer === "frequency" ? state.frequencyKHz >= neededKHz : state.performance >= demand;
    if (isEnough && !state.inefficient) return state;
  }
  return top;
}

/** Models cpu_util() in fair.c: the CPU's fair utilisation if the task were, or were not, there. */
function fairUtilIf(cpu: CpuLoad, task: WakingTask, isHost: boolean): number {
  const util = cpu.fair.util + arrivals(cpu, task, isHost) * task.load.util;
  return Math.min(Math.max(util, cpu.estimate + (isHost ? task.estimate.value : 0)), cpu.capacity);
}

/** The same with its boost for waiting tasks, which counts for the frequency only. */
function drivingUtilIf(kernel: KernelProfile, cpu: CpuLoad, task: WakingTask, isHost: boolean): number {
  const moved = kernel.waitingMovesWithTask ? task.load.runnable : task.load.util;
  const runnable = kernel.waitingRaisesFrequency ? cpu.fair.runnable + arrivals(cpu, task, isHost) * moved : 0;
  return Math.max(fairUtilIf(cpu, task, isHost), Math.min(runnable, cpu.capacity));
}

/** 1 if the task would come to this CPU, and -1 if it would leave. */
function arrivals(cpu: CpuLoad, task: WakingTask, isHost: boolean): number {
  return Number(isHost) - Number(cpu.id === task.cpuId);
}

function clampsWith(kernel: KernelModel, cpu: CpuLoad, task: WakingTask): Clamps {
  if (!kernel.usesClamps || cpu.isEmpty) return task;
  return { utilMin: Math.max(cpu.utilMin, task.utilMin), utilMax: Math.max(cpu.utilMax, task.utilMax) };
}
