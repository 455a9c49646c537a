/** What reading an included file came to, kept so that the next edit or the next board need not read it again. */
import type { Problem } from "../../text/problem";
import type { SourceFile } from "../../text/source";
import type { Passage } from "../passage";
import type { SyntaxProblemKind } from "../syntax/syntax";
import type { IncludeDirective } from "./includeName";
import type { Journal } from "./macroTable";
import type { MacroNotes } from "./reading";

export interface IncludeLookup extends IncludeDirective {
  readonly file: SourceFile | undefined;
  /** False for `__has_include`. */
  readonly isRead: boolean;
}

/** Everything that the preprocessor produces, in order, with included files in their places. */
export interface Log {
  readonly passages: Passage[];
  readonly includes: IncludeLookup[];
  readonly problems: Problem<SyntaxProblemKind>[];
  readonly macroNotes: MacroNotes[];
}

export type Cost = Record<"includes" | "sourceCharacters" | "expandedCharacters" | "tokens", number>;

export interface SavedReading {
  readonly file: SourceFile;
  readonly isRaw: boolean;
  readonly journal: Journal;
  readonly cost: Readonly<Cost>;
  /** Of includes, counting itself. */
  readonly depth: number;
  readonly log: Log;
}

/** By path: a file's readings under different macros. It may forget anything at any time. */
export interface ReadingCache {
  get(path: string): readonly SavedReading[] | undefined;
  set(path: string, readings: readonly SavedReading[]): void;
}

/** Boards differ in which headers they have included before their SoC's file. */
const READINGS_PER_FILE = 6;

type Mark = Readonly<Record<keyof Log, number>>;

export function markOf({ passages, includes, problems, macroNotes }: Log): Mark {
  return {
    passages: passages.length,
    includes: includes.length,
    problems: problems.length,
    macroNotes: macroNotes.length,
  };
}

export function logSince(log: Log, mark: Mark): Log {
  return {
    passages: log.passages.slice(mark.passages),
    includes: log.includes.slice(mark.includes),
    problems: log.problems.slice(mark.problems),
    macroNotes: log.macroNotes.slice(mark.macroNotes),
  };
}

/** Text that came out as in an earlier reading is replaced by that reading's, which has been parsed already. */
export function remember(cache: ReadingCache, known: readonly SavedReading[], saved: SavedReading): SavedReading {
  const passages = saved.log.passages.map((passage, index) => {
    const isOwn = passage.files[0] === saved.file;
    const earlier = isOwn ? known.map(({ log }) => log.passages[index]).find((old) => old?.equals(passage)) : undefined;
    return earlier ?? passage;
  });
  const shared = { ...saved, log: { ...saved.log, passages } };
  cache.set(saved.file.path, [shared, ...known].slice(0, READINGS_PER_FILE));
  return shared;
}

/** Roughly the memory that a file's readings keep alive, with their syntax. */
export function bytesHeldBy(readings: readonly SavedReading[]): number {
  const ownPassages = new Set(
    readings.flatMap(({ file, log }) => log.passages.filter(({ files }) => files[0] === file)),
  );
  const syntax = [...ownPassages].reduce((sum, { text }) => sum + 8 * text.length, 0);
  const macros = readings.reduce((sum, { journal, log }) => {
    const own = log.macroNotes[0];
    const noted = (own?.uses.length ?? 0) + 2 * (own?.definitions.length ?? 0);
    return sum + 64 * (journal.before.size + journal.after.size + noted + log.includes.length);
  }, 0);
  return 1024 + (readings[0]?.file.text.length ?? 0) + syntax + macros;
}
