import { nearestName } from "../../text/nearest";
import type { Passage } from "../passage";
import type { Reference } from "../syntax/syntax";
import { ROOT } from "./draft";
import type { MergedTree } from "./mergedTree";

export interface Dangling {
  readonly passage: Passage;
  readonly reference: Reference;
  /** In an overlay, such a reference is left for the base. */
  readonly isPhandle?: boolean;
  readonly isInOverlay?: boolean;
}

/** The references in values that lead nowhere. */
export function danglingReferences(tree: MergedTree): Dangling[] {
  const { merger } = tree;
  const unknown = [...merger.byReference.keys()].filter((text) => merger.resolve(text) === undefined);
  const holders = tree.inOrder(unknown.flatMap((text) => merger.byReference.get(text)));
  return holders
    .flatMap((node) => node.mergedProperties())
    .flatMap((property) => {
      const { passage, references } = property.syntax;
      const isInOverlay = property.writing.resolveOwn !== undefined;
      return references
        .filter((_, index) => property.targetId(index) === undefined)
        .map((reference) => ({ passage, reference, isPhandle: reference.isPhandle, isInOverlay }));
    });
}

/** Looking for a near miss costs a pass over all labels, so only the first few get one. */
export const MOST_SUGGESTIONS = 20;

export function reportDangling(tree: MergedTree, { passage, reference, isInOverlay }: Dangling): void {
  const { text, start, end } = reference;
  const what = text.includes("/") ? `No node has the path ${text}` : `No node has the label ${text}`;
  const advice = tree.merger.problems.length < MOST_SUGGESTIONS ? adviceFor(tree, text) : undefined;
  const effect = isInOverlay ? "the overlay cannot be applied" : "the board does not build";
  const message = `${what}, so ${effect}. ${advice ?? "Check its spelling, or include its file."}`;
  tree.merger.report("unknown-reference", passage.span(start, end), message);
}

function adviceFor(tree: MergedTree, reference: string): string | undefined {
  const { merger } = tree;
  if (merger.resolve(reference) !== undefined) {
    return "It is defined further down, and a node must exist before it is reopened.";
  }
  const holder = merger.labels.formerHolder(reference);
  if (holder !== undefined) return `Its node, ${tree.node(holder).path}, has been deleted.`;
  const isBlob = tree.root.blocks[0].span.file.path.endsWith(".dtb");
  if (isBlob && merger.drafts.child(ROOT, "__symbols__") === undefined)
    return "The base has no labels: build it with dtc -@.";
  const nearest = nearestName(reference, merger.labels.names());
  return nearest === undefined ? undefined : `Did you mean &${nearest}?`;
}
