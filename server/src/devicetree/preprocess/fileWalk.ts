import type { Span } from "../../text/source";
import {
  blankEnd,
  Char,
  codeAt,
  commentEnd,
  isDigit,
  isLineBreak,
  isSpace,
  isWordPart,
  isWordStart,
  lineEnd,
  quotedEnd,
  spliceEnd,
  wordEnd,
} from "../characters";
import { type Passage, PassageWriter } from "../passage";
import { type Conditional, directiveAt, Directives } from "./directives";
import type { Continuation } from "./expander";
import type { IncludeDirective } from "./includeName";
import type { Macro } from "./macro";
import type { Reading } from "./reading";
import { literalEnd, numberEnd, spell, type Token, tokenAt, wouldFuse } from "./tokens";

export interface Output {
  /** Reads the file. If it has any text, `textBefore` is called for what must come first. */
  include(directive: IncludeDirective, textBefore: () => Passage | undefined): void;
  add(passage: Passage): void;
  spendCharacters(count: number): void;
}

const DTC_INCLUDE = "/include/";

/** Text with no comment, directive or capital letter outside a string. Names such as `#address-cells` are not directives. */
const INERT = /(?:[^A-Z"'/#\\]{1,400}|"[^"\\\r\n]{0,200}"|#(?!def|und|if|el|en|er|wa|pr|li|id|inc)[a-z]){0,100}/y;

/** One pass over a file, which copies its text but for directives, skipped branches and macro calls. */
export class FileWalk implements Continuation {
  private readonly text: string;
  private readonly directives: Directives;
  private readonly writer: PassageWriter;
  private readonly lastCommentClose: number;
  private at = 0;
  private copiedTo = 0;
  /** Where the last run of inert text ended. */
  private inertEnd = -1;
  /** Whether there is more than space and comments since `copiedTo`. */
  private hasText = false;
  private callStart: { at: number; conditional: Conditional | undefined } | undefined;

  /** A raw file is one that dtc reads by itself, so it has no macros or directives. */
  constructor(
    private readonly reading: Reading,
    private readonly output: Output,
    private readonly isRaw: boolean,
  ) {
    this.text = reading.file.text;
    this.directives = new Directives(reading);
    this.writer = new PassageWriter(reading.file);
    this.lastCommentClose = this.text.lastIndexOf("*/");
  }

  /** Where the walk stands, for a limit's message. */
  get place(): Span {
    const start = Math.min(this.copiedTo, this.text.length);
    return this.reading.file.span(start, Math.max(wordEnd(this.text, start), Math.min(start + 1, this.text.length)));
  }

  run(): void {
    const { text } = this;
    let startsLine = true;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (isSpace(code)) {
        if (isLineBreak(code)) startsLine = true;
        this.at++;
      } else if (!this.skipUnseen(code, startsLine)) {
        startsLine = false;
        this.hasText = true;
        if (this.skipInert()) continue;
        if (isWordStart(code)) this.readName();
        else if (isDigit(code)) this.at = numberEnd(text, this.at);
        else if (code === Char.quote || code === Char.apostrophe) this.at = literalEnd(text, this.at);
        else this.at++;
      }
    }
    this.cutLine(text.length);
    this.directives.finish();
    const rest = this.takeText();
    if (rest) this.output.add(rest);
  }

  takeOpening(): boolean {
    const next = blankEnd(this.text, this.at);
    if (codeAt(this.text, next) !== Char.openParen) return false;
    this.callStart = { at: this.at, conditional: this.directives.conditional };
    this.at = next + 1;
    return true;
  }

  next(): Token | undefined {
    const { text, directives } = this;
    for (let start = blankEnd(text, this.at); start < text.length; start = blankEnd(text, this.at)) {
      const mayBeDirective = text[start] === "#" && /[\r\n]/.test(text.slice(this.at, start));
      const directive = mayBeDirective ? directiveAt(text, start) : undefined;
      const token = directive ? undefined : tokenAt(text, start, start > this.at);
      this.at = (directive ?? token)?.end ?? text.length;
      if (token && !directives.isSkipping) return token;
      this.reading.spend(1);
      if (directive && directives.run(directive)) break;
    }
    return undefined;
  }

  rewind(): void {
    if (!this.callStart) return;
    this.at = this.callStart.at;
    this.directives.conditional = this.callStart.conditional;
  }

  /** Moves over text that holds no macro, up to the blanks before the first token that may matter. */
  private skipInert(): boolean {
    const { text, at } = this;
    if (at <= this.inertEnd || !this.reading.macros.areAllCapitalised) return false;
    INERT.lastIndex = at;
    let end = (this.inertEnd = INERT.test(text) ? INERT.lastIndex : at);
    while (end > at && mayContinueToken(text.charCodeAt(end - 1))) end--;
    while (end > at && isSpace(text.charCodeAt(end - 1))) end--;
    this.at = end;
    return end > at;
  }

  /** Deals with what dtc's parser never sees as a token, if that is what comes next. */
  private skipUnseen(code: number, startsLine: boolean): boolean {
    if (code === Char.slash) return this.skipComment() || this.followDtcInclude();
    if (code === Char.hash) return startsLine && this.runDirective();
    const end = code === Char.backslash ? spliceEnd(this.text, this.at) : this.at;
    if (end === this.at) return false;
    this.cut(end);
    return true;
  }

  private skipComment(): boolean {
    const { text, at } = this;
    if (codeAt(text, at + 1) === Char.star && this.lastCommentClose < at + 2) {
      this.reading.report("syntax", at, at + 2, 'This comment is not closed: add "*/".');
      this.cut(lineEnd(text, at));
    } else this.at = commentEnd(text, at);
    return this.at > at;
  }

  private followDtcInclude(): boolean {
    const { text, reading } = this;
    if (!text.startsWith(DTC_INCLUDE, this.at) || this.directives.isSkipping) return false;
    const open = blankEnd(text, this.at + DTC_INCLUDE.length);
    const end = codeAt(text, open) === Char.quote ? quotedEnd(text, open) : undefined;
    if (end === undefined) return false;
    this.cutLine(end);
    const request = { form: "dtc", name: text.slice(open + 1, end - 1), includer: reading.file.path } as const;
    this.output.include({ request, from: reading.file.span(open + 1, end - 1) }, () => this.takeText());
    return true;
  }

  private runDirective(): boolean {
    const directive = directiveAt(this.text, this.at);
    if (!directive || (this.isRaw && directive.name !== "" && directive.name !== "line")) return false;
    this.cutLine(directive.start);
    const include = this.directives.run(directive);
    this.at = this.copiedTo = directive.end;
    if (include) this.output.include(include, () => this.takeText());
    return true;
  }

  private readName(): void {
    const { text, reading, at: start } = this;
    const end = wordEnd(text, start);
    const macro = this.isRaw || this.directives.isSkipping ? undefined : reading.macros.get(text.slice(start, end));
    if (!macro) {
      this.at = end;
      return;
    }
    this.cut(start);
    this.at = end;
    const last = macro.constant === "" ? this.expandCall(start) : this.insertConstant(macro, start);
    const next = text.charAt(this.at);
    const wouldExtendNumber = (next === "-" || next === "+" || next === ".") && isDigit(codeAt(last?.text ?? "", 0));
    if (wouldExtendNumber || wouldFuse(this.writer.lastCharacter, next)) this.insert(" ", this.at, this.at);
    this.copiedTo = this.at;
  }

  /** Most uses are of such a macro, and need no expander. Gives the last token, as `expandCall` does. */
  private insertConstant(macro: Macro, start: number): Token | undefined {
    const { constant, body } = macro;
    this.reading.spend(2 * body.length);
    this.reading.notes.uses.push({ macro, start, expansion: constant });
    this.insert(wouldFuse(this.writer.lastCharacter, constant) ? ` ${constant}` : constant, start, this.at);
    return body.at(-1);
  }

  private expandCall(start: number): Token | undefined {
    const { reading } = this;
    this.callStart = undefined;
    const useIndex = reading.notes.uses.length;
    const tokens = reading.expander.expand([tokenAt(this.text, start, false)], this);
    const use = reading.notes.uses.slice(useIndex).find((candidate) => candidate.start === start);
    for (const token of tokens) {
      const isApart = token.isSpaced || wouldFuse(this.writer.lastCharacter, token.text);
      this.insert(isApart ? ` ${token.text}` : token.text, token.start, token.end);
    }
    if (use) use.expansion = spell(tokens);
    return tokens.at(-1);
  }

  /** Copies the text so far, and goes on from `resumeAt`. */
  private cut(resumeAt: number): void {
    if (!this.directives.isSkipping) {
      this.output.spendCharacters(this.at - this.copiedTo);
      this.writer.copy(this.copiedTo, this.at);
    }
    this.at = this.copiedTo = resumeAt;
    this.hasText = false;
  }

  /** The same between lines, where leading comments can be left out, so that a header comes to no text at all. */
  private cutLine(resumeAt: number): void {
    if (!this.hasText && this.writer.isEmpty) this.copiedTo = this.at;
    this.cut(resumeAt);
  }

  private insert(text: string, start: number, end: number): void {
    this.output.spendCharacters(text.length);
    this.writer.insert(text, start, end);
  }

  private takeText(): Passage | undefined {
    return this.writer.isEmpty ? undefined : this.writer.take();
  }
}

/** To cpp, `1e-FOO` and `1.FOO` are single numbers. */
function mayContinueToken(code: number): boolean {
  return isWordPart(code) || code === Char.dot || code === Char.plus || code === Char.minus;
}
