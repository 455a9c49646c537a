/** The speed bins that a driver can set, in its own words. */
import { readU32s } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import { listed } from "../text/units";

export interface BinScheme {
  /** One for each cell of a group in `opp-supported-hw`. */
  readonly levels: readonly BinLevel[];
  /** Names for `opp-microvolt-NAME` that can go with any of the levels' values. */
  readonly names?: readonly (string | undefined)[];
  /** The driver is not known, so the bins are whatever the tables tell apart. */
  readonly isGuess?: boolean;
}

export interface BinLevel {
  /** What comes before a value's word: "speed grade". */
  readonly title?: string;
  readonly values: readonly BinValue[];
}

/** One reading of the fuses, and what the driver then tells the OPP core. */
export interface BinValue {
  readonly word: string;
  readonly mask?: number;
  readonly name?: string;
  readonly disabledHz?: readonly number[];
  /** Most chips read so, which makes it the default. */
  readonly isUsual?: boolean;
}

const NAMED_VOLTAGE = "opp-microvolt-";

/** The first word sets bit 0, the second bit 1, and so on. */
export function bitLevel(title: string | undefined, words: readonly string[]): BinLevel {
  return { title, values: words.map((word, bit) => ({ word, mask: 2 ** bit })) };
}

/** The fuses hold a number below `count`, and the driver sets that bit. */
export function numberedLevel(title: string, count: number): BinLevel {
  return bitLevel(
    title,
    Array.from({ length: count }, (_, number) => `${number}`),
  );
}

export function maskLevel(title: string | undefined, masks: readonly (readonly [string, number])[]): BinLevel {
  return { title, values: masks.map(([word, mask]) => ({ word, mask })) };
}

/** The NAME of each `opp-microvolt-NAME` in these tables. */
export function voltageNames(tables: readonly DtNode[]): string[] {
  const names = new Set<string>();
  for (const { name } of tables.flatMap(({ children }) => children.flatMap(({ properties }) => properties))) {
    if (name.startsWith(NAMED_VOLTAGE)) names.add(name.slice(NAMED_VOLTAGE.length));
  }
  return [...names].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

export function hasSupportedHw(tables: readonly DtNode[]): boolean {
  return tables.some(({ children }) => children.some((opp) => opp.property("opp-supported-hw")));
}

/** For a driver that kwatt does not know. Nothing if the tables have no bins. */
export function guessedScheme(tables: readonly DtNode[]): BinScheme | undefined {
  const opps = tables.flatMap(({ children }) => children);
  // The number of levels is the driver's; every list's length is a multiple of it.
  const count = opps.reduce((divisor, opp) => gcd(divisor, readU32s(opp, "opp-supported-hw").length), 0);
  const names = voltageNames(tables);
  if (count === 0 && names.length === 0) return undefined;
  return {
    levels: Array.from({ length: count }, () => numberedLevel("bit", 32)),
    names: opps.every((opp) => opp.property("opp-microvolt")) ? [undefined, ...names] : names,
    isGuess: true,
  };
}

/** Some of a level's values: "speed grade 0 or 2 to 5". */
export function describeValues({ title, values: all }: BinLevel, values: readonly BinValue[]): string {
  const runs: BinValue[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    const follows = run && /^L?\d+$/.test(value.word) && all[all.indexOf(value) - 1] === run.at(-1);
    if (follows) run.push(value);
    else runs.push([value]);
  }
  const words = runs.flatMap((run) => {
    const own = run.map(({ word }) => word);
    return own.length > 2 ? `${own[0] ?? ""} to ${own.at(-1) ?? ""}` : own;
  });
  return [title, listed(words, "or")].filter(Boolean).join(" ");
}

/** The chips that an OPP's `opp-supported-hw` selects, in the driver's words. Nothing for an unknown driver. */
export function describeSupportedHw({ levels, isGuess }: BinScheme, opp: DtNode): string | undefined {
  const cells = readU32s(opp, "opp-supported-hw");
  if (isGuess || cells.length === 0 || levels.length === 0) return undefined;
  const groups = Array.from(
    { length: cells.length % levels.length === 0 ? cells.length / levels.length : 0 },
    (_, group) =>
      levels.map((level, index) => {
        const cell = cells[group * levels.length + index] ?? 0;
        return { level, values: level.values.filter(({ mask = 0 }) => (mask & cell) !== 0) };
      }),
  );
  const texts = groups
    .filter((parts) => parts.every(({ values }) => values.length > 0))
    .map((parts) =>
      parts
        .filter(({ level, values }) => values.length < level.values.length)
        .map(({ level, values }) => describeValues(level, values))
        .join("; "),
    );
  if (texts.length === 0) return "no chip";
  return texts.includes("") ? "every chip" : texts.join(" | ");
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
