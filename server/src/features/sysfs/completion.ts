import { basename } from "node:path/posix";
import type { Segment } from "../../kerneldocs/sysfs/pathPattern";
import type { SysfsDocs } from "../../kerneldocs/sysfs/sysfsDocs";
import { presenceOn } from "../../profile/profile";
import { UNKNOWN } from "../../runtime/excerpt";
import { readScript } from "../../runtime/scripts/read";
import type { Script, SysfsWrite } from "../../runtime/scripts/script";
import { SourceFile, type Span, touches } from "../../text/source";
import { valueCompletions } from "../documentation";
import type { Completion } from "../language";
import { mentionAt, topicFor } from "./pathAtCursor";
import { attributeDetail, topicMarkdown } from "./topicMarkdown";

/** The next name of a path, or the values of the attribute that is being written. */
export function scriptCompletions(file: SourceFile, offset: number, script: Script, docs: SysfsDocs): Completion[] {
  const keys = keyCompletions(file, offset, script, docs);
  if (keys.length > 0) return keys;
  const folder = folderBefore(script, offset) ?? typedFolder(file, offset);
  if (folder !== undefined) return pathCompletions(folder, nameAround(file, offset), docs);
  const write = writeAt(script, file, offset);
  if (write?.value?.typedSpan) return valuesOf(write, write.value.typedSpan, docs);
  if (!/[ "'={|]/.test(file.text.charAt(offset - 1))) return [];
  // With a letter at the cursor, a value or name that is still empty has a place in the script like any other.
  const probe = new SourceFile(file.path, `${file.text.slice(0, offset)}x${file.text.slice(offset)}`);
  const probed = readScript(probe);
  const probedFolder = folderBefore(probed, offset + 1);
  if (probedFolder !== undefined) return pathCompletions(probedFolder, nameAround(file, offset), docs);
  const probedWrite = writeAt(probed, probe, offset);
  return probedWrite ? valuesOf(probedWrite, file.span(offset), docs) : [];
}

/** A tuning tool's keys, at the start of a line. */
function keyCompletions(file: SourceFile, offset: number, { keyOffers }: Script, docs: SysfsDocs): Completion[] {
  const line = file.lineAt(offset);
  if (keyOffers.length === 0 || !/^[\w.]*$/.test(file.text.slice(file.lineStart(line), offset))) return [];
  const { keys = {} } = keyOffers.findLast(({ start }) => start <= offset) ?? {};
  const hasValue = file.lineText(line).includes("=");
  return Object.entries(keys).map(([label, { path }]) => ({
    label,
    kind: "property",
    replaces: nameAround(file, offset),
    text: hasValue ? label : `${label}=`,
    detail: basename(path),
    documentation() {
      const topic = docs.topicAt(path);
      return topic && topicMarkdown(topic, docs);
    },
  }));
}

function writeAt({ writes }: Script, file: SourceFile, offset: number): SysfsWrite | undefined {
  return writes.find(({ value }) => value?.typedSpan && touches(value.typedSpan, file, offset));
}

function valuesOf({ path, ownType }: SysfsWrite, replaces: Span, docs: SysfsDocs): Completion[] {
  const attribute = topicFor(docs, path)?.attribute;
  return attribute && attribute.access !== "read-only" ? valueCompletions(ownType ?? attribute.type, replaces) : [];
}

/** The folder of the path whose text ends, so far, at the cursor; variables are put in. */
function folderBefore({ paths }: Script, offset: number): string | undefined {
  const typed = paths.find((use) => use.isRooted && offset > 0 && use.typed.offsets.includes(offset - 1))?.typed;
  const slash = typed?.text.lastIndexOf("/", typed.offsets.indexOf(offset - 1)) ?? 0;
  return typed?.text.slice(0, slash + 1).replaceAll(UNKNOWN, "*");
}

/** For a path that the script's reader skips, as in a comment. */
function typedFolder(file: SourceFile, offset: number): string | undefined {
  const upToCursor = new SourceFile(file.path, file.text.slice(Math.max(0, offset - 400), offset));
  const path = mentionAt(upToCursor, upToCursor.text.length)?.path;
  return path?.startsWith("/sys/") ? path.slice(0, path.lastIndexOf("/") + 1) : undefined;
}

function nameAround(file: SourceFile, offset: number): Span {
  const before = /[\w:.-]*$/.exec(file.text.slice(Math.max(0, offset - 100), offset))?.[0] ?? "";
  const after = /^\w*/.exec(file.text.slice(offset, offset + 100))?.[0] ?? "";
  return file.span(offset - before.length, offset + after.length);
}

function pathCompletions(folder: string, replaces: Span, docs: SysfsDocs): Completion[] {
  const builtIn = docs.catalogue.attributes.children(folder);
  const folders = docs.catalogue.folders.children(folder).map(({ segment }) => ({ segment, value: undefined }));
  const fromTree = [...(docs.guides?.children(folder) ?? []), ...(docs.abi?.paths.children(folder) ?? [])];
  const children = [...builtIn, ...folders, ...fromTree].filter(({ segment }) => segment.fixedLength > 0);
  const folderNames = new Set(children.filter(({ value }) => !value).map(({ segment }) => segment.example));
  const attributes = new Map(builtIn.map(({ segment, value }) => [segment.example, value]));
  const offered = new Map<string, Completion>();
  for (const { segment } of children) {
    const { example, text } = segment;
    const attribute = attributes.get(example);
    if (offered.has(example) || (attribute && presenceOn(docs.version, attribute) === "removed")) continue;
    const isFolder = folderNames.has(example);
    offered.set(example, {
      label: text,
      kind: isFolder ? "folder" : "file",
      replaces,
      text: snippetOf(segment) + (isFolder ? "/" : ""),
      isSnippet: segment.kind !== "name",
      detail: attribute && attributeDetail(attribute),
      documentation() {
        const topic = docs.topicAt(folder + example);
        return topic && topicMarkdown(topic, docs);
      },
    });
  }
  return [...offered.values()];
}

/** With a tab stop in place of the first placeholder. */
function snippetOf({ kind, text, example }: Segment): string {
  if (kind === "name") return text;
  let at = 0;
  while (at < text.length && text[at] === example[at]) at++;
  return `${example.slice(0, at)}\${1:0}${example.slice(at + 1)}`;
}
