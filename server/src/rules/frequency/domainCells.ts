import { displayName } from "../../devicetree/read";
import { isQualcommController } from "../../platform/frequencyProviders";
import { counted } from "../../text/units";
import { removeCells, setValue } from "../board/edits";
import { at, opening, party, type PowerRule } from "../board/powerRule";
import { domainReferences, NO_POLICY, qualcommControllers } from "./references";

export const domainCells: PowerRule = {
  code: "freq-domain-cells",
  severity: "error",
  summary: "A CPU's frequency domain has the wrong number of cells",
  explanation: `
The provider's \`#freq-domain-cells\`, \`#performance-domain-cells\` or, for SCMI, \`#clock-cells\` says how many cells
follow the phandle. With too few, the kernel cannot read the entry and the CPU gets no cpufreq policy. Extra cells
are ignored, which is a warning. A Qualcomm controller needs at least one cell, and takes the first as the domain's index.`,
  needs: "values",
  about: ["#freq-domain-cells", "#performance-domain-cells", "#clock-cells", "#power-domain-cells"],
  knockOns: ["eas-blocked"],
  *check(board) {
    for (const controller of qualcommControllers(board)) {
      const property = controller.property("#freq-domain-cells");
      const count = property?.cells[0]?.value ?? 1;
      if (count > 0) continue;
      yield {
        ...at(controller, "#freq-domain-cells"),
        message: `#freq-domain-cells is 0, but qcom-cpufreq-hw takes the domain's index from the first cell. CPUs get the wrong domain or none. Set it to 1.`,
        fixes: () => setValue(property, "<1>"),
      };
    }
    for (const { cpu, property, cellsName, provider, cellCount, rest } of domainReferences(board)) {
      if (!provider || cellCount === undefined || (isQualcommController(provider) && cellCount === 0)) continue;
      // Further clocks and power domains may follow.
      const isAlone = property.name === "qcom,freq-domain" || property.name === "performance-domains";
      if (rest.length === cellCount || (rest.length > cellCount && !isAlone)) continue;
      const isShort = rest.length < cellCount;
      yield {
        ...at(cpu, property.name),
        severity: isShort ? "error" : "warning",
        message: `${property.name} has ${counted(rest.length, "cell")} after ${displayName(provider)}, whose ${cellsName} is ${cellCount}. ${isShort ? `${opening(NO_POLICY)}. Add the domain's index` : "The kernel ignores the rest. Remove them"}.`,
        related: party(provider, `${cellsName} is set here`, cellsName),
        fixes: () => removeCells(property, 1 + cellCount),
      };
    }
  },
};
