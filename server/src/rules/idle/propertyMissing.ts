import { isCompatible, readU32 } from "../../devicetree/read";
import { listed } from "../../text/units";
import { at, faultReport, faultsOf, type PowerRule } from "../board/powerRule";
import { enabledStates } from "./stateLists";

const LATENCIES = ["entry-latency-us", "exit-latency-us"];
const PARAMETERS = ["arm,psci-suspend-param", "riscv,sbi-suspend-param"];

export const propertyMissing: PowerRule = {
  code: "idle-property-missing",
  severity: "error",
  summary: "An idle state lacks a property that the kernel needs",
  explanation: `
A CPU's state needs \`min-residency-us\`, both latencies (or \`wakeup-latency-us\`), and the suspend parameter for its
firmware. If one state lacks any of these, the cpuidle driver does not register for any CPU.

A power domain's state needs both latencies and, under PSCI, the suspend parameter. Otherwise the domain is not
created. If it has no residency the kernel uses 0, which is a warning.`,
  needs: "nodes",
  about: [...LATENCIES, ...PARAMETERS, "min-residency-us"],
  *check(board) {
    for (const fault of faultsOf(board, "idle-property-missing")) yield faultReport(fault, "Add the property.");
    const reported = new Set(faultsOf(board, "idle-property-missing").map(({ node }) => node));
    for (const { node: domain, cells } of board.tree.propertiesNamed("domain-idle-states")) {
      const needed = isCompatible(domain.parent, "arm,psci-1.0") ? [...LATENCIES, "arm,psci-suspend-param"] : LATENCIES;
      for (const state of enabledStates(cells)) {
        const missing = needed.filter((name) => readU32(state, name) === undefined);
        if (reported.has(state) || !isCompatible(state, "domain-idle-state")) continue;
        reported.add(state);
        if (missing.length > 0) {
          yield {
            ...at(state),
            message: `${state.name} has no ${listed(missing, "or")}. The kernel cannot create the power domain that lists it, so none of that domain's states is used. Add what is missing.`,
          };
        } else if (!state.property("min-residency-us")) {
          yield {
            ...at(state),
            severity: "warning",
            message: `${state.name} has no min-residency-us. The kernel uses 0, and powers the domain down for sleeps too short to save energy. Add it.`,
          };
        }
      }
    }
  },
};
