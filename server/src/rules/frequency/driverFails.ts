import { hasOppTable } from "../../platform/drivers/needs";
import type { Fault } from "../../platform/fault";
import { listed } from "../../text/units";
import type { BoardSubject } from "../board/board";
import { placeOnBoard } from "../board/onBoard";
import { faultReport, faultsOf, party, type PowerReport, type PowerRule } from "../board/powerRule";

export const driverFails: PowerRule = {
  code: "cpufreq-driver-fails",
  severity: "warning",
  summary: "The SoC's cpufreq driver lacks something that it needs to start",
  explanation: `
Many SoCs have a cpufreq driver of their own, which needs more than an OPP table: a supply under a certain name, named
clocks, or the fuses that hold the speed bin. Without that, its probe fails and the CPUs stay at the frequency that the
boot loader left. This is only a hint if the CPUs have no OPP table, because the board may then not want cpufreq.`,
  needs: "board",
  about: ["nvmem-cells", "nvmem-cell-names", "clock-names", "syscon"],
  check: (board) =>
    faultsOf(board, "driver-lacks").map((fault) => ({
      ...faultReport(fault, fault.advice ?? ""),
      ...onBoard(board, fault),
      severity: board.cpus.some(hasOppTable) ? "warning" : "hint",
      fold: {
        cause: fault.advice ?? "",
        label: fault.cause,
        message: (causes) => faultReport({ ...fault, cause: listed(causes) }, fault.advice ?? "").message,
      },
    })),
};

/** A missing supply is reported in the board's own file. */
function onBoard({ tree }: BoardSubject, { node, span, missingSupply: name }: Fault): Partial<PowerReport> {
  if (name === undefined) return {};
  const deletion = node.deletions.findLast((deleted) => deleted.name === name)?.span;
  const own = node.blocks.findLast((block) => block.span.file === tree.file)?.nameSpan;
  return {
    span: placeOnBoard(tree, deletion ?? own ?? span),
    related: party(node, "The CPU"),
  };
}
