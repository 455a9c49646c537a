/** A pasted table of measurements: a frequency, a voltage and a power on each line. */
import { Refusal } from "../text/problem";
import {
  type Dimension,
  parseQuantity,
  splitQuantities,
  TYPED_UNITS,
  type TypedUnit,
  unitInTitle,
} from "../text/quantities";

export interface Measurement {
  readonly frequencyKHz: number;
  readonly microvolts: number;
  readonly microwatts: number;
}

export interface Measurements {
  readonly rows: readonly Measurement[];
  /** What had to be guessed or was skipped, as sentences. */
  readonly notes: readonly string[];
}

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

interface Column {
  readonly index: number;
  readonly unit?: TypedUnit;
}

const MAX_ROWS = 2000;
const DIMENSIONS: readonly Dimension[] = ["frequency", "voltage", "power"];
const TITLES: Record<Dimension, RegExp> = { frequency: /freq|clock|^f\b/i, voltage: /volt|vdd/i, power: /power|^p\b/i };
/**
 * Where no unit is given, it is the one that brings the column's largest figure to between this and 1000 times this:
 * 10 MHz, 10 mV, or for power a coefficient of 10.
 */
const LEAST_LIKELY = 10;
/** The largest figure of a column over its smallest. More means mixed units, or "1.200" written for 1200. */
const WIDEST_SPREAD: Record<Dimension, number> = { frequency: 200, voltage: 10, power: 500 };
const SHAPE = "Each line needs a frequency, a voltage and a power, such as: 1200 MHz, 950 mV, 487 mW.";

/** Throws a `Refusal` that names the line. */
export function readMeasurements(text: string): Measurements {
  const lines = linesOf(text);
  const isData = ({ cells }: Line): boolean => cells.filter((cell) => parseQuantity(cell)).length >= 2;
  const first = lines.findIndex(isData);
  if (first < 0) throw new Refusal(`There are no measurements. ${SHAPE}`);
  const data = lines.slice(first).filter(isData);
  if (data.length > MAX_ROWS) throw new Refusal(`There are more than ${MAX_ROWS} measurements.`);
  const columns = columnsOf(lines.slice(0, first), data[0]);
  const notes = lines
    .slice(first)
    .filter((line) => !isData(line))
    .map(({ number }) => `Line ${number} has no measurement, and was skipped.`);

  const read = (dimension: Dimension, least: (row: number) => number): number[] => {
    const { index, unit: titled } = columns[dimension];
    const quantities = data.map(({ number, cells }) => {
      const quantity = parseQuantity(cells[index] ?? "");
      if (quantity?.value && (quantity.unit?.dimension ?? dimension) === dimension) return quantity;
      const found = cells[index] ? `"${cells[index]}" is not a ${dimension} above 0` : `the ${dimension} is missing`;
      throw new Refusal(`Line ${number}: ${found}. ${SHAPE}`);
    });
    const size = Math.max(...quantities.map(({ value, unit }, row) => (unit ? 0 : value / least(row))));
    const fits = (unit: TypedUnit): boolean => unit.dimension === dimension && size * unit.factor >= 1;
    const common = titled ?? quantities.find(({ unit }) => unit)?.unit ?? TYPED_UNITS.find(fits);
    if (!common) throw new Refusal(`The ${dimension} figures are too small for any unit. ${SHAPE}`);
    if (!titled && quantities.every(({ unit }) => !unit)) {
      notes.push(`The ${dimension} has no unit, and was read as ${common.name}.`);
    }
    const values = quantities.map(({ value, unit = common }) => Number((value * unit.factor).toPrecision(12)));
    const [smallest, largest] = [Math.min(...values), Math.max(...values)];
    if (largest <= WIDEST_SPREAD[dimension] * smallest) return values;
    const [low, high] = [smallest, largest].map((value) => data[values.indexOf(value)]);
    throw new Refusal(
      `Line ${low?.number ?? 0}: the ${dimension} "${low?.cells[index] ?? ""}" is far below "${high?.cells[index] ?? ""}" on line ${high?.number ?? 0}. Use one unit for the column, and no point between thousands.`,
    );
  };
  const frequencies = read("frequency", () => LEAST_LIKELY * 1000);
  const voltages = read("voltage", () => LEAST_LIKELY * 1000);
  const powers = read("power", (row) => (LEAST_LIKELY * (frequencies[row] ?? 0) * (voltages[row] ?? 0) ** 2) / 1e15);
  const rows = frequencies.map((frequencyKHz, row) => {
    return { frequencyKHz, microvolts: voltages[row] ?? 0, microwatts: powers[row] ?? 0 };
  });
  return { rows, notes };
}

/** One separator holds for the whole table: the first of these that splits its last numeric line. */
function linesOf(text: string): Line[] {
  const texts = text.split(/\r\n?|\n/).map((line) => (/^\s*(#\s|#\d|\/\/).*\d/.test(line) ? "" : line));
  const sample = texts.findLast((line) => (line.match(/\d+/g) ?? []).length >= 2) ?? "";
  const least = Math.min(3, sample.split(/[\s;|,]+/).length);
  const separator = ["\t", ";", "|", ","].find((candidate) => sample.split(candidate).length >= least);
  return texts.flatMap((line, index) => {
    const cells = separator ? splitAt(separator, line) : splitQuantities(line.replace(/\s+(?=[([])/g, ""), /\s+/);
    const plain = cells.map((cell) => withDecimalPoint(cell.trim(), index + 1));
    return plain.some((cell) => /[\p{L}\d]/u.test(cell)) ? [{ number: index + 1, cells: plain }] : [];
  });
}

function splitAt(separator: string, line: string): string[] {
  const cells = [""];
  for (const [index, part] of line.split('"').entries()) {
    const [head = "", ...rest] = index % 2 === 1 ? [part] : part.split(separator);
    cells.push(`${cells.pop() ?? ""}${head}`, ...rest);
  }
  return cells;
}

/** Takes out the marks between thousands, and turns a decimal comma into a point. */
function withDecimalPoint(cell: string, lineNumber: number): string {
  const [, digits, rest = ""] = /^'?(\d(?:[\d.,'’\s]*\d)?)(\s*\p{L}*|e[+-]?\d+)$/iu.exec(cell) ?? [];
  if (digits === undefined) return cell;
  const bare = digits.replace(/['’\s](?=\d{3}(\D|$))/g, "");
  if (/^[1-9]\d{0,2},\d{3}$/.test(bare)) {
    const [whole, fraction] = [bare.replace(",", ""), bare.replace(",", ".")];
    throw new Refusal(`Line ${lineNumber}: "${cell}" could mean ${whole} or ${fraction}. Write it without the comma.`);
  }
  if (/^\d{1,3}(,\d{3}){2,}$|^\d{1,3}(,\d{3})+\.\d+$/.test(bare)) return bare.replaceAll(",", "") + rest;
  if (/^\d{1,3}(\.\d{3}){2,}$|,\d+$/.test(bare)) return bare.replaceAll(".", "").replace(",", ".") + rest;
  return bare + rest;
}

/** By the titles, else by the units in the first row, else in the usual order. */
function columnsOf(above: readonly Line[], first: Line | undefined): Record<Dimension, Column> {
  const cells = first?.cells ?? [];
  const find = (titles: readonly string[]): (Column | undefined)[] =>
    DIMENSIONS.map((dimension) => {
      const byUnit = titles.findIndex((title) => unitInTitle(title)?.dimension === dimension);
      const index = byUnit >= 0 ? byUnit : titles.findIndex((title) => TITLES[dimension].test(title));
      return index < 0 ? undefined : { index, unit: byUnit >= 0 ? unitInTitle(titles[index] ?? "") : undefined };
    });
  const numeric = cells.flatMap((cell, index) => (cell === "" ? [] : [{ index }]));
  const ways = [
    ...above.toReversed().map((line) => find(line.cells)),
    find(cells),
    numeric.length === 3 ? numeric : [],
  ];
  for (const [frequency, voltage, power] of ways) {
    const isDistinct = new Set([frequency?.index, voltage?.index, power?.index]).size === 3;
    if (frequency && voltage && power && isDistinct) return { frequency, voltage, power };
  }
  throw new Refusal(
    `Line ${first?.number ?? 1} has ${numeric.length} columns, and no titles say which are the frequency, the voltage and the power. ${SHAPE}`,
  );
}
