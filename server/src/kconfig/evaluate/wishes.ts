import type { KernelProfile } from "../../profile/profile";
import type { ConfigFile, ConfigLine } from "../config/configFile";
import { readValue } from "../config/values";
import type { KconfigModel, KconfigSymbol } from "../model/model";

/** What a config asks for a symbol. Kconfig grants it only if the symbol's prompt is visible. */
export interface Wish {
  readonly value: string;
  /** Later wishes have greater numbers. */
  readonly order: number;
  /** The wish that this one repeats in the same file. */
  readonly earlier: Wish | undefined;
}

export type Wishes = (symbol: KconfigSymbol) => Wish | undefined;

/** New values for some symbols. */
export type Changes = ReadonlyMap<KconfigSymbol, string>;

/** A config file, and the index of the symbol that each of its lines names: -1 if the tree has none. */
export interface ResolvedConfig {
  readonly config: ConfigFile;
  readonly indices: readonly number[];
}

/**
 * Merges in order, as `merge_config.sh` does: a later file's line removes an earlier file's, even if it is invalid.
 * A line is read only when its symbol is asked for, which after an edit few are.
 */
export function wishesOf({ symbols, dialect }: KconfigModel, configs: readonly ResolvedConfig[]): Wishes {
  const lines = ([] as ConfigLine[]).concat(...configs.map(({ config }) => config.lines));
  // Places in `lines`, counting from 1: each symbol's last line, and for each line, its symbol's line before it.
  const last = new Int32Array(symbols.size);
  const previous = new Int32Array(lines.length + 1);
  let place = 0;
  for (const { indices } of configs) {
    for (const index of indices) {
      previous[++place] = index < 0 ? 0 : (last[index] ?? 0);
      if (index >= 0) last[index] = place;
    }
  }
  return (symbol) => {
    const stated: { line: ConfigLine; order: number }[] = [];
    for (let order = last[symbol.index] ?? 0; order > 0; order = previous[order] ?? 0) {
      const line = lines[order - 1];
      if (line && isRead(line, dialect) && line.file === (stated[0]?.line ?? line).file) stated.push({ line, order });
    }
    return stated.reduceRight<Wish | undefined>((earlier, { line, order }) => {
      const value = readValue(symbol.type, line.text);
      return value === undefined ? earlier : { value, order, earlier };
    }, undefined);
  };
}

export function withChanges(wishes: Wishes, changes: Changes): Wishes {
  let order = Number.MAX_SAFE_INTEGER - changes.size;
  const changed = new Map(
    [...changes].map(([symbol, value]) => [symbol, { value, order: order++, earlier: undefined }]),
  );
  return (symbol) => changed.get(symbol) ?? wishes(symbol);
}

export function isRead(line: ConfigLine, dialect: KernelProfile): boolean {
  return line.form !== "notSetWithMore" || dialect.allowsTextAfterNotSet;
}
