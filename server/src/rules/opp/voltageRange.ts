import type { Cell, DtProperty } from "../../devicetree/tree";
import { formatMicrovolts } from "../../text/units";
import type { Table } from "../board/board";
import { at, type PowerRule } from "../board/powerRule";
import { reorderCells } from "../board/reorder";
import type { Fix } from "../rule";

export const voltageRange: PowerRule = {
  code: "opp-voltage-range",
  severity: "warning",
  summary: "An OPP's target voltage is outside its own minimum and maximum",
  explanation: `
A voltage triplet is \`<target minimum maximum>\`. The kernel first asks the regulator for a voltage between the target
and the maximum. Only if that fails does it ask for one between the minimum and the maximum. A target below the
minimum therefore undervolts the device, and a target above the maximum is never set.`,
  needs: "values",
  about: [],
  *check({ tables }) {
    for (const table of tables) {
      for (const property of table.opps.flatMap((opp) => opp.properties).filter(isVoltage)) {
        const { node, name, cells } = property;
        if (cells.length % 3 !== 0 || cells.length === supplyCount(table)) continue;
        for (let first = 0; first < cells.length; first += 3) {
          const [target, min, max] = cells.slice(first, first + 3);
          if (!target || !min || !max || (min.value <= target.value && target.value <= max.value)) continue;
          const consequence =
            target.value > max.value ? "The target is never set" : "The kernel may set less than the minimum";
          yield {
            ...at(node, name),
            message: `The target, ${formatMicrovolts(target.value)}, is not between the minimum, ${formatMicrovolts(min.value)}, and the maximum, ${formatMicrovolts(max.value)}. ${consequence}. The order is <target minimum maximum>.`,
            fixes: () => reorder(property, [target, min, max]),
          };
        }
      }
    }
  },
};

function isVoltage({ name }: { readonly name: string }): boolean {
  return name.startsWith("opp-microvolt");
}

/** Three cells may also be one voltage for each of three supplies. */
function supplyCount({ consumers }: Table): number {
  return consumers[0]?.properties.filter(({ name }) => name.endsWith("-supply")).length ?? 0;
}

function reorder(property: DtProperty, triplet: readonly Cell[]): Fix[] {
  const [low, middle, high] = triplet.toSorted((a, b) => a.value - b.value);
  if (!low || !middle || !high) return [];
  return reorderCells(`Reorder as <${middle.value} ${low.value} ${high.value}>`, property, triplet, [
    middle,
    low,
    high,
  ]);
}
