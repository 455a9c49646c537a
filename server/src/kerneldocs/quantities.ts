import {
  formatHz,
  formatKHz,
  formatMicrojoules,
  formatMicroseconds,
  formatMicrowatts,
  formatMillicelsius,
  listed,
} from "../text/units";
import type { NumberType, ValueUnit, ValueType } from "./valueType";

interface UnitFacts {
  readonly name: string;
  readonly format?: (value: number) => string;
  /** The SI unit that it is a power of ten of. */
  readonly base?: readonly [symbol: string, exponent: number];
}

/** Enough to show any kernel integer exactly. */
const DIGITS = 12;

const UNITS: Readonly<Record<ValueUnit, UnitFacts>> = {
  Hz: { name: "Hz", format: (value) => formatHz(value, DIGITS), base: ["hz", 0] },
  kHz: { name: "kHz", format: (value) => formatKHz(value, DIGITS), base: ["hz", 3] },
  ns: { name: "nanoseconds (ns)", format: (value) => formatMicroseconds(value / 1000, DIGITS), base: ["s", -9] },
  µs: { name: "microseconds (µs)", format: (value) => formatMicroseconds(value, DIGITS), base: ["s", -6] },
  ms: { name: "milliseconds (ms)", format: (value) => formatMicroseconds(value * 1000, DIGITS), base: ["s", -3] },
  s: { name: "seconds", format: (value) => `${value} s`, base: ["s", 0] },
  µW: { name: "microwatts (µW)", format: (value) => formatMicrowatts(value, DIGITS), base: ["w", -6] },
  mW: { name: "milliwatts (mW)", format: (value) => formatMicrowatts(value * 1000, DIGITS), base: ["w", -3] },
  µJ: { name: "microjoules (µJ)", format: (value) => formatMicrojoules(value, DIGITS), base: ["j", -6] },
  "m°C": { name: "millidegrees Celsius", format: formatMillicelsius, base: ["c", -3] },
  "%": { name: "percent", base: ["%", 0] },
  "‰": { name: "thousandths", format: (value) => `${value / 10} %`, base: ["%", -1] },
  bytes: { name: "bytes", format: formatBytes },
};

const PREFIXES: Readonly<Record<string, number>> = { "": 0, n: -9, u: -6, µ: -6, m: -3, k: 3, g: 9 };

export function unitName(unit: ValueUnit): string {
  return UNITS[unit].name;
}

/** As people say it: 1800000 kHz is "1.8 GHz". Nothing for a unit that needs no help. */
export function formatQuantity(value: number, unit: ValueUnit | undefined): string | undefined {
  return unit && Number.isSafeInteger(value) ? UNITS[unit].format?.(value) : undefined;
}

/** The integer in `unit` for text such as "1.8GHz", "10 ms" or "50%". */
export function parseQuantity(text: string, unit: ValueUnit | undefined): number | undefined {
  const [symbol, exponent] = (unit && UNITS[unit].base) ?? [];
  const [, digits, prefix = "", written] =
    /^(\d+(?:\.\d+)?) ?°?([nuµmkg]?)(hz|[swjc%])?$/.exec(text.toLowerCase()) ?? [];
  const isNamed = written === symbol || (written === undefined && prefix !== "" && symbol === "hz");
  if (digits === undefined || exponent === undefined || !isNamed) return undefined;
  // Nobody means millihertz.
  const power = symbol === "hz" && prefix === "m" ? 6 : (PREFIXES[prefix] ?? 0);
  const value = Number(`${digits}e${power - exponent}`);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** What a number far from any real hardware's would be in the right unit. */
export function intendedValue(value: number, { usual }: NumberType): number | undefined {
  if (!usual || value <= 1 || (value >= usual.low && value <= usual.high)) return undefined;
  const distance = (candidate: number): number => Math.abs(Math.log(candidate / usual.typical));
  return [1e3, 1e6, 1e9]
    .map((factor) => Number((value < usual.low ? value * factor : value / factor).toPrecision(DIGITS)))
    .filter((candidate) => Number.isInteger(candidate) && candidate >= usual.low && candidate <= usual.high)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Completes "It takes …". `quote` marks a literal value. */
export function describeType(type: ValueType, quote: (literal: string) => string = (literal) => literal): string {
  const words = Object.keys(type.words ?? {}).map(quote);
  const boolean = type.isBoolean ? [`${quote("0")} or ${quote("1")} (also y, n, on, off)`] : [];
  const number = type.number ? [describeNumber(type.number, quote)] : [];
  return listed([...words, ...boolean, ...number, ...(type.text === undefined ? [] : [type.text])], "or");
}

function describeNumber({ unit, min, max, syntax }: NumberType, quote: (literal: string) => string): string {
  if (min === 0 && max === 1) return `${quote("0")} or ${quote("1")}`;
  if (min !== undefined && min === max) return quote(String(min));
  const range = max !== undefined ? ` from ${min ?? 0} to ${max}` : min ? ` from ${min} up` : "";
  return `${syntax === "fraction" ? "a number" : "an integer"}${range}${unit ? ` in ${unitName(unit)}` : ""}`;
}

function formatBytes(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${Number((bytes / 1024 ** step).toPrecision(4))} ${["bytes", "KiB", "MiB", "GiB"][step] ?? ""}`;
}
