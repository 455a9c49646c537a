/** A board's includes are merged once. The next edit, or the next board of the SoC, goes on from there. */
import type { SourceFile } from "../../text/source";
import type { Parsed } from "../syntax/parser";
import { Merger } from "./merger";
import { mergeStatements } from "./statements";

/** A merger as it stood after these passages. */
export interface Checkpoint {
  readonly parses: readonly Parsed[];
  readonly merger: Merger;
}

/** By the paths of the passages' files, so that an edited file's replaces the outdated one. It may forget any. */
export interface Checkpoints {
  get(key: string): Checkpoint | undefined;
  set(key: string, checkpoint: Checkpoint): void;
}

/** Merging fewer nodes and properties than this is as quick as going on from a checkpoint. */
const MEMBERS_WORTH_KEEPING = 400;
/** Real boards have a few dozen passages. */
const MOST_PASSAGES = 128;

export function mergeParses(top: SourceFile, all: readonly Parsed[], isPlugin: boolean, kept: Checkpoints): Merger {
  // The board's own `/dts-v1/` comes before its includes, and must not keep them from being shared.
  const parses = all.filter(({ statements }) => statements.some(({ kind }) => kind !== "dts-v1"));
  const keys = isPlugin ? [] : keysOfIncluded(top, parses);
  let [done, merger] = resume(keys, parses, kept);
  let unsaved = 0;
  for (const { statements, memberCount } of parses.slice(done)) {
    mergeStatements(merger, statements, isPlugin);
    const key = keys[done++];
    unsaved += memberCount;
    if (key === undefined || (unsaved < MEMBERS_WORTH_KEEPING && done < keys.length)) continue;
    kept.set(key, { parses: parses.slice(0, done), merger });
    merger = new Merger(merger);
    unsaved = 0;
  }
  return merger;
}

/** One for each passage before the first of the board's own. */
function keysOfIncluded(top: SourceFile, parses: readonly Parsed[]): string[] {
  const keys: string[] = [];
  for (const { passage } of parses.slice(0, MOST_PASSAGES)) {
    if (passage.files.includes(top)) break;
    keys.push(`${keys.at(-1) ?? ""}\0${passage.files[0].path}`);
  }
  return keys;
}

function resume(keys: readonly string[], parses: readonly Parsed[], kept: Checkpoints): [done: number, merger: Merger] {
  for (const key of keys.toReversed()) {
    const checkpoint = kept.get(key);
    if (checkpoint?.parses.every((parsed, index) => parsed === parses[index])) {
      return [checkpoint.parses.length, new Merger(checkpoint.merger)];
    }
  }
  return [0, new Merger()];
}
