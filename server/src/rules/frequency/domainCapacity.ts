import { displayName, readU32 } from "../../devicetree/read";
import { cpusNamed } from "../../platform/easVerdict";
import { cpusOf } from "../board/board";
import { copyProperty } from "../board/edits";
import { together } from "../folding";
import { at, faultReport, faultsOf, opening, party, type PowerRule } from "../board/powerRule";
import { outvoting } from "./cpuKinds";

const CAPACITY = "capacity-dmips-mhz";
const ADVICE = `Give CPUs that share a clock the same ${CAPACITY}.`;

export const domainCapacity: PowerRule = {
  code: "domain-capacity-differs",
  severity: "error",
  summary: "CPUs of one cpufreq policy differ in capacity",
  explanation: `
An Energy Model has one table for all the CPUs of a policy, so the kernel refuses it when their capacities differ ("CPUs
of … must have the same capacity"). If the policy has no power figures, it has no model to lose, and this is a warning.`,
  needs: "nodes",
  about: [CAPACITY, "qcom,freq-domain", "performance-domains"],
  *check(board) {
    // A CPU without a table merges the policies; that is the thing to fix.
    if (faultsOf(board, "cpu-without-table", "cpu-map-invalid", "cpu-not-in-map").length > 0) return;
    const refused = new Set(faultsOf(board, "energy-capacity-differs").map(({ other }) => other));
    for (const domain of board.platform.domains) {
      const cpus = cpusOf(board, domain);
      const [leader] = cpus;
      const model = outvoting(cpus, CAPACITY) ?? leader;
      const expected = readU32(model, CAPACITY);
      if (!model || expected === undefined) continue;
      const odd = cpus.filter((cpu) => (readU32(cpu, CAPACITY) ?? expected) !== expected);
      const [first] = odd;
      if (!first) continue;
      const consequence = refused.has(leader)
        ? `the kernel registers no Energy Model for ${cpusNamed(domain.cpus)}, so neither EAS nor power_allocator can use one`
        : "the kernel accepts no Energy Model for CPUs of different capacities";
      yield {
        ...at(first, CAPACITY),
        severity: refused.has(leader) ? "error" : "warning",
        message: `${displayName(first)} shares a policy with ${displayName(model)}, whose ${CAPACITY} is ${expected}. ${opening(consequence)}. ${ADVICE}`,
        related: party(model, "The other CPU's capacity", CAPACITY),
        fixes: () =>
          together(
            `Set ${CAPACITY} to <${expected}> on the policy's CPUs`,
            odd.map((cpu) => copyProperty(model.property(CAPACITY), cpu)),
          ),
      };
    }
    // Without the property, 32-bit Arm rates its cores by kind and clock.
    for (const fault of faultsOf(board, "energy-capacity-differs")) {
      if (!fault.node.property(CAPACITY) || !fault.other?.property(CAPACITY)) yield faultReport(fault, ADVICE);
    }
  },
};
