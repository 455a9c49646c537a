import { displayName } from "../../devicetree/read";
import { hasOppTable } from "../../platform/drivers/needs";
import type { Fault } from "../../platform/fault";
import { cpuDomains } from "../../platform/platform";
import { listed } from "../../text/units";
import type { Board } from "../board/board";
import { referenceTo } from "../board/edits";
import { placeOnBoard, setOnBoard } from "../board/onBoard";
import { faultReport, faultsOf, party, type PowerReport, type PowerRule } from "../board/powerRule";
import { unusedCpuRail } from "../wiring/cpuSupply";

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

/** A missing supply is reported, and fixed, in the board's own file. */
function onBoard({ tree, platform }: Board, { node, span, missingSupply: name }: Fault): Partial<PowerReport> {
  if (name === undefined) return {};
  const deletion = node.deletions.findLast((deleted) => deleted.name === name)?.span;
  const own = node.blocks.findLast((block) => block.span.file === tree.file)?.nameSpan;
  const rail = cpuDomains(platform).length === 1 ? unusedCpuRail(tree) : undefined;
  return {
    span: placeOnBoard(tree, deletion ?? own ?? span),
    related: party(node, "The CPU"),
    fixes: () =>
      rail
        ? setOnBoard(tree, node, name, `<${referenceTo(rail)}>`, `Supply ${displayName(node)} from ${displayName(rail)}`)
        : [],
  };
}
