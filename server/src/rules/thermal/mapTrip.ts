import { displayName } from "../../devicetree/read";
import { at, party, type PowerRule } from "../board/powerRule";

export const mapTrip: PowerRule = {
  code: "thermal-map-trip",
  severity: "error",
  summary: "A cooling map names no trip of its own zone",
  explanation: `
The kernel looks for a map's \`trip\` only among the trips of the same zone. A map that was copied from another zone and
still names that zone's trip binds nothing. Before Linux 6.12, the zone's later maps are then skipped too.`,
  needs: "nodes",
  about: ["trip"],
  *check({ platform }) {
    for (const { name, maps } of platform.thermalZones) {
      for (const { node, trip } of maps) {
        const cell = node.property("trip")?.cells[0];
        if (trip || cell?.unresolved) continue;
        const cause = cell?.target
          ? `${displayName(cell.target)} is not a trip of ${name}`
          : `${node.name} names no trip`;
        yield {
          ...at(node, "trip"),
          message: `${cause}. The kernel does not bind ${platform.kernel.badCoolingMapEndsBinding ? "this map or the maps after it, so their" : "this map, so its"} devices never cool this zone. Name one of the zone's own trips.`,
          related: party(cell?.target, "It points here"),
        };
      }
    }
  },
};
