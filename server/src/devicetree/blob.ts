/** Flattened device trees (`.dtb`, `/sys/firmware/fdt`), as chapter 5 of the Devicetree Specification defines them. */
import { LIMITS, mebibytes } from "./limits";
import { formatBytes, formatString } from "./literals";

const MAGIC = 0xd00dfeed;
const HEADER_BYTES = 40;
const Tag = { beginNode: 1, endNode: 2, property: 3, nop: 4, end: 9 } as const;

/** The text is DTS. The failure follows the file's name in a message. */
export type Decompiled = { readonly text: string } | { readonly failure: string };

interface BlobNode {
  readonly name: string;
  readonly properties: Map<string, Buffer>;
  readonly children: Map<string, BlobNode>;
  readonly labels: string[];
}

class Malformed extends Error {}

/** By the magic number, as it reads when a blob is taken for text. */
export function isBlobText(text: string): boolean {
  return text.startsWith("\xd0\r\xfe\xed");
}

export function decompile(bytes: Uint8Array): Decompiled {
  try {
    const blob = checkedBlob(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const root = readStructure(blob);
    applySymbols(root);
    const lines = ["/dts-v1/;", "", ...reservationLines(blob)];
    printNode(root, "", lines);
    return { text: `${lines.join("\n")}\n` };
  } catch (error) {
    if (error instanceof Malformed) return { failure: error.message };
    throw error;
  }
}

/** Android's boot images hold the blobs of several boards, one after another. */
export function countBlobs(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = 0; at + HEADER_BYTES <= bytes.length && view.getUint32(at) === MAGIC; count++) {
    at += Math.max(view.getUint32(at + 4), HEADER_BYTES);
    while (bytes[at] === 0) at++;
  }
  return count;
}

function checkedBlob(bytes: Buffer): Buffer {
  if (bytes.length >= 4 && bytes.readUInt32BE(0) !== MAGIC) {
    throw new Malformed("is not a device-tree blob: it does not start with 0xd00dfeed");
  }
  if (bytes.length < HEADER_BYTES)
    throw new Malformed(`is truncated: ${bytes.length} bytes do not hold a blob's header`);
  const [size, version, oldestReader] = [bytes.readUInt32BE(4), bytes.readUInt32BE(20), bytes.readUInt32BE(24)];
  if (size > bytes.length)
    throw new Malformed(`is truncated: it has ${bytes.length} of the ${size} bytes that its header states`);
  if (size < HEADER_BYTES) throw damaged("its stated size is smaller than its header");
  if (size > LIMITS.blobBytes)
    throw new Malformed(`is larger than the limit of ${mebibytes(LIMITS.blobBytes)} for a blob`);
  if (version < 16 || oldestReader > 17)
    throw new Malformed(`is a blob of version ${version}; only 16 and 17 can be read`);
  return bytes.subarray(0, size);
}

function damaged(what: string): Malformed {
  return new Malformed(`is a damaged device-tree blob: ${what}`);
}

function slice(blob: Buffer, start: number, length: number): Buffer {
  if (start + length > blob.length) throw damaged(`the data at offset ${start} runs past its end`);
  return blob.subarray(start, start + length);
}

const LONGEST_NAME = 255;

function nameAt(blob: Buffer, start: number): string {
  const length = blob.subarray(start, start + LONGEST_NAME + 1).indexOf(0);
  const name = blob.toString("latin1", start, start + length);
  if (length < 0 || /[^\w,.+*#?@-]/.test(name)) throw damaged(`the name at offset ${start} is not one that DTS allows`);
  return name;
}

function reservationLines(blob: Buffer): string[] {
  const lines: string[] = [];
  for (let at = blob.readUInt32BE(16); ; at += 16) {
    const entry = slice(blob, at, 16);
    const [address, size] = [entry.readBigUInt64BE(0), entry.readBigUInt64BE(8)];
    if (size === 0n) return lines.length > 0 ? [...lines, ""] : lines;
    lines.push(`/memreserve/ 0x${address.toString(16)} 0x${size.toString(16)};`);
  }
}

function readStructure(blob: Buffer): BlobNode {
  const stringsStart = blob.readUInt32BE(12);
  const top = newNode("");
  const open: BlobNode[] = [];
  let textLength = 0;
  let at = blob.readUInt32BE(8);
  const word = (): number => slice(blob, (at += 4) - 4, 4).readUInt32BE();
  const skip = (length: number): number => (at += Math.ceil(length / 4) * 4);
  for (let tag = word(); tag !== Tag.end; tag = word()) {
    const parent = open.at(-1);
    // Deep nesting makes a small blob into much text, as each line is indented.
    if ((textLength += open.length) > LIMITS.expandedCharacters)
      throw new Malformed(`is larger as text than the limit of ${mebibytes(LIMITS.expandedCharacters)}`);
    if (tag === Tag.beginNode) {
      const name = nameAt(blob, at);
      skip(name.length + 1);
      const node = (parent ?? top).children.get(name) ?? newNode(name);
      if ((name === "") !== (parent === undefined)) throw damaged("only the root may have no name");
      (parent ?? top).children.set(name, node);
      if (open.push(node) > LIMITS.nesting)
        throw new Malformed(`nests nodes deeper than the limit of ${LIMITS.nesting}`);
    } else if (tag === Tag.property && parent) {
      const length = word();
      const name = nameAt(blob, stringsStart + word());
      if (name === "") throw damaged("a property has no name");
      // Of two with one name, the kernel finds the first.
      if (!parent.properties.has(name)) parent.properties.set(name, slice(blob, at, length));
      skip(length);
    } else if (tag === Tag.endNode && parent) open.pop();
    else if (tag !== Tag.nop) throw damaged(`the tag at offset ${at - 4} makes no sense there`);
  }
  const root = top.children.get("");
  if (!root || open.length > 0) throw damaged("its nodes are not all closed");
  return root;
}

function newNode(name: string): BlobNode {
  return { name, properties: new Map(), children: new Map(), labels: [] };
}

/** A blob built with `dtc -@` lists its labels. */
function applySymbols(root: BlobNode): void {
  for (const [label, path] of root.children.get("__symbols__")?.properties ?? []) {
    const names = path.toString("latin1", 1, path.length - 1).split("/");
    const node = names.reduce<BlobNode | undefined>((parent, name) => parent?.children.get(name), root);
    if (/^[a-z_]\w*$/i.test(label)) node?.labels.push(label);
  }
}

function printNode({ name, labels, properties, children }: BlobNode, indent: string, lines: string[]): void {
  lines.push(`${indent}${labels.map((label) => `${label}: `).join("")}${name || "/"} {`);
  const bodyStart = lines.length;
  for (const [key, value] of properties)
    lines.push(`${indent}\t${key}${value.length > 0 ? ` = ${guessValue(key, value)}` : ""};`);
  for (const child of children.values()) {
    if (lines.length > bodyStart) lines.push("");
    printNode(child, `${indent}\t`, lines);
  }
  lines.push(`${indent}};`);
}

/** A blob keeps no types. Whichever form is guessed, the bytes are the same. */
function guessValue(name: string, value: Buffer): string {
  const strings = value.at(-1) === 0 ? value.toString("latin1", 0, value.length - 1).split("\0") : [""];
  const isQuantity = /-(?:hz|microvolt|microwatt|microamp|us|ms|mhz|coefficient)$|^(?:temperature|hysteresis)$/.test(
    name,
  );
  if (!isQuantity && strings.every((text) => text !== "" && !/[^ -~]/.test(text))) {
    return strings.map((text) => formatString(Buffer.from(text))).join(", ");
  }
  if (value.length % 4 !== 0 || value.length > 4 * LIMITS.cellsInAList) return formatBytes(value);
  if (name === "opp-hz" && value.length === 8) return `/bits/ 64 <${value.readBigUInt64BE()}>`;
  const cells = Array.from({ length: value.length / 4 }, (_, index) => value.readUInt32BE(4 * index));
  return `<${cells.map((cell) => (isQuantity || cell < 10 ? `${cell}` : `0x${cell.toString(16)}`)).join(" ")}>`;
}
