/** A property's bytes as dtc lays them out, and the kernel's two views of them: cells and strings. */
import { isUtf8 } from "node:buffer";
import type { Span } from "../../text/source";
import { LIMITS } from "../limits";
import { literalBytes } from "../syntax/strings";
import type { Chunk, Extent, Item, PropertySyntax } from "../syntax/syntax";
import { chunksOf } from "../syntax/value";
import type { Cell, DtNode, DtString } from "../tree";

const UNRESOLVED_PHANDLE = 0xffffffff;

/** A value as written, and what it names on one board. A reference is an index into the syntax's references. */
export interface Value {
  readonly syntax: PropertySyntax;
  target(reference: number): DtNode | undefined;
  phandleFor(reference: number): number | undefined;
  byPhandle(phandle: number): DtNode | undefined;
  binaryAt(chunkStart: number): Uint8Array | undefined;
}

/** One 32-bit cell, and the element or the string in which it starts. */
interface Word {
  /** None where it is a reference's phandle, which differs from board to board. */
  readonly value: number | undefined;
  readonly written: Extent;
  readonly item: Item | undefined;
}

export interface Layout {
  readonly byteLength: number;
  words(): readonly Word[];
  strings(value: Value): readonly DtString[];
}

/** Nearly every value is only cells or only strings. Its layout then holds on every board, and after every edit. */
const sharedLayouts = new WeakMap<PropertySyntax, Layout>();

export function layoutOf(value: Value): Layout {
  const { syntax } = value;
  const known = sharedLayouts.get(syntax);
  if (known) return known;
  const chunks = chunksOf(syntax);
  const shared = wholeCells(chunks) ?? plainStrings(syntax, chunks);
  if (shared) sharedLayouts.set(syntax, shared);
  return shared ?? new ByteLayout(value, chunks);
}

export function cellsOf(value: Value, layout: Layout): Cell[] {
  return layout.words().map((word) => new EncodedCell(value, word));
}

function wholeCells(chunks: readonly Chunk[]): Layout | undefined {
  const words: Word[] = [];
  for (const chunk of chunks) {
    if (chunk.kind !== "cells" || chunk.bits < 32) return undefined;
    for (const item of chunk.items) {
      const { value = 0, reference } = item;
      if (chunk.bits === 64)
        words.push({ value: Number(BigInt.asUintN(64, BigInt(value)) >> 32n), written: item, item });
      const low = typeof value === "number" ? value % 2 ** 32 : Number(BigInt.asUintN(32, value));
      words.push({ value: reference === undefined ? low : undefined, written: item, item });
    }
  }
  return words.length > LIMITS.cellsInAList ? undefined : new CellLayout(words);
}

class CellLayout implements Layout {
  readonly byteLength: number;

  constructor(private readonly all: readonly Word[]) {
    this.byteLength = 4 * all.length;
  }

  words(): readonly Word[] {
    return this.all;
  }

  strings(value: Value): readonly DtString[] {
    return new ByteLayout(value, chunksOf(value.syntax)).strings();
  }
}

function plainStrings({ passage }: PropertySyntax, chunks: readonly Chunk[]): Layout | undefined {
  const strings: DtString[] = [];
  let byteLength = 0;
  for (const { kind, start, end } of chunks) {
    const text = passage.text.slice(start + 1, end - 1);
    if (kind !== "string" || /[^ -[\]-~]/.test(text)) return undefined;
    strings.push({ text, span: passage.span(start, end) });
    byteLength += text.length + 1;
  }
  const words = (): Word[] => {
    const bytes = strings.map(({ text }) => Buffer.from(`${text}\0`));
    return wordsOf(Buffer.concat(bytes), piecesOf(chunks, bytes));
  };
  return { byteLength, words, strings: () => strings };
}

/** An element or a string, and the offset in the value at which it ends. */
interface Piece {
  readonly byteEnd: number;
  readonly written: Extent;
  readonly item: Item | undefined;
}

/** For any value, on one board. */
class ByteLayout implements Layout {
  readonly byteLength: number;
  private readonly bytes: Buffer;
  private readonly pieces: readonly Piece[];
  private cachedStrings: DtString[] | undefined;

  constructor(
    private readonly value: Value,
    chunks: readonly Chunk[],
  ) {
    const parts = chunks.map((chunk) => chunkBytes(value, chunk));
    this.bytes = Buffer.concat(parts);
    this.byteLength = this.bytes.length;
    this.pieces = piecesOf(chunks, parts);
  }

  words(): Word[] {
    return wordsOf(this.bytes, this.pieces);
  }

  strings(): readonly DtString[] {
    if (this.cachedStrings) return this.cachedStrings;
    const { bytes } = this;
    const encoding = isUtf8(bytes) ? "utf-8" : "latin1";
    const strings: DtString[] = [];
    let start = 0;
    let end = bytes.indexOf(0);
    for (const { byteEnd, written } of this.pieces) {
      for (; start < byteEnd && end >= 0; start = end + 1, end = bytes.indexOf(0, start)) {
        const span = this.value.syntax.passage.span(written.start, written.end);
        strings.push({ text: bytes.toString(encoding, start, end), span });
      }
    }
    return (this.cachedStrings = strings);
  }
}

function piecesOf(chunks: readonly Chunk[], parts: readonly Uint8Array[]): Piece[] {
  let length = 0;
  return chunks.flatMap((chunk, position): Piece[] => {
    const start = length;
    length += parts[position]?.length ?? 0;
    if (chunk.kind !== "cells") return [{ byteEnd: length, written: chunk, item: undefined }];
    return chunk.items.map((item, index) => ({ byteEnd: start + ((index + 1) * chunk.bits) / 8, written: item, item }));
  });
}

function wordsOf(bytes: Buffer, pieces: readonly Piece[]): Word[] {
  const words: Word[] = [];
  const length = Math.min(bytes.length, 4 * LIMITS.cellsInAList);
  for (const { byteEnd, written, item } of pieces) {
    for (let at = 4 * words.length; at < byteEnd && at + 4 <= length; at += 4) {
      words.push({ value: bytes.readUInt32BE(at), written, item });
    }
  }
  return words;
}

class EncodedCell implements Cell {
  constructor(
    private readonly owner: Value,
    private readonly word: Word,
  ) {}

  get value(): number {
    const { value, item } = this.word;
    return value ?? this.owner.phandleFor(item?.reference ?? 0) ?? UNRESOLVED_PHANDLE;
  }

  get span(): Span {
    return this.owner.syntax.passage.span(this.word.written.start, this.word.written.end);
  }

  get target(): DtNode | undefined {
    const reference = this.word.item?.reference;
    const node = reference === undefined ? this.owner.byPhandle(this.value) : this.owner.target(reference);
    return node?.deletedAt ? undefined : node;
  }

  get isReference(): boolean {
    return this.word.item?.reference !== undefined;
  }

  get unresolved(): boolean {
    const { item } = this.word;
    if (!item || item.value !== undefined) return false;
    return item.reference === undefined || !this.owner.target(item.reference);
  }
}

export function chunkBytes(value: Value, chunk: Chunk): Uint8Array {
  switch (chunk.kind) {
    case "cells":
      return elementBytes(value, chunk.items, chunk.bits / 8);
    case "string": {
      const { passage } = value.syntax;
      const { encoding } = passage.span(chunk.start, chunk.end).file;
      return literalBytes(`${passage.text.slice(chunk.start + 1, chunk.end - 1)}\0`, encoding);
    }
    case "bytes":
      return chunk.bytes;
    case "path":
      return Buffer.from(`${value.target(chunk.reference)?.path ?? ""}\0`);
    case "incbin":
      return value.binaryAt(chunk.start) ?? new Uint8Array();
  }
}

function elementBytes(owner: Value, items: readonly Item[], size: number): Buffer {
  const bytes = Buffer.allocUnsafe(items.length * size);
  for (const [index, { value = 0, reference }] of items.entries()) {
    const whole = reference === undefined ? value : (owner.phandleFor(reference) ?? UNRESOLVED_PHANDLE);
    if (size === 8) bytes.writeBigUInt64BE(BigInt(whole), index * size);
    else {
      const low = typeof whole === "number" ? whole % 256 ** size : Number(BigInt.asUintN(8 * size, whole));
      bytes.writeUIntBE(low, index * size, size);
    }
  }
  return bytes;
}
