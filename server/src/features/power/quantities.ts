/** A power property's value in the units that people use. */
import type { DtProperty } from "../../devicetree/tree";
import type { PropertyUnit } from "../../kerneldocs/bindings/properties";
import {
  formatHz,
  formatKHz,
  formatKilobytesPerSecond,
  formatMicroseconds,
  formatMicrovolts,
  formatMicrowatts,
  formatMillicelsius,
} from "../../text/units";
import { psciState } from "./psciState";

const EXACT = 10;
const MAX_VALUES = 12;

/** Nothing for a value that is half-typed, or does not have the unit's shape. "brief" leaves out a voltage's range. */
export function inHumanUnits(
  property: DtProperty,
  unit: PropertyUnit | undefined,
  length?: "brief",
): string | undefined {
  if (!unit || property.isIncomplete) return undefined;
  const values = property.cells.map(({ value }) => value);
  if (unit === "psci") return values[0] === undefined ? undefined : psciState(property.node, values[0], length);
  const parts = unit === "Hz" || unit === "kHz µV" ? pairsOf(values, unit) : values.map((value) => single(value, unit));
  const [target, min, max] = parts;
  if (unit === "µV" && parts.length === 3)
    return length === "brief" || (min === max && min === target)
      ? target
      : `${target ?? ""} (${min ?? ""} to ${max ?? ""})`;
  return parts.slice(0, MAX_VALUES).join(", ") + (parts.length > MAX_VALUES ? ", …" : "") || undefined;
}

function pairsOf(values: readonly number[], unit: "Hz" | "kHz µV"): string[] {
  return Array.from({ length: values.length % 2 === 0 ? values.length / 2 : 0 }, (_, index) => {
    const [first = 0, second = 0] = values.slice(2 * index, 2 * index + 2);
    return unit === "Hz"
      ? formatHz(first * 2 ** 32 + second, EXACT)
      : `${formatKHz(first, EXACT)} at ${formatMicrovolts(second)}`;
  });
}

function single(value: number, unit: Exclude<PropertyUnit, "Hz" | "kHz µV" | "psci">): string {
  switch (unit) {
    case "µV":
      return formatMicrovolts(value);
    case "µA":
      return formatMicrovolts(value).replace("V", "A");
    case "µW":
      return formatMicrowatts(value, EXACT);
    case "mW":
      return formatMicrowatts(1000 * value, EXACT);
    case "ns":
      return value < 1000 ? `${value} ns` : formatMicroseconds(value / 1000, EXACT);
    case "µs":
      return formatMicroseconds(value, EXACT);
    case "ms":
      return formatMicroseconds(1000 * value, EXACT);
    case "m°C":
      return formatMillicelsius(value | 0);
    case "kB/s":
      return formatKilobytesPerSecond(value, 4);
    case "%":
      return `±${value} %`;
  }
}
