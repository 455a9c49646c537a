import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";

export const domainIndex: PowerRule = {
  code: "freq-domain-index",
  severity: "error",
  summary: "A frequency domain's index is past the provider's `reg`",
  explanation: `
Qualcomm's and MediaTek's controllers have one \`reg\` entry for each domain, and a CPU's index picks one, counting from 0.
Past the end, the CPU gets no cpufreq policy. Qualcomm's driver in 6.12 does not check the index, and reads beyond its
array.`,
  needs: "nodes",
  about: ["reg"],
  knockOns: ["eas-blocked"],
  check: (board) =>
    faultsOf(board, "domain-index").map((fault) => ({
      ...faultReport(fault, "Correct the index, or add the domain to reg."),
      related: party(fault.other, "One entry for each domain", "reg"),
    })),
};
