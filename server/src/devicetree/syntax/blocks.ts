import { Char, END_OF_TEXT, isWordStart, lineEnd, quotedEnd, wordEnd } from "../characters";
import { LimitPassed, LIMITS } from "../limits";
import type { Passage } from "../passage";
import { indentAt } from "./indentation";
import { plainPropertyAt } from "./plainProperty";
import type { Scanner } from "./scanner";
import type { BlockSyntax, Deletion, Member, Name, PropertySyntax } from "./syntax";
import { readValue } from "./value";

export type BlockHead = Pick<BlockSyntax, "opens" | "name" | "labels" | "omitIfUnreferenced" | "start">;

/** Shared by the great majority of nodes and properties, which have no labels and no references. */
const NONE: readonly never[] = [];

const TOP_LEVEL = /(?:\w{1,200}:\s{0,80})?(?:&[\w{]|\/\s{0,80}\{)|\/(?:delete-node|omit-if-no-ref)\/\s{0,80}&/y;

export const TOO_MANY_MEMBERS = `There are more nodes and properties than the limit of ${LIMITS.nodesAndProperties}`;
export const NESTED_TOO_DEEPLY = `Nodes are nested deeper than the limit of ${LIMITS.nesting}`;

/** Parses nodes and what is in them. After an error it goes on at the next thing that looks like a statement. */
export class BlockParser {
  /** The `{` of blocks known to lack their `}`, which indentation must end instead. */
  readonly unclosed = new Set<number>();
  /** The `}` known to close nothing. */
  readonly surplus = new Set<number>();
  /** The starts of members that broke off before any `=` or `{`, and of those among them known to open a node. */
  readonly brokenOff: number[] = [];
  readonly unopened = new Set<number>();
  memberCount = 0;
  private depth = 0;

  constructor(
    private readonly passage: Passage,
    private readonly scanner: Scanner,
  ) {}

  /** The scanner stands at the `{`, or where it is missing. */
  block({ opens, name, labels, omitIfUnreferenced, start }: BlockHead): BlockSyntax {
    const { scanner, passage } = this;
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(NESTED_TOO_DEEPLY);
    const bodyStart = scanner.peek() === Char.openBrace ? scanner.at++ : scanner.lastEnd;
    const indent = this.unclosed.has(bodyStart) ? indentAt(scanner.text, start) : undefined;
    const { members, isClosed } = this.members(indent);
    this.depth--;
    const bodyEnd = isClosed || indent === undefined ? scanner.at : this.endOfBlankLines();
    const shown = opens === "reference" ? scanner.text.slice(name.start, name.end) : name.text;
    if (isClosed) this.semicolon(`after the "}" of ${shown}`);
    else if (indent !== undefined) {
      scanner.report("syntax", name.start, bodyStart + 1, `The "{" of ${shown} is not closed: add "};".`);
      scanner.take(Char.semicolon);
    }
    const end = Math.max(scanner.lastEnd, bodyStart + 1);
    return {
      kind: "block",
      passage,
      opens,
      name,
      labels,
      omitIfUnreferenced,
      members,
      start,
      end,
      bodyStart,
      bodyEnd,
      isClosed: isClosed || indent !== undefined,
    };
  }

  /** Nothing if there was only an error. It always moves on. */
  member(): Member | undefined {
    const { scanner } = this;
    if (++this.memberCount > LIMITS.nodesAndProperties) throw new LimitPassed(TOO_MANY_MEMBERS);
    const start = scanner.at;
    const plain = plainPropertyAt(this.passage, start);
    if (plain) {
      scanner.at = plain.end;
      return plain;
    }
    let labels = this.labels();
    const omitIfUnreferenced = scanner.takeText("/omit-if-no-ref/");
    if (omitIfUnreferenced) labels = [...labels, ...this.labels()];
    if (!omitIfUnreferenced && scanner.takeText("/delete-property/")) return this.deletion("delete-property", start);
    if (scanner.takeText("/delete-node/")) return this.deletion("delete-child", start);
    const name = scanner.takeName();
    const code = scanner.peek();
    if (!name) {
      const wanted = code === Char.ampersand ? `${MEMBER} (a &label opens a node only at the top level)` : MEMBER;
      if (scanner.at > start) scanner.expected(wanted);
      else scanner.unexpected(wanted);
      if (scanner.at === start && code !== Char.openBrace && !scanner.takeReference()) scanner.at++;
    } else if (omitIfUnreferenced && code !== Char.openBrace)
      scanner.expected('"{": /omit-if-no-ref/ marks only nodes');
    else if (code === Char.equals || code === Char.semicolon) return this.property(name);
    else if (code === Char.openBrace) this.checkNodeName(name);
    else this.danglingName(name);
    if (scanner.peek() !== Char.openBrace && !this.recover() && !this.unopened.has(start)) {
      this.brokenOff.push(start);
      return undefined;
    }
    const head = name ?? { text: "", start, end: scanner.at };
    return this.block({ opens: name ? "child" : "nothing", name: head, labels, omitIfUnreferenced, start });
  }

  labels(): readonly Name[] {
    let labels: Name[] | undefined;
    for (let label = this.scanner.takeLabel(); label; label = this.scanner.takeLabel()) (labels ??= []).push(label);
    return labels ?? NONE;
  }

  semicolon(where: string): void {
    const { scanner } = this;
    if (scanner.take(Char.semicolon)) return;
    scanner.expected(`";" ${where}`);
    if (!scanner.startsStatement()) this.skipStatement();
  }

  /** Skips the rest of a broken statement, and any block that it opens. */
  skipStatement(): void {
    const { scanner } = this;
    if (!this.recover()) return;
    const name = { text: "", start: scanner.at, end: scanner.at };
    this.block({ opens: "nothing", name, labels: NONE, omitIfUnreferenced: false, start: scanner.at });
  }

  /** Skips to the end of a broken statement. True if it stops at a `{`. */
  recover(): boolean {
    const { scanner } = this;
    const { text } = scanner;
    while (!scanner.startsStatement() && !scanner.take(Char.semicolon)) {
      const code = scanner.peek();
      const { at } = scanner;
      if (code === Char.closeBrace) break;
      if (code === Char.openBrace && text[at - 1] !== "&") return true;
      if (code === Char.quote) scanner.at = quotedEnd(text, at) ?? lineEnd(text, at);
      else if (!scanner.takeReference()) scanner.at = Math.max(wordEnd(text, at), at + 1);
    }
    return false;
  }

  startsTopLevel(): boolean {
    TOP_LEVEL.lastIndex = this.scanner.at;
    return TOP_LEVEL.test(this.scanner.text);
  }

  private members(indent: number | undefined): { members: Member[]; isClosed: boolean } {
    const { scanner } = this;
    const members: Member[] = [];
    /** After a syntax error, what follows may belong to another node, so its order says nothing. */
    let isTrusted = true;
    let hasChild = false;
    for (let code = scanner.peek(); code !== END_OF_TEXT; code = scanner.peek()) {
      const { at, problemCount } = scanner;
      if (this.isPastBlock(code, indent)) return { members, isClosed: false };
      if (scanner.take(Char.closeBrace)) {
        if (!this.surplus.has(at)) return { members, isClosed: true };
        if (isTrusted) scanner.report("syntax", at, at + 1, 'This "}" closes nothing: remove it, or add its "{".');
        scanner.take(Char.semicolon);
        isTrusted = false;
        continue;
      }
      const member = this.member();
      if (member) members.push(member);
      if (!member || (member.kind === "block" && scanner.problemCount > problemCount)) isTrusted = false;
      else if (member.kind === "block" || member.kind === "delete-child") hasChild = true;
      else if (hasChild && isTrusted) {
        scanner.report("syntax", at, member.end, "dtc takes properties only before child nodes: move this up.");
        isTrusted = false;
      }
    }
    scanner.wasCutShort = true;
    return { members, isClosed: false };
  }

  private isPastBlock(code: number, indent: number | undefined): boolean {
    const { scanner } = this;
    const { text, at } = scanner;
    if (text.charCodeAt(at - 1) === Char.lineFeed && this.startsTopLevel()) return true;
    if (indent === undefined || !scanner.startsLine()) return false;
    return code === Char.closeBrace ? indentAt(text, at) < indent : indentAt(text, at) <= indent;
  }

  /** Where an unclosed block's body is taken to end, so that a cursor on the next, still empty, line is in it. */
  private endOfBlankLines(): number {
    const { scanner } = this;
    if (scanner.peek() === END_OF_TEXT) return scanner.at;
    return Math.max(scanner.lastEnd, scanner.text.lastIndexOf("\n", scanner.at));
  }

  private checkNodeName({ text, start, end }: Name): void {
    const stray = text.indexOf("@") === text.lastIndexOf("@") ? /[*#?]/.exec(text)?.[0] : "@";
    if (stray === undefined) return;
    const what = stray === "@" ? 'a second "@"' : `"${stray}"`;
    this.scanner.report("invalid", start, end, `dtc does not allow ${what} in a node's name.`);
  }

  private danglingName({ text, start, end }: Name): void {
    const { scanner } = this;
    const isWord = isWordStart(text.charCodeAt(0)) && wordEnd(text, 0) === text.length;
    if (isWord && (scanner.text[end] === "(" || text === text.toUpperCase())) scanner.unknownMacro(start, end);
    else if (scanner.text[end] === ":") {
      scanner.report("syntax", start, end, "A label takes only letters, digits and underscores, and no digit first.");
    } else if (!scanner.startsLine() || scanner.peek() === END_OF_TEXT) scanner.expected(afterName(text));
    else scanner.report("syntax", start, end, `Expected ${afterName(text)}.`);
  }

  private property({ text: name, start, end }: Name): PropertySyntax {
    const { scanner, passage } = this;
    if (name.includes("@")) scanner.report("invalid", start, end, 'dtc does not allow "@" in the name of a property.');
    const hasValue = scanner.take(Char.equals);
    const afterEquals = scanner.lastEnd;
    scanner.peek();
    const first = scanner.at;
    const value = hasValue ? readValue(scanner) : undefined;
    const valueEnd = value ? scanner.lastEnd : first;
    if (value?.isBroken) this.skipStatement();
    else if (!scanner.take(Char.semicolon)) this.semicolon(`after the value of ${name}`);
    return {
      kind: "property",
      passage,
      name,
      start,
      end: scanner.lastEnd,
      valueStart: value && valueEnd <= first ? afterEquals : first,
      valueEnd,
      references: value && value.references.length > 0 ? value.references.slice() : NONE,
      isIncomplete: value !== undefined && (value.isBroken || value.hasUnknownMacro),
      includesBinary: value?.chunks.some(({ kind }) => kind === "incbin") ?? false,
    };
  }

  private deletion(kind: Deletion["kind"], start: number): Deletion | undefined {
    const { scanner, passage } = this;
    const name = scanner.takeName();
    if (name) {
      this.semicolon(`after ${name.text}`);
      return { kind, passage, name, start, end: scanner.lastEnd };
    }
    scanner.expected(kind === "delete-child" ? "the name of a child node" : "the name of a property");
    this.skipStatement();
    return undefined;
  }
}

const MEMBER = 'a property, a child node or "}"';

function afterName(name: string): string {
  return `"=", ";" or "{" after ${name.slice(0, 100)}`;
}
