/** Device-tree source as code and comments, so that an edit can change the one and leave the other. */
import { type Span, textOf } from "../../text/source";
import type { Edit } from "../rule";

const TOKEN = /\/\*[^]*?\*\/|\/\/[^\r\n]*|"(?:[^"\\\n]|\\.)*"|\/[a-z-]+\/|&\{[^}\s]*\}|&?\w+|\S/g;

export function tokensIn(span: Span): Span[] {
  return [...textOf(span).matchAll(TOKEN)].map(({ 0: text, index }) =>
    span.file.span(span.start + index, span.start + index + text.length),
  );
}

export function isComment({ file, start }: Span): boolean {
  return file.text.startsWith("/*", start) || file.text.startsWith("//", start);
}

/** The tokens from `start` that begin on its line. A comment among them may run on to a later line. */
export function restOfLine({ file, start }: Span): Span[] {
  const lineEnd = file.lineEnd(file.lineAt(start));
  const pattern = new RegExp(TOKEN);
  pattern.lastIndex = start;
  const tokens: Span[] = [];
  for (let match = pattern.exec(file.text); match && match.index < lineEnd; match = pattern.exec(file.text)) {
    tokens.push(file.span(match.index, pattern.lastIndex));
  }
  return tokens;
}

/** An edit across `#if` or a similar directive would change text that this board does not use. */
export function hasDirective(span: Span): boolean {
  return /\n[ \t]*#[ \t]*(?:if|ifn?def|elif|else|endif|include|define|undef)\b/.test(textOf(span));
}

/** The code on one line, with no comments. */
export function codeOf(span: Span): string {
  const code = tokensIn(span).filter((token) => !isComment(token));
  return code
    .map((token, index) => (token.start > (code[index - 1]?.end ?? Infinity) ? " " : "") + textOf(token))
    .join("");
}

/** Replaces the code in `span` with `text`. Where there are comments, only the tokens that differ are touched. */
export function rewrite(span: Span, text: string): Edit[] {
  const tokens = tokensIn(span);
  const trailing = restOfLine(span.file.span(span.end));
  if (![...tokens, ...trailing.slice(0, 1)].some(isComment)) return [{ span, text }];
  const old = tokens.filter((token) => !isComment(token));
  const wanted = [...text.matchAll(TOKEN)];
  const isSame = (from: number): boolean => {
    const token = old.at(from);
    return token !== undefined && textOf(token) === wanted.at(from)?.[0];
  };
  if (old.length === wanted.length) {
    return old.flatMap((token, index) => (isSame(index) ? [] : { span: token, text: wanted[index]?.[0] ?? "" }));
  }
  const shared = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < shared && isSame(head)) head++;
  while (head + tail < shared && isSame(-1 - tail)) tail++;
  const middle = text.slice(wanted[head]?.index ?? text.length, wanted[wanted.length - tail]?.index);
  const [first, ...surplus] = old.slice(head, old.length - tail);
  if (first) return [{ span: first, text: middle.trimEnd() }, ...surplus.map((token) => ({ span: token, text: "" }))];
  const following = old[head] ?? trailing.find((token) => !isComment(token));
  return [{ span: span.file.span(following?.start ?? span.end), text: middle }];
}

/** Removes the code in `span`, and leaves its comments. */
export function erase(span: Span): Edit[] {
  const comments = tokensIn(span).filter(isComment);
  return [{ span, text: comments.map((comment) => endedComment(comment, span)).join(" ") }];
}

/** A comment's text, for a place where code may follow on the line of `place`. */
export function endedComment(comment: Span, place: Span): string {
  const text = textOf(comment);
  return text.startsWith("//") ? text + place.file.newline + indentOf(place) : text;
}

export function indentOf({ file, start }: Span): string {
  return /^[ \t]*/.exec(file.lineText(file.lineAt(start)))?.[0] ?? "";
}
