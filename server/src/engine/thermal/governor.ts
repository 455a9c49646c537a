import type { KernelProfile } from "../../profile/profile";
import type { CoolingBinding } from "./cooling";

export interface TripPoint {
  readonly type: string;
  readonly millicelsius: number;
  readonly hysteresisMillicelsius: number;
}

export interface BoundTrip extends TripPoint {
  readonly bindings: readonly CoolingBinding[];
}

export interface GovernedZone {
  /** In the order of the device tree. */
  readonly trips: readonly BoundTrip[];
  readonly sustainablePowerMilliwatts?: number;
  readonly passiveDelayMs: number;
}

export interface ZoneReading {
  readonly millicelsius: number;
  /** The change since the last reading. */
  readonly riseMillicelsius: number;
  /** The trips that the temperature has reached, and not yet left by more than their hysteresis. */
  readonly tripped: ReadonlySet<TripPoint>;
}

export interface ThermalGovernor {
  /** Sets the cooling devices, and says whether it is cooling passively. */
  manage(reading: ZoneReading): boolean;
}

/** Hot and critical trips are the thermal core's, and never reach a governor. */
export function isEmergency({ type }: TripPoint): boolean {
  return type === "hot" || type === "critical";
}

/** Whether the zone is now read every `polling-delay-passive`. Older kernels leave that to the governor. */
export function pollsFaster(kernel: KernelProfile, { tripped }: ZoneReading, isCoolingPassively: boolean): boolean {
  return kernel.thermalCoreTracksTrips ? [...tripped].some(({ type }) => type === "passive") : isCoolingPassively;
}

/** Turns temperatures into readings. */
export class TripWatcher {
  private readonly tripped = new Set<TripPoint>();
  private lastMillicelsius: number | undefined;

  constructor(private readonly trips: readonly TripPoint[]) {}

  /** Models thermal_zone_handle_trips() in thermal_core.c. */
  read(millicelsius: number): ZoneReading {
    for (const trip of this.trips) {
      if (millicelsius >= trip.millicelsius) this.tripped.add(trip);
      else if (millicelsius < trip.millicelsius - trip.hysteresisMillicelsius) this.tripped.delete(trip);
    }
    const riseMillicelsius = millicelsius - (this.lastMillicelsius ?? millicelsius);
    this.lastMillicelsius = millicelsius;
    return { millicelsius, riseMillicelsius, tripped: this.tripped };
  }

  /** Whether a sensor with interrupts would raise one at this temperature. */
  isCrossing(millicelsius: number): boolean {
    return this.trips.some((trip) =>
      this.tripped.has(trip)
        ? millicelsius < trip.millicelsius - trip.hysteresisMillicelsius
        : millicelsius >= trip.millicelsius,
    );
  }
}
