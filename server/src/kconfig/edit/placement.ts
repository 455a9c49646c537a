/** Where a new line belongs in a config. */
import type { ConfigLine } from "../config/configFile";
import type { KernelConfig } from "../kernelConfig";
import type { KconfigSymbol } from "../model/model";
import { startOfComments } from "./lines";

/** A shorter fragment may be in order by chance. */
const MIN_ORDERED_LINES = 6;

export interface Placement {
  /** For new lines that go to one place. */
  compare(a: KconfigSymbol, b: KconfigSymbol): number;
  /** The start of a line, or the end of the file. */
  offsetFor(symbol: KconfigSymbol): number;
}

/** In the order of the menus or of the alphabet, whichever the file has. Failing that, before `near` or at the end. */
export function placementIn(config: KernelConfig, near: ConfigLine | undefined): Placement {
  const { own, role } = config;
  const { file } = own;
  const listed = own.lines.flatMap((line, at) => {
    const symbol = config.symbolOfLine(at);
    return symbol ? [{ line, symbol }] : [];
  });
  const byMenu = (a: KconfigSymbol, b: KconfigSymbol): number => a.index - b.index;
  const byName = (a: KconfigSymbol, b: KconfigSymbol): number => (a.name < b.name ? -1 : Number(a.name > b.name));
  const isInOrder = (compare: Placement["compare"]): boolean => {
    const rising = listed.filter(({ symbol }, at) => compare(listed[at - 1]?.symbol ?? symbol, symbol) <= 0);
    return listed.length >= MIN_ORDERED_LINES && rising.length >= 0.9 * listed.length;
  };
  const compare = [byMenu, byName].find(isInOrder) ?? (role === "fragment" ? undefined : byMenu);
  if (!compare) return { compare: byMenu, offsetFor: () => (near ? startOfComments(near) : file.text.length) };
  return {
    compare,
    offsetFor(symbol) {
      const previous = listed
        .filter((other) => compare(other.symbol, symbol) < 0)
        .reduce<(typeof listed)[number] | undefined>(
          (last, other) => (last && compare(last.symbol, other.symbol) > 0 ? last : other),
          undefined,
        );
      if (previous) return file.lineStart(file.lineAt(previous.line.start) + 1);
      return own.lines[0] ? startOfComments(own.lines[0]) : file.text.length;
    },
  };
}
