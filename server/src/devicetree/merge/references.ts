import { nearestName } from "../../text/nearest";
import type { Passage } from "../passage";
import type { PropertySyntax, Reference } from "../syntax/syntax";
import type { Merger } from "./merger";
import type { Node } from "./node";
import type { Scope } from "./property";

export interface Dangling {
  readonly passage: Passage;
  readonly reference: Reference;
  /** In an overlay, such a reference is left for the base. */
  readonly isPhandle?: boolean;
  readonly isInOverlay?: boolean;
}

/** Resolves every reference in a value, and gives out phandles in dtc's order. Returns those that lead nowhere. */
export function resolveReferences(merger: Merger, nodes: readonly Node[]): Dangling[] {
  const dangling: Dangling[] = [];
  for (const node of nodes) takeExplicitPhandle(merger, node);
  const resolveIn = ({ passage, references }: PropertySyntax, scope: Scope): void => {
    for (const reference of references) {
      const target = scope.resolve(reference.text);
      if (!target) {
        dangling.push({ passage, reference, isPhandle: reference.isPhandle, isInOverlay: scope !== merger });
        continue;
      }
      if (scope === merger) merger.resolved.set(reference.text, target);
      target.isReferenced = true;
      if (reference.isPhandle) merger.givePhandle(target);
    }
  };
  for (const node of nodes) node.forEachSyntax(resolveIn);
  return dangling;
}

/** Gives out phandles as `dtc -@` does for a base, so that a number in an overlay names the same node. */
export function numberBase(merger: Merger): void {
  const nodes = merger.root.subtree();
  resolveReferences(merger, nodes);
  for (const node of nodes) if (node.labels.length > 0) merger.givePhandle(node);
}

function takeExplicitPhandle(merger: Merger, node: Node): void {
  const property = node.property("phandle") ?? node.property("linux,phandle");
  // `phandle = <&self>` only asks for one to be given out.
  if (!property || node.phandle !== undefined || property.isIncomplete || property.syntax.references.length > 0) return;
  const value = property.byteLength === 4 ? (property.cells[0]?.value ?? 0) : 0;
  const holder = merger.phandles.get(value);
  if (value === 0 || value === 0xffffffff) {
    merger.report("invalid", property.span, "A phandle is one cell, and neither 0 nor 0xffffffff.");
  } else if (holder) {
    merger.report("invalid", property.span, `${holder.path} already has phandle ${value}, which dtc refuses.`);
  } else merger.phandles.set((node.phandle = value), node);
}

/** Looking for a near miss costs a pass over all labels, so only the first few get one. */
export const MOST_SUGGESTIONS = 20;

export function reportDangling(merger: Merger, { passage, reference, isInOverlay }: Dangling): void {
  const { text, start, end } = reference;
  const what = text.includes("/") ? `No node has the path ${text}` : `No node has the label ${text}`;
  const advice = merger.problems.length < MOST_SUGGESTIONS ? adviceFor(merger, text) : undefined;
  const effect = isInOverlay ? "the overlay cannot be applied" : "the board does not build";
  const message = `${what}, so ${effect}. ${advice ?? "Check its spelling, or include its file."}`;
  merger.report("unknown-reference", passage.span(start, end), message);
}

function adviceFor(merger: Merger, reference: string): string | undefined {
  if (merger.resolve(reference)) return "It is defined further down, and a node must exist before it is reopened.";
  const holder = merger.blocks.find(({ syntax }) => syntax.labels.some(({ text }) => text === reference));
  if (holder) return `Its node, ${holder.node.path}, has been deleted.`;
  const isUnlabelledBlob =
    merger.root.blocks[0].syntax.passage.files[0].path.endsWith(".dtb") && !merger.root.child("__symbols__");
  if (isUnlabelledBlob) return "The base has no labels: build it with dtc -@.";
  const nearest = nearestName(reference, merger.labels.names());
  return nearest === undefined ? undefined : `Did you mean &${nearest}?`;
}
