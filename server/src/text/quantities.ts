/** Frequencies, voltages and powers as people type them: `1.8 GHz`, `600mV`, `0.45 W`. */

export type Dimension = "frequency" | "voltage" | "power";

export interface TypedUnit {
  readonly dimension: Dimension;
  /** To kHz, µV or µW, the units that the kernel's files use. */
  readonly factor: number;
  readonly name: string;
}

export interface TypedQuantity {
  readonly value: number;
  readonly unit?: TypedUnit;
}

const unit = (dimension: Dimension, name: string, factor: number): TypedUnit => ({ dimension, name, factor });

export const TYPED_UNITS: readonly TypedUnit[] = [
  unit("frequency", "Hz", 0.001),
  unit("frequency", "kHz", 1),
  unit("frequency", "MHz", 1e3),
  unit("frequency", "GHz", 1e6),
  unit("voltage", "µV", 1),
  unit("voltage", "mV", 1e3),
  unit("voltage", "V", 1e6),
  unit("power", "µW", 1),
  unit("power", "mW", 1e3),
  unit("power", "W", 1e6),
];

/** Case does not count: no CPU runs at millihertz or draws megawatts. */
function unitNamed(word: string): TypedUnit | undefined {
  const spelled = word
    .toLowerCase()
    .replace(/^(u|μ|micro)/, "µ")
    .replace(/^milli/, "m")
    .replace(/(v)olts?$|(w)atts?$/, "$1$2");
  return TYPED_UNITS.find(({ name }) => name.toLowerCase() === spelled);
}

/** The unit in a column's title: `Voltage (mV)`, `power_uw`. */
export function unitInTitle(title: string): TypedUnit | undefined {
  return title
    .replace(/\b([kmguµ]) (?=(hz|v|w)\b)/gi, "$1")
    .split(/[^\p{L}]+/u)
    .map(unitNamed)
    .findLast(Boolean);
}

/** A number with or without its unit. Nothing for any other text. */
export function parseQuantity(text: string): TypedQuantity | undefined {
  const [, digits, word] = /^\+?((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/iu.exec(text.trim()) ?? [];
  if (digits === undefined || !Number.isFinite(Number(digits))) return undefined;
  const named = word ? unitNamed(word) : undefined;
  return word && !named ? undefined : { value: Number(digits), unit: named };
}

/** Splits at the separator, and keeps each unit with its number. */
export function splitQuantities(text: string, separator: RegExp): string[] {
  const joined = text.replace(/(?<=\d)[^\S\r\n]+(\p{L}+)/gu, (all, word: string) => (unitNamed(word) ? word : all));
  return joined.split(separator).filter(Boolean);
}
