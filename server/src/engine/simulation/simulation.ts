import { divideRounded, sum } from "../integers";
import { type KernelModel, NS_PER_SECOND, NS_PER_US, ZERO_NS } from "../kernelModel";
import type { EnergyDomain } from "../scheduler/eas";
import { Tunables } from "../tunables";
import { AlarmQueue } from "./alarms";
import { Cluster } from "./cluster";
import type { Core, Processors } from "./core";
import { Device } from "./device";
import { Dice } from "./dice";
import { Heat } from "./heat";
import { costedStates, cpusOf, type SimulatedBoard, type SimulatedCpu, type Setup } from "./board";
import {
  activeEnergy,
  cpuOutcome,
  domainOutcome,
  idleMicrojoules,
  type Outcome,
  taskOutcome,
  thermalOutcome,
  toUs,
} from "./outcome";
import { RootDomain } from "./scheduling/rootDomain";
import type { RunQueue } from "./scheduling/runQueue";
import { Scheduler } from "./scheduling/scheduler";
import { Synchroniser } from "./synchroniser";
import { Task, type Timers } from "./task";
import { TimelineRecorder } from "./timeline";
import { setsClamps, sizeOf, type Workload, type WorkloadSize } from "./workload";

export const MAX_DURATION_US = 3600 * 1e6;

/** About a millisecond's work. */
const EVENTS_PER_SLICE = 1024;

/** One run of a workload on a board, event by event. Building it reads the tunables; `run` may be called once. */
export class Simulation {
  readonly tunables: Tunables;
  private readonly kernel: KernelModel;
  private readonly alarms = new AlarmQueue();
  private readonly clock = { nowNs: ZERO_NS };
  private readonly root: RootDomain;
  private readonly scheduler: Scheduler;
  private readonly clusters: readonly Cluster[];
  private readonly cores: readonly Core[];
  private readonly devices: readonly Device[];
  private readonly heat: Heat | undefined;
  private readonly tasks: readonly Task[];
  private readonly usesEas: boolean;
  private readonly size: WorkloadSize;
  private readonly synchroniser: Synchroniser;
  private alarmsRung = 0;

  constructor(
    board: SimulatedBoard,
    private readonly workload: Workload,
    private readonly setup: Setup,
  ) {
    const { alarms, clock } = this;
    const tunables = (this.tunables = new Tunables(setup.tunables, board.settings));
    const kernel = (this.kernel = readKernel(board, workload, tunables));
    this.size = sizeOf(workload);
    const { start, observe } = setup;
    const cpuCount = cpusOf(board).length;
    const context = {
      kernel,
      alarms,
      clock,
      cpuCount,
      tickPhaseNs: tickPhaseNs(kernel, start),
      dice: new Dice(start),
      observe,
    };
    const timers: Timers = new Map();
    this.tasks = workload.threads.map((thread, index) => new Task(context, thread, index, timers));
    this.synchroniser = new Synchroniser(workload);

    const processors: Processors = { host: undefined, executing: undefined };
    const topCapacity = cpusOf(board).reduce((top, cpu) => Math.max(top, cpu.capacity), 1);
    const speedOf = ({ id, capacity }: SimulatedCpu): number => setup.speeds?.get(id) ?? capacity / topCapacity;
    this.clusters = board.domains.map(
      (domain) => new Cluster(context, processors, domain, setup, tunables.within(domain.name), speedOf),
    );
    this.cores = this.clusters.flatMap(({ cores }) => cores).sort((a, b) => a.cpu.id - b.cpu.id);
    this.usesEas =
      board.supportsEas &&
      setup.cpufreq.name === "schedutil" &&
      tunables.readSwitch("sched_energy_aware", "Place tasks by the Energy Model", true);
    this.root = new RootDomain(context, this.cores, this.usesEas ? this.clusters.map(energyDomainOf) : undefined);
    this.scheduler = processors.host = new Scheduler(this.root, this.synchroniser, this.tasks, start);
    this.devices = board.devices.flatMap((spec) => Device.ifLoaded(spec, tunables.within(spec.name), context));

    const coolers = new Map([
      ...this.clusters.map(({ domain, cooler }) => [domain.name, cooler] as const),
      ...this.devices.map(({ spec, cooler }) => [spec.name, cooler] as const),
    ]);
    const microjoulesAt = (nowNs: number): number =>
      sum([...this.clusters, ...this.devices].map(({ residency }) => residency.microjoulesAt(nowNs) ?? 0)) +
      (this.idleMicrojoulesAt(nowNs) ?? 0);
    this.heat = setup.thermal && new Heat(board, setup.thermal, coolers, microjoulesAt, tunables, context);
  }

  /** About how many steps and ticks the run can come to. */
  get expectedEvents(): number {
    const { shortestUs, steps } = this.size;
    const { isTickless, tickNs } = this.kernel;
    const tickingCpus = Math.min(this.cores.length, isTickless ? this.tasks.length : Infinity);
    return steps + tickingCpus * Math.ceil(((this.workload.durationUs ?? shortestUs) * NS_PER_US) / tickNs);
  }

  /** So far. */
  get events(): number {
    return this.alarmsRung + this.synchroniser.steps;
  }

  /** Some threads run as often as others wake them, and are missing from `expectedEvents`. */
  get hasOwnPace(): boolean {
    return this.size.isPartial;
  }

  /** Yields the fraction done, where the end is known. An open-ended run stops at `MAX_DURATION_US`. */
  *run(): Generator<number | undefined, Outcome, undefined> {
    const { durationUs } = this.workload;
    const endNs = (durationUs ?? MAX_DURATION_US) * NS_PER_US;
    const clocks = [
      ...this.clusters.flatMap(({ domain, residency }) => (domain.states.length > 0 ? [{ ...domain, residency }] : [])),
      ...this.devices.map(({ spec, residency }) => ({ name: spec.name, residency })),
    ];
    const expectedNs = Math.min((durationUs ?? this.size.shortestUs) * NS_PER_US, endNs);
    const observed = { clocks, cores: this.cores, heat: this.heat };
    const recorder = new TimelineRecorder(observed, this.setup.timelinePoints, expectedNs, this.alarms);
    while (this.runSlice(endNs)) yield durationUs === undefined ? undefined : this.clock.nowNs / endNs;
    return this.outcome(recorder);
  }

  /** Says whether there is more to do. */
  private runSlice(endNs: number): boolean {
    const { scheduler } = this;
    const endsWithTasks = this.workload.durationUs === undefined;
    for (const last = this.events + EVENTS_PER_SLICE; this.events < last; this.alarmsRung++) {
      if (endsWithTasks && (scheduler.liveTasks === 0 || scheduler.stalledAtNs !== undefined)) return false;
      const alarm = this.alarms.earliest;
      this.clock.nowNs = Math.min(alarm?.atNs ?? endNs, endNs);
      if (!alarm || alarm.atNs >= endNs) return false;
      alarm.ring(alarm.atNs);
    }
    return true;
  }

  private idleMicrojoulesAt(nowNs: number): number | undefined {
    const stated = this.clusters.filter(({ idleMicrowatts }) => idleMicrowatts.some((microwatts) => microwatts > 0));
    return stated.length > 0 ? sum(stated.map((cluster) => idleMicrojoules(cluster, nowNs))) : undefined;
  }

  private outcome(recorder: TimelineRecorder): Outcome {
    const endNs = this.clock.nowNs;
    const timeline = recorder.finish(endNs);
    for (const core of this.cores) core.advanceTo(endNs);
    const tasks = this.tasks.map((task) => taskOutcome(task, endNs));
    const { stalledAtNs } = this.scheduler;
    const idleEnergy = this.idleMicrojoulesAt(endNs);
    return {
      durationUs: toUs(endNs),
      activeEnergyMicrojoules: activeEnergy(this.clusters, endNs),
      idleEnergyMicrojoules: idleEnergy === undefined ? null : Math.round(idleEnergy),
      workUs: toUs(sum(this.cores.map(({ workDoneNs }) => workDoneNs))),
      periods: sum(tasks.map(({ periods }) => periods)),
      missedPeriods: sum(tasks.map(({ missedPeriods }) => missedPeriods)),
      stalledAtUs: stalledAtNs === undefined ? null : toUs(stalledAtNs),
      eas: { running: this.usesEas, overutilisedUs: toUs(this.root.overutilisedNsAt(endNs)) },
      domains: this.clusters.map(({ domain: { name, cpus }, residency }) =>
        domainOutcome(
          name,
          cpus.map(({ id }) => id),
          residency,
          endNs,
        ),
      ),
      cpus: this.cores.map((core) => cpuOutcome(core, endNs)),
      tasks,
      devices: this.devices.map(({ spec, residency }) => domainOutcome(spec.name, [], residency, endNs)),
      thermal: this.heat ? thermalOutcome(this.heat) : null,
      timeline,
    };
  }
}

function readKernel({ kernel, hz, isTickless }: SimulatedBoard, workload: Workload, tunables: Tunables): KernelModel {
  const ticksPerSecond = tunables.read({ name: "hz", description: "CONFIG_HZ", default: hz, min: 24, max: 2000 });
  // A copy of so many fields would be a slow kind of object in V8, and every event reads some of them.
  return Object.assign(Object.create(kernel) as typeof kernel, {
    tickNs: divideRounded(NS_PER_SECOND, ticksPerSecond),
    isTickless: tunables.readSwitch("nohz", "Idle CPUs may stop the tick (CONFIG_NO_HZ_COMMON)", isTickless),
    usesClamps: setsClamps(workload),
  });
}

/**
 * The first start is a third of a tick out of step, so that round periods do not all end on a tick. Steps of the
 * golden ratio spread any number of further starts evenly.
 */
function tickPhaseNs({ tickNs }: KernelModel, start: number): number {
  return Math.floor(tickNs * ((1 / 3 + (start * (Math.sqrt(5) - 1)) / 2) % 1));
}

function energyDomainOf({ cores, domain }: Cluster): EnergyDomain<RunQueue> {
  return { cpus: cores.map(({ load }) => load), states: costedStates(domain) };
}
