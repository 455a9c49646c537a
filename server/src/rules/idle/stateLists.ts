import { isAvailable } from "../../devicetree/read";
import type { Cell, DtNode, DtProperty } from "../../devicetree/tree";
import { roleOf } from "../../kerneldocs/bindings/roles";
import { idleStateCells } from "../../platform/idleStates";
import { distinctBy } from "../../text/collections";
import { type BoardSubject } from "../board/board";

export const STATE_LISTS = ["cpu-idle-states", "domain-idle-states"];

/** Every enabled idle state that has this property. */
export function statesWith(board: BoardSubject, name: string): DtNode[] {
  return board.tree
    .propertiesNamed(name)
    .flatMap(({ node }) => (isAvailable(node) && roleOf(node) === "idle-state" ? node : []));
}

/** Of CPUs and domains that list the same states, only the first: one finding speaks for all. */
export function distinctLists(board: BoardSubject): DtProperty[] {
  const lists = STATE_LISTS.flatMap((name) => board.tree.propertiesNamed(name));
  return distinctBy(lists, ({ cells }) => pathsOf(cells));
}

/** Likewise for the states that each CPU ends up with. */
export function distinctCpuLists({ cpus }: BoardSubject): { cpu: DtNode; cells: Cell[] }[] {
  const lists = cpus.map((cpu) => ({ cpu, cells: idleStateCells(cpu) }));
  return distinctBy(lists, ({ cells }) => pathsOf(cells));
}

export function enabledStates(cells: readonly Cell[]): DtNode[] {
  return cells.flatMap(({ target }) => (target && isAvailable(target) ? target : []));
}

function pathsOf(cells: readonly Cell[]): string {
  return cells.map(({ target }) => target?.path).join(" ");
}
