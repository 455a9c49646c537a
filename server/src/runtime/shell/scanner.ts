import { computed, EMPTY, type Excerpt, sliced } from "../excerpt";
import { ScriptLimit } from "../scripts/script";
import type { Statement, Word, WordPart } from "./syntax";

const MAX_NESTING = 100;

/** Reads the words of a shell script. Commands nest inside words, so the parser completes it. */
export abstract class ShellScanner {
  protected position = 0;
  protected readonly text: string;
  private depth = 0;
  private inBackquotes = false;
  private hereDocuments: string[] = [];

  constructor(private readonly source: Excerpt) {
    this.text = source.text;
  }

  /** Statements up to a closing bracket, backquote or keyword, which is left unread. */
  protected abstract list(): Statement[];

  protected get atEnd(): boolean {
    return this.position >= this.text.length || (this.inBackquotes && this.text[this.position] === "`");
  }

  /** `pattern` is sticky. */
  protected peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  protected take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.position += found?.length ?? 0;
    return found;
  }

  /** The text that `take` has just returned. */
  protected taken(text: string): Excerpt {
    return sliced(this.source, this.position - text.length, this.position);
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw new ScriptLimit(`it nests more than ${MAX_NESTING} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  protected skipBlanks(): void {
    while (this.take(/[ \t\r]+|\\\r?\n|#.*/y));
  }

  protected skipLines(): void {
    this.skipBlanks();
    while (this.take(/\n/y)) {
      for (const delimiter of this.hereDocuments.splice(0)) {
        while (this.position < this.text.length && this.take(/[^\n]*\n?/y)?.trim() !== delimiter);
      }
      this.skipBlanks();
    }
  }

  protected expectHereDocument(delimiter: Word): void {
    this.hereDocuments.push(delimiter.parts.map((part) => (part.kind === "text" ? part.text.text : "")).join(""));
  }

  /** Reads past the bracket that closes those already open, and gives the text before it. */
  protected balanced(open: string, close: string, depth = 1): Excerpt {
    const start = this.position;
    for (let left = depth; left > 0 && this.position < this.text.length; this.position++) {
      const character = this.text[this.position];
      if (character === open) left++;
      else if (character === close) left--;
      else if (character === "\\") this.position++;
      else if (character === "\n" && open === "{") return sliced(this.source, start, this.position);
    }
    return sliced(this.source, start, Math.max(start, this.position - depth));
  }

  protected word(): Word | undefined {
    this.skipBlanks();
    const from = this.position;
    const parts: WordPart[] = [];
    while (!this.atEnd && this.wordPart(parts));
    if (this.position === from) return undefined;
    const offsets = this.source.offsets.slice(from, this.position);
    const start = offsets.find((offset) => offset >= 0) ?? 0;
    return { parts, start, end: Math.max(start, (offsets.findLast((offset) => offset >= 0) ?? 0) + 1) };
  }

  private wordPart(parts: WordPart[]): boolean {
    if (this.literal(/[^ \t\r\n|&;()<>'"\\$`]+/y, false, parts)) return true;
    if (this.take(/\\\r?\n/y)) return true;
    if (this.take(/\\/y)) return this.literal(/[^]/y, true, parts);
    if (this.take(/'/y)) {
      this.literal(/[^']*/y, true, parts);
      this.take(/'/y);
    } else if (this.take(/\$'/y)) {
      this.literal(/(?:[^'\\]|\\(?!n')[^])*/y, true, parts);
      this.take(/(?:\\n)?'/y);
    } else if (this.take(/\$?"/y)) this.doubleQuoted(parts);
    else if (this.take(/[<>]\(/y)) parts.push({ kind: "output", body: this.enclosed(/\)/y), isQuoted: true });
    else if (this.take(/(?<==)\(/y)) parts.push({ kind: "array", items: this.nested(() => this.arrayItems()) });
    else if (this.take(/(?<=[?*+@!])\(/y)) parts.push({ kind: "text", text: this.extendedGlob(), isQuoted: false });
    else return this.expansion(false, parts);
    return true;
  }

  private extendedGlob(): Excerpt {
    this.balanced("(", ")");
    return computed("*");
  }

  private arrayItems(): Word[] {
    const items: Word[] = [];
    for (;;) {
      this.skipLines();
      const item = this.word();
      if (!item) break;
      items.push(item);
    }
    this.take(/\)/y);
    return items;
  }

  private doubleQuoted(parts: WordPart[]): void {
    parts.push({ kind: "text", text: EMPTY, isQuoted: true });
    while (!this.atEnd && !this.take(/"/y)) {
      if (this.take(/\\\r?\n/y)) continue;
      if (this.take(/\\(?=["\\$`])/y)) this.literal(/[^]/y, true, parts);
      else if (!this.literal(/[^"\\$`]+|\\/y, true, parts)) this.expansion(true, parts);
    }
  }

  private expansion(isQuoted: boolean, parts: WordPart[]): boolean {
    if (this.take(/\$\(\(/y)) parts.push({ kind: "arithmetic", expression: this.balanced("(", ")", 2).text });
    else if (this.take(/\$\(/y)) parts.push({ kind: "output", body: this.enclosed(/\)/y), isQuoted });
    else if (this.take(/`/y)) parts.push({ kind: "output", body: this.enclosed(/`/y, true), isQuoted });
    else if (this.take(/\$\{/y)) {
      const name = this.take(/\w+|[@*]/y) ?? "";
      parts.push({ kind: "variable", name, modifier: this.balanced("{", "}"), isQuoted });
    } else {
      const name = this.take(/\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y)?.slice(1);
      if (name === undefined) return this.literal(/\$/y, isQuoted, parts);
      parts.push({ kind: "variable", name, modifier: EMPTY, isQuoted });
    }
    return true;
  }

  private enclosed(close: RegExp, inBackquotes = false): Statement[] {
    const outer = this.inBackquotes;
    this.inBackquotes = inBackquotes;
    const body = this.nested(() => this.list());
    this.inBackquotes = outer;
    this.take(close);
    return body;
  }

  private literal(pattern: RegExp, isQuoted: boolean, parts: WordPart[]): boolean {
    const start = this.position;
    if (this.take(pattern) === undefined) return false;
    parts.push({ kind: "text", text: sliced(this.source, start, this.position), isQuoted });
    return true;
  }
}
