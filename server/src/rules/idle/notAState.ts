import { displayName, isCompatible } from "../../devicetree/read";
import { at, faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";
import { enabledStates } from "./stateLists";

export const notAState: PowerRule = {
  code: "idle-state-compatible",
  severity: "error",
  summary: "A listed idle state has the wrong `compatible`",
  explanation: `
A CPU's states must be compatible with \`arm,idle-state\` (or \`riscv,idle-state\`). Otherwise the cpuidle driver does not
register for any CPU. The states of a domain above the CPUs' own must be compatible with \`domain-idle-state\`. The
kernel skips any other state there, and prints no message.`,
  needs: "nodes",
  about: ["compatible"],
  *check(board) {
    for (const fault of faultsOf(board, "idle-not-a-state")) {
      yield faultReport(fault, "Correct the compatible, or remove the node from the CPU's list.");
    }
    for (const { node: domain } of board.platform.idleDomains) {
      for (const state of enabledStates(domain.property("domain-idle-states")?.cells ?? [])) {
        if (isCompatible(state, "domain-idle-state")) continue;
        yield {
          ...at(state, "compatible"),
          message: `${displayName(state)} is a state of the domain ${displayName(domain)} but is not compatible with "domain-idle-state". The kernel skips it, so it is never entered. Correct the compatible.`,
          related: party(domain, "It is listed here", "domain-idle-states"),
        };
      }
    }
  },
};
