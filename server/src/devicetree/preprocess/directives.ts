import {
  blankEnd,
  Char,
  codeAt,
  commentEnd,
  isLineBreak,
  isWordStart,
  spliceEnd,
  withoutSplices,
  wordEnd,
} from "../characters";
import { LimitPassed, LIMITS } from "../limits";
import { evaluateCondition, isDefined } from "./condition";
import { type IncludeDirective, readIncludeName } from "./includeName";
import { Macro } from "./macro";
import type { Reading } from "./reading";
import { literalEnd, tokenAt } from "./tokens";

export interface Directive {
  /** Empty for a line marker or a lone `#`. */
  readonly name: string;
  readonly start: number;
  readonly nameEnd: number;
  readonly end: number;
}

/** The innermost open `#if`. A list that never changes, so that a reader can go back to an earlier state. */
export interface Conditional {
  readonly opening: Directive;
  readonly state: "taken" | "waiting" | "done";
  readonly hasElse: boolean;
  readonly depth: number;
  readonly outer: Conditional | undefined;
}

const DIRECTIVE =
  /#[ \t]*(?:(define|undef|include|include_next|if|ifdef|ifndef|elif|elifdef|elifndef|else|endif|error|warning|pragma|line|ident)\b|(?=\d+[ \t]+"|[\r\n]|$))/y;

/** Any other line that starts with `#`, such as `#address-cells = <1>;`, is ordinary text. */
export function directiveAt(text: string, start: number): Directive | undefined {
  DIRECTIVE.lastIndex = start;
  const match = DIRECTIVE.exec(text);
  if (!match) return undefined;
  const nameEnd = start + match[0].length;
  return { name: match[1] ?? "", start, nameEnd, end: directiveEnd(text, nameEnd) };
}

/** What can neither end a directive nor hide its end. */
const ORDINARY = /[^\r\n/\\"']{0,200}/y;

function directiveEnd(text: string, start: number): number {
  ORDINARY.lastIndex = start;
  let at = ORDINARY.test(text) ? ORDINARY.lastIndex : start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isLineBreak(code)) break;
    if (code === Char.slash) {
      // A comment that is never closed is left for the caller to report.
      if (codeAt(text, at + 1) === Char.star && !text.includes("*/", at + 2)) break;
      at = Math.max(commentEnd(text, at), at + 1);
    } else if (code === Char.backslash) at = Math.max(spliceEnd(text, at), at + 1);
    else at = code === Char.quote || code === Char.apostrophe ? literalEnd(text, at) : at + 1;
  }
  return at;
}

/** The name under which a file's `#pragma once` is kept among the macros. No identifier is like it. */
export function onceMark(path: string): string {
  return `once ${path}`;
}

/** Carries out the directives of one file. */
export class Directives {
  conditional: Conditional | undefined;
  private lastEndif: number | undefined;

  constructor(private readonly reading: Reading) {}

  get isSkipping(): boolean {
    return this.conditional !== undefined && this.conditional.state !== "taken";
  }

  /** An `#include` is handed back, for the caller to follow. */
  run(directive: Directive): IncludeDirective | undefined {
    const { name } = directive;
    if (name.startsWith("if")) this.open(directive);
    else if (name.startsWith("el") || name === "endif") this.turn(directive);
    else if (this.isSkipping) return undefined;
    else if (name === "define" || name === "undef") this.define(directive);
    else if (name === "error") this.stop(directive);
    else if (name === "pragma") this.pragma(directive);
    else if (name.startsWith("include")) {
      const include = readIncludeName(this.reading, directive.nameEnd, directive.end);
      if (!include) this.reject(directive, 'Expected "FILE" or <FILE> after #include.');
      return include;
    }
    return undefined;
  }

  finish(): void {
    for (let open = this.conditional; open; open = open.outer) {
      this.reject(open.opening, `This #${open.opening.name} has no #endif.`);
    }
  }

  private open(opening: Directive): void {
    // While its #endif is still to be typed, the rest of the file is better read than skipped.
    const isEndless = opening.start > (this.lastEndif ??= this.reading.file.text.lastIndexOf("endif"));
    const state = this.isSkipping ? "done" : this.holds(opening) || isEndless ? "taken" : "waiting";
    const depth = (this.conditional?.depth ?? 0) + 1;
    if (depth > LIMITS.nesting)
      throw new LimitPassed(`Conditionals are nested deeper than the limit of ${LIMITS.nesting}`);
    this.conditional = { opening, state, depth, hasElse: false, outer: this.conditional };
  }

  private turn(directive: Directive): void {
    const { conditional } = this;
    const { name } = directive;
    if (!conditional) this.reject(directive, `This #${name} has no #if.`);
    else if (name === "endif") this.conditional = conditional.outer;
    else {
      if (conditional.hasElse) this.reject(directive, `This #${name} comes after the #else.`);
      const waiting = conditional.state === "waiting";
      const state = !waiting ? "done" : name === "else" || this.holds(directive) ? "taken" : "waiting";
      this.conditional = { ...conditional, state, hasElse: name === "else" };
    }
  }

  /** A malformed condition holds, so that half-typing one hides no text. */
  private holds(directive: Directive): boolean {
    const { reading } = this;
    if (directive.name.endsWith("def")) {
      const start = this.macroNameStart(directive);
      if (start === undefined) return true;
      return isDefined(reading, tokenAt(reading.file.text, start, true)) !== directive.name.endsWith("ndef");
    }
    const truth = evaluateCondition(reading, directive.nameEnd, directive.end);
    if (truth === undefined) this.reject(directive, `The condition of this #${directive.name} cannot be evaluated.`);
    return truth ?? true;
  }

  private define(directive: Directive): void {
    const { reading } = this;
    const { file, macros } = reading;
    const start = this.macroNameStart(directive);
    if (start === undefined) return;
    if (directive.name === "undef") {
      const name = tokenAt(file.text, start, true);
      if (isDefined(reading, name)) macros.set(name.text, undefined);
      return;
    }
    reading.spend(1);
    const macro = Macro.read(file, start, wordEnd(file.text, start), directive.end);
    if (macro) {
      macros.define(macro);
      reading.notes.definitions.push(macro);
    } else this.reject(directive, 'Expected parameter names, separated by commas and closed by ")".');
  }

  private stop({ start, end }: Directive): void {
    const line = withoutSplices(this.reading.file.text.slice(start, Math.min(end, start + 200))).trim();
    this.reading.report("stopped", start, end, `The build stops here: ${line}`);
  }

  private pragma({ nameEnd, end }: Directive): void {
    const { file, macros } = this.reading;
    if (!/^\s+once\b/.test(file.text.slice(nameEnd, end))) return;
    macros.set(onceMark(file.path), Macro.read(file, nameEnd, nameEnd, nameEnd));
  }

  private macroNameStart(directive: Directive): number | undefined {
    const { text } = this.reading.file;
    const start = blankEnd(text, directive.nameEnd);
    if (start < directive.end && isWordStart(codeAt(text, start))) return start;
    this.reject(directive, `Expected a macro's name after #${directive.name}.`);
    return undefined;
  }

  private reject({ start, end }: Directive, message: string): void {
    this.reading.report("syntax", start, end, message);
  }
}
