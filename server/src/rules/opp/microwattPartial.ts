import { distinctBy } from "../../text/collections";
import { at, faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

const POWER = "opp-microwatt";
const ADVICE = `Give every OPP an ${POWER}, or none.`;

export const microwattPartial: PowerRule = {
  code: "opp-microwatt-partial",
  severity: "error",
  summary: "Only some OPPs have `opp-microwatt`",
  explanation: `
The lowest OPP decides where power comes from. If it has \`opp-microwatt\`, every OPP must, or the kernel refuses the
Energy Model. If it has none, the kernel ignores the other OPPs' values and prints no message, which is a warning here.`,
  needs: "nodes",
  about: [POWER],
  *check(board) {
    for (const fault of faultsOf(board, "energy-power-missing")) {
      yield { ...faultReport(fault, ADVICE), related: party(fault.other, "The lowest OPP's power", POWER) };
    }
    for (const table of distinctBy(board.platform.tables, ({ node }) => node)) {
      const lowest = table.opps[0];
      const stated = table.opps.find(({ statedMicrowatts }) => statedMicrowatts)?.node;
      if (!lowest?.node || !stated || lowest.statedMicrowatts) continue;
      yield {
        ...at(stated, POWER),
        severity: "warning",
        message: `${stated.name} has ${POWER}, but the lowest OPP, ${lowest.node.name}, has none. The kernel ignores every ${POWER} in this table. ${ADVICE}`,
        related: party(lowest.node, "The lowest OPP"),
      };
    }
  },
};
