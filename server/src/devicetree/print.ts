import type { CompiledTree } from "./compile";
import type { Node } from "./merge/node";
import type { Property } from "./merge/property";

/** One DTS with no includes or macros, which dtc compiles to the same blob as the original. */
export function printTree(tree: CompiledTree): string {
  const lines = ["/dts-v1/;", ...(tree.isPlugin ? ["/plugin/;"] : []), ""];
  for (const { address, size } of tree.reservations) {
    lines.push(`/memreserve/ 0x${address.toString(16)} 0x${size.toString(16)};`);
  }
  if (tree.reservations.length > 0) lines.push("");

  function printNode(node: Node, head: string, indent: string): void {
    lines.push(`${indent}${head} {`);
    const bodyStart = lines.length;
    for (const property of node.properties) lines.push(`${indent}\t${formatProperty(property, tree)}`);
    if (tree.omittedReferences && node.phandle !== undefined && !node.property("phandle")) {
      lines.push(`${indent}\tphandle = <0x${node.phandle.toString(16)}>;`);
    }
    // dtc takes the header's boot CPU from the first child that /cpus ever had, or 0 if that is gone.
    const [firstCpu] = node.path === "/cpus" ? (node.childSlots?.values() ?? []) : [];
    if (firstCpu?.deletedAt) lines.push(`${indent}\t/delete-node/ ${firstCpu.name};`);
    for (const child of node.children) {
      if (lines.length > bodyStart) lines.push("");
      printNode(child, [...child.labels.map((label) => `${label}:`), child.name].join(" "), `${indent}\t`);
    }
    lines.push(`${indent}};`);
  }

  printNode(tree.root, "/", "");
  for (const label of tree.root.labels) lines.push("", `${label}: &{/} {`, "};");
  for (const node of tree.detached) {
    lines.push("");
    printNode(node, node.name.startsWith("&") ? node.name : "/", "");
  }
  return `${lines.join("\n")}\n`;
}

function formatProperty(property: Property, { isOverlay }: CompiledTree): string {
  const { name } = property;
  // By itself, a compiled overlay still has its `__fixups__`, which go with the numbers.
  const valueText = (isOverlay ? property.compiledText : undefined) ?? property.valueText;
  return valueText === "" ? `${name};` : `${name} = ${valueText};`;
}
