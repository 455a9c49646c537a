import { readString } from "../../devicetree/read";
import { TRIP_PROPERTIES, TRIP_TYPES } from "../../platform/zoneFaults";
import { nearestName } from "../../text/nearest";
import { listed } from "../../text/units";
import { setProperty, setValue } from "../board/edits";
import { type PowerRule, zoneFaultsOf } from "../board/powerRule";

const CONSEQUENCE = "The kernel refuses the whole zone, including its critical trip.";

export const tripInvalid: PowerRule = {
  code: "thermal-trip-invalid",
  severity: "error",
  summary: "A trip has no `temperature`, `hysteresis` or valid `type`",
  explanation: `
A trip needs all three properties, and its type must be \`active\`, \`passive\`, \`hot\` or \`critical\`. One bad trip keeps
the zone from registering, so nothing protects the chip. Before Linux 6.9, a zone with more than 31 trips is refused too.`,
  needs: "nodes",
  about: TRIP_PROPERTIES,
  *check(board) {
    for (const { node, span, cause } of zoneFaultsOf(board, "trip-incomplete")) {
      yield {
        node,
        span,
        message: `${cause}. ${CONSEQUENCE} Add what is missing.`,
        fixes: () => (node.property("hysteresis") ? [] : setProperty(node, "hysteresis", "<0>")),
      };
    }
    for (const { node, span, cause } of zoneFaultsOf(board, "trip-type")) {
      const meant = nearestName(readString(node, "type") ?? "", TRIP_TYPES, 4);
      yield {
        node,
        span,
        message: `${cause}. ${CONSEQUENCE} Use ${listed(TRIP_TYPES, "or")}.`,
        fixes: () => (meant === undefined ? [] : setValue(node.property("type"), `"${meant}"`)),
      };
    }
    for (const { node, span, cause } of zoneFaultsOf(board, "too-many-trips")) {
      yield { node, span, message: `${cause}. ${CONSEQUENCE} Remove some trips.` };
    }
  },
};
