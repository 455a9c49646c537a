import { displayName, isAvailable, readU32 } from "../../devicetree/read";
import { groupedBy } from "../../text/collections";
import { at, party, type PowerRule } from "../board/powerRule";
import { distinctCpuLists, enabledStates, STATE_LISTS } from "./stateLists";

const PARAMETER = "arm,psci-suspend-param";

export const disabledStateShifts: PowerRule = {
  code: "idle-disabled-state-shifts",
  severity: "warning",
  summary: "A disabled idle state is listed before an enabled one",
  explanation: `
cpuidle skips a disabled state, but the PSCI driver does not. For N enabled states, it takes the suspend parameters of
the first N states in the list. When the governor picks a later state, the CPU therefore enters the state before it,
which may be the disabled one. Remove the state from the list instead of disabling it.`,
  needs: "nodes",
  about: [...STATE_LISTS, "status"],
  *check(board) {
    if (board.platform.idleDriver !== "psci_idle") return;
    const shifts = distinctCpuLists(board).flatMap(({ cpu, cells }) => {
      const position = cells.findIndex(({ target }) => target && !isAvailable(target));
      const cell = cells[position];
      const [next] = enabledStates(cells.slice(position));
      const disabled = cell?.target;
      return disabled && next && readU32(next, PARAMETER) !== readU32(disabled, PARAMETER)
        ? { cpu, cell, disabled, next }
        : [];
    });
    for (const group of groupedBy(shifts, ({ disabled }) => disabled)) {
      const [first] = group;
      const { disabled, next } = first;
      yield {
        ...at(disabled, "status"),
        message: `${displayName(disabled)} is disabled but still listed before ${displayName(next)}. The PSCI driver takes suspend parameters by position, so choosing ${next.name} enters ${disabled.name}. Remove it from the CPUs' lists instead of disabling it.`,
        related: [
          ...group.map(({ cpu, cell }) => ({ node: cpu, span: cell.span, message: `Listed for ${displayName(cpu)}` })),
          ...party(next, "This parameter is not used", PARAMETER),
        ],
      };
    }
  },
};
