/** Gives out phandles in dtc's order. That takes a pass over the whole tree, so it waits until a number is asked for. */
import type { Problem } from "../../text/problem";
import type { DeviceTreeProblemKind } from "../tree";
import { type NodeId, ROOT } from "./draft";
import type { Merger } from "./merger";
import type { Node } from "./node";

export interface Numbered {
  readonly merger: Merger;
  node(id: NodeId): Node;
  holdersOf(propertyName: string): readonly Node[];
}

export class Phandles {
  /** Of the `phandle` properties. */
  readonly problems: Problem<DeviceTreeProblemKind>[] = [];
  private readonly byNode = new Map<NodeId, number>();
  private readonly nodes = new Map<number, NodeId>();
  private next = 1;
  private isComplete = false;

  /** An overlay is applied to a compiled `base`, whose numbers stay. `dtc -@` gave one to each node with a label. */
  constructor(
    private readonly tree: Numbered,
    private readonly base?: Phandles,
  ) {
    for (const node of [...tree.holdersOf("phandle"), ...tree.holdersOf("linux,phandle")]) {
      // The parts of an overlay that were not applied still have the overlay's own numbers.
      if (!base || tree.merger.drafts.isAttached(node.draft.id)) this.takeExplicit(node);
    }
  }

  of(id: NodeId): number | undefined {
    return this.byNode.get(id) ?? this.complete().byNode.get(id);
  }

  holder(phandle: number): NodeId | undefined {
    return phandle === 0 ? undefined : (this.nodes.get(phandle) ?? this.complete().nodes.get(phandle));
  }

  private takeExplicit(node: Node): void {
    const property = node.mergedProperty("phandle") ?? node.mergedProperty("linux,phandle");
    // `phandle = <&self>` only asks for one to be given out.
    if (!property || property.isIncomplete || property.syntax.references.length > 0) return;
    if (this.byNode.has(node.draft.id)) return;
    const value = property.byteLength === 4 ? (property.cells[0]?.value ?? 0) : 0;
    const holder = this.nodes.get(value);
    const refuse = (message: string): number => this.problems.push({ kind: "invalid", span: property.span, message });
    if (value === 0 || value === 0xffffffff) refuse("A phandle is one cell, and neither 0 nor 0xffffffff.");
    else if (holder === undefined) this.assign(node.draft.id, value);
    else refuse(`${this.tree.node(holder).path} already has phandle ${value}, which dtc refuses.`);
  }

  private complete(): this {
    if (this.isComplete) return this;
    this.isComplete = true;
    if (this.base) {
      const { drafts } = this.base.tree.merger;
      for (const [id, phandle] of this.base.complete().byNode) this.assign(id, phandle);
      for (const id of drafts.subtree(ROOT)) if (drafts.at(id).labels) this.give(id);
    }
    const { drafts, detached } = this.tree.merger;
    for (const top of [ROOT, ...detached])
      for (const id of drafts.subtree(top)) this.giveToTargetsOf(this.tree.node(id));
    return this;
  }

  private giveToTargetsOf(node: Node): void {
    for (const property of node.mergedProperties()) {
      for (const [index, { isPhandle }] of property.syntax.references.entries()) {
        const target = isPhandle ? property.targetId(index) : undefined;
        if (target !== undefined) this.give(target);
      }
    }
  }

  private give(id: NodeId): void {
    if (this.byNode.has(id)) return;
    while (this.nodes.has(this.next)) this.next++;
    this.assign(id, this.next);
  }

  private assign(id: NodeId, phandle: number): void {
    this.byNode.set(id, phandle);
    this.nodes.set(phandle, id);
  }
}
