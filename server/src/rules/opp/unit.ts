import type { DtNode, DtProperty } from "../../devicetree/tree";
import { formatHz, formatKHz, formatMicrovolts, formatMicrowatts } from "../../text/units";
import { hzOf, type Table } from "../board/board";
import { setCells, setValue } from "../board/edits";
import { at, type PowerReport, type PowerRule } from "../board/powerRule";
import {
  convertMillivolts,
  hasVendorLevels,
  hasVendorRates,
  isPlausibleHz,
  isPlausibleVoltage,
  isProcessor,
  looksLikeMillivolts,
} from "./plausible";

const MIN_PAIR_KHZ = 5000;
const MAX_PAIR_KHZ = 20_000_000;
/** The thriftiest cores draw ten times this. */
const MIN_MICROWATTS_PER_MHZ = 1;
/** How far from the rest of its table a converted value may be. */
const MAX_RATIO = 4;
/** No chip runs on less, so a smaller number need not be millivolts. */
const MIN_CERTAIN_MILLIVOLTS = 500;

export const unit: PowerRule = {
  code: "opp-unit",
  severity: "warning",
  summary: "A frequency, voltage or power is in the wrong unit",
  explanation: `
\`opp-hz\` is in Hz, \`opp-microvolt\` in µV and \`opp-microwatt\` in µW. \`operating-points\` has kHz and µV. The kernel does
not check these numbers. kwatt reports:

- a frequency outside 10 MHz to 8 GHz for a CPU or a device with a coefficient, or outside 10 kHz to 20 GHz otherwise;
- a voltage outside 200 mV to 6 V;
- a CPU that draws less than 1 µW for each MHz.

The quick fix converts a value only if its unit is certain, from the OPP's name, the rest of the table or the kind of
device. For a vendor's kernel, kwatt accepts a whole table of bandwidths or of voltage levels.`,
  needs: "values",
  about: ["opp-hz", "opp-microvolt", "opp-microwatt"],
  *check(board) {
    for (const table of board.tables) {
      const [hasRates, hasLevels] = [hasVendorRates(board, table), hasVendorLevels(board, table.node)];
      for (const opp of table.opps) {
        if (!hasRates) yield* frequency(opp, table);
        for (const property of hasLevels ? [] : opp.properties) {
          if (property.name.startsWith("opp-microvolt")) yield* voltage(property);
        }
        if (table.isForCpus) yield* power(opp);
      }
    }
    for (const property of board.tree.propertiesNamed("operating-points")) yield* pairs(property);
  },
};

function* frequency(opp: DtNode, table: Table): Iterable<PowerReport> {
  const hz = hzOf(opp);
  // A rate of 0 or 1 stands for "off" in some tables.
  if (!hz || hz === 1 || isPlausibleHz(hz, table.consumers[0])) return;
  const meantHz = certainHz(hz, opp, table);
  const advice =
    meantHz === undefined ? "Check the number of digits" : `For ${formatHz(meantHz, 10)}, write ${meantHz}`;
  yield {
    ...at(opp, "opp-hz"),
    message: `opp-hz is in Hz, so this is ${formatHz(hz, 10)}. The kernel sets the clock to exactly that. ${advice}.`,
    fixes: () => (meantHz === undefined ? [] : setValue(opp.property("opp-hz"), `/bits/ 64 <${meantHz}>`)),
  };
}

/** The frequency, if the number can only be kHz or MHz. */
function certainHz(written: number, opp: DtNode, { opps, consumers: [consumer] }: Table): number | undefined {
  const others = opps.flatMap((other) => hzOf(other) ?? []).filter((hz) => hz > 1 && isPlausibleHz(hz, consumer));
  const fits = (hz: number): boolean =>
    others.length > 0 ? others.some((other) => Math.max(hz / other, other / hz) <= MAX_RATIO) : isProcessor(consumer);
  const candidates = [1000 * written, 1_000_000 * written].filter((hz) => isPlausibleHz(hz, consumer));
  return candidates.find((hz) => opp.name === `opp-${hz}`) ?? candidates.find(fits);
}

function* voltage(property: DtProperty): Iterable<PowerReport> {
  const odd = property.cells.find(({ value }) => value !== 0 && !isPlausibleVoltage(value));
  if (!odd) return;
  yield {
    ...at(property.node, property.name),
    message: voltageMessage(property.name, odd.value),
    fixes: () => (isInMillivolts(odd.value) ? convertMillivolts(property) : []),
  };
}

function isInMillivolts(value: number): boolean {
  return value >= MIN_CERTAIN_MILLIVOLTS && looksLikeMillivolts(value);
}

function voltageMessage(name: string, value: number): string {
  const advice = isInMillivolts(value) ? `For ${value} mV, write ${1000 * value}` : "Check the number of digits";
  return `${name} is in µV, so this is ${formatMicrovolts(value)}. No regulator gives that, and the power that the kernel computes from it is wrong. ${advice}.`;
}

function* power(opp: DtNode): Iterable<PowerReport> {
  const cells = opp.property("opp-microwatt")?.cells ?? [];
  const microwatts = cells.reduce((sum, { value }) => sum + value, 0);
  if (microwatts === 0 || microwatts >= (MIN_MICROWATTS_PER_MHZ * (hzOf(opp) ?? 0)) / 1e6) return;
  // A whole table of small numbers may be on an abstract scale, and then has no unit to convert.
  const isCertain = opp.parent?.children.some(
    (other) => (other.property("opp-microwatt")?.cells[0]?.value ?? 0) >= 100 * microwatts,
  );
  yield {
    ...at(opp, "opp-microwatt"),
    message: `opp-microwatt is in µW, so this is ${formatMicrowatts(microwatts, 10)}. The Energy Model then assumes that the CPU costs almost nothing. For ${microwatts} mW, write ${1000 * microwatts}.`,
    fixes: () =>
      isCertain
        ? setCells(
            "Convert from mW to µW",
            cells.map((cell) => [cell, 1000 * cell.value]),
          )
        : [],
  };
}

function* pairs({ node, name, cells }: DtProperty): Iterable<PowerReport> {
  const isPlausibleKHz = (value: number): boolean => value >= MIN_PAIR_KHZ && value <= MAX_PAIR_KHZ;
  for (const [index, cell] of cells.length % 2 === 0 ? cells.entries() : []) {
    const { value, span } = cell;
    const isVoltage = index % 2 === 1;
    if (value === 0 || (isVoltage ? isPlausibleVoltage(value) : isPlausibleKHz(value))) continue;
    const meant = isVoltage || value < MIN_PAIR_KHZ ? 1000 * value : Math.round(value / 1000);
    const isCertain = isVoltage
      ? isInMillivolts(value)
      : isPlausibleKHz(meant) &&
        (isProcessor(node) || cells.some((other, position) => position % 2 === 0 && isPlausibleKHz(other.value)));
    const advice = isCertain ? `For ${formatKHz(meant, 10)}, write ${meant}` : "Check the number of digits";
    yield {
      node,
      span,
      message: isVoltage
        ? voltageMessage(name, value)
        : `${name} is in kHz, so this is ${formatKHz(value, 10)}. The kernel sets the clock to exactly that. ${advice}.`,
      fixes: () => (isCertain ? setCells(`Change to ${meant}`, [[cell, meant]]) : []),
    };
  }
}
