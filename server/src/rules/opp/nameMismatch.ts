import type { DtNode } from "../../devicetree/tree";
import { formatHz } from "../../text/units";
import { hzOf } from "../board/board";
import { renameNode, setValue } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { isPlausibleHz } from "./plausible";

const NAME = /^(opp\d*[-_@]?)(?<!\d)(\d{3,})(\D.*)?$/;

export const nameMismatch: PowerRule = {
  code: "opp-name-mismatch",
  severity: "warning",
  summary: "An OPP's name and its `opp-hz` disagree",
  explanation: `
The kernel reads only \`opp-hz\`. A name that gives another frequency often means that a digit was lost or swapped in
one of the two. A name in kHz is accepted, and so is one that only rounds the frequency. A short number may be an index
or a level, so kwatt reads it as MHz only if most of the table's names are in MHz.`,
  needs: "values",
  about: ["opp-hz"],
  *check({ tables }) {
    for (const { opps, consumers } of tables) {
      const named = opps.flatMap(numberedOpp);
      const isInMHz =
        named.filter(({ number, hz }) => isRounded(number * 1e6, hz)).length > Math.max(named.length / 2, 1);
      for (const { opp, prefix, number, suffix, hz } of named) {
        // A frequency in the wrong unit has a rule of its own.
        if (hz > 1 && !isPlausibleHz(hz, consumers[0])) continue;
        const units = number >= 100_000 ? [1, 1000] : isInMHz ? [1e6] : [];
        if (units.length === 0 || units.some((unit) => isRounded(number * unit, hz))) continue;
        const property = opp.property("opp-hz");
        const namedHz = number >= 10_000_000 ? number : number < 100_000 ? number * 1e6 : undefined;
        yield {
          ...at(opp, "opp-hz"),
          message: `${opp.name} has an opp-hz of ${formatHz(hz, 10)}${namedHz ? `, but its name says ${formatHz(namedHz, 10)}` : ""}. The kernel uses opp-hz and ignores the name. Correct whichever is wrong.`,
          related: party(opp, "The name is here"),
          fixes: () => [
            ...(namedHz && property?.byteLength === 8 ? setValue(property, `/bits/ 64 <${namedHz}>`) : []),
            ...renameNode(opp, `${prefix}${isInMHz ? Math.round(hz / 1e6) : hz}${suffix}`),
          ],
        };
      }
    }
  },
};

function numberedOpp(opp: DtNode): { opp: DtNode; prefix: string; number: number; suffix: string; hz: number }[] {
  const [, prefix = "", digits, suffix = ""] = NAME.exec(opp.name) ?? [];
  const hz = digits === undefined ? undefined : hzOf(opp);
  return hz === undefined ? [] : [{ opp, prefix, number: Number(digits), suffix, hz }];
}

/** Whether the name gives the frequency to as many digits as it has, and to a megahertz at least. */
function isRounded(namedHz: number, hz: number): boolean {
  let step = 1;
  while (step < 1_000_000 && namedHz % (10 * step) === 0) step *= 10;
  return Math.abs(namedHz - hz) < step;
}
