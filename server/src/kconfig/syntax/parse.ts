import { nearestName } from "../../text/nearest";
import type { SourceFile } from "../../text/source";
import type { Expression, Operand } from "./expression";
import type { FormName } from "./forms";
import { ATTRIBUTE_KEYWORDS, STATEMENT_KEYWORDS } from "./keywords";
import { type AttributeContext, readAttribute } from "./parseAttribute";
import { ExpressionParser } from "./parseExpression";
import { Scanner } from "./scanner";
import {
  type Entry,
  type KconfigFile,
  type KconfigProblem,
  newEntry,
  type Source,
  type Spelling,
  type Statement,
} from "./tree";

const MAX_BLOCK_DEPTH = 64;
const MAX_PROBLEMS = 200;
/** The longest in Linux 6.12 has 110 000. */
const MAX_CHARACTERS = 2_000_000;

/** Reads every dialect at once: old and new kernels', and Kconfiglib's. A faulty line costs one problem. */
export function parseKconfig(file: SourceFile): KconfigFile {
  return new Parser(file).parse();
}

class Parser implements AttributeContext {
  readonly scanner: Scanner;
  readonly expressions: ExpressionParser;
  private readonly statements: Statement[] = [];
  private readonly entries: Entry[] = [];
  private readonly sources: Source[] = [];
  private readonly spellings: Spelling[] = [];
  private readonly problems: KconfigProblem[] = [];
  private readonly openBlocks: Entry[] = [];
  /** The entry that attributes go to. */
  private current: Entry | undefined;
  /** Where the line of the last problem starts. */
  private faultyLine = -1;
  /** An unknown statement may have been meant to open or close a block, so each excuses one unmatched end. */
  private unknownStatements = 0;

  constructor(private readonly file: SourceFile) {
    this.scanner = new Scanner(file.text, (kind, start, end, message) => {
      this.report(start, end, message, kind);
    });
    this.expressions = new ExpressionParser(this.scanner, (what) => {
      this.expected(what);
    });
  }

  parse(): KconfigFile {
    const { scanner, file, statements, entries, sources, spellings, problems } = this;
    const isTooLong = file.text.length > MAX_CHARACTERS;
    if (isTooLong) {
      const message = `This file is not read: the limit is ${MAX_CHARACTERS} characters.`;
      problems.push({ kind: "source", span: file.span(0, 1), message });
    }
    while (!isTooLong && scanner.nextLine()) {
      this.line();
      if (problems.length < MAX_PROBLEMS && this.openBlocks.length <= MAX_BLOCK_DEPTH) continue;
      const limit = problems.length < MAX_PROBLEMS ? `${MAX_BLOCK_DEPTH} nested blocks` : `${MAX_PROBLEMS} problems`;
      const span = file.span(scanner.lineStart, scanner.previousEnd);
      problems.push({ kind: "syntax", span, message: `The rest of the file is not read: the limit is ${limit}.` });
      for (const block of this.openBlocks.splice(0)) block.end = file.text.length;
      break;
    }
    while (this.openBlocks.length > 0) this.abandonBlock(file.text.length);
    return { file, statements, entries, sources, spellings, problems };
  }

  expected(what: string): void {
    const { kind, value, start, end, previousEnd } = this.scanner;
    if (kind === "end") this.report(previousEnd - 1, previousEnd, `Expected ${what} before the end of the line.`);
    else this.report(start, end, `Expected ${what}, not "${value.slice(0, 40)}".`);
    this.scanner.abandonLine();
  }

  spelled(form: FormName, start: number, end = this.scanner.previousEnd): void {
    this.spellings.push({ form, start, end });
  }

  prompt(): Operand {
    const { scanner, expressions } = this;
    if (scanner.kind !== "word" || scanner.is("if")) return expressions.text();
    const word = expressions.operand();
    if (!scanner.isAtEnd() && !scanner.is("if")) this.report(word.start, word.end, "A prompt must be in quotes.");
    else this.spelled("unquotedPrompt", word.start);
    return word;
  }

  endLine(): void {
    if (this.scanner.kind !== "end") this.expected("the end of the line");
  }

  report(start: number, end: number, message: string, kind: KconfigProblem["kind"] = "syntax"): void {
    const { problems, scanner } = this;
    if (this.faultyLine === scanner.lineStart) {
      // A line gets one problem: the first, or else the first that stops the kernel.
      if (kind === "oddity" || problems.at(-1)?.kind !== "oddity") return;
      problems.pop();
    }
    this.faultyLine = scanner.lineStart;
    if (kind !== "oddity" || problems.length < MAX_PROBLEMS)
      problems.push({ kind, span: this.file.span(start, end), message });
  }

  private line(): void {
    const { scanner, expressions } = this;
    const { kind, value: keyword, start, end } = scanner;
    expressions.sawMacro = false;
    if ((kind === "word" || kind === "macro") && scanner.isBeforeAssignment()) {
      const name = expressions.name();
      this.add({ kind: "assignment", name, operator: scanner.value, value: scanner.restOfLine() });
    } else if (kind === "macro") {
      while (scanner.kind === "macro") this.add({ kind: "call", macro: expressions.operand() });
    } else {
      scanner.advance();
      const isKnown =
        kind === "word" && (readAttribute(this, this.current, keyword, start) || this.statement(keyword, start));
      if (!isKnown) this.unknown(keyword, start, end);
      else if (this.current) {
        this.current.end = Math.max(scanner.previousEnd, this.current.helpEnd);
        this.current.hasMacros ||= expressions.sawMacro;
      }
    }
    this.endLine();
  }

  private statement(keyword: string, start: number): boolean {
    const { scanner, expressions } = this;
    switch (keyword) {
      case "config":
        this.open("config", start).name = expressions.name();
        return true;
      case "menuconfig":
        this.noteIfInChoice(start);
        Object.assign(this.open("config", start), { name: expressions.name(), flags: ["menuconfig"] });
        return true;
      case "configdefault":
        this.open("config", start).name = expressions.name();
        this.spelled("configDefault", start);
        return true;
      case "choice": {
        this.noteIfInChoice(start);
        const name = scanner.kind === "end" ? undefined : expressions.operand();
        this.open("choice", start).name = name;
        if (name) this.spelled("namedChoice", name.start);
        return true;
      }
      case "menu":
      case "comment":
      case "mainmenu":
        if (keyword === "menu") this.noteIfInChoice(start);
        this.open(keyword, start).prompts = [{ text: this.prompt(), condition: undefined }];
        return true;
      case "if":
        this.openIf(start, expressions.expression());
        return true;
      case "endif":
      case "endmenu":
      case "endchoice":
        this.close(keyword.slice(3), start);
        return true;
      default:
        return this.source(keyword, start);
    }
  }

  private source(keyword: string, start: number): boolean {
    const prefix = /^([og]?r?)source$/.exec(keyword)?.[1];
    if (prefix === undefined) return false;
    if (prefix !== "") this.spelled("otherSource", start);
    this.noteIfInChoice(start);
    const path = this.expressions.operand("a path in quotes");
    if (path.kind === "symbol" || path.kind === "macro") this.spelled("unquotedPath", path.start);
    const source: Source = { kind: "source", path, isRelative: prefix.endsWith("r"), isOptional: /[og]/.test(prefix) };
    this.current = undefined;
    if (path.kind === "unknown") return true;
    this.add(source);
    this.sources.push(source);
    return true;
  }

  private noteIfInChoice(start: number): void {
    if (this.openBlocks.findLast(({ kind }) => kind !== "if")?.kind === "choice") this.spelled("blockInChoice", start);
  }

  private open(kind: Entry["kind"], start: number): Entry {
    const entry = newEntry(kind, start);
    this.add(entry);
    this.entries.push(entry);
    if (kind === "choice" || kind === "menu" || kind === "if") {
      entry.children = [];
      this.openBlocks.push(entry);
    }
    return (this.current = entry);
  }

  private openIf(start: number, condition: Expression): void {
    const entry = this.open("if", start);
    entry.dependsOn = [condition];
    entry.hasMacros = this.expressions.sawMacro;
    this.current = undefined;
  }

  private close(kind: string, start: number): void {
    const end = this.scanner.previousEnd;
    this.current = undefined;
    const depth = this.openBlocks.findLastIndex((block) => block.kind === kind);
    if (depth >= 0) {
      while (this.openBlocks.length > depth + 1) this.abandonBlock(start);
      for (const block of this.openBlocks.splice(depth)) block.end = end;
    } else if (this.unknownStatements > 0) this.unknownStatements--;
    else {
      const open = this.openBlocks.at(-1);
      const advice = open ? `the open block needs "end${open.kind}"` : `no "${kind}" is open in this file`;
      this.report(start, end, `This "end${kind}" closes nothing: ${advice}.`);
      if (open) this.unknownStatements++;
    }
  }

  private abandonBlock(end: number): void {
    const block = this.openBlocks.pop();
    if (!block) return;
    block.end = end;
    if (this.unknownStatements > 0) this.unknownStatements--;
    else {
      const span = this.file.span(block.start, block.start + block.kind.length);
      this.problems.push({
        kind: "syntax",
        span,
        message: `This "${block.kind}" has no "end${block.kind}" in this file.`,
      });
    }
  }

  /** Lines that hang on an unknown one are skipped with it, since they would each be a problem too. */
  private unknown(word: string, start: number, end: number): void {
    const nearest = word.length > 2 ? nearestName(word, [...STATEMENT_KEYWORDS, ...ATTRIBUTE_KEYWORDS]) : undefined;
    const advice = nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
    this.report(start, end, `"${word.slice(0, 40)}" is not a Kconfig keyword.${advice}`);
    this.scanner.abandonLine();
    this.scanner.skipDeeperLines();
    if (start === this.scanner.lineStart && !nearest?.endsWith("config")) this.unknownStatements++;
  }

  private add(statement: Statement): void {
    (this.openBlocks.at(-1)?.children ?? this.statements).push(statement);
  }
}
