/** What dtc refuses in a merged tree. Its warnings are left to it. */
import { baseName } from "../read";
import type { MergedTree } from "./mergedTree";

/** Each costs a pass over its node's labels. */
const MOST_SHARED_LABELS = 20;

export function checkTree(tree: MergedTree, isFragment = false): void {
  const { merger } = tree;
  // What is a node's first block in a lone fragment need not be so in a board.
  for (const { node, problem } of isFragment ? [] : merger.duplicates) {
    if (!merger.drafts.at(node).deletedAt) merger.report(problem.kind, problem.span, problem.message);
  }
  for (const [label, holders] of merger.labels.shared().slice(0, MOST_SHARED_LABELS)) {
    // A detached node may be the very one that has the label already.
    const [first, ...others] = holders.filter((id) => merger.drafts.isAttached(id)).map((id) => tree.node(id));
    for (const node of others) {
      const written = node.blocks.flatMap(({ labels }) => labels).find(({ name }) => name === label);
      const message = `The label ${label} is already on ${first?.path ?? ""}, which dtc refuses. Rename one.`;
      merger.report("invalid", written?.span ?? node.blocks[0].nameSpan, message);
    }
  }
  for (const node of tree.holdersOf("name")) {
    const name = node.mergedProperty("name");
    if (name && !name.isIncomplete && (name.strings.length !== 1 || name.strings[0]?.text !== baseName(node))) {
      merger.report("invalid", name.span, `dtc takes a name property only if it is "${baseName(node)}".`);
    }
  }
  for (const { kind, span, message } of tree.phandles.problems) merger.report(kind, span, message);
}
