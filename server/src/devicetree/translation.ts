import type { Problem } from "../text/problem";
import type { SourceFile } from "../text/source";
import type { IncludeSearch } from "./includes";
import { LIMITS } from "./limits";
import type { Checkpoints } from "./merge/checkpoints";
import { Passage } from "./passage";
import { preprocess, type Preprocessed } from "./preprocess/preprocessor";
import type { ReadingCache } from "./preprocess/savedReading";
import { TOO_MANY_MEMBERS } from "./syntax/blocks";
import { parse, type Parsed } from "./syntax/parser";
import type { SyntaxProblemKind } from "./syntax/syntax";

/** What is kept from one compilation for the next. The result never depends on it. */
export interface CompileCache {
  readonly readings: ReadingCache;
  readonly parses: WeakMap<Passage, Parsed>;
  readonly checkpoints: Checkpoints;
}

/** A file to compile as the top. */
export interface Input {
  readonly file: SourceFile;
  readonly search: IncludeSearch;
  /** Decompiled from a blob, so not for the preprocessor. */
  readonly isRaw?: boolean;
}

/** A file with all that it includes, preprocessed and parsed. */
export interface Translation extends Input {
  readonly preprocessed: Preprocessed;
  readonly parses: readonly Parsed[];
  readonly problems: readonly Problem<SyntaxProblemKind>[];
}

export function translate(input: Input, cache: CompileCache): Translation {
  const preprocessed = preprocess(input.file, input.search, cache.readings, input.isRaw ?? false);
  const problems: Problem<SyntaxProblemKind>[] = [...preprocessed.problems];
  const parses: Parsed[] = [];
  let memberCount = 0;
  for (const parsed of parsePassages(preprocessed.passages, cache)) {
    const { passage } = parsed;
    for (const { kind, start, end, message } of parsed.problems) {
      if (kind === "limit" || problems.length < LIMITS.problems) {
        problems.push({ kind, span: passage.span(start, end), message });
      }
    }
    memberCount += parsed.memberCount;
    if (memberCount > LIMITS.nodesAndProperties) {
      problems.push({
        kind: "limit",
        span: passage.span(0, 1),
        message: `${TOO_MANY_MEMBERS}, so the rest is not read.`,
      });
      break;
    }
    parses.push(parsed);
  }
  return { ...input, preprocessed, parses, problems };
}

/** Includes nearly always stand between statements, so each passage has a parse of its own, which can be kept. */
function* parsePassages(passages: readonly Passage[], { parses }: CompileCache): Generator<Parsed> {
  for (const [index, passage] of passages.entries()) {
    const parsed = parses.get(passage) ?? parse(passage);
    parses.set(passage, parsed);
    if (parsed.wasCutShort && index < passages.length - 1) {
      yield parse(Passage.join(passage, passages.slice(index + 1)));
      return;
    }
    yield parsed;
  }
}
