/**
 * What merging keeps of a node. Drafts name one another by number, never by pointer, so two trees can share every
 * draft in which they do not differ.
 */
import type { Span } from "../../text/source";
import type { BlockSyntax, Member } from "../syntax/syntax";

/** It grows with each node made, so it gives the order of siblings. */
export type NodeId = number;

export const ROOT: NodeId = 0;

/** One block's part in a node. */
export interface Writing {
  readonly node: NodeId;
  readonly syntax: BlockSyntax;
  /** The block's own, unless the node was made up for an overlay, or grafted from one. */
  readonly members: readonly Member[];
  /** dtc takes a node's first block as it stands: in it, a repeat is an error and a deletion deletes nothing. */
  readonly isFirst: boolean;
  /** In an overlay's block, what a reference to one of the overlay's own nodes leads to. */
  readonly resolveOwn: ((reference: string) => NodeId | undefined) | undefined;
}

export interface Draft {
  readonly id: NodeId;
  readonly name: string;
  /** None for the root, and for what was written for a node that was not found. */
  readonly parent: NodeId | undefined;
  readonly depth: number;
  /** The only merger that may change it. Any other changes a copy. */
  readonly owner: object;
  /** In order. A span is where the node was deleted. Properties are worked out from these when they are asked for. */
  readonly history: (Writing | Span)[];
  /** What is deleted keeps its slot: if it comes back, dtc puts it there. */
  children: Map<string, NodeId> | undefined;
  labels: string[] | undefined;
  deletedAt: Span | undefined;
  omitIfUnreferenced: boolean;
}

export class Drafts {
  constructor(private readonly all: Draft[] = []) {}

  fork(): Drafts {
    return new Drafts(this.all.slice());
  }

  get count(): number {
    return this.all.length;
  }

  at(id: NodeId): Draft {
    const draft = this.all[id];
    if (!draft) throw new Error(`There is no node ${id}.`);
    return draft;
  }

  /** The draft as this set's own, to be changed. */
  edit(id: NodeId): Draft {
    const draft = this.at(id);
    if (draft.owner === this) return draft;
    const children = draft.children && new Map(draft.children);
    return (this.all[id] = {
      ...draft,
      owner: this,
      history: draft.history.slice(),
      children,
      labels: draft.labels?.slice(),
    });
  }

  add(name: string, parent: Draft | undefined): Draft {
    const draft: Draft = {
      id: this.all.length,
      name,
      parent: parent?.id,
      depth: parent ? parent.depth + 1 : 0,
      owner: this,
      history: [],
      children: undefined,
      labels: undefined,
      deletedAt: undefined,
      omitIfUnreferenced: false,
    };
    this.all.push(draft);
    if (parent) {
      const slots = (this.edit(parent.id).children ??= new Map());
      slots.delete(name);
      slots.set(name, draft.id);
    }
    return draft;
  }

  child(parent: NodeId, name: string): NodeId | undefined {
    const id = this.at(parent).children?.get(name);
    return id === undefined || this.at(id).deletedAt ? undefined : id;
  }

  childrenOf(parent: NodeId): NodeId[] {
    return [...(this.at(parent).children?.values() ?? [])].filter((id) => !this.at(id).deletedAt);
  }

  descendant(top: NodeId | undefined, path: string): NodeId | undefined {
    return path.split("/").reduce((id, name) => (id === undefined || name === "" ? id : this.child(id, name)), top);
  }

  /** The node and all below it, depth first. */
  subtree(top: NodeId, into: NodeId[] = []): NodeId[] {
    into.push(top);
    this.at(top).children?.forEach((id) => this.at(id).deletedAt ?? this.subtree(id, into));
    return into;
  }

  isAttached(id: NodeId): boolean {
    const { parent } = this.at(id);
    return parent === undefined ? id === ROOT : this.isAttached(parent);
  }

  /** Negative if `a` comes first, depth first. */
  compare(a: NodeId, b: NodeId): number {
    let [left, right] = [this.at(a), this.at(b)];
    const byDepth = left.depth - right.depth;
    while (left.depth > right.depth) left = this.at(left.parent ?? ROOT);
    while (right.depth > left.depth) right = this.at(right.parent ?? ROOT);
    while (left.parent !== right.parent) {
      left = this.at(left.parent ?? ROOT);
      right = this.at(right.parent ?? ROOT);
    }
    return left.id - right.id || byDepth;
  }
}
