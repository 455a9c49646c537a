import { displayName, readSpecifiers } from "../../devicetree/read";
import { setCells } from "../board/edits";
import { party, type PowerRule } from "../board/powerRule";

const DOMAIN = "qcom,freq-domain";

export const domainClock: PowerRule = {
  code: "freq-domain-clock-differs",
  severity: "warning",
  summary: "A Qualcomm CPU's `clocks` and `qcom,freq-domain` name different domains",
  explanation: `
qcom-cpufreq-hw provides one clock for each frequency domain, with the domain's index. \`qcom,freq-domain\` decides which
policy the CPU is in, and \`clocks\` decides whose frequency the OPP core reads for it. If the two differ, one of them was
probably copied from a CPU of another cluster.`,
  needs: "values",
  about: ["clocks", DOMAIN],
  *check({ cpus }) {
    const wired = cpus.flatMap((cpu) => {
      const [controller, domain] = cpu.property(DOMAIN)?.cells ?? [];
      const [clock] = readSpecifiers(cpu.property("clocks"), "#clock-cells").entries;
      const [index] = clock?.args ?? [];
      return domain && index && clock?.provider === controller?.target ? { cpu, domain, index } : [];
    });
    for (const { cpu, domain, index } of wired) {
      if (index.value === domain.value) continue;
      yield {
        node: cpu,
        span: index.span,
        message: `${displayName(cpu)} is in frequency domain ${domain.value}, but its clock is that of domain ${index.value}. The kernel sets one domain's frequency for this CPU, and reads back the other's. Use the same index in both.`,
        related: party(cpu, "The CPU's frequency domain", DOMAIN),
        fixes: () => [
          ...setCells(`Use the clock of domain ${domain.value}`, [[index, domain.value]]),
          ...setCells(`Move the CPU to domain ${index.value}`, [[domain, index.value]]),
        ],
      };
    }
  },
};
