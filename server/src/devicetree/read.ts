/** Reads properties with the meaning that the kernel's `of_*` accessors give them. */
import type { Cell, DtNode, DtProperty } from "./tree";

export function readU32(node: DtNode | undefined, name: string): number | undefined {
  return node?.property(name)?.cells[0]?.value;
}

export function readS32(node: DtNode | undefined, name: string): number | undefined {
  const value = readU32(node, name);
  return value === undefined ? undefined : value | 0;
}

export function readU32s(node: DtNode | undefined, name: string): number[] {
  return node?.property(name)?.cells.map((cell) => cell.value) ?? [];
}

/** Pairs of cells. Exact up to 2^53, far above any frequency. */
export function readU64s(node: DtNode | undefined, name: string): number[] {
  const cells = readU32s(node, name);
  const values: number[] = [];
  for (let at = 1; at < cells.length; at += 2) values.push((cells[at - 1] ?? 0) * 2 ** 32 + (cells[at] ?? 0));
  return values;
}

export function readStrings(node: DtNode | undefined, name: string): string[] {
  return node?.property(name)?.strings.map((string) => string.text) ?? [];
}

export function readString(node: DtNode | undefined, name: string): string | undefined {
  return node?.property(name)?.strings[0]?.text;
}

export function readPhandle(node: DtNode | undefined, name: string, index = 0): DtNode | undefined {
  return node?.property(name)?.cells[index]?.target;
}

export function isAvailable(node: DtNode): boolean {
  if (!node.property("status")) return true;
  const status = readString(node, "status");
  return status === "okay" || status === "ok";
}

/** The node itself or the nearest one above it that is disabled, which keeps it from being probed. */
export function disabledAncestor(node: DtNode | undefined): DtNode | undefined {
  while (node && isAvailable(node)) node = node.parent;
  return node;
}

/** The kernel compares compatibles without regard to case; `wanted` is in lower case. */
export function isCompatible(node: DtNode | undefined, ...wanted: string[]): boolean {
  return node?.property("compatible")?.strings.some(({ text }) => wanted.includes(text.toLowerCase())) ?? false;
}

/** The name without its unit address. */
export function baseName(node: DtNode): string {
  const at = node.name.indexOf("@");
  return at < 0 ? node.name : node.name.slice(0, at);
}

/** How messages name a node: by label where it has one, as people do. */
export function displayName(node: DtNode): string {
  return node.labels[0] === undefined ? node.name || "/" : `&${node.labels[0]}`;
}

/** One `<&provider argument...>` of a list such as `clocks`. */
export interface Specifier {
  readonly phandle: Cell;
  /** None for an empty (zero) entry. */
  readonly provider: DtNode | undefined;
  readonly args: readonly Cell[];
}

export interface SpecifierList {
  readonly entries: readonly Specifier[];
  /** Where the kernel gives up on the list, and why. */
  readonly fault?: { readonly kind: "not-a-node" | "no-cell-count" | "too-few-cells"; readonly phandle: Cell };
}

/** Splits a list by each provider's `cellsName` (such as `#clock-cells`). */
export function readSpecifiers(property: DtProperty | undefined, cellsName: string): SpecifierList {
  const cells = property?.cells ?? [];
  const entries: Specifier[] = [];
  for (let at = 0, phandle = cells[0]; phandle; phandle = cells[at]) {
    const provider = phandle.target;
    if (!provider && (phandle.value !== 0 || phandle.unresolved)) {
      return { entries, fault: { kind: "not-a-node", phandle } };
    }
    const count = provider ? readU32(provider, cellsName) : 0;
    if (count === undefined) return { entries, fault: { kind: "no-cell-count", phandle } };
    if (at + count >= cells.length) return { entries, fault: { kind: "too-few-cells", phandle } };
    entries.push({ phandle, provider, args: cells.slice(at + 1, at + 1 + count) });
    at += 1 + count;
  }
  return { entries };
}
