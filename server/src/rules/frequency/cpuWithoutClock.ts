import { displayName } from "../../devicetree/read";
import { startedPolicies } from "../../platform/platform";
import { at, faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

export const cpuWithoutClock: PowerRule = {
  code: "cpu-without-clock",
  severity: "warning",
  summary: "A policy's first CPU has OPPs but no `clocks`",
  explanation: `
cpufreq-dt changes frequency through the first clock of the policy's first CPU, and creates no policy without one. A
clock driver can also give a CPU its clock by name. So this is not checked on 32-bit Arm, where that is usual. Outside a
mainline kernel tree, it is only a hint if no CPU has \`clocks\`.`,
  needs: "board",
  about: ["clocks"],
  *check(board) {
    for (const fault of faultsOf(board, "cpu-without-clock")) {
      yield {
        ...faultReport(fault, "Add the CPU's clock."),
        related: party(fault.other, "This CPU has one", "clocks"),
      };
    }
    const { platform, cpus } = board;
    if (!["arm64", "riscv"].includes(platform.arch) || cpus.some((cpu) => cpu.property("clocks"))) return;
    for (const { driver, node, hidden } of startedPolicies(platform)) {
      if (driver !== "cpufreq-dt" || hidden || !node) continue;
      yield {
        ...at(node),
        severity: "hint",
        message: `${displayName(node)} has OPPs but no clocks. cpufreq-dt needs a clock, and kwatt assumes that a clock driver gives this CPU one by name. If none does, add clocks.`,
      };
    }
  },
};
