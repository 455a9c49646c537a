import { hasOwnThermalCore } from "../../platform/vendorIdioms";
import { at, party, type PowerRule, someOf } from "../board/powerRule";
import { unmappedActiveTrips, unmappedFans } from "./fans";

export const activeUnmapped: PowerRule = {
  code: "thermal-active-unmapped",
  severity: "hint",
  summary: "An active trip has no cooling map",
  explanation: `
An active trip starts a fan or makes it faster, but only through a cooling map. This is a hint, because SoC files often
provide such trips for the boards that have a fan. If the board has a fan that is in no map either,
\`thermal-fan-unmapped\` reports both.`,
  needs: "board",
  about: [],
  *check(board) {
    if (hasOwnThermalCore(board.platform.vendorKernel) || unmappedFans(board).length > 0) return;
    for (const { zone, trip } of unmappedActiveTrips(board)) {
      yield {
        ...at(trip.node),
        message: `No cooling map names the active trip ${trip.node.name}, so no fan reacts when ${zone.name} passes it. If the board has a fan, add a map for this trip.`,
        related: party(zone.node, "The zone"),
        fold: {
          cause: "",
          label: `${trip.node.name} of ${zone.name}`,
          message: (trips) =>
            `${trips.length} active trips (${someOf(trips)}) are in no cooling map, so no fan reacts to them. If the board has a fan, add a map for each.`,
        },
      };
    }
  },
};
