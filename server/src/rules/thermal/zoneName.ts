import { MAX_ZONE_NAME_LENGTH } from "../../platform/zoneFaults";
import { type PowerRule, zoneFaultsOf } from "../board/powerRule";

export const zoneName: PowerRule = {
  code: "thermal-zone-name",
  severity: "error",
  summary: "A thermal zone's name is too long",
  explanation: `
The node's name becomes the zone's \`type\`, which holds ${MAX_ZONE_NAME_LENGTH} characters. The kernel refuses a zone with a longer name.`,
  needs: "values",
  about: [],
  check: (board) =>
    zoneFaultsOf(board, "name").map(({ node, span, cause }) => ({
      node,
      span,
      message: `${cause}. The kernel refuses the zone, so none of its trips takes effect. Shorten the name.`,
    })),
};
