import { basename } from "node:path";
import type { Problem } from "../../text/problem";
import type { SourceFile, Span } from "../../text/source";
import type { IncludeRequest, IncludeSearch } from "../includes";
import { LimitPassed, LIMITS, mebibytes } from "../limits";
import type { Passage } from "../passage";
import type { SyntaxProblemKind } from "../syntax/syntax";
import type { Site } from "./builtIn";
import { onceMark } from "./directives";
import { FileWalk, type Output } from "./fileWalk";
import type { IncludeDirective } from "./includeName";
import { TOO_MANY_TOKENS } from "./macro";
import { type Journal, MacroTable } from "./macroTable";
import { type ReadingHost, Reading } from "./reading";
import { type Cost, type Log, logSince, markOf, remember, type SavedReading, type ReadingCache } from "./savedReading";

export interface Preprocessed extends Log {
  /** As they stand at the end. */
  readonly macros: MacroTable;
}

/** Does what cpp does for the kernel's build, and follows dtc's `/include/` too. */
export function preprocess(file: SourceFile, search: IncludeSearch, cache: ReadingCache, isRaw: boolean): Preprocessed {
  const preprocessor = new Preprocessor(search, cache);
  preprocessor.readTop(file, isRaw);
  return { ...preprocessor.log, macros: preprocessor.macros };
}

const COST_LIMITS: Readonly<Cost> = {
  includes: LIMITS.includeCount,
  sourceCharacters: LIMITS.sourceCharacters,
  expandedCharacters: LIMITS.expandedCharacters,
  tokens: LIMITS.macroTokens,
};

const COST_MESSAGES: Readonly<Record<keyof Cost, string>> = {
  includes: `There are more includes than the limit of ${LIMITS.includeCount}`,
  sourceCharacters: `The board and its includes come to more than the limit of ${mebibytes(LIMITS.sourceCharacters)}`,
  expandedCharacters: `The preprocessed text is larger than the limit of ${mebibytes(LIMITS.expandedCharacters)}`,
  tokens: TOO_MANY_TOKENS,
};

const COSTS = ["includes", "sourceCharacters", "expandedCharacters", "tokens"] as const;

interface OpenFile {
  readonly file: SourceFile;
  readonly walk: FileWalk;
  readonly from: Span | undefined;
  readonly macroChangeCount: number;
}

class Preprocessor implements ReadingHost, Output {
  readonly macros = new MacroTable();
  readonly log: Log = { passages: [], includes: [], problems: [], macroNotes: [] };
  private readonly spent: Cost = { includes: 0, sourceCharacters: 0, expandedCharacters: 0, tokens: 0 };
  private readonly open: OpenFile[] = [];
  /** How deep includes have gone within the file being recorded. */
  private deepest = 0;
  private counter = 0;
  /** Grows when a macro asks about the includer. The reading of such a file holds for no other board. */
  private includerQuestions = 0;

  constructor(
    private readonly search: IncludeSearch,
    private readonly cache: ReadingCache,
  ) {}

  readTop(file: SourceFile, isRaw: boolean): void {
    try {
      this.read(file, isRaw, undefined);
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      const span = this.open[1]?.from ?? this.open[0]?.walk.place ?? file.span(0);
      this.log.problems.push({ kind: "limit", span, message: `${error.message}, so the rest is not read.` });
    }
  }

  add(passage: Passage): void {
    this.log.passages.push(passage);
  }

  report(problem: Problem<SyntaxProblemKind>): void {
    if (this.log.problems.push(problem) <= LIMITS.problems) return;
    throw new LimitPassed(`There are more errors than the limit of ${LIMITS.problems}`);
  }

  spendTokens(count: number): void {
    if ((this.spent.tokens += count) > COST_LIMITS.tokens) throw new LimitPassed(COST_MESSAGES.tokens);
  }

  spendCharacters(count: number): void {
    this.spend("expandedCharacters", count);
  }

  exists(request: IncludeRequest, from: Span): boolean {
    return this.find({ request, from }, false) !== undefined;
  }

  siteAt(file: SourceFile, offset: number): Site {
    const asked = <T>(answer: T): T => {
      this.includerQuestions++;
      return answer;
    };
    return {
      file,
      offset,
      board: () => asked(this.open[0]?.file ?? file),
      includeLevel: () => asked(this.open.length - 1),
      nextCount: () => asked(this.counter++),
    };
  }

  include(directive: IncludeDirective, textBefore: () => Passage | undefined): void {
    const { request, from } = directive;
    const file = this.find(directive, true);
    if (!file) {
      this.report({ kind: "missing-include", span: from, message: this.search.whyNotFound(request) });
      return;
    }
    if (this.macros.get(onceMark(file.path)) || this.closesCycle(file, from)) return;
    if (this.open.length >= LIMITS.includeDepth) {
      throw new LimitPassed(`Includes are nested deeper than the limit of ${LIMITS.includeDepth}`);
    }
    const { passages } = this.log;
    const count = passages.length;
    try {
      // Each name is noted again at every level of include, at a fraction of a token's cost.
      this.spendTokens(this.reuseOrRead(file, request.form === "dtc", from).before.size >> 2);
    } finally {
      const before = passages.length > count ? textBefore() : undefined;
      if (before) passages.splice(count, 0, before);
    }
  }

  private find({ request, from }: IncludeDirective, isRead: boolean): SourceFile | undefined {
    this.spend("includes", 1);
    const file = this.search.find(request);
    this.log.includes.push({ request, from, file, isRead });
    return file;
  }

  /** A file may include itself if a guard ends that. With no macro changed since it was entered, nothing can. */
  private closesCycle(file: SourceFile, from: Span): boolean {
    const { changeCount } = this.macros;
    const first = this.open.findIndex((open) => open.file === file && open.macroChangeCount === changeCount);
    if (first < 0) return false;
    const chain = [...this.open.slice(first), { file }].map((open) => basename(open.file.path)).join(" → ");
    const message = `These files include each other without end: ${chain}. Remove this include, or add a guard.`;
    this.report({ kind: "invalid", span: from, message });
    return true;
  }

  private reuseOrRead(file: SourceFile, isRaw: boolean, from: Span): Journal {
    const known = (this.cache.get(file.path) ?? []).filter((saved) => saved.file === file);
    const usable = known.find((saved) => saved.isRaw === isRaw && this.canReuse(saved));
    if (usable) {
      this.reuse(usable);
      return usable.journal;
    }
    const [mark, cost, { deepest, includerQuestions }] = [markOf(this.log), { ...this.spent }, this];
    this.deepest = 0;
    const journal = this.macros.record(() => {
      this.read(file, isRaw, from);
    });
    const depth = this.deepest - this.open.length;
    this.deepest = Math.max(deepest, this.deepest);
    // A problem's wording or very presence can depend on the includer, so only a clean reading is kept.
    if (this.log.problems.length > mark.problems || this.includerQuestions > includerQuestions) return journal;
    for (const name of COSTS) cost[name] = this.spent[name] - cost[name];
    const saved = remember(this.cache, known, { file, isRaw, journal, cost, depth, log: logSince(this.log, mark) });
    this.log.passages.splice(mark.passages, Infinity, ...saved.log.passages);
    return journal;
  }

  private canReuse({ journal, cost, depth, log }: SavedReading): boolean {
    return (
      this.open.length + depth <= LIMITS.includeDepth &&
      COSTS.every((name) => this.spent[name] + cost[name] <= COST_LIMITS[name]) &&
      this.macros.agreesWith(journal) &&
      log.includes.every(({ request, file }) => this.search.find(request) === file)
    );
  }

  private reuse({ journal, cost, depth, log }: SavedReading): void {
    this.macros.replay(journal);
    for (const name of COSTS) this.spent[name] += cost[name];
    this.deepest = Math.max(this.deepest, this.open.length + depth);
    this.log.passages.push(...log.passages);
    this.log.includes.push(...log.includes);
    this.log.macroNotes.push(...log.macroNotes);
  }

  private read(file: SourceFile, isRaw: boolean, from: Span | undefined): void {
    const reading = new Reading(this, file);
    const walk = new FileWalk(reading, this, isRaw);
    this.open.push({ file, walk, from, macroChangeCount: this.macros.changeCount });
    this.deepest = Math.max(this.deepest, this.open.length);
    this.spend("sourceCharacters", file.text.length);
    this.log.macroNotes.push(reading.notes);
    walk.run();
    this.open.pop();
  }

  private spend(name: keyof Cost, amount: number): void {
    if ((this.spent[name] += amount) > COST_LIMITS[name]) throw new LimitPassed(COST_MESSAGES[name]);
  }
}
