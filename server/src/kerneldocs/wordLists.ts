/** The words that an attribute or a parameter takes on one kernel. */
import { presenceOn } from "../profile/profile";
import type { KernelVersion } from "../text/kernelVersion";
import type { ValueType, WordSource } from "./valueType";

export interface KernelSource {
  readonly version: KernelVersion;
  /** The text of a file in the user's tree. Nothing without a tree. */
  readonly read?: (path: string) => string | undefined;
}

/** The built-in words that this version has, and any others that the tree's own source lists. */
export function typeOn({ version, read }: KernelSource, type: ValueType): ValueType {
  const { words = {}, wordsSince = {}, listedIn = [] } = type;
  if (!type.wordsSince && listedIn.length === 0) return type;
  const builtIn = Object.keys(words).filter((word) => presenceOn(version, { since: wordsSince[word] }) === "present");
  const inTree = listedIn.flatMap((source) => wordsIn(read?.(source.file) ?? "", source));
  const all = [...builtIn, ...inTree].map((word) => [word, words[word] ?? "listed in your tree's source"] as const);
  return { ...type, words: Object.fromEntries(all) };
}

/** The one-word strings in the definition of an array or a function. */
function wordsIn(text: string, { symbol, except = [] }: WordSource): string[] {
  const start = text.search(new RegExp(String.raw`^\w[^\n;]*\b${symbol}(?:\[[^\n;]*=|\([^\n;]*\))\s*\{`, "m"));
  const definition = start < 0 ? "" : text.slice(start, text.indexOf("\n}", start));
  const strings = definition.match(/\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g) ?? [];
  return strings
    .flatMap((string) => /^"([a-z][\w-]*)"$/.exec(string)?.[1] ?? [])
    .filter((word) => !except.includes(word));
}
