import type { DtNode } from "../../devicetree/tree";
import type { Role } from "../../kerneldocs/bindings/roles";
import type { BoardSubject } from "../board/board";

/** The nodes of each kind in which nearly every property is a power property. */
export function powerNodes({
  cpus,
  tables,
  platform: { thermalZones },
  tree,
}: BoardSubject): [Role, readonly DtNode[]][] {
  const containers = [tree.root, tree.root.child("cpus")].flatMap((parent) => parent?.children ?? []);
  return [
    ["cpu", cpus],
    ["opp-table", tables.map(({ node }) => node)],
    ["opp", tables.flatMap(({ opps }) => opps)],
    ["idle-state", containers.filter(({ name }) => name.endsWith("idle-states")).flatMap(({ children }) => children)],
    ["zone", thermalZones.map(({ node }) => node)],
    ["trip", thermalZones.flatMap(({ trips }) => trips.map(({ node }) => node))],
    ["cooling-map", thermalZones.flatMap(({ maps }) => maps.map(({ node }) => node))],
  ];
}
