import { displayName, readU32 } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import type { Fault } from "../../platform/fault";
import type { OppEntry, OppVoltage } from "../../platform/opp";
import type { Platform } from "../../platform/platform";
import { listedVoltages, regulatorRange } from "../../platform/regulators";
import { isInSpeedBin } from "../../platform/speedBins";
import { formatHz, formatMicrovolts, listed } from "../../text/units";
import { setOnBoard } from "../board/onBoard";
import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";
import type { Fix } from "../rule";
import { isPlausibleVoltage } from "./plausible";

const [MIN, MAX] = ["regulator-min-microvolt", "regulator-max-microvolt"];
const ONLY_IN_SOME_BINS = "This matters only if the board's chip is in a speed bin that has";

export const beyondRegulator: PowerRule = {
  code: "opp-beyond-regulator",
  severity: "warning",
  summary: "An OPP needs a voltage that its regulator cannot give",
  explanation: `
The kernel disables such an OPP and prints "OPP not supported by regulators". The rest of the table still works. The
message says which limit would have to change. The quick fixes edit only the board's own file: they disable the OPP,
or run it at the nearest higher voltage that the regulator gives. kwatt never widens a regulator's limits for you,
because only the board's schematic says what is safe.

This is a hint for an OPP that only some speed bins have, because the board may never carry such a chip. kwatt knows a
regulator's limits and the steps of GPIO and PWM regulators, but not the steps of a PMIC.`,
  needs: "values",
  about: [],
  *check(board) {
    const { platform, tree } = board;
    for (const fault of faultsOf(board, "opp-beyond-regulator")) {
      const { node, other: regulator } = fault;
      const microvolts = readU32(node, "opp-microvolt");
      // A voltage in the wrong unit has a rule of its own.
      if (!regulator || (microvolts && !isPlausibleVoltage(microvolts))) continue;
      const entry = entryOf(platform, fault);
      const voltage = entry?.voltage;
      const range = regulatorRange(regulator);
      const isBelow = (voltage?.minMicrovolts ?? 0) < (range?.minMicrovolts ?? 0);
      const limit = isBelow ? MIN : MAX;
      // Disabling OPPs does not help a table that has none left.
      const isTableLost = faultsOf(board, "opp-none-usable").some((lost) => lost.node === node.parent);
      const isOptional = isOnlyInSomeBins(platform, fault);
      const advice = (opps: string): string =>
        isOptional ? `${ONLY_IN_SOME_BINS} ${opps}.` : `Disable ${opps} on this board, or correct the voltages.`;
      const needed = isOptional || !voltage ? "" : ` ${whatWouldHaveToChange(regulator, voltage)}`;
      yield {
        ...faultReport(fault, advice("the OPP") + needed, () =>
          entry?.node && !isTableLost ? fixesFor(tree, entry.node, voltage, regulator) : [],
        ),
        severity: isOptional ? "hint" : "warning",
        related: party(regulator, `The limit of ${displayName(regulator)}`, limit),
        fold: {
          cause: `${regulator.path} ${entry?.node?.parent?.path ?? ""} ${limit}`,
          label: `${formatHz(entry?.hz ?? 0, 10)} (${voltage?.targetMicrovolts ? formatMicrovolts(voltage.targetMicrovolts) : "no voltage"})`,
          message: (opps) =>
            `${displayName(regulator)} cannot give the voltages of ${listed(opps)}. It gives ${isBelow ? "at least" : "at most"} ${formatMicrovolts((isBelow ? range?.minMicrovolts : range?.maxMicrovolts) ?? 0)}. The kernel disables these OPPs. ${advice("them")}${isOptional ? "" : ` To keep them, the regulator must be able to give those voltages.`}`,
          fixTitle: "Disable these OPPs on this board",
        },
      };
    }
  },
};

function isOnlyInSomeBins({ speedBins }: Platform, { node }: Fault): boolean {
  const choice = speedBins.find(({ tables }) => node.parent && tables.includes(node.parent));
  return choice?.options.some(({ bin }) => !isInSpeedBin(node, bin)) ?? false;
}

function entryOf({ tables }: Platform, { node, span, other }: Fault): OppEntry | undefined {
  const table = tables.find(
    ({ regulator, node: holder }) => regulator === other && [node, node.parent].includes(holder),
  );
  return table?.entries.find((entry) => (entry.node ? entry.node === node : entry.span.start === span.start));
}

function whatWouldHaveToChange(regulator: DtNode, wanted: OppVoltage): string {
  const { minMicrovolts: min = 0, maxMicrovolts: max = 0 } = regulatorRange(regulator) ?? {};
  const hasSteps = listedVoltages(regulator).length > 0;
  if (hasSteps || min === max)
    return `To keep it, the regulator must be able to give ${formatMicrovolts(wanted.targetMicrovolts)}.`;
  // A stepless regulator is refused unless it spans the whole range, even where the two ranges overlap.
  const change =
    wanted.minMicrovolts < min
      ? `${MIN} would have to be ${wanted.maxMicrovolts < min ? wanted.targetMicrovolts : wanted.minMicrovolts}`
      : `${MAX} would have to be ${wanted.minMicrovolts > max ? wanted.targetMicrovolts : wanted.maxMicrovolts}`;
  return `To keep it, ${change}, if the hardware allows that.`;
}

/** A slow OPP may also run at more than it needs, up to what the table's fastest OPP gets. */
function fixesFor(tree: DeviceTree, opp: DtNode, voltage: OppVoltage | undefined, regulator: DtNode): Fix[] {
  const disable = setOnBoard(tree, opp, "status", '"disabled"', `Disable ${opp.name} on this board`);
  const { minMicrovolts: min = 0, maxMicrovolts: max = 0 } = regulatorRange(regulator) ?? {};
  if (!voltage || ![1, 3].includes(voltage.property.cells.length)) return disable;
  const { name } = voltage.property;
  const steps = listedVoltages(regulator);
  const offered = steps.length > 0 ? steps : [Math.max(min, voltage.targetMicrovolts)];
  const next = Math.min(...offered.filter((step) => step >= Math.max(voltage.targetMicrovolts, min) && step <= max));
  const highest = Math.max(...(opp.parent?.children ?? []).map((other) => readU32(other, name) ?? 0));
  if (next > highest) return disable;
  return [
    ...disable,
    ...setOnBoard(tree, opp, name, `<${next}>`, `Run ${opp.name} at ${formatMicrovolts(next)} on this board`),
  ];
}
