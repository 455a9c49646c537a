import { hasOppTable } from "../../platform/drivers/needs";
import { listed } from "../../text/units";
import { faultReport, faultsOf, type PowerRule } from "../board/powerRule";

export const driverFails: PowerRule = {
  code: "cpufreq-driver-fails",
  severity: "warning",
  summary: "The SoC's cpufreq driver lacks something that it needs to start",
  explanation: `
Many SoCs have a cpufreq driver of their own, which needs more than an OPP table: a supply under a certain name, named
clocks, or the fuses that hold the speed bin. Without that, its probe fails and the CPUs stay at the frequency that the
boot loader left. This is only a hint if the CPUs have no OPP table, because the board may then not want cpufreq.`,
  needs: "board",
  about: ["cpu-supply", "proc-supply", "nvmem-cells", "clocks", "clock-names", "operating-points", "status"],
  check: (board) =>
    faultsOf(board, "driver-lacks").map((fault) => ({
      ...faultReport(fault, fault.advice ?? ""),
      severity: board.cpus.some(hasOppTable) ? "warning" : "hint",
      fold: {
        cause: fault.advice ?? "",
        label: fault.cause,
        message: (causes) => faultReport({ ...fault, cause: listed(causes) }, fault.advice ?? "").message,
      },
    })),
};
