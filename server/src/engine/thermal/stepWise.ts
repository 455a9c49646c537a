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

  /** Models step_wise_manage() and get_target_state() in gov_step_wise.c. */
  manage({ millicelsius, riseMillicelsius, tripped }: ZoneReading): boolean {
    const { thermalCoreTracksTrips, stepWiseEasesAboveTrip, stepWiseLetsGo } = this.kernel;
    for (const trip of this.trips) {
      const isOver = thermalCoreTracksTrips ? tripped.has(trip) : millicelsius >= trip.millicelsius;
      for (const binding of trip.bindings) {
        if (isOver && (riseMillicelsius > 0 || this.isFirstReading)) deepen(binding);
        else if (riseMillicelsius < 0 && !isOver) letGo(binding, stepWiseLetsGo);
        else if (riseMillicelsius < 0 && stepWiseEasesAboveTrip) easeOff(binding);
      }
      if (!thermalCoreTracksTrips) settle(trip);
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

/** Above the trip, one step of cooling always stays. */
function easeOff(binding: CoolingBinding): void {
  const { cooler, lowerState, upperState } = binding;
  cooler.wish(binding, clamp(cooler.state - 1, lowerState + 1, upperState));
}

function letGo(binding: CoolingBinding, how: KernelProfile["stepWiseLetsGo"]): void {
  const { cooler, lowerState, upperState } = binding;
  if (how === "at-once" || cooler.state <= lowerState) cooler.wish(binding, undefined);
  else cooler.wish(binding, how === "step-by-step" ? Math.min(cooler.state - 1, upperState) : lowerState);
}

function settle({ bindings }: BoundTrip): void {
  for (const { cooler } of bindings) cooler.settle();
}
