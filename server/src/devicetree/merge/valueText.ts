import { formatBytes, formatString } from "../literals";
import type { Chunk, Item } from "../syntax/syntax";
import { chunksOf } from "../syntax/value";
import { chunkBytes, type Value } from "./encodedValue";

/** A value in the shape it was written in, with macros and expressions worked out. */
export function formatValue(property: Value): string {
  return chunksOf(property.syntax)
    .map((chunk) => formatChunk(property, chunk))
    .join(", ");
}

function formatChunk(property: Value, chunk: Chunk): string {
  if (chunk.kind === "cells") {
    const items = chunk.items.map((item) => formatItem(property, item, chunk.bits));
    return `${chunk.bits === 32 ? "" : `/bits/ ${chunk.bits} `}<${items.join(" ")}>`;
  }
  const reference = chunk.kind === "path" ? formatReference(property, chunk.reference) : undefined;
  if (reference !== undefined) return reference;
  const bytes = chunkBytes(property, chunk);
  return chunk.kind === "string" || chunk.kind === "path" ? formatString(bytes.subarray(0, -1)) : formatBytes(bytes);
}

function formatItem(property: Value, { start, end, value, reference }: Item, bits: number): string {
  if (reference !== undefined) return formatReference(property, reference) ?? `${property.phandleFor(reference) ?? 0}`;
  const written = property.syntax.passage.text.slice(start, end);
  if (value === undefined) return written;
  const kept = BigInt.asUintN(bits, BigInt(value));
  if (/^\d\w*$/.test(written) && kept === BigInt(value)) return written;
  const signed = BigInt.asIntN(64, BigInt(value));
  if (/0x|<<|[|~]/i.test(written)) return `0x${kept.toString(16)}`;
  return signed < 0n && signed === BigInt.asIntN(bits, signed) ? `(${signed})` : `${kept}`;
}

/** Nothing where the node went with an unreferenced ancestor: the blob keeps the value, but no name is left. */
function formatReference(property: Value, index: number): string | undefined {
  const { passage, references } = property.syntax;
  const reference = references[index];
  const target = property.target(index);
  if (!reference || target?.deletedAt) return undefined;
  // Only dtc 1.7 and later read `&{label/child}`, and a path within an overlay changes when it is applied.
  if (target && reference.text.includes("/")) return `&{${target.path}}`;
  return passage.text.slice(reference.start, reference.end);
}
