import type { CpufreqGovernor, FrequencyCause, GovernorContext } from "../cpufreq/governor";
import { FrequencyPolicy } from "../cpufreq/policy";
import { divide, MAX_U32 } from "../integers";
import { FULL_CAPACITY } from "../capacity";
import { NS_PER_US } from "../kernelModel";
import { busyUtil, fairUtil } from "../scheduler/cpuLoad";
import { Cooler } from "../thermal/cooling";
import type { Tunables } from "../tunables";
import type { RunContext } from "./context";
import { Core, type Processors } from "./core";
import type { IdleSetup } from "./idleLoop";
import type { SimulatedCpu, SimulatedDomain, Setup } from "./board";
import { Residency } from "./residency";

/** The CPUs that share a clock, with their cpufreq policy. */
export class Cluster {
  readonly cores: readonly Core[];
  readonly residency: Residency;
  readonly policy: FrequencyPolicy;
  readonly cooler: Cooler;
  /** What the user says each CPU draws in each idle state. */
  readonly idleMicrowatts: readonly number[];
  private readonly governor: CpufreqGovernor | undefined;
  /** The top frequency without boost, at which the CPUs have their stated capacity. */
  private readonly nominalKHz: number;
  private readonly limitsKHz: readonly [min: number, max: number];
  private thermalCapKHz = Infinity;
  /** Why the frequency changes next. */
  private cause: FrequencyCause = { kind: "start" };

  /** `speedOf` gives the work that a CPU does in a nanosecond at its top frequency. */
  constructor(
    private readonly context: RunContext,
    processors: Processors,
    readonly domain: SimulatedDomain,
    setup: Setup,
    tunables: Tunables,
    private readonly speedOf: (cpu: SimulatedCpu) => number,
  ) {
    const { kernel } = context;
    const { states } = domain;
    const hasBoost = states.some((state) => state.isBoost) && states.some((state) => !state.isBoost);
    const usesBoost = !hasBoost || tunables.readSwitch("boost", "Allow the boost frequencies");
    const table = states.filter((state) => usesBoost || !state.isBoost);
    const topKHz = table.at(-1)?.frequencyKHz ?? 0;
    this.nominalKHz = states.findLast((state) => !state.isBoost)?.frequencyKHz ?? topKHz;
    this.policy = new FrequencyPolicy(table, kernel.fixesReferenceFrequency ? this.nominalKHz : topKHz, (toKHz) => {
      this.runAt(toKHz);
    });
    this.limitsKHz = domain.limitsKHz ?? (states.length > 0 ? readLimits(this.policy, tunables) : [0, 0]);

    const idle = readIdleTunables(domain, setup, tunables);
    this.idleMicrowatts = idle.microwatts;
    const report = (core: Core, nowNs: number, isIoWakeup: boolean): void => {
      if (domain.needsLocalCpu && !this.cores.some((own) => own === processors.executing)) return;
      this.governor?.update?.(core, nowNs, isIoWakeup);
    };
    this.cores = domain.cpus.map((cpu) => new Core(context, processors, cpu, idle.setupOf(cpu), report));
    this.residency = new Residency(states, (nowNs) => this.cores.reduce((ns, core) => ns + core.busyAt(nowNs), 0));
    this.cooler = new Cooler(
      domain,
      () => ({ frequencyKHz: this.policy.currentKHz, load: this.loadPercent() }),
      (maxKHz) => {
        this.thermalCapKHz = maxKHz;
        // A request that waits for the governor's thread keeps its own reason.
        const pending = this.cause;
        this.cause = { kind: "thermal-limit", maxKHz };
        this.applyLimits();
        this.cause = pending;
      },
    );

    const { policy, cores: cpus } = this;
    const { transitionDelayUs } = domain;
    // As on a system that has been idle: the lowest frequency that a governor would choose.
    policy.setLimits(kernel, ...this.limitsKHz);
    policy.currentKHz = policy.resolve(0, "up");
    this.runAt(policy.currentKHz);
    if (states.length === 0) return;
    const defer: GovernorContext["defer"] = (work, to) => {
      // schedutil's thread stays on the policy's first CPU, and is not needed with a fast switch.
      const core = to === "thread" ? cpus[0] : processors.executing;
      if (!core || (to === "thread" && domain.hasFastSwitch)) work(context.clock.nowNs);
      else core.defer(work, to);
    };
    const winsRace = (): boolean => context.dice.roll(1) === 1;
    const explain = context.observe && ((cause: FrequencyCause): void => void (this.cause = cause));
    this.governor = setup.cpufreq.start({
      kernel,
      policy,
      cpus,
      transitionDelayUs,
      tunables,
      defer,
      explain,
      winsRace,
    });
    this.applyLimits();
    this.residency.transitions = 0;
  }

  private runAt(frequencyKHz: number): void {
    const { nowNs } = this.context.clock;
    const isKnown = frequencyKHz > 0;
    const share = isKnown ? frequencyKHz / this.nominalKHz : 1;
    const scale = isKnown ? divide(frequencyKHz * FULL_CAPACITY, this.policy.referenceKHz) : FULL_CAPACITY;
    this.residency.switchTo(frequencyKHz, nowNs);
    const { cause, domain } = this;
    if (isKnown) this.context.observe?.({ kind: "frequency", atNs: nowNs, domain: domain.name, frequencyKHz, cause });
    for (const core of this.cores) core.setSpeed(nowNs, share * this.speedOf(core.cpu), scale);
  }

  private applyLimits(): void {
    const { policy } = this;
    const [minKHz, maxKHz] = this.limitsKHz;
    policy.setLimits(this.context.kernel, minKHz, Math.min(maxKHz, this.thermalCapKHz));
    const capKHz = Math.min(
      this.context.kernel.anyLimitLowersCapacity ? policy.maxKHz : this.thermalCapKHz,
      this.nominalKHz,
    );
    for (const { load } of this.cores) load.pressure = load.capacity - divide(load.capacity * capKHz, this.nominalKHz);
    this.governor?.limitsChanged();
  }

  private loadPercent(): number {
    return this.cores.reduce(
      (total, { load }) => total + divide(100 * busyUtil(load, fairUtil(load)), load.capacity),
      0,
    );
  }
}

function readLimits({ lowestKHz, highestKHz }: FrequencyPolicy, tunables: Tunables): [number, number] {
  const read = (name: string, description: string, kHz: number): number =>
    tunables.read({ name, description, default: kHz, min: 0, max: MAX_U32 });
  return [
    read("scaling_min_freq", "The policy's floor, in kHz", lowestKHz),
    read("scaling_max_freq", "The policy's ceiling, in kHz", highestKHz),
  ];
}

function readIdleTunables(
  { cpus }: SimulatedDomain,
  { cpuidle, latencyLimitUs = Infinity }: Setup,
  tunables: Tunables,
): { microwatts: number[]; setupOf(cpu: SimulatedCpu): IdleSetup } {
  const states = cpus.reduce<SimulatedCpu["idleStates"]>(
    (most, cpu) => (cpu.idleStates.length > most.length ? cpu.idleStates : most),
    [],
  );
  const disabled = states.map(({ name }, index) => tunables.readSwitch(`state${index}.disable`, `Never enter ${name}`));
  const microwatts = states.map(({ name }, index) => {
    const description = `What one CPU draws in ${name}, in µW. Device trees do not give it`;
    return tunables.read({ name: `state${index}.power_uw`, description, default: 0, min: 0, max: MAX_U32 });
  });
  const description = "How much of an idle state's exit latency a wake-up takes, in percent";
  const latencyPercent = tunables.read({ name: "wakeup_latency_pct", description, default: 100, min: 0, max: 100 });
  return {
    microwatts,
    setupOf: ({ idleStates }) => ({
      governor: cpuidle,
      latencyLimitNs: latencyLimitUs * NS_PER_US,
      latencyShare: latencyPercent / 100,
      states: idleStates.map(({ latencyUs, residencyUs, isPolling }, index) => ({
        latencyNs: latencyUs * NS_PER_US,
        residencyNs: residencyUs * NS_PER_US,
        isPolling,
        isDisabled: disabled[index] ?? false,
      })),
    }),
  };
}
