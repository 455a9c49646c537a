import type { Span } from "../../text/source";
import type { BlockSyntax } from "../syntax/syntax";
import type { DtNode, Label, NodeBlock } from "../tree";
import type { Draft, NodeId, Writing } from "./draft";
import { Property, type Scope } from "./property";

/** What a node needs from its tree. */
export interface Surroundings extends Scope {
  readonly placeholder: BlockSyntax;
  node(id: NodeId): Node;
  /** Asked only of a node that is marked `/omit-if-no-ref/`. */
  omits(draft: Draft): boolean;
}

const NONE: readonly never[] = [];

class Block implements NodeBlock {
  constructor(
    readonly node: Node,
    readonly syntax: BlockSyntax,
  ) {}

  get labels(): Label[] {
    const { labels, passage } = this.syntax;
    return labels.map(({ text, start, end }) => ({ name: text, span: passage.span(start, end) }));
  }

  get span(): Span {
    return this.syntax.passage.span(this.syntax.start, this.syntax.end);
  }

  get nameSpan(): Span {
    return this.syntax.passage.span(this.syntax.name.start, this.syntax.name.end);
  }

  get bodySpan(): Span {
    return this.syntax.passage.span(this.syntax.bodyStart, this.syntax.bodyEnd);
  }
}

/** A draft as one board has it. Most are never looked at, so a node and each of its parts are made on demand. */
export class Node implements DtNode {
  readonly name: string;
  readonly parent: Node | undefined;
  readonly deletedAt: Span | undefined;
  readonly isOmitted: boolean;
  private cachedPath: string | undefined;
  private cachedChildren: readonly Node[] | undefined;
  private cachedProperties: readonly Property[] | undefined;
  private cachedBlocks: [Block, ...Block[]] | undefined;
  private blockByWriting: Map<Writing, Block> | undefined;
  private slots: Map<string, Property | undefined> | undefined;
  private made: Property[] | undefined;
  private hasDeletions = false;

  constructor(
    readonly draft: Draft,
    private readonly tree: Surroundings,
  ) {
    this.name = draft.name;
    const parent = (this.parent = draft.parent === undefined ? undefined : tree.node(draft.parent));
    this.isOmitted =
      !draft.deletedAt && (parent?.isOmitted === true || (draft.omitIfUnreferenced && tree.omits(draft)));
    this.deletedAt = this.isOmitted ? (parent?.deletedAt ?? this.blocks[0].nameSpan) : draft.deletedAt;
  }

  get path(): string {
    const { parent, name } = this;
    return (this.cachedPath ??= parent ? `${parent.path === "/" ? "" : parent.path}/${name}` : name || "/");
  }

  get labels(): readonly string[] {
    return this.isOmitted ? NONE : (this.draft.labels ?? NONE);
  }

  get children(): readonly Node[] {
    return (this.cachedChildren ??= this.draft.children ? this.childSlots.filter((child) => !child.deletedAt) : NONE);
  }

  /** With those that were deleted. */
  get childSlots(): Node[] {
    const slots: Node[] = [];
    this.draft.children?.forEach((id) => slots.push(this.tree.node(id)));
    return slots;
  }

  /** A node that is deleted and written again starts afresh. */
  get blocks(): readonly [Block, ...Block[]] {
    if (this.cachedBlocks) return this.cachedBlocks;
    const { history } = this.draft;
    const only = history.length === 1 ? history[0] : undefined;
    if (only && "members" in only) return (this.cachedBlocks = [new Block(this, only.syntax)]);
    const restart = history.findLastIndex((step, index) => !("members" in step) && index < history.length - 1);
    const writings = history.slice(restart + 1).filter((step) => "members" in step);
    const [first = new Block(this, this.tree.placeholder), ...others] = writings.map((step) => this.blockOf(step));
    return (this.cachedBlocks = [first, ...others]);
  }

  get properties(): readonly Property[] {
    return (this.cachedProperties ??= this.isOmitted ? NONE : this.mergedProperties());
  }

  get deletions(): { name: string; span: Span }[] {
    const properties = this.propertySlots().values();
    return [...properties, ...this.childSlots.filter((child) => !child.isOmitted)].flatMap((slot) =>
      slot?.deletedAt ? [{ name: slot.name, span: slot.deletedAt }] : [],
    );
  }

  /** Every definition that it has had, in order. */
  get definitions(): readonly Property[] {
    this.propertySlots();
    return this.made ?? NONE;
  }

  blockOf(writing: Writing): Block {
    if (this.draft.history.length === 1) return this.blocks[0];
    const blocks = (this.blockByWriting ??= new Map<Writing, Block>());
    let block = blocks.get(writing);
    if (!block) blocks.set(writing, (block = new Block(this, writing.syntax)));
    return block;
  }

  property(name: string): Property | undefined {
    return this.isOmitted ? undefined : this.mergedProperty(name);
  }

  /** As merging left it, which is what dtc checks and numbers: before it omits any node. */
  mergedProperty(name: string): Property | undefined {
    const property = (this.slots ?? this.propertySlots()).get(name);
    return property?.removedAt ? undefined : property;
  }

  mergedProperties(): readonly Property[] {
    const slots = this.propertySlots();
    if (this.made?.length === slots.size && !this.hasDeletions) return this.made;
    return [...slots.values()].filter(
      (property): property is Property => property !== undefined && !property.removedAt,
    );
  }

  child(name: string): Node | undefined {
    const id = this.draft.children?.get(name);
    const child = id === undefined ? undefined : this.tree.node(id);
    return child?.deletedAt ? undefined : child;
  }

  descendant(path: string): Node | undefined {
    return path.split("/").reduce<Node | undefined>((node, name) => (name === "" ? node : node?.child(name)), this);
  }

  /** Itself and all below it, depth first. */
  subtree(into: Node[] = []): Node[] {
    into.push(this);
    for (const child of this.children) child.subtree(into);
    return into;
  }

  /** What is deleted keeps its slot: if it comes back, dtc puts it there. */
  private propertySlots(): Map<string, Property | undefined> {
    if (this.slots) return this.slots;
    const slots = (this.slots = new Map<string, Property | undefined>());
    const made: Property[] = (this.made = []);
    let removedCount = 0;
    for (const step of this.draft.history) {
      if (!("members" in step)) {
        for (const property of made.slice(removedCount)) if (!property.overriddenBy) property.removedAt ??= step;
        removedCount = made.length;
        this.hasDeletions = true;
        continue;
      }
      for (const member of step.members) {
        if (member.kind === "property") {
          const earlier = slots.get(member.name);
          const overridden = earlier?.removedAt ? undefined : earlier;
          const property = new Property(this, member, overridden, step, this.tree);
          if (overridden) overridden.overriddenBy = property;
          slots.set(member.name, property);
          made.push(property);
        } else if (member.kind === "delete-property") {
          this.hasDeletions = true;
          const property = slots.get(member.name.text);
          if (step.isFirst) slots.set(member.name.text, property);
          else if (property) property.removedAt ??= member.passage.span(member.start, member.end);
        }
      }
    }
    return slots;
  }
}
