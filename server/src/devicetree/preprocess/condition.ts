import { evaluate } from "../syntax/expression";
import { includeNameIn } from "./includeName";
import type { Reading } from "./reading";
import { type Token, tokensOf } from "./tokens";

/** The truth of the expression of an `#if`; nothing if it is malformed. */
export function evaluateCondition(reading: Reading, start: number, end: number): boolean | undefined {
  const written = reading.collect(tokensOf(reading.file.text, start, end));
  const tokens = applyOperators(reading, reading.expander.expandCondition(written));
  const value = evaluate(tokens.map(termFor).join(" "), "C");
  return value === undefined ? undefined : value !== 0n;
}

/** A name that is left counts as 0. Of a number's suffix, in either case, only the U matters. */
function termFor({ text }: Token): string {
  if (/^[a-z_]/i.test(text)) return "0";
  const [, digits, suffix = ""] = /^(\d[\da-fx]*)([ul]+)$/i.exec(text) ?? [];
  return digits === undefined ? text : digits + (/u/i.test(suffix) ? "U" : "");
}

export function isDefined(reading: Reading, name: Token): boolean {
  const macro = reading.macros.get(name.text);
  if (macro && name.isWritten) reading.noteUse(name, macro);
  return macro !== undefined || name.text === "__has_include";
}

/** Replaces `defined` and `__has_include`. One that is malformed becomes a `?`, which no expression accepts there. */
function applyOperators(reading: Reading, tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    if (token.text !== "defined" && token.text !== "__has_include") {
      result.push(token);
      continue;
    }
    const first = at + (tokens[at + 1]?.text === "(" ? 2 : 1);
    const isBracketed = first === at + 2;
    at = first;
    while (isBracketed && at < tokens.length && tokens[at]?.text !== ")") at++;
    const operand = at < tokens.length ? tokens.slice(first, isBracketed ? at : at + 1) : [];
    const truth = token.text === "defined" ? definedOperand(reading, operand) : hasInclude(reading, operand, token);
    result.push({ ...token, isName: false, text: truth === undefined ? "?" : truth ? "1" : "0" });
  }
  return result;
}

function definedOperand(reading: Reading, [name, extra]: readonly Token[]): boolean | undefined {
  return name && /^[a-z_]/i.test(name.text) && !extra ? isDefined(reading, name) : undefined;
}

function hasInclude(reading: Reading, operand: readonly Token[], { start, end }: Token): boolean | undefined {
  const request = includeNameIn(reading, operand);
  return request && reading.host.exists(request, reading.file.span(start, end));
}
