import { displayName, readU32 } from "../../devicetree/read";
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { textOf } from "../../text/source";
import type { BoardSubject } from "../board/board";
import { at, party, type PowerRule } from "../board/powerRule";
import { reorderCells } from "../board/reorder";
import { together } from "../folding";
import type { Fix } from "../rule";
import { distinctLists, enabledStates } from "./stateLists";

const RESIDENCY = "min-residency-us";
const TITLE = "Sort the states by residency";

export const stateOrder: PowerRule = {
  code: "idle-state-order",
  severity: "warning",
  summary: "Idle states are not listed from shallow to deep",
  explanation: `
The kernel keeps the order of the list, and its governors assume that each state needs a longer sleep than the one
before. A state with a shorter residency than an earlier one is skipped for the sleeps that it suits. If only the
latency is out of order, this is a hint.`,
  needs: "values",
  about: [RESIDENCY],
  *check(board) {
    for (const list of distinctLists(board)) {
      const states = enabledStates(list.cells);
      for (const [index, later] of states.entries()) {
        const earlier = states[index - 1];
        const measure = earlier && MEASURES.find(({ of }) => (of(later) ?? Infinity) < (of(earlier) ?? 0));
        if (!measure) continue;
        const shown = (state: DtNode): string => `${displayName(state)} (${measure.of(state) ?? 0} µs)`;
        yield {
          ...at(list.node, list.name),
          severity: measure.severity,
          message: `${shown(later)} has a shorter ${measure.name} than ${shown(earlier)}, but is listed after it. Governors assume that later states are deeper, and will choose wrongly. Reorder the list, or correct the figures.`,
          related: [earlier, later].flatMap((state) => party(state, shown(state), measure.property)),
          fixes: () => (measure.property === RESIDENCY ? sortEverywhere(board, list) : []),
        };
        break;
      }
    }
  },
};

const MEASURES = [
  { name: "residency", property: RESIDENCY, severity: "warning", of: (state: DtNode) => readU32(state, RESIDENCY) },
  { name: "latency", property: "exit-latency-us", severity: "hint", of: latencyUs },
] as const;

function latencyUs(state: DtNode): number | undefined {
  const exitUs = readU32(state, "exit-latency-us");
  return readU32(state, "wakeup-latency-us") ?? (exitUs && exitUs + (readU32(state, "entry-latency-us") ?? 0));
}

/** The finding speaks for every list of the same states, and so does its fix. */
function sortEverywhere({ tree }: BoardSubject, list: DtProperty): Fix[] {
  const alike = tree.propertiesNamed(list.name).filter(({ valueText }) => valueText === list.valueText);
  return together(TITLE, alike.map(sortByResidency));
}

function sortByResidency(list: DtProperty): Fix[] {
  const { cells } = list;
  const sorted = cells.toSorted((a, b) => (readU32(a.target, RESIDENCY) ?? 0) - (readU32(b.target, RESIDENCY) ?? 0));
  return cells.every(({ span }) => textOf(span).startsWith("&")) ? reorderCells(TITLE, list, cells, sorted) : [];
}
