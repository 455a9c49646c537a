/** A `.config`, defconfig or fragment as written. */
import type { SourceFile, Span } from "../../text/source";
import { LineIndex } from "./lineIndex";

export const PREFIX = "CONFIG_";
const NOT_SET = " is not set";
/** Up to the value. Make's `:=` and `+=` are mistakes, and not the end of a name. */
const SETTING = /CONFIG_[!-<>-\uffff]{1,1000}(?<![:+])=|# CONFIG_[!-<>-\uffff]{1,1000} is not set/y;
/** Debian's x86 config has 11 000. */
const MAX_CONFIG_LINES = 200_000;

/** `CONFIG_NAME=text`, or `# CONFIG_NAME is not set`. */
export interface ConfigLine {
  readonly file: SourceFile;
  /** Without `CONFIG_`. */
  readonly name: string;
  /** All that follows the "="; "n" for "is not set". */
  readonly text: string;
  readonly form: "assignment" | "notSet" | "notSetWithMore";
  /** The whole line, without its line end. */
  readonly start: number;
  readonly end: number;
}

export interface ConfigFile {
  readonly file: SourceFile;
  readonly lines: readonly ConfigLine[];
  readonly byName: LineIndex<ConfigLine>;
  /** Lines that are no setting, but no plain comment either. */
  readonly strays: readonly Span[];
  /** Where reading stopped, at the limit. */
  readonly unread: { readonly span: Span; readonly limit: number } | undefined;
  readonly header: ConfigHeader | undefined;
}

/** From "# Linux/arm64 6.12.0 Kernel Configuration". */
export interface ConfigHeader {
  readonly arch: string;
  readonly release: string;
}

export function parseConfig(file: SourceFile): ConfigFile {
  const { text } = file;
  const lines: ConfigLine[] = [];
  const strays: Span[] = [];
  let start = 0;
  for (let count = 0; start < text.length && count < MAX_CONFIG_LINES; count++) {
    const found = text.indexOf("\n", start);
    const newline = found < 0 ? text.length : found;
    const end = newline > start && text[newline - 1] === "\r" ? newline - 1 : newline;
    const line = readLine(file, start, end);
    if (line) lines.push(line);
    else if (end > start && isStray(text.slice(start, end))) strays.push(file.span(start, end));
    start = newline + 1;
  }
  const unread = start < text.length ? { span: file.span(start), limit: MAX_CONFIG_LINES } : undefined;
  return { file, lines, byName: new LineIndex(lines), strays, unread, header: headerOf(text) };
}

export function headerOf(text: string): ConfigHeader | undefined {
  const [, arch, release] = /^# Linux\/(\w+) (\S+) Kernel Configuration/m.exec(text.slice(0, 1024)) ?? [];
  return arch === undefined || release === undefined ? undefined : { arch, release };
}

export function spanOfLine({ file, start, end }: ConfigLine): Span {
  return file.span(start, end);
}

/** With its `CONFIG_`. */
export function spanOfName({ file, start, name, form }: ConfigLine): Span {
  const from = form === "assignment" ? start : start + 2;
  return file.span(from, from + PREFIX.length + name.length);
}

export function spanOfValue(line: ConfigLine): Span {
  const isEmpty = line.text === "";
  return isEmpty ? spanOfLine(line) : line.file.span(spanOfName(line).end + 1, line.end);
}

export function withoutPrefix(name: string): string {
  return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name;
}

function readLine(file: SourceFile, start: number, end: number): ConfigLine | undefined {
  const { text } = file;
  SETTING.lastIndex = start;
  if (!SETTING.test(text)) return undefined;
  const after = SETTING.lastIndex;
  if (text[start] === "#") {
    const name = text.slice(start + "# ".length + PREFIX.length, after - NOT_SET.length);
    return { file, name, text: "n", form: after === end ? "notSet" : "notSetWithMore", start, end };
  }
  const name = text.slice(start + PREFIX.length, after - 1);
  return { file, name, text: text.slice(after, end), form: "assignment", start, end };
}

function isStray(line: string): boolean {
  const text = line.trim();
  return text.startsWith("#") ? /^#\s*CONFIG_\w+\s+(?:is\s+)?not\s+set$/i.test(text) : text !== "";
}
