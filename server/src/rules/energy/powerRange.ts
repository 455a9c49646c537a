import { readU32 } from "../../devicetree/read";
import { formatHz, formatMicrovolts } from "../../text/units";
import { hzOf } from "../board/board";
import { at, faultReport, faultsOf, type PowerRule } from "../board/powerRule";
import { isPlausibleHz, isPlausibleVoltage } from "../opp/plausible";

export const powerRange: PowerRule = {
  code: "energy-power-range",
  severity: "error",
  summary: "An OPP's power is zero, or more than the Energy Model can hold",
  explanation: `
The kernel refuses an Energy Model in which any state's power is 0, or above 64 W (65.535 W on kernels that count in
milliwatts). The usual cause is a wrong unit: the coefficient is in µW for each MHz and V², and is in the hundreds for most
CPUs.`,
  needs: "values",
  about: ["dynamic-power-coefficient", "opp-microvolt", "opp-hz"],
  check: (board) =>
    faultsOf(board, "energy-power-range").map((fault) => {
      const { node } = fault;
      const consumer = board.tables.find((table) => table.node === node.parent)?.consumers[0];
      const [hz, microvolts] = [
        hzOf(node),
        node.property("opp-microwatt") ? undefined : readU32(node, "opp-microvolt"),
      ];
      if (hz !== undefined && !isPlausibleHz(hz, consumer)) {
        return { ...faultReport(fault, `opp-hz is in Hz, so this is ${formatHz(hz, 10)}.`), ...at(node, "opp-hz") };
      }
      if (microvolts !== undefined && !isPlausibleVoltage(microvolts)) {
        const advice = `opp-microvolt is in µV, so this is ${formatMicrovolts(microvolts)}.`;
        return { ...faultReport(fault, advice), ...at(node, "opp-microvolt") };
      }
      return faultReport(fault, "Check the units: Hz, µV, µW, and µW/MHz/V² for the coefficient.");
    }),
};
