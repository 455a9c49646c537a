/**
 * Nine properties in ten hold only strings, small numbers and labels, and can have no error. One pattern reads them
 * several times faster than the parser does before V8 has optimised it, which is when the user waits.
 */
import type { Passage } from "../passage";
import type { PropertySyntax, ValueReference } from "./syntax";

const CELL = String.raw`(?:0x[\da-fA-F]{1,8}|[1-9]\d{0,8}|0|&[a-zA-Z_]\w{0,99})\b`;
const BLANK = String.raw`[ \t\r\n]{0,99}`;
const CHUNK = String.raw`(?:"[^"&\\\r\n]{0,200}"|<${BLANK}(?:${CELL}${BLANK}){0,99}>)`;
const PLAIN = new RegExp(String.raw`([\w#][\w,.+#-]{0,99})(?: = (${CHUNK}(?:,${BLANK}${CHUNK}){0,99}))?;`, "y");
const LABEL = /&\w+/g;

const NONE: readonly never[] = [];

/** Nothing if the text at `start` needs the parser. */
export function plainPropertyAt(passage: Passage, start: number): PropertySyntax | undefined {
  PLAIN.lastIndex = start;
  const match = PLAIN.exec(passage.text);
  if (!match) return undefined;
  const value = match[2] ?? "";
  const end = PLAIN.lastIndex;
  const valueStart = end - 1 - value.length;
  return {
    kind: "property",
    passage,
    name: match[1] ?? "",
    start,
    end,
    valueStart,
    valueEnd: end - 1,
    references: value.includes("&") ? referencesIn(value, valueStart) : NONE,
    isIncomplete: false,
    includesBinary: false,
  };
}

function referencesIn(value: string, offset: number): ValueReference[] {
  const references: ValueReference[] = [];
  for (let match = LABEL.exec(value); match; match = LABEL.exec(value)) {
    const start = match.index;
    const end = LABEL.lastIndex;
    references.push({ text: value.slice(start + 1, end), start: offset + start, end: offset + end, isPhandle: true });
  }
  return references;
}
