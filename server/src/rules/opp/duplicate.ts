import { readU32s } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { groupedBy } from "../../text/collections";
import { at, faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

const KEYS = ["opp-hz", "opp-level", "opp-peak-kBps"];
const ADVICE = "Remove one of them, or correct its frequency.";

export const duplicate: PowerRule = {
  code: "opp-duplicate",
  severity: "error",
  summary: "Two OPPs of one table have the same frequency",
  explanation: `
If their voltages differ, the kernel refuses the whole table. If they are the same, it complains and drops the second,
which is a warning here. OPPs that differ in \`opp-level\` or bandwidth, or belong to different speed bins, are distinct.`,
  needs: "values",
  about: [...KEYS, "opp-microvolt", "status"],
  *check(board) {
    for (const fault of faultsOf(board, "opp-duplicate", "opp-repeated")) {
      const severity = fault.kind === "opp-repeated" ? "warning" : "error";
      yield { ...faultReport(fault, ADVICE), severity, related: party(fault.other, "The earlier OPP", ...KEYS) };
    }
    for (const { opps, loaded } of board.tables) {
      for (const [first, ...repeats] of loaded ? [] : groupedBy(opps, keyOf)) {
        for (const opp of repeats) {
          const isFatal = readU32s(opp, "opp-microvolt")[0] !== readU32s(first, "opp-microvolt")[0];
          yield {
            ...at(opp, ...KEYS),
            severity: isFatal ? "error" : "warning",
            message: `${opp.name} repeats ${first.name}${isFatal ? " with another voltage. The kernel refuses the table" : ". The kernel warns and ignores it"}. ${ADVICE}`,
            related: party(first, "The earlier OPP", ...KEYS),
          };
        }
      }
    }
  },
};

function keyOf(opp: DtNode): string | undefined {
  const key = KEYS.map((name) => readU32s(opp, name).join()).join(" ");
  return key.trim() === "" ? undefined : `${key} ${readU32s(opp, "opp-supported-hw").join()}`;
}
