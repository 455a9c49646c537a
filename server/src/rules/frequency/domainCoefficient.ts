import { displayName, readU32 } from "../../devicetree/read";
import { cpusOf } from "../board/board";
import { copyProperty } from "../board/edits";
import { at, faultsOf, party, type PowerRule } from "../board/powerRule";
import { outvoting } from "./cpuKinds";

const COEFFICIENT = "dynamic-power-coefficient";

export const domainCoefficient: PowerRule = {
  code: "domain-coefficient-differs",
  severity: "warning",
  summary: "CPUs of one cpufreq policy differ in `dynamic-power-coefficient`",
  explanation: `
The kernel reads the coefficient of a policy's first CPU, and no other. A different value on another CPU is ignored, and
if the first CPU has none there is no Energy Model. Leaving it off the other CPUs is harmless, and is not reported.`,
  needs: "nodes",
  about: [COEFFICIENT, "qcom,freq-domain", "performance-domains"],
  *check(board) {
    // A CPU without a table merges the policies; that is the thing to fix.
    if (faultsOf(board, "cpu-without-table").length > 0) return;
    for (const domain of board.platform.domains) {
      const [leader, ...others] = cpusOf(board, domain);
      if (!leader) continue;
      const used = readU32(leader, COEFFICIENT);
      const differing = others.filter((cpu) => (readU32(cpu, COEFFICIENT) ?? used) !== used);
      const [first] = differing;
      if (first && used === undefined) {
        yield {
          ...at(leader),
          message: `${displayName(leader)} has no ${COEFFICIENT}, and the kernel reads it only from a policy's first CPU. The value on ${displayName(first)} is ignored. Put it on this CPU too.`,
          related: party(first, "This one is never read", COEFFICIENT),
          fixes: () => copyProperty(first.property(COEFFICIENT), leader),
        };
      }
      if (used === undefined) continue;
      const usual = outvoting([leader, ...others], COEFFICIENT);
      if (usual) {
        yield {
          ...at(leader, COEFFICIENT),
          message: `${displayName(leader)} is its policy's first CPU, and the others have a ${COEFFICIENT} of ${readU32(usual, COEFFICIENT) ?? 0}. The kernel uses this CPU's value for the whole policy, and ignores theirs. Make them the same.`,
          related: party(usual, "This one is never read", COEFFICIENT),
          fixes: () => copyProperty(usual.property(COEFFICIENT), leader),
        };
        continue;
      }
      for (const cpu of differing) {
        yield {
          ...at(cpu, COEFFICIENT),
          message: `${displayName(cpu)} shares a policy with ${displayName(leader)}, whose ${COEFFICIENT} is ${used}. The kernel uses that value for the whole policy, and ignores this one. Make them the same.`,
          related: party(leader, "The one that the kernel reads", COEFFICIENT),
          fixes: () => copyProperty(leader.property(COEFFICIENT), cpu),
        };
      }
    }
  },
};
