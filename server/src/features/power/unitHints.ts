import type { DeviceTree, DtProperty } from "../../devicetree/tree";
import { powerProperty, type PropertyUnit } from "../../kerneldocs/bindings/properties";
import { roleOf } from "../../kerneldocs/bindings/roles";
import type { Platform } from "../../platform/platform";
import { type SourceFile, textOf } from "../../text/source";
import type { Hint } from "../language";
import { inHumanUnits } from "./quantities";

/**
 * The units in which a raw number misleads. Others get no hint, to keep the screen calm: a name that ends in `-us` or
 * `-microvolt` says its unit, and a hover gives the rest.
 */
const HINTED: readonly PropertyUnit[] = ["m°C", "mW", "Hz", "psci"];
/** The least that is hard to read at a glance, where the name gives the unit. */
const LONG_NUMBER: Partial<Record<PropertyUnit, number>> = { µs: 10_000, ns: 10_000, µV: 0, µW: 0 };

export function unitHints({ tables }: Platform, tree: DeviceTree, file: SourceFile): Hint[] {
  // These already have their frequency and power beside their name.
  const withEnergyHint = new Set(tables.flatMap(({ entries }) => entries.map(({ node }) => node)));
  return tree.source.propertiesIn(file).flatMap((property) => {
    const unit = powerProperty(property.name)?.unit;
    if (!unit || !isWorthAHint(property, unit)) return [];
    const { name, node, nameSpan, span } = property;
    if (textOf(nameSpan) !== name || !powerProperty(name, roleOf(node))) return [];
    if (withEnergyHint.has(node) && unit !== "µV") return [];
    const label = inHumanUnits(property, unit, "brief");
    return label === undefined ? [] : [{ kind: "units", offset: span.end, label }];
  });
}

function isWorthAHint({ name, cells }: DtProperty, unit: PropertyUnit): boolean {
  // Boards have hundreds of regulator limits, and most OPPs repeat one latency.
  if (name.startsWith("regulator-") || name === "clock-latency-ns") return false;
  const least = HINTED.includes(unit) ? 0 : (LONG_NUMBER[unit] ?? Infinity);
  return cells.some(({ value }) => value > least || unit === "psci");
}
