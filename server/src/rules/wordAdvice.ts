import { whyAbsent } from "../kerneldocs/lifetimes";
import { describeType } from "../kerneldocs/quantities";
import type { ValueType } from "../kerneldocs/valueType";
import { formatKernelVersion, type KernelVersion } from "../text/kernelVersion";
import { nearestName } from "../text/nearest";

/** The allowed word that `typed` is a misspelling of, or the start or an extension of. */
export function nearestWord(type: ValueType, typed: string): string | undefined {
  const words = Object.keys(type.words ?? {});
  const lower = typed.toLowerCase().slice(0, 64);
  const related = words.filter(
    (word) => lower.length > 3 && word.length > 3 && (word.startsWith(lower) || lower.startsWith(word)),
  );
  return (
    nearestName(lower, words, lower.length > 4 ? 2 : lower.length > 2 ? 1 : 0) ??
    (related.length === 1 ? related[0] : undefined)
  );
}

/** A sentence that says what to write instead of a word that is not allowed. */
export function wordAdvice(type: ValueType, meant: string | undefined): string {
  return meant === undefined ? `It takes ${describeType(type)}.` : `Did you mean "${meant}"?`;
}

/** For a word that only newer kernels take, the start of a sentence: `"x" was added in Linux 7.2, so Linux 6.12`. */
export function laterWord({ wordsSince = {} }: ValueType, typed: string, version: KernelVersion): string | undefined {
  const why = Object.hasOwn(wordsSince, typed) ? whyAbsent(version, { since: wordsSince[typed] }) : undefined;
  return why && `"${typed}" ${why}, so Linux ${formatKernelVersion(version)}`;
}

/** A user's value, short enough for a message. */
export function quotedValue(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
