import { hasOwnThermalCore } from "../../platform/vendorIdioms";
import { at, party, type PowerRule, someOf } from "../board/powerRule";

export const passiveUnmapped: PowerRule = {
  code: "thermal-passive-unmapped",
  severity: "warning",
  summary: "A passive trip has no cooling map",
  explanation: `
A trip throttles only the devices that a cooling map binds to it. The first of several passive trips needs no map,
because it only tells power_allocator when to start. This is a warning if the zone has maps, but none for a passive trip.
Otherwise it is a hint, because many SoCs throttle in hardware or from user space. It is not reported for a vendor's
kernel that has its own thermal core.`,
  needs: "board",
  about: ["cooling-maps", "trip"],
  *check({ platform }) {
    if (hasOwnThermalCore(platform.vendorKernel)) return;
    for (const { name, node, trips, maps } of platform.thermalZones) {
      const last = trips.findLast(({ type }) => type === "passive");
      // A map whose trip is not found has its own finding.
      if (!last || maps.some(({ trip }) => !trip || trip === last)) continue;
      const isMistake = maps.length > 0 && !maps.some(({ trip }) => trip?.type === "passive");
      yield {
        ...at(last.node),
        severity: isMistake ? "warning" : "hint",
        message: `No cooling map names the passive trip ${last.node.name}, so the kernel throttles nothing when ${name} passes it. Add a map for this trip to the zone's cooling-maps.`,
        related: [
          ...party(node, "The zone"),
          ...maps.flatMap((map) => party(map.node, "This map names another trip", "trip")),
        ],
        fold: isMistake
          ? undefined
          : {
              cause: "",
              label: name,
              message: (zones) =>
                `In ${zones.length} zones (${someOf(zones)}), no cooling map names the last passive trip, so the kernel throttles nothing there. Add maps, unless hardware or user space does the throttling.`,
            },
      };
    }
  },
};
