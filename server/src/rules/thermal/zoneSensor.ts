import { SENSOR_CELLS, SENSORS } from "../../platform/zoneFaults";
import { party, type PowerRule, zoneFaultsOf } from "../board/powerRule";

export const zoneSensor: PowerRule = {
  code: "thermal-zone-sensor",
  severity: "error",
  summary: "A zone's sensor is missing, cannot be read, or belongs to an earlier zone",
  explanation: `
A sensor's driver goes through the zones in order, and takes the first one that names it. A second zone on the same
sensor is never created. If a zone's \`thermal-sensors\` cannot be read, the search ends there, so the zones after it
are lost too. Vendors' kernels allow several zones on one sensor, and zones with no sensor; kwatt accepts both there.`,
  needs: "nodes",
  about: [SENSORS, SENSOR_CELLS],
  *check(board) {
    for (const { kind, node, span, cause, other } of zoneFaultsOf(board, "sensor-missing", "sensor-unreadable")) {
      yield {
        node,
        span,
        needs: kind === "sensor-missing" ? "board" : "nodes",
        message: `${cause}. The kernel does not create this zone, or any zone after it. Name the sensor, followed by as many cells as its ${SENSOR_CELLS} asks for.`,
        related: party(other, "The sensor", SENSOR_CELLS),
      };
    }
    for (const { node, span, cause, other } of zoneFaultsOf(board, "sensor-taken")) {
      yield {
        node,
        span,
        message: `${cause}. A sensor serves only the first zone that names it, so this zone is never created. Correct the sensor, or move these trips to that zone.`,
        related: party(other, "The first zone with this sensor", SENSORS),
      };
    }
  },
};
