/** Changes to single lines of a config, which keep the comment after the value. */
import type { Span } from "../../text/source";
import { type ConfigLine, PREFIX, spanOfLine, spanOfName } from "../config/configFile";
import { formatLine } from "../config/values";
import type { SymbolType } from "../syntax/tree";

/** Comments that are about the whole file or a menu, and not about the line below them. */
const HEADING = /^#\s*$|SPDX-|Copyright|generated|^# (?:Help:|arm64$|x86_64$)/i;

export interface LineEdit {
  readonly span: Span;
  readonly text: string;
}

export function restAfterNotSet(line: ConfigLine): string {
  return line.file.text.slice(spanOfName(line).end + " is not set".length, line.end).trim();
}

/** The comment at the end of the line, from its "#". Empty if there is none. */
export function commentOf(line: ConfigLine): string {
  if (line.form === "assignment")
    return /^(?:"(?:[^"\\]|\\.){0,4096}"|(?!"))[^#]*(#.*)$/.exec(line.text)?.[1]?.trimEnd() ?? "";
  const rest = restAfterNotSet(line);
  return rest === "" || rest.startsWith("#") ? rest : `# ${rest}`;
}

/** A line for the value. `spellsOutNo` writes `=n` in place of "is not set". */
export function lineFor(name: string, type: SymbolType | undefined, value: string, spellsOutNo: boolean): string {
  return spellsOutNo && value === "n" && type !== "string" ? `${PREFIX}${name}=n` : formatLine({ name, type }, value);
}

/** Nothing may follow a number or "is not set". So the comment goes above a number, and n is written as `=n`. */
export function rewritten(
  line: ConfigLine,
  type: SymbolType | undefined,
  value: string,
  spellsOutNo = false,
): LineEdit {
  const comment = commentOf(line);
  const text = lineFor(line.name, type, value, spellsOutNo || comment !== "");
  if (comment === "") return { span: spanOfLine(line), text };
  const isNumber = type === "int" || type === "hex";
  return isNumber ? withCommentAbove(line, text) : { span: spanOfLine(line), text: `${text} ${comment}` };
}

/** Replaces the line, and moves its comment above any that are there, since those may silence a finding. */
export function withCommentAbove(line: ConfigLine, text: string): LineEdit {
  const { file, start, end } = line;
  const comment = commentOf(line);
  if (comment === "") return { span: spanOfLine(line), text };
  const top = startOfComments(line);
  return { span: file.span(top, end), text: comment + file.newline + file.text.slice(top, start) + text };
}

/** The start of the comments that stand directly above the line, or of the line itself. */
export function startOfComments({ file, start }: ConfigLine): number {
  const isNote = (text: string): boolean =>
    text.startsWith("#") && !/^#\s*CONFIG_\w+(?: is not set|=)/.test(text) && !HEADING.test(text);
  let line = file.lineAt(start);
  while (line > 0 && isNote(file.lineText(line - 1))) line--;
  return file.lineStart(line);
}

export function removed(line: ConfigLine): LineEdit {
  const comment = commentOf(line);
  const { file, start } = line;
  if (comment !== "") return { span: spanOfLine(line), text: comment };
  return { span: file.span(start, file.lineStart(file.lineAt(start) + 1)), text: "" };
}
