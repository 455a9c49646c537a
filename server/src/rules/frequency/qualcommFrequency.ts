import { isCompatible, readSpecifiers, readStrings, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { USUAL_XO_HZ, USUAL_ALTERNATE_HZ } from "../../platform/capture/qualcomm";
import { distinctBy } from "../../text/collections";
import { formatHz } from "../../text/units";
import { setValue } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";

const MAX_MULTIPLIER = 255;

export const qualcommFrequency: PowerRule = {
  code: "qcom-frequency-unreachable",
  severity: "warning",
  summary: "An OPP's frequency is one that Qualcomm's hardware table cannot hold",
  explanation: `
Each row of the hardware table is either the \`xo\` clock times a number up to 255, or half the \`alternate\` clock. The
driver enables an OPP only if a row matches it to the hertz, and drops each row that has no OPP ("failed to update OPP").
Unless the tree shows them as fixed clocks, kwatt assumes that \`xo\` is 19.2 MHz and \`alternate\` is 600 MHz.`,
  needs: "values",
  about: ["opp-hz"],
  *check({ platform }) {
    const domains = platform.domains.filter(({ driver }) => driver === "qcom-cpufreq-hw");
    for (const domain of distinctBy(domains, ({ table }) => table?.node)) {
      const controller = domain.provider?.node;
      if (!controller) continue;
      const xoHz = fixedRateHz(controller, "xo") ?? USUAL_XO_HZ;
      const alternateHz = Math.floor((fixedRateHz(controller, "alternate") ?? USUAL_ALTERNATE_HZ) / 2);
      for (const { node, hz, dropped } of domain.table?.entries ?? []) {
        if (!node || !hz || dropped) continue;
        const nearestHz = wholeKHz(xoHz * Math.min(Math.max(Math.round(hz / xoHz), 1), MAX_MULTIPLIER));
        if (hz === nearestHz || hz === wholeKHz(alternateHz)) continue;
        yield {
          ...at(node, "opp-hz"),
          message: `${formatHz(hz, 10)} is neither 1 to ${MAX_MULTIPLIER} times XO (${formatHz(xoHz, 10)}) nor the alternate rate (${formatHz(alternateHz, 10)}). No row of the hardware table can match, so this OPP stays disabled. The nearest possible frequency is ${formatHz(nearestHz, 10)}.`,
          related: party(controller, "The controller's clocks", "clocks"),
          fixes: () => setValue(node.property("opp-hz"), `/bits/ 64 <${nearestHz}>`),
        };
      }
    }
  },
};

function fixedRateHz(controller: DtNode, name: string): number | undefined {
  const position = readStrings(controller, "clock-names").indexOf(name);
  const clock = readSpecifiers(controller.property("clocks"), "#clock-cells").entries[position]?.provider;
  return (isCompatible(clock, "fixed-clock") && readU32(clock, "clock-frequency")) || undefined;
}

function wholeKHz(hz: number): number {
  return hz - (hz % 1000);
}
