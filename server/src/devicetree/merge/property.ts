import type { Span } from "../../text/source";
import type { Chunk, PropertySyntax } from "../syntax/syntax";
import { chunksOf } from "../syntax/value";
import type { Cell, DtProperty, DtString } from "../tree";
import { EncodedValue } from "./encodedValue";
import type { Node } from "./node";
import { formatValue } from "./valueText";

/** What a value needs from the finished tree. */
export interface Scope {
  /** By label, path, or label and relative path. */
  resolve(reference: string): Node | undefined;
  byPhandle(phandle: number): Node | undefined;
}

/** One definition of a property on one board. Everything but its name is worked out when it is asked for. */
export class Property implements DtProperty {
  readonly name: string;
  overriddenBy: Property | undefined;
  deletedAt: Span | undefined;
  /** The content of each `/incbin/`, by its chunk's start. */
  binaries: ReadonlyMap<number, Uint8Array> | undefined;
  /** The value as a compiled overlay holds it, if `relink` has since put references in it. */
  compiledText: string | undefined;
  private encoded: EncodedValue | undefined;

  constructor(
    readonly node: Node,
    public syntax: PropertySyntax,
    readonly overrides: Property | undefined,
    readonly scope: Scope,
  ) {
    this.name = syntax.name;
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

  get chunks(): readonly Chunk[] {
    return chunksOf(this.syntax);
  }

  get byteLength(): number {
    return this.value.bytes.length;
  }

  get cells(): readonly Cell[] {
    return this.value.cells;
  }

  get strings(): readonly DtString[] {
    return this.value.strings;
  }

  relink(syntax: PropertySyntax): void {
    this.compiledText = this.valueText;
    this.syntax = syntax;
    this.encoded = undefined;
  }

  target(reference: number): Node | undefined {
    return this.scope.resolve(this.syntax.references[reference]?.text ?? "");
  }

  private get value(): EncodedValue {
    return (this.encoded ??= new EncodedValue(this));
  }
}
