import type { Span } from "../../text/source";
import type { PropertySyntax } from "../syntax/syntax";
import type { Cell, DtNode, DtProperty, DtString } from "../tree";
import type { NodeId, Writing } from "./draft";
import { cellsOf, type Layout, layoutOf, type Value } from "./encodedValue";
import { formatValue } from "./valueText";

/** What a value needs from the finished tree. */
export interface Scope {
  resolve(reference: string): NodeId | undefined;
  node(id: NodeId): DtNode;
  phandleOf(id: NodeId): number | undefined;
  byPhandle(phandle: number): DtNode | undefined;
  /** The content of each `/incbin/` in a value, by its chunk's start. */
  binariesOf(syntax: PropertySyntax): ReadonlyMap<number, Uint8Array> | undefined;
}

/** One definition of a property on one board. Everything but its name is worked out when it is asked for. */
export class Property implements DtProperty, Value {
  readonly name: string;
  overriddenBy: Property | undefined;
  /** What removed it while the tree was merged, which is before any node is omitted. */
  removedAt: Span | undefined;
  private cachedLayout: Layout | undefined;
  private cachedCells: readonly Cell[] | undefined;

  constructor(
    readonly node: DtNode,
    readonly syntax: PropertySyntax,
    readonly overrides: Property | undefined,
    readonly writing: Writing,
    private readonly scope: Scope,
  ) {
    this.name = syntax.name;
  }

  get deletedAt(): Span | undefined {
    return this.removedAt ?? (this.overriddenBy ? undefined : this.node.deletedAt);
  }

  get nameSpan(): Span {
    return this.syntax.passage.span(this.syntax.start, this.syntax.start + this.name.length);
  }

  get span(): Span {
    return this.syntax.passage.span(this.syntax.start, this.syntax.end);
  }

  get valueSpan(): Span | undefined {
    const { passage, valueStart, valueEnd, isIncomplete } = this.syntax;
    return valueEnd > valueStart || isIncomplete ? passage.span(valueStart, valueEnd) : undefined;
  }

  get isIncomplete(): boolean {
    return this.syntax.isIncomplete;
  }

  get valueText(): string {
    return formatValue(this);
  }

  get byteLength(): number {
    return this.layout.byteLength;
  }

  get cells(): readonly Cell[] {
    return (this.cachedCells ??= cellsOf(this, this.layout));
  }

  get strings(): readonly DtString[] {
    return this.layout.strings(this);
  }

  targetId(reference: number): NodeId | undefined {
    const text = this.syntax.references[reference]?.text ?? "";
    return this.writing.resolveOwn?.(text) ?? this.scope.resolve(text);
  }

  target(reference: number): DtNode | undefined {
    const id = this.targetId(reference);
    return id === undefined ? undefined : this.scope.node(id);
  }

  phandleFor(reference: number): number | undefined {
    const id = this.targetId(reference);
    return id === undefined ? undefined : this.scope.phandleOf(id);
  }

  byPhandle(phandle: number): DtNode | undefined {
    return this.scope.byPhandle(phandle);
  }

  binaryAt(chunkStart: number): Uint8Array | undefined {
    return this.scope.binariesOf(this.syntax)?.get(chunkStart);
  }

  private get layout(): Layout {
    return (this.cachedLayout ??= layoutOf(this));
  }
}
