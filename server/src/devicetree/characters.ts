/** The lexical ground that cpp and dtc share. Loops, not patterns: a pattern's stack overflows on a long enough token. */

export const Char = {
  tab: 9,
  lineFeed: 10,
  carriageReturn: 13,
  space: 32,
  quote: 34,
  hash: 35,
  ampersand: 38,
  apostrophe: 39,
  openParen: 40,
  closeParen: 41,
  star: 42,
  plus: 43,
  comma: 44,
  minus: 45,
  dot: 46,
  slash: 47,
  zero: 48,
  colon: 58,
  semicolon: 59,
  less: 60,
  equals: 61,
  greater: 62,
  question: 63,
  at: 64,
  openBracket: 91,
  backslash: 92,
  closeBracket: 93,
  openBrace: 123,
  closeBrace: 125,
} as const;

export const END_OF_TEXT = -1;

/** Reading past the end with `charCodeAt` would make V8 give up its fast code for the caller. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : END_OF_TEXT;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isWordPart(code: number): boolean {
  // Spelt out, because it runs on every character before V8 has inlined anything.
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 48 && code <= 57);
}

export function isSpace(code: number): boolean {
  return code === Char.space || (code >= Char.tab && code <= Char.carriageReturn);
}

export function isLineBreak(code: number): boolean {
  return code === Char.lineFeed || code === Char.carriageReturn;
}

export function wordEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
  return at;
}

/** Past the line break if the backslash at `start` continues its line; otherwise `start`. */
export function spliceEnd(text: string, start: number): number {
  let at = start + 1;
  while (codeAt(text, at) === Char.space || codeAt(text, at) === Char.tab) at++;
  if (text.startsWith("\r\n", at)) return at + 2;
  return isLineBreak(codeAt(text, at)) ? at + 1 : start;
}

/** The offset of the line break that ends this line and its continuations. */
export function lineEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isLineBreak(code)) break;
    at = code === Char.backslash ? Math.max(spliceEnd(text, at), at + 1) : at + 1;
  }
  return at;
}

/** Past the quote that closes the one at `start`; nothing if the line, or with `spansLines` the text, ends first. */
export function quotedEnd(text: string, start: number, spansLines = false): number | undefined {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (!spansLines && isLineBreak(code)) break;
    at = code === Char.backslash ? Math.max(spliceEnd(text, at), at + 2) : at + 1;
  }
  return undefined;
}

/** Past the comment at `start`, or `start` if there is none. One that is never closed takes the rest of the text. */
export function commentEnd(text: string, start: number): number {
  const second = codeAt(text, start + 1);
  if (second === Char.slash) return lineEnd(text, start);
  if (second !== Char.star) return start;
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? text.length : close + 2;
}

/** Past any white space, comments and line continuations. */
export function blankEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isSpace(code)) at++;
    else {
      const end = code === Char.slash ? commentEnd(text, at) : code === Char.backslash ? spliceEnd(text, at) : at;
      if (end === at) break;
      at = end;
    }
  }
  return at;
}

export function withoutSplices(text: string): string {
  return text.includes("\\") ? text.replace(/\\[ \t]*(?:\r\n?|\n)/g, "") : text;
}
