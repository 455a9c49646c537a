import { enableOnBoard } from "../board/onBoard";
import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

export const supplyDisabled: PowerRule = {
  code: "cpu-supply-disabled",
  severity: "warning",
  summary: "A CPU's regulator is in a disabled node",
  explanation: `
The cpufreq driver waits for the regulator of every policy. If the regulator's chip, or the bus that it is on, is disabled, the
driver's probe is deferred for ever, and no CPU gets frequency scaling.`,
  needs: "board",
  about: ["status"],
  check: (board) =>
    faultsOf(board, "cpu-supply-disabled").map((fault) => ({
      ...faultReport(fault, "Enable it, or name another supply.", () => enableOnBoard(board.tree, fault.node)),
      related: party(fault.other, "The CPU's supply", "cpu-supply", "cpu0-supply", "proc-supply", "arm-supply"),
    })),
};
