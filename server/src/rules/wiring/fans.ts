import { disabledAncestor, isCompatible, readSpecifiers } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import type { ThermalZone, Trip } from "../../platform/platform";
import type { BoardSubject } from "../board/board";

export const LEVELS = "cooling-levels";
export const SPEED_MAP = "gpio-fan,speed-map";

/** The enabled fans that have cooling states, and that no cooling map names. */
export function unmappedFans({ tree, platform }: BoardSubject): DtNode[] {
  const maps = platform.thermalZones.flatMap((zone) => zone.maps);
  // A map that cannot be read has its own finding, and may be the one that names the fan.
  if (maps.some(({ node }) => readSpecifiers(node.property("cooling-device"), "#cooling-cells").fault)) return [];
  const mapped = new Set(maps.flatMap(({ devices }) => devices.map(({ node }) => node)));
  return [...tree.propertiesNamed(LEVELS), ...tree.propertiesNamed(SPEED_MAP)]
    .map(({ node }) => node)
    .filter((node) => isCompatible(node, "pwm-fan", "gpio-fan") && !mapped.has(node) && !disabledAncestor(node));
}

export function unmappedActiveTrips({ platform }: BoardSubject): { zone: ThermalZone; trip: Trip }[] {
  return platform.thermalZones
    .filter(({ maps }) => maps.every(({ trip }) => trip))
    .flatMap((zone) =>
      zone.trips.flatMap((trip) =>
        trip.type === "active" && !zone.maps.some((map) => map.trip === trip) ? { zone, trip } : [],
      ),
    );
}
