import type { KernelProfile } from "../../profile/profile";
import { clamp } from "../integers";
import type { CoolingBinding } from "./cooling";
import { type BoundTrip, type GovernedZone, isEmergency, type ThermalGovernor, type ZoneReading } from "./governor";

/** One cooling state deeper for each reading that is above a trip and still rising. */
export class StepWise implements ThermalGovernor {
  private readonly trips: readonly BoundTrip[];
  private isFirstReading = true;

  constructor(
    private readonly kernel: KernelProfile,
    zone: GovernedZone,
  ) {
    this.trips = zone.trips.filter((trip) => !isEmergency(trip));
  }

  manage({ millicelsius, riseMillicelsius, tripped }: ZoneReading): boolean {
    const isOld = !this.kernel.thermalCoreTracksTrips;
    for (const trip of this.trips) {
      // 6.1 ignores hysteresis, and acts on each trip before it looks at the next.
      const isOver = isOld ? millicelsius >= trip.millicelsius : tripped.has(trip);
      for (const binding of trip.bindings) {
        if (isOver && (riseMillicelsius > 0 || this.isFirstReading)) deepen(binding);
        else if (riseMillicelsius < 0 && isOld) easeOffOnceBelow(binding, isOver);
        else if (riseMillicelsius < 0) easeOffEarly(binding, isOver);
      }
      if (isOld) settle(trip);
    }
    this.trips.forEach(settle);
    this.isFirstReading = false;
    const isEngaged = (binding: CoolingBinding): boolean => binding.cooler.wishOf(binding) !== undefined;
    return this.trips.some((trip) => trip.type === "passive" && trip.bindings.some(isEngaged));
  }
}

function deepen(binding: CoolingBinding): void {
  const { cooler, lowerState, upperState } = binding;
  cooler.wish(binding, clamp(cooler.state + 1, lowerState, upperState));
}

/** 6.1 holds its state while above the trip, then leaves it a step at a time. */
function easeOffOnceBelow(binding: CoolingBinding, isOver: boolean): void {
  const { cooler, lowerState, upperState } = binding;
  if (!isOver) cooler.wish(binding, cooler.state > lowerState ? Math.min(cooler.state - 1, upperState) : undefined);
}

/** 6.12 steps back while still above the trip, keeping one step, and lets go at once below it. */
function easeOffEarly(binding: CoolingBinding, isOver: boolean): void {
  const { cooler, lowerState, upperState } = binding;
  cooler.wish(binding, isOver ? clamp(cooler.state - 1, lowerState + 1, upperState) : undefined);
}

function settle({ bindings }: BoundTrip): void {
  for (const { cooler } of bindings) cooler.settle();
}
