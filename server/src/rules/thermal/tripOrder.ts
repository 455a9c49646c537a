import { readString } from "../../devicetree/read";
import type { Trip } from "../../platform/platform";
import { hasOwnThermalCore } from "../../platform/vendorIdioms";
import { formatMillicelsius } from "../../text/units";
import { at, party, type PowerRule, someOf } from "../board/powerRule";
import { isPlausibleTrip } from "./tripUnit";

export const tripOrder: PowerRule = {
  code: "thermal-trip-order",
  severity: "warning",
  summary: "A zone's trips are out of order",
  explanation: `
The kernel shuts down at the critical trip, so a trip above it is never reached. A passive or active trip at the same
temperature has no effect either.

power_allocator starts at the zone's first passive trip, and holds the temperature of the last one, so the first must be
the cooler. This is only a hint if neither trip has a cooling map. Vendors' kernels leave trips without a map to user
space, and kwatt does not check the order of those.`,
  needs: "values",
  about: ["temperature", "type"],
  *check({ platform }) {
    const isOwnCore = hasOwnThermalCore(platform.vendorKernel);
    for (const zone of platform.thermalZones) {
      const isMapped = (trip: Trip): boolean => zone.maps.some((map) => map.trip === trip);
      const trips = zone.trips.filter((trip) => trip.millicelsius !== undefined && isPlausibleTrip(trip));
      const [critical] = trips.filter(({ type }) => type === "critical").sort((a, b) => heat(a) - heat(b));
      const isUnreachable = (trip: Trip): boolean =>
        critical !== undefined &&
        trip.type !== "critical" &&
        (heat(trip) > heat(critical) || (heat(trip) === heat(critical) && trip.type !== "hot"));
      for (const trip of trips.filter(isUnreachable)) {
        if (isOwnCore && !isMapped(trip)) continue;
        yield {
          ...at(trip.node, "temperature"),
          message: `The ${trip.type ?? ""} trip ${shown(trip)} is not below the critical trip ${critical ? shown(critical) : ""}. The board shuts down before this trip has any effect. Lower it, or raise the critical trip.`,
          related: party(critical?.node, "The critical trip", "temperature"),
        };
      }
      const passives = trips.filter((trip) => trip.type === "passive" && !isUnreachable(trip));
      const [first, last] = [passives[0], passives.at(-1)];
      if (!first || !last || heat(first) <= heat(last)) continue;
      if (isOwnCore && readString(zone.node, "thermal-governor") !== "power_allocator") continue;
      yield {
        ...at(last.node, "temperature"),
        severity: isMapped(first) || isMapped(last) ? "warning" : "hint",
        message: `The last passive trip, ${shown(last)}, is cooler than the first, ${shown(first)}. power_allocator would start only above the temperature that it must hold. List the passive trips from cool to hot.`,
        related: party(first.node, "The first passive trip", "temperature"),
        fold: {
          cause: "",
          label: zone.name,
          message: (zones) =>
            `In ${zones.length} zones (${someOf(zones)}), the last passive trip is cooler than the first. power_allocator would start only above the temperature that it must hold. List the passive trips from cool to hot.`,
        },
      };
    }
  },
};

function heat({ millicelsius = 0 }: Trip): number {
  return millicelsius;
}

function shown(trip: Trip): string {
  return `${trip.node.name} (${formatMillicelsius(heat(trip))})`;
}
