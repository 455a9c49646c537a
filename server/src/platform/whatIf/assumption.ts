/** One what-if figure, as `--assume` takes it: `cpu4.microvolts=600000..1000000`. Users store this text. */
import { Refusal } from "../../text/problem";
import { type Dimension, parseQuantity, splitQuantities, unitInTitle } from "../../text/quantities";
import { formatKHz, formatMicrovolts, listed } from "../../text/units";

const ASSUMED_NAMES = ["coefficient", "microvolts", "frequencies"] as const;
export type AssumedName = (typeof ASSUMED_NAMES)[number];

export interface Assumption {
  /** A CPU of the domain (`cpu4`), or a device's name, label or path. */
  readonly domain: string;
  readonly name: AssumedName;
  /** As typed. */
  readonly value: string;
}

/** In kHz or µV. */
export interface AssumedSeries {
  readonly values: readonly number[];
  /** The two values are the end points of a straight line. */
  readonly isRange: boolean;
}

const MAX_VALUES = 256;
const MAX_CELL = 0xffff_ffff;
/** Wide enough for any real chip, and narrow enough to catch a figure in the wrong unit. */
const MICROVOLTS = { least: 100_000, most: 5_000_000 };
const TOP_KHZ = { least: 10_000, most: 20_000_000 };

/** Reads the form alone. The functions below read the value. */
export function parseAssumption(text: string): Assumption {
  const [, domain, name, value] = /^\s*([^=\s]+)\.([^.=\s]+)\s*=([^]*)$/.exec(text) ?? [];
  if (domain === undefined || name === undefined || value === undefined) {
    throw new Refusal("An assumption has the form DOMAIN.NAME=VALUE, such as cpu4.coefficient=400.");
  }
  const known = ASSUMED_NAMES.find((candidate) => candidate === name);
  if (!known) throw new Refusal(`kwatt can assume ${listed(ASSUMED_NAMES, "or")}, but not "${name}".`);
  return { domain, name: known, value: value.trim() };
}

/** Throws a `Refusal` for a value that no board could use. */
export function checkValue({ name, value }: Assumption): void {
  ({ coefficient: readCoefficient, microvolts: readMicrovolts, frequencies: readFrequencies })[name](value);
}

export function readCoefficient(text: string): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : 0;
  if (value > 0 && value <= MAX_CELL) return value;
  throw new Refusal(`The coefficient is a whole number above 0, in µW/MHz/V², not "${text}".`);
}

export function readMicrovolts(text: string): AssumedSeries {
  const series = readSeries(text, "voltage", "600000..1000000");
  const odd = series.values.find((value) => value < MICROVOLTS.least || value > MICROVOLTS.most);
  if (odd === undefined) return series;
  throw new Refusal(
    `${formatMicrovolts(odd)} is not a likely voltage. Give microvolts, or add the unit: 600000 or 600mV.`,
  );
}

export function readFrequencies(text: string): AssumedSeries {
  const series = readSeries(text, "frequency", "300000,1200000,1800000");
  const top = Math.max(...series.values);
  if (top < TOP_KHZ.least || top > TOP_KHZ.most || series.values.includes(0)) {
    const odd = formatKHz(series.values.includes(0) ? 0 : top, 10);
    throw new Refusal(`${odd} is not a likely frequency. Give kilohertz, or add the unit: 1800000 or 1.8GHz.`);
  }
  const twice = series.values.find((value, index) => series.values.indexOf(value) < index);
  if (twice !== undefined) throw new Refusal(`${formatKHz(twice, 10)} is listed twice.`);
  return series;
}

/** Two end points, or a list. A pasted column may start with its title, which may name the unit. */
function readSeries(text: string, dimension: Dimension, example: string): AssumedSeries {
  const [, title = "", body = ""] = /^(\p{L}\D*[\s:](?=[\d.]))?([^]*)$/u.exec(text) ?? [];
  const ends = body.split(/\s*(?:\.{2,3}|…)\s*/);
  const words = ends.length > 1 ? ends : splitQuantities(body, /[\s,;]+/);
  if (words.length === 0 || ends.length > 2) throw new Refusal(`Give two end points or a list, such as ${example}.`);
  if (words.length > MAX_VALUES) throw new Refusal(`A list may have at most ${MAX_VALUES} values.`);
  const quantities = words.map((word) => {
    const quantity = parseQuantity(word);
    if (quantity && (quantity.unit?.dimension ?? dimension) === dimension) return quantity;
    throw new Refusal(`"${word}" is not a ${dimension}. Give two end points or a list, such as ${example}.`);
  });
  // In "600..1000 mV" the last unit is that of both.
  const isOnlyOnLast = quantities.slice(0, -1).every(({ unit }) => !unit);
  const common = unitInTitle(title) ?? (isOnlyOnLast ? quantities.at(-1)?.unit : undefined);
  if (common && common.dimension !== dimension) throw new Refusal(`"${title.trim()}" is not a ${dimension}.`);
  const values = quantities.map(({ value, unit = common }) => Math.round(value * (unit?.factor ?? 1)));
  return { values, isRange: ends.length > 1 };
}
