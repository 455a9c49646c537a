/** What the power rules look at: the platform, and what several of them need from its tree. */
import { isAvailable } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import { isOppTable } from "../../kerneldocs/bindings/roles";
import type { OppTable } from "../../platform/oppTable";
import type { Domain, Platform } from "../../platform/platform";
import { append } from "../../text/collections";

export interface BoardSubject {
  readonly platform: Platform;
  readonly tree: DeviceTree;
  /** By CPU number. */
  readonly cpus: readonly DtNode[];
  /** Every version 2 table, used or not. */
  readonly tables: readonly Table[];
}

export interface Table {
  readonly node: DtNode;
  /** The enabled ones, in source order. */
  readonly opps: readonly DtNode[];
  readonly consumers: readonly DtNode[];
  readonly isForCpus: boolean;
  /** As the kernel loads it for a CPU or a scaling device. */
  readonly loaded: OppTable | undefined;
}

export function boardOf(platform: Platform, tree: DeviceTree): BoardSubject {
  const consumersByTable = new Map<DtNode, DtNode[]>();

  for (const { node, cells } of tree.propertiesNamed("operating-points-v2")) {
    for (const { target } of cells) if (target) append(consumersByTable, target, node);
  }
  const holders = tree.propertiesNamed("opp-hz").flatMap(({ node }) => node.parent ?? []);
  const cpus = platform.cpus.flatMap(({ node }) => node ?? []);
  const cpuSet = new Set(cpus);
  const loadedByNode = new Map(platform.tables.toReversed().map((table) => [table.node, table]));
  const tables = [...new Set([...consumersByTable.keys(), ...holders])].filter(isOppTable).map((node) => {
    const consumers = consumersByTable.get(node) ?? [];
    const isForCpus = consumers.some((consumer) => cpuSet.has(consumer));
    return { node, opps: node.children.filter(isAvailable), consumers, isForCpus, loaded: loadedByNode.get(node) };
  });
  return { platform, tree, cpus, tables };
}

export function cpusOf(board: BoardSubject, domain: Domain): DtNode[] {
  return domain.cpus.flatMap((id) => board.cpus[id] ?? []);
}

/** The first clock's rate. */
export function hzOf(opp: DtNode): number | undefined {
  const [high, low] = opp.property("opp-hz")?.cells ?? [];
  return high && low && high.value * 2 ** 32 + low.value;
}
