import type { SourceFile, Span } from "../text/source";
import type { Finding, Fix } from "./rule";

/** The opening and closing of a comment in some kind of file. */
export type CommentStyle = readonly [open: string, close: string];

const MARK = /kwatt-ignore[ \t]+([a-z0-9-]+(?:[ \t]*,[ \t]*[a-z0-9-]+)*)/;
const COMMENT_LINE = /^\s*(?:\/\*|\/\/|[#;*])/;
/** Worked out once for a file, since every finding in a long run of joined lines asks. */
const firstLines = new WeakMap<SourceFile, number[]>();

/** A `kwatt-ignore CODE[, CODE]` comment silences those codes on its own line or, standing alone, on the next. */
export function isSilenced({ span, code }: Pick<Finding, "span" | "code">): boolean {
  const line = span.file.lineAt(span.start);
  return (
    silencedCodes(span.file.lineText(line)).includes(code) ||
    [line, firstOfContinued(span.file, line)].some((start) => isNamedAbove(span.file, start, code))
  );
}

function isNamedAbove(file: SourceFile, line: number, code: string): boolean {
  for (let above = line - 1; above >= 0; above--) {
    const text = file.lineText(above);
    const codes = COMMENT_LINE.test(text) ? silencedCodes(text) : [];
    if (codes.length === 0) return false;
    if (codes.includes(code)) return true;
  }
  return false;
}

export function silencingFix({ file, start }: Span, code: string, [open, close]: CommentStyle): Fix {
  const line = firstOfContinued(file, file.lineAt(start));
  const indent = /^\s*/.exec(file.lineText(line))?.[0] ?? "";
  const comment = `${open} kwatt-ignore ${code} ${close}`.trimEnd();
  // A line that begins inside a comment has no place above it: one comment inside another would end that one.
  const [beforeClose = "", ...rest] = close ? file.text.slice(file.lineStart(line), start).split(close) : [];
  const edit =
    rest.length > 0 && !beforeClose.includes(open) && !beforeClose.includes('"')
      ? { span: file.span(file.lineStart(line) + beforeClose.length + close.length), text: ` ${comment}` }
      : { span: file.span(file.lineStart(line)), text: indent + comment + file.newline };
  return { title: `Silence ${code} on this line`, edits: [edit] };
}

/** Lines that backslashes join count as one, since a comment between them would cut the command or macro short. */
export function firstOfContinued(file: SourceFile, line: number): number {
  const isContinued = (at: number): boolean => at > 0 && file.text[file.lineEnd(at - 1) - 1] === "\\";
  if (!isContinued(line)) return line;
  let firsts = firstLines.get(file);
  if (!firsts) {
    firstLines.set(file, (firsts = []));
    for (let at = 0; at < file.lineCount; at++) firsts.push(isContinued(at) ? (firsts[at - 1] ?? 0) : at);
  }
  return firsts[line] ?? line;
}

function silencedCodes(lineText: string): string[] {
  return MARK.exec(lineText)?.[1]?.split(/[\s,]+/) ?? [];
}
