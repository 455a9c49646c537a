import type { CompiledTree } from "./compile";
import type { MergedTree } from "./merge/mergedTree";
import type { Node } from "./merge/node";
import type { DtProperty } from "./tree";

/** One DTS with no includes or macros, which dtc compiles to the same blob as the original. */
export function printTree(tree: CompiledTree): string {
  const lines = ["/dts-v1/;", ...(tree.isPlugin ? ["/plugin/;"] : []), ""];
  for (const { address, size } of tree.reservations) {
    lines.push(`/memreserve/ 0x${address.toString(16)} 0x${size.toString(16)};`);
  }
  if (tree.reservations.length > 0) lines.push("");

  const merged = tree.asWritten;
  const statesPhandles = omitsPhandles(merged);

  function printNode(node: Node, head: string, indent: string): void {
    lines.push(`${indent}${head} {`);
    const bodyStart = lines.length;
    for (const property of node.properties) lines.push(`${indent}\t${formatProperty(property)}`);
    const phandle = statesPhandles && !node.property("phandle") ? merged.phandleOf(node.draft.id) : undefined;
    if (phandle !== undefined) lines.push(`${indent}\tphandle = <0x${phandle.toString(16)}>;`);
    // dtc takes the header's boot CPU from the first child that /cpus ever had, or 0 if that is gone.
    const [firstCpu] = node.path === "/cpus" ? node.childSlots : [];
    if (firstCpu?.deletedAt) lines.push(`${indent}\t/delete-node/ ${firstCpu.name};`);
    for (const child of node.children) {
      if (lines.length > bodyStart) lines.push("");
      printNode(child, [...child.labels.map((label) => `${label}:`), child.name].join(" "), `${indent}\t`);
    }
    lines.push(`${indent}};`);
  }

  printNode(merged.root, "/", "");
  for (const label of merged.root.labels) lines.push("", `${label}: &{/} {`, "};");
  for (const node of merged.merger.detached.map((id) => merged.node(id))) {
    lines.push("");
    printNode(node, node.name.startsWith("&") ? node.name : "/", "");
  }
  return `${lines.join("\n")}\n`;
}

/** An omitted node's references took phandles, so compiling the rest alone would number them otherwise. */
function omitsPhandles(tree: MergedTree): boolean {
  return tree.merger.drafts.subtree(tree.root.draft.id).some((id) => {
    const node = tree.node(id);
    if (!node.isOmitted) return false;
    return (
      tree.phandleOf(id) !== undefined || node.mergedProperties().some(({ syntax }) => syntax.references.length > 0)
    );
  });
}

function formatProperty({ name, valueText }: DtProperty): string {
  return valueText === "" ? `${name};` : `${name} = ${valueText};`;
}
