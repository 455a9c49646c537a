/** Quick fixes on device-tree source. Each gives none where the text came out of a macro, and so is not ours to edit. */
import { displayName } from "../../devicetree/read";
import type { Cell, DtNode, DtProperty } from "../../devicetree/tree";
import { type Span, textOf } from "../../text/source";
import type { Edit, Fix } from "../rule";

export function setValue(property: DtProperty | undefined, value: string): Fix[] {
  if (!property || !isWrittenOut(property)) return [];
  const { name, nameSpan, valueSpan } = property;
  const edit = valueSpan ? { span: valueSpan, text: value } : { span: nameSpan, text: `${name} = ${value}` };
  return [{ title: `Set ${name} to ${value}`, edits: [edit] }];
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
  return /^[\s\w]+$/.test(textOf(span)) ? [{ title: "Remove the extra cells", edits: [{ span, text: "" }] }] : [];
}

/** Gives `node` the property as `model` has it written. */
export function copyProperty(model: DtProperty | undefined, node: DtNode): Fix[] {
  if (!model?.valueSpan || !isWrittenOut(model)) return [];
  return setProperty(node, model.name, textOf(model.valueSpan).replace(/\s+/g, " "));
}

/** With no value, a flag. */
export function setProperty(node: DtNode, name: string, value?: string): Fix[] {
  const own = node.property(name);
  if (!own) return addProperty(node, name, value);
  return value === undefined ? [] : setValue(own, value);
}

/** After the last property of the node's first block. */
function addProperty(node: DtNode, name: string, value?: string): Fix[] {
  const { bodySpan } = node.blocks[0];
  if (!textOf(bodySpan).startsWith("{")) return [];
  const statement = value === undefined ? `${name};` : `${name} = ${value};`;
  const { file } = bodySpan;
  const last = node.properties.findLast(({ span }) => contains(bodySpan, span))?.span;
  const after = last?.end ?? bodySpan.start + 1;
  const line = file.lineAt(after);
  const isLineDone = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(file.text.slice(after, file.lineEnd(line)));
  const indent =
    last && file.lineAt(last.start) > file.lineAt(bodySpan.start) ? indentOf(last) : `${indentOf(bodySpan)}\t`;
  const edit = isLineDone
    ? { span: file.span(file.lineEnd(line)), text: file.newline + indent + statement }
    : { span: file.span(after), text: ` ${statement}` };
  return [{ title: `Add ${statement.slice(0, -1)} to ${displayName(node)}`, edits: [edit] }];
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
  const line = file.lineAt(start);
  const statementEnd = file.text[end - 1] === ";" ? end : file.text.indexOf(";", end) + 1;
  if (statementEnd === 0) return [];
  const isAlone = file.lineText(line).trim() === file.text.slice(start, statementEnd);
  const span = isAlone ? file.span(file.lineStart(line), file.lineStart(line + 1)) : file.span(start, statementEnd);
  return [{ title, edits: [{ span, text: "" }] }];
}

export function referenceTo({ labels, path }: DtNode): string {
  return `&${labels[0] ?? `{${path}}`}`;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

function isWrittenOut({ name, nameSpan }: DtProperty): boolean {
  return textOf(nameSpan) === name;
}

function indentOf({ file, start }: Span): string {
  return /^[ \t]*/.exec(file.lineText(file.lineAt(start)))?.[0] ?? "";
}
