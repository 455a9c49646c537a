import type { Problem } from "../../text/problem";
import type { Span } from "../../text/source";
import { LIMITS } from "../limits";
import type { Passage } from "../passage";
import { NESTED_TOO_DEEPLY } from "../syntax/blocks";
import type { BlockSyntax, Deletion, Extent, Member, NodeCommand, PropertySyntax, Reference } from "../syntax/syntax";
import type { DeviceTreeProblemKind } from "../tree";
import { type Draft, Drafts, type NodeId, ROOT, type Writing } from "./draft";
import { Labels } from "./labels";
import { NodeIndex } from "./nodeIndex";

/** A reference outside any value: one that reopens, deletes or marks a node. */
export interface StatementReference {
  readonly passage: Passage;
  readonly reference: Reference;
  readonly target: NodeId | undefined;
}

/** An error only if the node is still there at the end. */
interface Duplicate {
  readonly node: NodeId;
  readonly problem: Problem<DeviceTreeProblemKind>;
}

/** In `byCompatible`: the value is not plain strings, so it could be any. */
export const ANY_COMPATIBLE = "";

const PLAIN_STRINGS = /^(?:"[^"\\]{0,200}"[\s,]{0,80}){1,40}$/;

/** Lays blocks over one another as dtc does, and keeps a record of each. */
export class Merger {
  readonly drafts: Drafts;
  readonly labels: Labels;
  readonly byPropertyName: NodeIndex;
  /** By the label or the path in a value. */
  readonly byReference: NodeIndex;
  /** In lower case. */
  readonly byCompatible: NodeIndex;
  /** Without the unit address. */
  readonly byNodeName: NodeIndex;
  readonly detached: NodeId[];
  /** Outer blocks come before those inside them. */
  readonly writings: Writing[];
  readonly withBinaries: PropertySyntax[];
  readonly references: StatementReference[];
  readonly duplicates: Duplicate[];
  readonly problems: Problem<DeviceTreeProblemKind>[];
  fragmentCount: number;
  private deletedCount: number;

  /** Goes on from where `earlier` stands, sharing its drafts. That one must not be changed again. */
  constructor(earlier?: Merger) {
    this.drafts = earlier?.drafts.fork() ?? new Drafts();
    this.labels = earlier?.labels.fork(this.drafts) ?? new Labels(this.drafts);
    this.byPropertyName = earlier?.byPropertyName.fork() ?? new NodeIndex();
    this.byReference = earlier?.byReference.fork() ?? new NodeIndex();
    this.byCompatible = earlier?.byCompatible.fork() ?? new NodeIndex();
    this.byNodeName = earlier?.byNodeName.fork() ?? new NodeIndex();
    this.detached = earlier?.detached.slice() ?? [];
    this.writings = earlier?.writings.slice() ?? [];
    this.withBinaries = earlier?.withBinaries.slice() ?? [];
    this.references = earlier?.references.slice() ?? [];
    this.duplicates = earlier?.duplicates.slice() ?? [];
    this.problems = earlier?.problems.slice() ?? [];
    this.fragmentCount = earlier?.fragmentCount ?? 0;
    this.deletedCount = earlier?.deletedCount ?? 0;
    if (!earlier) this.drafts.add("", undefined);
  }

  /** By label, path, or label and relative path. */
  resolve(reference: string): NodeId | undefined {
    const slash = reference.indexOf("/");
    if (slash < 0) return this.labels.find(reference);
    return this.drafts.descendant(
      slash === 0 ? ROOT : this.labels.find(reference.slice(0, slash)),
      reference.slice(slash),
    );
  }

  report(kind: DeviceTreeProblemKind, span: Span, message: string): void {
    if (this.problems.length < LIMITS.problems) this.problems.push({ kind, span, message });
  }

  /** Notes what a statement's reference came to as the tree then stood. */
  follow(passage: Passage, reference: Reference, target: NodeId | undefined): NodeId | undefined {
    this.references.push({ passage, reference, target });
    return target;
  }

  merge(id: NodeId, syntax: BlockSyntax): void {
    const draft = this.drafts.edit(id);
    draft.deletedAt = undefined;
    this.fill(draft, syntax, draft.history.length === 0 && !draft.children);
  }

  /** Keeps a block whose node was not found, so that its labels and values can still be looked at. */
  detach(name: string, syntax: BlockSyntax): void {
    const draft = this.drafts.add(name, undefined);
    this.detached.push(draft.id);
    this.fill(draft, syntax, false);
  }

  /** Makes a child from its first block. */
  create(parent: NodeId, name: string, syntax: BlockSyntax): void {
    const child = this.addChild(parent, name);
    child.omitIfUnreferenced = syntax.omitIfUnreferenced;
    this.fill(child, syntax, true);
  }

  /** Makes a child that nothing is written in yet. */
  addChild(parent: NodeId, name: string): Draft {
    const child = this.drafts.add(name, this.drafts.at(parent));
    const at = name.indexOf("@");
    this.byNodeName.add(at < 0 ? name : name.slice(0, at), child.id);
    return child;
  }

  /** Gives a node these properties, and puts them down to a block that holds other members. */
  write(
    id: NodeId,
    syntax: BlockSyntax,
    members: readonly PropertySyntax[],
    resolveOwn?: Writing["resolveOwn"],
  ): Writing {
    const writing = { node: id, syntax, members, isFirst: false, resolveOwn };
    this.drafts.edit(id).history.push(writing);
    for (const member of members) this.index(id, member);
    return writing;
  }

  /** Puts other definitions in the place of some. */
  replace(replacements: ReadonlyMap<Member, PropertySyntax>): void {
    for (const [index, writing] of this.writings.entries()) {
      if (!writing.members.some((member) => replacements.has(member))) continue;
      const members = writing.members.map((member) => replacements.get(member) ?? member);
      const { history } = this.drafts.edit(writing.node);
      this.writings[index] = history[history.indexOf(writing)] = { ...writing, members };
      for (const member of members) if (member.kind === "property") this.index(writing.node, member);
    }
  }

  remove(top: NodeId, at: Span): void {
    if (this.deletedCount > LIMITS.deletedNodes) {
      this.report("limit", at, `More nodes are deleted than the limit of ${LIMITS.deletedNodes}.`);
      return;
    }
    for (const id of this.drafts.subtree(top)) {
      const draft = this.drafts.edit(id);
      this.deletedCount += draft.children?.size ?? 0;
      this.labels.removeFrom(id);
      draft.history.push(at);
      draft.deletedAt = at;
    }
  }

  private fill(draft: Draft, syntax: BlockSyntax, isFirst: boolean): void {
    const { id } = draft;
    const writing = { node: id, syntax, members: syntax.members, isFirst, resolveOwn: undefined };
    draft.history.push(writing);
    this.writings.push(writing);
    for (const label of syntax.labels) this.labels.add(label.text, id);
    for (const member of syntax.members) {
      if (member.kind === "property") {
        if (!this.index(id, member) && isFirst) this.noteRepeatedProperty(id, member);
        if (member.includesBinary) this.withBinaries.push(member);
      } else if (member.kind === "block") this.fillChild(draft, member, isFirst);
      else if (member.kind === "delete-child") this.deleteChild(draft, member, syntax, isFirst);
    }
  }

  /** False if the node was the last to be given a property of this name. */
  private index(id: NodeId, { name, references, passage, valueStart, valueEnd }: PropertySyntax): boolean {
    if (references.length > 0) for (const { text } of references) this.byReference.add(text, id);
    if (name === "compatible") {
      const value = passage.text.slice(valueStart, valueEnd);
      const parts = PLAIN_STRINGS.test(value) ? value.toLowerCase().split('"') : ["", ANY_COMPATIBLE];
      for (let at = 1; at < parts.length; at += 2) this.byCompatible.add(parts[at] ?? "", id);
    }
    return this.byPropertyName.add(name, id);
  }

  private fillChild(parent: Draft, syntax: BlockSyntax, isFirst: boolean): void {
    const name = syntax.name.text;
    const slot = parent.children?.get(name);
    const child = isFirst && slot !== undefined && this.drafts.at(slot).deletedAt ? undefined : slot;
    if (parent.depth >= LIMITS.nesting) this.report("limit", spanOf(syntax, syntax.name), `${NESTED_TOO_DEEPLY}.`);
    else if (syntax.opens === "nothing") this.detach("…", syntax);
    else if (child !== undefined) this.merge(child, syntax);
    else this.create(parent.id, name, syntax);
    if (!isFirst || child === undefined) return;
    const message = `There are two nodes named ${name} in this block, which dtc refuses. Rename or join them.`;
    this.noteDuplicate(child, spanOf(syntax, syntax.name), message);
  }

  /** In a node's first block, a deletion only reserves a slot. */
  private deleteChild(parent: Draft, deletion: Deletion, block: BlockSyntax, isFirst: boolean): void {
    const { text } = deletion.name;
    if (!isFirst) {
      const child = this.drafts.child(parent.id, text);
      if (child !== undefined) this.remove(child, spanOf(deletion));
    } else if (!parent.children?.has(text)) {
      const { id } = this.addChild(parent.id, text);
      this.write(id, block, []);
      this.remove(id, spanOf(deletion));
    }
  }

  private noteRepeatedProperty(id: NodeId, { passage, start, name }: PropertySyntax): void {
    const message = `${name} is set twice in this block, which dtc refuses. Remove one.`;
    this.noteDuplicate(id, passage.span(start, start + name.length), message);
  }

  private noteDuplicate(node: NodeId, span: Span, message: string): void {
    if (this.duplicates.length < LIMITS.problems) {
      this.duplicates.push({ node, problem: { kind: "invalid", span, message } });
    }
  }
}

export function spanOf(syntax: BlockSyntax | Deletion | NodeCommand, { start, end }: Extent = syntax): Span {
  return syntax.passage.span(start, end);
}
