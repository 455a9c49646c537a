import { displayName } from "../../devicetree/read";
import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

export const noneUsable: PowerRule = {
  code: "opp-none-usable",
  severity: "error",
  summary: "An OPP table has no OPP that can be used",
  explanation: `
The table is empty, or each OPP is disabled, in another speed bin, or beyond the regulator. The device gets no frequency
scaling, and under cpufreq-dt neither does any other CPU.`,
  needs: "board",
  about: ["status", "operating-points-v2"],
  check: (board) =>
    faultsOf(board, "opp-none-usable").map((fault) => {
      const table = board.platform.tables.find(({ node }) => node === fault.node);
      const related = [
        ...party(table?.regulator, "The regulator", "regulator-max-microvolt"),
        ...party(table?.consumer, "The device", "operating-points-v2"),
        ...party(table?.entries.find(({ dropped }) => dropped === "disabled")?.node, "A disabled OPP", "status"),
      ];
      const isUnsupplied = table?.entries.some(({ dropped }) => dropped === "regulator");
      const advice =
        isUnsupplied && table?.regulator
          ? `${displayName(table.regulator)} cannot give the OPPs' voltages. Check that it is the right supply, and check its limits.`
          : "Keep at least one OPP that the board can run.";
      return { ...faultReport(fault, fault.advice ?? advice), related };
    }),
};
