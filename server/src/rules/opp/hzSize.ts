import type { DtNode } from "../../devicetree/tree";
import { setValue } from "../board/edits";
import { at, faultReport, faultsOf, type PowerRule } from "../board/powerRule";
import { codeOf } from "../board/tokens";
import type { Fix } from "../rule";

const ADVICE = "Write it as /bits/ 64 <…>.";

export const hzSize: PowerRule = {
  code: "opp-hz-size",
  severity: "error",
  summary: "`opp-hz` is not one 64-bit number",
  explanation: `
Cells are 32 bits wide unless \`/bits/ 64\` comes first. The kernel cannot read a shorter \`opp-hz\` ("opp key field not
found"), and refuses the whole table.`,
  needs: "values",
  about: ["opp-hz"],
  *check(board) {
    for (const fault of faultsOf(board, "opp-hz-size")) yield faultReport(fault, ADVICE, () => widen(fault.node));
    for (const { opps, loaded } of board.tables) {
      for (const opp of loaded ? [] : opps) {
        const bytes = opp.property("opp-hz")?.byteLength ?? 8;
        if (bytes >= 8) continue;
        yield {
          ...at(opp, "opp-hz"),
          message: `opp-hz of ${opp.name} is ${8 * bytes} bits wide, not 64. The kernel refuses the table. ${ADVICE}`,
          fixes: () => widen(opp),
        };
      }
    }
  },
};

function widen(opp: DtNode): Fix[] {
  const property = opp.property("opp-hz");
  const written = property?.valueSpan && property.byteLength === 4 ? codeOf(property.valueSpan) : "";
  const cells = /^(?:\/bits\/\s*32\s*)?(<[^&]*>)$/.exec(written)?.[1];
  return cells === undefined ? [] : setValue(property, `/bits/ 64 ${cells}`);
}
