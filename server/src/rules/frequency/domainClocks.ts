import { faultReport, faultsOf, type PowerRule } from "../board/powerRule";

export const domainClocks: PowerRule = {
  code: "freq-domain-clocks",
  severity: "error",
  summary: "A Qualcomm frequency controller lacks its `xo` or `alternate` clock",
  explanation: `
qcom-cpufreq-hw turns its hardware table into frequencies with the rates of two clocks, which it finds by name. Without
either, it does not probe. Each needs a name in \`clock-names\` and an entry at the same position in \`clocks\`.`,
  needs: "nodes",
  about: ["clocks", "clock-names"],
  check: (board) => faultsOf(board, "domain-clocks").map((fault) => faultReport(fault, fault.advice ?? "")),
};
