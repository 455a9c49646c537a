/** What a board has left undone is reported, and fixed, in the board's own file and not in the SoC's. */
import { displayName, readString } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import type { SourceFile, Span } from "../../text/source";
import { includeLeadingTo } from "../devicetree/subject";
import type { Fix } from "../rule";
import { addStatement, contains, referenceTo, setValue } from "./edits";

/** The span if it is in the board's file, or else the board's include that leads to it. */
export function placeOnBoard(tree: DeviceTree, span: Span): Span {
  const board = boardFile(tree, span);
  return span.file === board ? span : (includeLeadingTo(tree, span, board.path) ?? span);
}

/** Sets a property for this board alone: in the board's own block for the node, or else in a new one at its end. */
export function setOnBoard(tree: DeviceTree, node: DtNode, name: string, value: string, title: string): Fix[] {
  const property = node.property(name);
  const board = boardFile(tree, property?.span ?? node.blocks.at(-1)?.span);
  if (property?.span.file === board) {
    const fixes = setValue(property, value).map((fix) => ({ ...fix, title }));
    if (fixes.length > 0) return fixes;
  }
  const statement = `${name} = ${value};`;
  const last = node.blocks.at(-1);
  const isOpen = last?.span.file === board && !(property && contains(last.bodySpan, property.span));
  const added = isOpen ? addStatement(last, title, statement) : [];
  return added.length > 0 ? added : appendToFile(board, title, overriding(node, [statement]));
}

/** None for a node that is reserved for firmware, or that has failed. */
export function enableOnBoard(tree: DeviceTree, node: DtNode): Fix[] {
  if (readString(node, "status") !== "disabled") return [];
  return setOnBoard(tree, node, "status", '"okay"', `Enable ${displayName(node)}`);
}

/** A block that reopens the node. One without a label is reached through its parent's, as boards do for an OPP. */
function overriding(node: DtNode, lines: readonly string[]): string[] {
  const body = lines.map((line) => `\t${line}`);
  return node.labels.length === 0 && node.parent?.labels.length
    ? overriding(node.parent, [`${node.name} {`, ...body, "};"])
    : [`${referenceTo(node)} {`, ...body, "};"];
}

function appendToFile(file: SourceFile, title: string, lines: readonly string[]): Fix[] {
  const text = [...(file.text.endsWith("\n") ? [] : [""]), "", ...lines, ""].join(file.newline);
  return [{ title, edits: [{ span: file.span(file.text.length), text }] }];
}

/** An overlay answers only for what it has written itself. */
function boardFile({ file, base }: DeviceTree, span: Span | undefined): SourceFile {
  return span?.file === file ? file : (base ?? file);
}
