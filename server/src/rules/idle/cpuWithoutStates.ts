import { readPhandle } from "../../devicetree/read";
import { idleStateCells } from "../../platform/idleStates";
import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";
import { STATE_LISTS } from "./stateLists";

export const cpuWithoutStates: PowerRule = {
  code: "idle-cpu-without-states",
  severity: "error",
  summary: "A CPU has no enabled idle state, but other CPUs do",
  explanation: `
The PSCI and SBI cpuidle drivers register for every CPU or for none. If one CPU has no state, every CPU is left with
only WFI.`,
  needs: "nodes",
  about: [...STATE_LISTS, "power-domains", "status"],
  check: (board) =>
    faultsOf(board, "idle-cpu-without-states").map((fault) => ({
      ...faultReport(fault, "Give every CPU at least one state."),
      related: [
        ...party(fault.other, "This CPU has states", "cpu-idle-states", "power-domains"),
        ...party(readPhandle(fault.node, "power-domains"), "The CPU's power domain"),
        ...idleStateCells(fault.node).flatMap(({ target }) => party(target, "This state is disabled", "status")),
      ],
    })),
};
