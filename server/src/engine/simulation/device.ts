import type { FrequencyCause } from "../cpufreq/governor";
import { FrequencyPolicy } from "../cpufreq/policy";
import { SimpleOndemand } from "../devfreq";
import { divide } from "../integers";
import { NS_PER_MS } from "../kernelModel";
import { Cooler } from "../thermal/cooling";
import type { Tunables } from "../tunables";
import type { RunContext } from "./context";
import type { SimulatedDevice } from "./board";
import { Residency } from "./residency";

/** A GPU or the like under devfreq, with a steady amount of work to do. */
export class Device {
  readonly residency: Residency;
  readonly cooler: Cooler;
  private readonly policy: FrequencyPolicy;
  private busyNs = 0;
  private sinceNs = 0;

  /** `demandKHz` is the frequency at which the work would just fill its time. */
  constructor(
    readonly spec: SimulatedDevice,
    private readonly demandKHz: number,
    tunables: Tunables,
    { alarms, clock, observe }: RunContext,
  ) {
    let cause: FrequencyCause = { kind: "start" };
    const announce = (frequencyKHz: number): void =>
      observe?.({ kind: "frequency", atNs: clock.nowNs, domain: spec.name, frequencyKHz, cause });
    const table = spec.states.map(({ frequencyKHz }) => ({ frequencyKHz, inefficient: false }));
    const policy = (this.policy = new FrequencyPolicy(table, 0, (toKHz) => {
      this.residency.switchTo(toKHz, clock.nowNs);
      this.busyNs = this.busyAt(clock.nowNs);
      this.sinceNs = clock.nowNs;
      announce(toKHz);
    }));
    this.residency = new Residency(spec.states, (nowNs) => this.busyAt(nowNs));
    this.residency.switchTo(policy.currentKHz, 0);
    this.residency.transitions = 0;
    announce(policy.currentKHz);
    this.cooler = new Cooler(
      { states: spec.states, cpus: [] },
      () => ({ frequencyKHz: policy.currentKHz, load: Math.max(Math.floor(1024 * this.busyShare), 1) }),
      (maxKHz) => {
        policy.maxKHz = maxKHz;
        cause = { kind: "thermal-limit", maxKHz };
        policy.enforceLimits();
      },
    );

    const governor = new SimpleOndemand(tunables);
    const description = "Time between two decisions, in ms. Each driver has its own default";
    const intervalMs = tunables.read({ name: "polling_interval", description, default: 50, min: 1, max: 60_000 });
    const totalTime = intervalMs * NS_PER_MS;
    let polledBusyNs = 0;
    const alarm = alarms.add((nowNs) => {
      const busyTime = this.busyAt(nowNs) - polledBusyNs;
      polledBusyNs += busyTime;
      const targetHz = governor.targetHz({ busyTime, totalTime, frequencyHz: policy.currentKHz * 1000 });
      cause = { kind: "load", loadPercent: divide(100 * busyTime, totalTime) };
      policy.request(targetHz / 1000, "up");
      alarms.set(alarm, nowNs + totalTime);
    });
    alarms.set(alarm, totalTime);
  }

  /** The device, if the user gives it any work. */
  static ifLoaded(spec: SimulatedDevice, tunables: Tunables, context: RunContext): Device[] {
    const description = "Steady work for the device, in percent of what it can do at its top frequency";
    const percent = tunables.read({ name: "load_pct", description, default: 0, min: 0, max: 100 });
    const demandKHz = divide((spec.states.at(-1)?.frequencyKHz ?? 0) * percent, 100);
    return percent > 0 ? [new Device(spec, demandKHz, tunables, context)] : [];
  }

  private get busyShare(): number {
    return Math.min(this.demandKHz / this.policy.currentKHz, 1);
  }

  private busyAt(nowNs: number): number {
    return this.busyNs + Math.floor((nowNs - this.sinceNs) * this.busyShare);
  }
}
