import { faultReport, faultsOf, type PowerRule } from "../board/powerRule";

export const speedBin: PowerRule = {
  code: "opp-speed-bin",
  severity: "error",
  summary: "An OPP is dropped on every chip, because of `opp-supported-hw`",
  explanation: `
\`opp-supported-hw\` works only if the driver reads the chip's speed bin and tells the OPP core. If it does not, the
kernel drops every OPP that has the property. If it does, the kernel drops every OPP that lacks the property, or has
the wrong number of cells in it.`,
  needs: "board",
  about: ["opp-supported-hw", "nvmem-cells"],
  check: (board) => faultsOf(board, "opp-speed-bin").map((fault) => faultReport(fault, fault.advice ?? "")),
};
