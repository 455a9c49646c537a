import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";
import { hasVendorLevels } from "../opp/plausible";

export const noVoltage: PowerRule = {
  code: "energy-no-voltage",
  severity: "error",
  summary: "There is a `dynamic-power-coefficient`, but an OPP has no voltage",
  explanation: `
Power is the coefficient × voltage² × frequency, with the voltage cut to whole millivolts. If any OPP has no voltage, or
less than 1 mV, the kernel refuses the Energy Model ("invalid perf. state"). Frequency scaling still works. If the
voltage is fixed, write it on every OPP anyway.`,
  needs: "nodes",
  about: ["opp-microvolt"],
  check: (board) =>
    faultsOf(board, "energy-no-voltage")
      .filter(({ node }) => !hasVendorLevels(board, node.parent))
      .map((fault) => {
        const voltage = fault.node.property("opp-microvolt");
        const advice = voltage ? "Write the voltage in microvolts." : "Give every OPP an opp-microvolt.";
        const report = faultReport(fault, advice);
        const table = board.tables.find(({ node }) => node === fault.other);
        return table
          ? { ...report, related: table.opps.flatMap((opp) => party(opp, `${opp.name} has no voltage`)) }
          : report;
      }),
};
