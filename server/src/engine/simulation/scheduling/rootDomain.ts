import { type KernelModel, ZERO_NS } from "../../kernelModel";
import { Fit, fitOn, isOverutilised } from "../../scheduler/cpuLoad";
import { type EnergyDomain, expectedUtil } from "../../scheduler/eas";
import type { RunContext } from "../context";
import type { Core } from "../core";
import type { EnergyCandidate, MigrationReason } from "../events";
import type { Task } from "../task";
import type { RunQueue } from "./runQueue";

/** What the scheduler knows of all the CPUs together. They form one scheduling domain, as when they share a cache. */
export class RootDomain {
  readonly kernel: KernelModel;
  readonly isAsymmetric: boolean;
  /** Some CPU has had a task waiting, or a misfit, since balancing last looked. */
  isOverloaded = false;
  /** How many CPUs a waking task may search for an idle one. The busier the system, the fewer. */
  scanLimit: number;
  private readonly byId: Core[] = [];
  private overutilisedSinceNs: number | undefined;
  private overutilisedNs = ZERO_NS;

  /** `cores` ascend. `energyDomains` only where EAS runs. */
  constructor(
    readonly context: RunContext,
    readonly cores: readonly Core[],
    readonly energyDomains: readonly EnergyDomain<RunQueue>[] | undefined,
  ) {
    this.kernel = context.kernel;
    this.isAsymmetric = cores.some(({ cpu }) => cpu.capacity !== cores[0]?.cpu.capacity);
    this.scanLimit = cores.length;
    for (const [index, core] of cores.entries()) {
      core.index = index;
      this.byId[core.cpu.id] = core;
    }
  }

  /** While it is, balancing moves only misfit tasks. */
  get isEasInCharge(): boolean {
    return this.energyDomains !== undefined && this.overutilisedSinceNs === undefined;
  }

  coreWithId(id: number): Core | undefined {
    return this.byId[id];
  }

  /** The CPU `steps` after `core`, going round. */
  after(core: Core, steps: number): Core {
    return this.cores[(core.index + steps) % this.cores.length] ?? core;
  }

  fit(task: Task, { load }: Core): Fit {
    return this.isAsymmetric ? fitOn(this.kernel, load, expectedUtil(task), task) : Fit.fits;
  }

  isOverutilised({ load }: Core): boolean {
    return this.energyDomains !== undefined && isOverutilised(this.kernel, load);
  }

  /** `culprit` is a CPU that is overutilised, if any is. */
  setOverutilised(culprit: Core | undefined): void {
    const { clock, observe } = this.context;
    if ((culprit === undefined) === (this.overutilisedSinceNs === undefined)) return;
    this.overutilisedNs = this.overutilisedNsAt(clock.nowNs);
    this.overutilisedSinceNs = culprit && clock.nowNs;
    observe?.({ kind: "overutilised", atNs: clock.nowNs, cpu: culprit?.cpu.id ?? null });
  }

  overutilisedNsAt(nowNs: number): number {
    return this.overutilisedNs + nowNs - (this.overutilisedSinceNs ?? nowNs);
  }

  enqueue(task: Task, core: Core, isWaking: boolean): void {
    const { nowNs } = this.context.clock;
    core.advanceTo(nowNs);
    core.load.add(task, isWaking);
    if (core.load.count > 1) this.isOverloaded = true;
    if (core.load.needsPick) core.call(nowNs);
  }

  /** Moves a queued task. */
  move(task: Task, from: Core, to: Core, reason: MigrationReason): void {
    const { nowNs } = this.context.clock;
    from.advanceTo(nowNs);
    from.load.remove(task);
    if (!from.load.running) from.call(nowNs);
    this.assign(task, to, reason);
    this.enqueue(task, to, false);
  }

  assign(task: Task, { cpu }: Core, reason: MigrationReason, candidates: readonly EnergyCandidate[] = NONE): void {
    const { clock, observe } = this.context;
    const fromCpu = task.cpuId;
    const toCpu = cpu.id;
    observe?.({
      kind: "migration",
      atNs: clock.nowNs,
      task: task.index,
      fromCpu,
      toCpu,
      reason,
      util: expectedUtil(task),
      candidates,
    });
    task.cpuId = toCpu;
    task.migrations++;
    task.ranAtNs = -Infinity;
  }
}

const NONE: readonly EnergyCandidate[] = [];
