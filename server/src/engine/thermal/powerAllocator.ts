import type { KernelProfile } from "../../profile/profile";
import { clamp, divide, sum } from "../integers";
import type { Tunables } from "../tunables";
import type { CoolingBinding } from "./cooling";
import { type GovernedZone, isEmergency, type ThermalGovernor, type TripPoint, type ZoneReading } from "./governor";
import { leastMilliwatts, mostMilliwatts, shareBudget } from "./powerBudget";

/** Gains have ten fractional bits. */
const ONE = 1024;
const MAX_S32 = 2 ** 31 - 1;

/**
 * Models get_governor_trips(): power_allocator wakes at the first passive trip and aims at the last.
 * With one passive trip, or with only active ones, it is always awake.
 */
export function allocatorTrips<Trip extends TripPoint>(
  kernel: KernelProfile,
  trips: readonly Trip[],
): { readonly switchOn?: Trip; readonly control?: Trip } {
  const end = kernel.allocatorReadsAllTrips ? -1 : trips.findIndex(isEmergency);
  const seen = end < 0 ? trips : trips.slice(0, end);
  const passive = seen.filter(({ type }) => type === "passive");
  const control = passive.at(-1) ?? seen.findLast(({ type }) => type === "active");
  return { switchOn: passive.length > 1 ? passive[0] : undefined, control };
}

/** A PID controller turns the distance to the control temperature into a power budget for the cooling devices. */
export class PowerAllocator implements ThermalGovernor {
  private readonly switchOn: TripPoint | undefined;
  private readonly control: TripPoint | undefined;
  private readonly actors: readonly CoolingBinding[];
  private readonly sustainableMilliwatts: number;
  private readonly gains: Readonly<Record<"over" | "under" | "integral" | "derivative", number>>;
  private readonly integralCutoff: number;
  private errorSum = 0;
  private lastError = 0;

  constructor(
    private readonly kernel: KernelProfile,
    private readonly zone: GovernedZone,
    tunables: Tunables,
  ) {
    const { switchOn, control } = allocatorTrips(kernel, zone.trips);
    this.switchOn = switchOn;
    this.control = control;
    this.actors = control?.bindings.filter(({ cooler }) => cooler.isPowerActor) ?? [];
    const read = (name: string, description: string, value: number): number =>
      tunables.read({ name, description, default: value, min: -MAX_S32, max: MAX_S32 });
    this.sustainableMilliwatts = tunables.read({
      name: "sustainable_power",
      description: "The budget at the control temperature, in mW",
      default: (zone.sustainablePowerMilliwatts ?? 0) || sum(this.actors.map(leastMilliwatts)),
      min: 0,
      max: 2_000_000,
    });
    // The default gains give twice the sustainable power over the range between the two trips.
    const range = ((control?.millicelsius ?? 0) - (switchOn?.millicelsius ?? 0)) >>> 0;
    const perRange = (milliwatts: number): number => (range === 0 ? 0 : divide(milliwatts * ONE, range));
    const under = perRange(2 * this.sustainableMilliwatts);
    this.gains = {
      over: read("k_po", "Proportional gain above the control temperature", perRange(this.sustainableMilliwatts)),
      under: read("k_pu", "Proportional gain below the control temperature", under),
      integral: read("k_i", "Integral gain", range === 0 ? 0 : Math.max(divide(under, 10), 1)),
      derivative: read("k_d", "Derivative gain", 0),
    };
    this.integralCutoff = read("integral_cutoff", "Errors below this are integrated, in m°C", 0);
  }

  /** Models power_allocator_manage() in gov_power_allocator.c. */
  manage({ millicelsius }: ZoneReading): boolean {
    if (!this.control) return false;
    const isAwake = millicelsius >= (this.switchOn?.millicelsius ?? -Infinity);
    if (!isAwake) {
      this.errorSum = this.lastError = 0;
      for (const binding of this.actors) binding.cooler.wish(binding, 0);
    } else if (this.actors.length > 0) {
      const budget = this.budgetMilliwatts(this.control.millicelsius - millicelsius);
      for (const { binding, state } of shareBudget(this.kernel, this.actors, budget))
        binding.cooler.wish(binding, state);
    }
    for (const { cooler } of this.actors) cooler.settle();
    return isAwake;
  }

  /** Models pid_controller(). `error` is in m°C, and positive below the control temperature. Terms are in 1/1024 mW. */
  private budgetMilliwatts(error: number): number {
    const { gains } = this;
    const ceiling = sum(this.actors.map(mostMilliwatts));
    const wouldWindUp = Math.abs(gains.integral * (this.errorSum + error)) >= ceiling * ONE;
    if (error < this.integralCutoff && !wouldWindUp) this.errorSum += error;
    const { passiveDelayMs } = this.zone;
    const change = gains.derivative * (error - this.lastError) * ONE;
    const derivative = passiveDelayMs === 0 ? 0 : Math.trunc(change / passiveDelayMs);
    this.lastError = error;
    const correction = (error < 0 ? gains.over : gains.under) * error + gains.integral * this.errorSum + derivative;
    return clamp(this.sustainableMilliwatts + divide(correction, ONE), 0, ceiling);
  }
}
