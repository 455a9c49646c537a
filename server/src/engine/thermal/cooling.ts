/** Cooling states of cpufreq and devfreq devices: state 0 allows the top frequency, and each further one an entry less. */
import { clamp, divide } from "../integers";

export interface CoolingEntry {
  readonly frequencyKHz: number;
  readonly powerMicrowatts?: number;
}

export interface CoolingTable {
  /** Ascending, boost frequencies included. */
  readonly states: readonly CoolingEntry[];
  /** The CPUs that share the clock; none for a device. */
  readonly cpus: readonly unknown[];
}

export function deepestCoolingState({ states }: CoolingTable): number {
  return states.length - 1;
}

/** The fastest entry that a cooling state allows; nothing for a state that the device does not have. */
export function entryAtCoolingState(table: CoolingTable, state: number): CoolingEntry | undefined {
  return table.states[deepestCoolingState(table) - state];
}

/** Models cpufreq_state2power(): what the device can draw in a cooling state with all its CPUs busy. */
export function milliwattsAtCoolingState(table: CoolingTable, state = deepestCoolingState(table)): number | undefined {
  const microwatts = entryAtCoolingState(table, state)?.powerMicrowatts;
  return microwatts === undefined ? undefined : divide(microwatts, 1000) * Math.max(table.cpus.length, 1);
}

/** How busy a device is, for the power that it asks for. */
export interface CoolerReading {
  readonly frequencyKHz: number;
  /** Percent summed over the CPUs, or for a device a share of 1024. */
  readonly load: number;
}

/** One device's place in one cooling map. */
export interface CoolingBinding {
  readonly cooler: Cooler;
  readonly lowerState: number;
  readonly upperState: number;
  readonly weight: number;
}

/** A cooling device. Of all that its zones ask for, the deepest state wins. */
export class Cooler {
  state = 0;
  private readonly wishes = new Map<CoolingBinding, number>();
  private readonly fullLoad: number;
  private lastLoad = 0;

  constructor(
    readonly table: CoolingTable,
    private readonly read: () => CoolerReading,
    private readonly onCap?: (maxKHz: number) => void,
  ) {
    this.fullLoad = table.cpus.length > 0 ? 100 : 1024;
  }

  /** Only a device with an Energy Model can be given a power budget. */
  get isPowerActor(): boolean {
    return milliwattsAtCoolingState(this.table, 0) !== undefined;
  }

  wishOf(binding: CoolingBinding): number | undefined {
    return this.wishes.get(binding);
  }

  /** Takes effect at the next `settle`. */
  wish(binding: CoolingBinding, state: number | undefined): void {
    if (state === undefined) this.wishes.delete(binding);
    else this.wishes.set(binding, state);
  }

  /** Models __thermal_cdev_update(). */
  settle(): void {
    const state = Math.max(0, ...this.wishes.values());
    if (state === this.state) return;
    this.state = state;
    this.onCap?.(entryAtCoolingState(this.table, state)?.frequencyKHz ?? 0);
  }

  /** Models cpufreq_get_requested_power(): what it draws now. The load is kept for `stateForBudget`. */
  measureMilliwatts(): number {
    const { frequencyKHz, load } = this.read();
    const { states } = this.table;
    const entry = states.find((state) => state.frequencyKHz >= frequencyKHz) ?? states.at(-1);
    this.lastLoad = load;
    return divide(divide(entry?.powerMicrowatts ?? 0, 1000) * load, this.fullLoad);
  }

  /** Models cpufreq_power2state(): the shallowest state in the binding's range that keeps to the budget at that load. */
  stateForBudget(milliwatts: number, { lowerState, upperState }: CoolingBinding): number {
    const whenBusy = divide(milliwatts * this.fullLoad, this.lastLoad || 1);
    const entry = this.table.states.findLastIndex((state) => divide(state.powerMicrowatts ?? 0, 1000) <= whenBusy);
    return clamp(deepestCoolingState(this.table) - Math.max(entry, 0), lowerState, upperState);
  }
}
