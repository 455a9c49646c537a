/**
 * Quick fixes on device-tree source. They keep every comment. Each gives none where the text came out of a macro, and
 * so is not ours to edit.
 */
import { displayName } from "../../devicetree/read";
import type { Cell, DtNode, DtProperty, NodeBlock } from "../../devicetree/tree";
import { type Span, textOf } from "../../text/source";
import type { Edit, Fix } from "../rule";
import { codeOf, erase, hasDirective, indentOf, isComment, restOfLine, rewrite } from "./tokens";

export function setValue(property: DtProperty | undefined, value: string): Fix[] {
  if (!property || !isWrittenOut(property)) return [];
  const { name, nameSpan, valueSpan } = property;
  const edits = valueSpan ? rewrite(valueSpan, value) : [{ span: nameSpan, text: `${name} = ${value}` }];
  return [{ title: `Set ${name} to ${value}`, edits }];
}

export function setCells(title: string, changes: readonly (readonly [Cell, number | string])[]): Fix[] {
  if (changes.length === 0 || !changes.every(([{ span }]) => /^(0x[\da-f]+|\d+)$/i.test(textOf(span)))) return [];
  return [{ title, edits: changes.map(([{ span }, value]) => ({ span, text: String(value) })) }];
}

/** Cuts a list after its first `count` cells. */
export function removeCells({ cells }: DtProperty, count: number): Fix[] {
  const [kept, last] = [cells[count - 1]?.span, cells.at(-1)?.span];
  if (!kept || kept.file !== last?.file || last.end <= kept.end) return [];
  const span = kept.file.span(kept.end, last.end);
  const edits = erase(span).map(({ text }) => ({ span, text: text && ` ${text}` }));
  return /^[ \w]+$/.test(codeOf(span)) ? [{ title: "Remove the extra cells", edits }] : [];
}

/** Gives `node` the property as `model` has it written. */
export function copyProperty(model: DtProperty | undefined, node: DtNode): Fix[] {
  if (!model?.valueSpan || !isWrittenOut(model)) return [];
  return setProperty(node, model.name, codeOf(model.valueSpan));
}

/** With no value, a flag. */
export function setProperty(node: DtNode, name: string, value?: string): Fix[] {
  const own = node.property(name);
  if (!own) return addProperty(node, name, value);
  return value === undefined ? [] : setValue(own, value);
}

function addProperty(node: DtNode, name: string, value?: string): Fix[] {
  const statement = value === undefined ? name : `${name} = ${value}`;
  return addStatement(node.blocks[0], `Add ${statement} to ${displayName(node)}`, `${statement};`);
}

/** After the last property of the block, and after the comments on that property's line. */
export function addStatement({ node, bodySpan }: NodeBlock, title: string, statement: string): Fix[] {
  if (!textOf(bodySpan).startsWith("{")) return [];
  const { file } = bodySpan;
  const last = node.properties
    .map(({ span }) => span)
    .filter((span) => contains(bodySpan, span))
    .sort((a, b) => a.end - b.end)
    .at(-1);
  let after = last?.end ?? bodySpan.start + 1;
  let [next] = restOfLine(file.span(after));
  for (; next && isComment(next); [next] = restOfLine(file.span(after))) after = next.end;
  const indent =
    last && file.lineAt(last.start) > file.lineAt(bodySpan.start) ? indentOf(last) : `${indentOf(bodySpan)}\t`;
  const edit = next
    ? { span: file.span(after), text: ` ${statement}` }
    : { span: file.span(file.lineEnd(file.lineAt(after))), text: file.newline + indent + statement };
  return [{ title, edits: [edit] }];
}

/** Before the closing brace of the node's first block. `lines` are indented with tabs. */
export function addChild(parent: DtNode, title: string, lines: readonly string[]): Fix[] {
  const { bodySpan } = parent.blocks[0];
  const { file, end } = bodySpan;
  if (!/^\{[^]*\}$/.test(textOf(bodySpan))) return [];
  const after = bodySpan.start + textOf(bodySpan).slice(0, -1).trimEnd().length;
  const indent = indentOf(bodySpan);
  const text = ["", "", ...lines.map((line) => `${indent}\t${line}`), indent].join(file.newline);
  return [{ title, edits: [{ span: file.span(after, end - 1), text }] }];
}

/** None if the same block has that name already, which dtc may refuse. */
export function renameProperty(property: DtProperty, name: string): Fix[] {
  const { node, span } = property;
  const other = node.property(name)?.span;
  const isTaken = other && node.blocks.some(({ bodySpan }) => contains(bodySpan, span) && contains(bodySpan, other));
  return isWrittenOut(property) && !isTaken
    ? [{ title: `Change to ${name}`, edits: [{ span: property.nameSpan, text: name }] }]
    : [];
}

/** In every block that names the node. None if a sibling has the name, since the two would merge. */
export function renameNode(node: DtNode, name: string): Fix[] {
  const edits = node.blocks.flatMap(({ nameSpan }): Edit[] =>
    textOf(nameSpan) === node.name ? [{ span: nameSpan, text: name }] : [],
  );
  return edits.length === 0 || node.parent?.child(name) ? [] : [{ title: `Rename the node to ${name}`, edits }];
}

/** None if an earlier definition would come back into force. */
export function removeProperty(property: DtProperty): Fix[] {
  return isWrittenOut(property) && !property.overrides ? removeStatement(property.span, `Remove ${property.name}`) : [];
}

/** With its line, if it has that to itself. */
export function removeStatement({ file, start, end }: Span, title: string): Fix[] {
  const semicolon = file.text[end - 1] === ";" ? undefined : restOfLine(file.span(end)).find((it) => !isComment(it));
  const span = file.span(start, semicolon?.end ?? end);
  if (!textOf(span).endsWith(";") || hasDirective(span)) return [];
  const lines = file.span(file.lineStart(file.lineAt(start)), file.lineStart(file.lineAt(span.end) + 1));
  const edits = erase(span);
  const isAlone = textOf(lines).trim() === textOf(span) && edits.every(({ text }) => text === "");
  return [{ title, edits: isAlone ? [{ span: lines, text: "" }] : edits }];
}

export function referenceTo({ labels, path }: DtNode): string {
  return `&${labels[0] ?? `{${path}}`}`;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

function isWrittenOut({ name, nameSpan, span }: DtProperty): boolean {
  return textOf(nameSpan) === name && !hasDirective(span);
}
