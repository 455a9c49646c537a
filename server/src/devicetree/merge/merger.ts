import type { Problem } from "../../text/problem";
import type { Span } from "../../text/source";
import { LIMITS } from "../limits";
import { NESTED_TOO_DEEPLY } from "../syntax/blocks";
import type { BlockSyntax, Deletion, Extent, NodeCommand, PropertySyntax, Reference } from "../syntax/syntax";
import type { Passage } from "../passage";
import type { DeviceTreeProblemKind } from "../tree";
import { Labels } from "./labels";
import { Block, Node } from "./node";
import type { Property, Scope } from "./property";

/** A reference outside any value: one that reopens, deletes or marks a node. */
export interface StatementReference {
  readonly passage: Passage;
  readonly reference: Reference;
  target: Node | undefined;
}

/** An error only if the node is still there at the end. */
interface Duplicate {
  readonly node: Node;
  readonly problem: Problem<DeviceTreeProblemKind>;
}

/** Lays blocks over one another as dtc does, and keeps a record of each definition. */
export class Merger implements Scope {
  readonly root: Node;
  readonly labels = new Labels();
  readonly phandles = new Map<number, Node>();
  readonly detached: Node[] = [];
  readonly blocks: Block[] = [];
  readonly withBinaries: Property[] = [];
  readonly references: StatementReference[] = [];
  readonly duplicates: Duplicate[] = [];
  readonly problems: Problem<DeviceTreeProblemKind>[] = [];
  /** What the references in values came to. It outlasts the omission of a node that one of them leads into. */
  readonly resolved = new Map<string, Node>();
  private hasRootBlock = false;
  private serial = 0;
  private nextPhandle = 1;
  private deletedCount = 0;

  /** `placeholder` stands for the root's block until there is one. */
  constructor(placeholder: BlockSyntax) {
    this.root = new Node("", undefined, this.serial++, placeholder);
  }

  resolve(reference: string): Node | undefined {
    const known = this.resolved.get(reference);
    if (known) return known;
    const slash = reference.indexOf("/");
    if (slash < 0) return this.labels.find(reference);
    return (slash === 0 ? this.root : this.labels.find(reference.slice(0, slash)))?.descendant(reference.slice(slash));
  }

  byPhandle(phandle: number): Node | undefined {
    return this.phandles.get(phandle);
  }

  givePhandle(node: Node): void {
    if (node.phandle !== undefined) return;
    while (this.phandles.has(this.nextPhandle)) this.nextPhandle++;
    this.phandles.set((node.phandle = this.nextPhandle), node);
  }

  report(kind: DeviceTreeProblemKind, span: Span, message: string): void {
    if (this.problems.length < LIMITS.problems) this.problems.push({ kind, span, message });
  }

  /** Resolves a statement's reference as the tree now stands. */
  follow(passage: Passage, reference: Reference, target: Node | undefined): Node | undefined {
    this.references.push({ passage, reference, target });
    return target;
  }

  merge(node: Node, syntax: BlockSyntax): void {
    const isFirstOfRoot = node === this.root && !this.hasRootBlock;
    const block = node.deletedAt || isFirstOfRoot ? node.restart(syntax) : new Block(node, syntax);
    if (block !== node.blocks[0]) node.blocks.push(block);
    this.hasRootBlock ||= isFirstOfRoot;
    this.fill(block, isFirstOfRoot && !node.childSlots);
  }

  /** Keeps a block whose node was not found, so that its labels and values can still be looked at. */
  detach(name: string, syntax: BlockSyntax): void {
    const node = new Node(name, undefined, this.serial++, syntax);
    this.detached.push(node);
    this.fill(node.blocks[0], false);
  }

  /** Makes a child from its first block. */
  create(parent: Node, name: string, syntax: BlockSyntax): Node {
    const child = this.adopt(parent, name, syntax);
    child.omitIfUnreferenced = syntax.omitIfUnreferenced;
    this.fill(child.blocks[0], true);
    return child;
  }

  /** Makes an empty child. */
  adopt(parent: Node, name: string, syntax: BlockSyntax): Node {
    const child = new Node(name, parent, this.serial++, syntax);
    parent.childSlots ??= new Map();
    parent.childSlots.delete(name);
    parent.childSlots.set(name, child);
    return child;
  }

  remove(top: Node, at: Span): void {
    if (this.deletedCount > LIMITS.deletedNodes) {
      this.report("limit", at, `More nodes are deleted than the limit of ${LIMITS.deletedNodes}.`);
      return;
    }
    for (const node of top.subtree()) {
      this.deletedCount += node.childSlots?.size ?? 0;
      this.labels.removeFrom(node);
      node.markDeleted(at);
    }
  }

  /** dtc takes a node's first block as it stands: in it, a repeat is an error and a deletion deletes nothing. */
  private fill(block: Block, isFirst: boolean): void {
    const { node, syntax } = block;
    this.blocks.push(block);
    for (const label of syntax.labels) this.labels.add(label.text, node);
    const deferred = isFirst ? syntax.plainProperties : undefined;
    if (deferred) node.defer(deferred, this);
    for (const member of syntax.members) {
      if (member.kind === "property") {
        if (!deferred) this.fillProperty(block, member, isFirst);
      } else if (member.kind === "block") this.fillChild(node, member, isFirst);
      else if (isFirst) this.reserveSlot(node, member, syntax);
      else if (member.kind === "delete-child") {
        const child = node.child(member.name.text);
        if (child) this.remove(child, spanOf(member));
      } else {
        const property = node.property(member.name.text);
        if (property) property.deletedAt = spanOf(member);
      }
    }
  }

  private fillProperty(block: Block, syntax: PropertySyntax, isFirst: boolean): void {
    const property = block.define(syntax, this);
    const { overrides, name, node } = property;
    if (syntax.includesBinary) this.withBinaries.push(property);
    if (!isFirst || !overrides) return;
    const span = syntax.passage.span(syntax.start, syntax.start + name.length);
    this.noteDuplicate(node, span, `${name} is set twice in this block, which dtc refuses. Remove one.`);
  }

  private fillChild(parent: Node, syntax: BlockSyntax, isFirst: boolean): void {
    const name = syntax.name.text;
    const child = isFirst ? parent.child(name) : parent.childSlots?.get(name);
    if (parent.depth >= LIMITS.nesting) this.report("limit", spanOf(syntax, syntax.name), `${NESTED_TOO_DEEPLY}.`);
    else if (syntax.opens === "nothing") this.detach("…", syntax);
    else if (child) this.merge(child, syntax);
    else this.create(parent, name, syntax);
    if (!isFirst || !child) return;
    const message = `There are two nodes named ${name} in this block, which dtc refuses. Rename or join them.`;
    this.noteDuplicate(child, spanOf(syntax, syntax.name), message);
  }

  private reserveSlot(node: Node, deletion: Deletion, block: BlockSyntax): void {
    const { text } = deletion.name;
    if (deletion.kind === "delete-property") {
      if (!node.propertySlots().has(text)) node.propertySlots().set(text, undefined);
    } else if (!node.childSlots?.has(text)) this.adopt(node, text, block).deletedAt = spanOf(deletion);
  }

  private noteDuplicate(node: Node, span: Span, message: string): void {
    if (this.duplicates.length < LIMITS.problems) {
      this.duplicates.push({ node, problem: { kind: "invalid", span, message } });
    }
  }
}

export function spanOf(syntax: BlockSyntax | Deletion | NodeCommand, { start, end }: Extent = syntax): Span {
  return syntax.passage.span(start, end);
}
