import { displayName } from "../../devicetree/read";
import { SENSORS } from "../../platform/zoneFaults";
import { groupedBy } from "../../text/collections";
import { enableOnBoard, placeOnBoard } from "../board/onBoard";
import { opening, party, type PowerRule, someOf, zoneFaultsOf } from "../board/powerRule";

export const sensorDisabled: PowerRule = {
  code: "thermal-sensor-disabled",
  severity: "warning",
  summary: "A zone's sensor, or the bus that it is on, is disabled",
  explanation: `
The sensor's driver creates the zone. If the sensor or a node above it is disabled, there is no zone, and none of its
trips takes effect. Many SoC files leave the sensor disabled for each board to enable, so kwatt reports this in the
board's file. If the board does not have the sensor, disable the zone too.

This is a warning if the board loses a critical trip or a cooling map. Otherwise it is a hint.`,
  needs: "board",
  about: [],
  *check(board) {
    const { tree } = board;
    for (const faults of groupedBy(zoneFaultsOf(board, "sensor-disabled"), ({ node }) => node)) {
      const [{ node, span, cause }] = faults;
      const zones = faults.map(({ zone }) => zone);
      const hasCritical = zones.some(({ trips }) => trips.some(({ type }) => type === "critical"));
      const hasMaps = zones.some(({ maps }) => maps.length > 0);
      const loss = hasCritical
        ? ", so no critical trip shuts the board down when it overheats there"
        : hasMaps
          ? ", so its cooling maps do nothing"
          : "";
      const noun = zones.length === 1 ? "zone" : "zones";
      yield {
        node,
        span: placeOnBoard(tree, span),
        severity: hasCritical || hasMaps ? "warning" : "hint",
        message: `${opening(cause)}. The kernel does not create the ${noun} ${someOf(zones.map(({ name }) => name))}${loss}. Enable ${displayName(node)}, or disable the ${noun}.`,
        related: [
          ...(placeOnBoard(tree, span) === span ? [] : party(node, "It is disabled here", "status")),
          ...zones.flatMap((zone) => party(zone.node, `${zone.name} reads this sensor`, SENSORS)),
        ],
        fixes: () => enableOnBoard(tree, node),
      };
    }
  },
};
