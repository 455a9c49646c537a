/** An OPP table as the OPP core loads it for one device: what it keeps, what it drops, and whether it gives up. */
import { displayName, isAvailable, readPhandle, readU32, readU32s, readU64s } from "../devicetree/read";
import type { DtNode, DtProperty } from "../devicetree/tree";
import { formatHz, formatMicrovolts, listed } from "../text/units";
import { type Cause, type Fault, placeIn } from "./fault";
import type { Opp, OppEntry, TableContext } from "./opp";
import { SupplyReader } from "./oppSupplies";
import { canSupply, isStepless, listedVoltages, rampTimeUs, regulatorRange } from "./regulators";
import { isInSpeedBin } from "./speedBins";
import { unbinnedOpps } from "./unbinnedOpps";

export interface OppTable {
  /** The `operating-points-v2` node; for `operating-points`, the device itself. */
  readonly node: DtNode;
  readonly isVersion1: boolean;
  /** The CPU or device that loads it. */
  readonly consumer: DtNode;
  /** The supply that the OPP core checks voltages against. */
  readonly regulator: DtNode | undefined;
  /** In source order. */
  readonly entries: readonly OppEntry[];
  /** The usable ones, ascending; none if the table is refused. */
  readonly opps: readonly Opp[];
  /** The same, but for a refused table those that are not at fault. */
  readonly soundOpps: readonly Opp[];
  /** Everything that makes the kernel refuse the table. It stops at the first. */
  readonly refusals: readonly Cause[];
  /** OPPs lost from a table that loads. */
  readonly losses: readonly Fault[];
  /** The slowest clock change, plus the regulator's ramp across all the voltages. */
  readonly transitionLatencyNs: number;
}

const MAX_STEPS_NAMED = 8;

export function tableNodeOf(consumer: DtNode | undefined): DtNode | undefined {
  return readPhandle(consumer, "operating-points-v2");
}

/** Nothing if the device has no table of either version. */
export function loadOppTable(consumer: DtNode, context: TableContext): OppTable | undefined {
  const node = tableNodeOf(consumer);
  const pairs = consumer.property("operating-points");
  if (!node && !pairs) return undefined;
  const refusals: Cause[] = [];
  const read = node ? readNodes(node, consumer, context, refusals) : pairs ? readPairs(pairs, refusals) : [];
  const regulator = context.supply?.cells[0]?.target;
  const losses: Fault[] = [];
  const entries = withoutDuplicates(read, consumer, context, refusals, losses).map((entry): OppEntry => {
    if (!entry.dropped && context.bin.disabledHz?.includes(entry.hz ?? 0)) return { ...entry, dropped: "speed-bin" };
    return regulator ? checkedAgainst(regulator, entry, consumer, losses) : entry;
  });
  const usable = entries.filter((entry) => !entry.dropped);
  const unbinned = unbinnedOpps(entries, context);
  if (usable.length === 0 && refusals.length === 0) {
    const where = node ?? consumer;
    const cause = `${node ? displayName(node) : "operating-points"} has no OPP that can be used`;
    refusals.push({
      kind: "opp-none-usable",
      node: where,
      span: placeIn(where, "operating-points"),
      cause: unbinned ? `${cause}, because ${unbinned.cause}` : cause,
      advice: unbinned?.advice,
    });
  } else if (unbinned) {
    losses.push(unbinned);
  }
  const soundOpps = usable.flatMap(toOpp).sort((a, b) => a.frequencyKHz - b.frequencyKHz);
  return {
    node: node ?? consumer,
    isVersion1: !node,
    consumer,
    regulator,
    entries,
    opps: refusals.length > 0 ? [] : soundOpps,
    soundOpps,
    refusals,
    losses,
    transitionLatencyNs: transitionLatencyNs(entries, consumer, regulator),
  };
}

function transitionLatencyNs(entries: readonly OppEntry[], consumer: DtNode, regulator: DtNode | undefined): number {
  // An OPP beyond its regulator stays in the table, switched off, and its clock's latency still counts.
  const clockNs = entries
    .filter(({ dropped }) => !dropped || dropped === "regulator")
    .map(({ node }) => readU32(node, "clock-latency-ns") ?? 0)
    .reduce((a, b) => Math.max(a, b), readU32(consumer, "clock-latency") ?? 0);
  const usable = entries.filter(({ dropped }) => !dropped);
  const largest = (figure: (entry: OppEntry) => number | undefined): number =>
    usable.reduce((most, entry) => Math.max(most, figure(entry) ?? -Infinity), -Infinity);
  const swingMicrovolts =
    largest(({ voltage }) => voltage?.maxMicrovolts) + largest(({ voltage }) => voltage && -voltage.minMicrovolts);
  return clockNs + (regulator && swingMicrovolts > 0 ? 1000 * rampTimeUs(regulator, swingMicrovolts) : 0);
}

function readNodes(table: DtNode, consumer: DtNode, context: TableContext, refusals: Cause[]): OppEntry[] {
  const supplies = new SupplyReader(consumer, context);
  return table.children.map((node) => {
    const entry = { node, span: placeIn(node), hz: readU64s(node, "opp-hz")[0] };
    if (!isAvailable(node)) return { ...entry, dropped: "disabled" };
    const badKey = keyCause(node, context.isCpu);
    if (!badKey && !isInSpeedBin(node, context.bin)) return { ...entry, dropped: "speed-bin" };
    const isHalfTyped = context.isHalfTyped(node);
    if (isHalfTyped && (badKey || !entry.hz || !hasVoltage(node))) return { ...entry, dropped: "half-typed" };
    const result = badKey ?? supplies.read(node);
    if (!("kind" in result)) return { ...entry, ...result };
    if (isHalfTyped) return { ...entry, dropped: "half-typed" };
    refusals.push(result);
    return { ...entry, dropped: "invalid" };
  });
}

function hasVoltage(opp: DtNode): boolean {
  return opp.properties.some(({ name, cells }) => name.startsWith("opp-microvolt") && cells[0]?.value);
}

function keyCause(node: DtNode, isCpu: boolean): Cause | undefined {
  const bytes = node.property("opp-hz")?.byteLength;
  if (bytes !== undefined && bytes >= 8 && (bytes < 16 || !isCpu)) return undefined;
  const place = { node, span: placeIn(node, "opp-hz") };
  if (bytes === undefined) {
    const hasOtherKey = !isCpu && (node.property("opp-level") ?? node.property("opp-peak-kBps"));
    return hasOtherKey ? undefined : { ...place, kind: "opp-no-key", cause: `${node.name} has no opp-hz` };
  }
  const size = bytes < 8 ? `is ${8 * bytes} bits wide, not 64` : `has ${bytes >> 3} rates for the CPU's one clock`;
  return { ...place, kind: "opp-hz-size", cause: `opp-hz of ${node.name} ${size}` };
}

function readPairs(property: DtProperty, refusals: Cause[]): OppEntry[] {
  const { node, cells } = property;
  if (cells.length % 2 !== 0) {
    const cause = "operating-points has an odd number of cells, not pairs of kHz and µV";
    refusals.push({ kind: "opp-cell-count", node, span: placeIn(node, property.name), cause });
    return [];
  }
  const tolerancePercent = readU32(node, "voltage-tolerance") ?? 0;
  return cells.flatMap((kHz, index) => {
    const volts = cells[index + 1];
    if (index % 2 !== 0 || !volts) return [];
    const slack = Math.floor((volts.value * tolerancePercent) / 100);
    const range = { minMicrovolts: volts.value - slack, maxMicrovolts: volts.value + slack };
    const isAdjacent = volts.span.file === kHz.span.file && volts.span.end >= kHz.span.end;
    const span = isAdjacent ? { ...kHz.span, end: volts.span.end } : kHz.span;
    return [
      { node: undefined, span, hz: kHz.value * 1000, voltage: { ...range, targetMicrovolts: volts.value, property } },
    ];
  });
}

/** An exact repeat is skipped; a repeat with another voltage is fatal. So is, for cpufreq, any repeated kilohertz. */
function withoutDuplicates(
  entries: readonly OppEntry[],
  consumer: DtNode,
  { isCpu }: TableContext,
  refusals: Cause[],
  losses: Fault[],
): OppEntry[] {
  const firstByKey = new Map<string, OppEntry>();
  const firstByKHz = new Map<number, OppEntry>();
  return entries.map((entry) => {
    if (entry.dropped) return entry;
    const { node, hz = 0 } = entry;
    const key = `${node ? readU64s(node, "opp-hz").join() : hz} ${readU32s(node, "opp-peak-kBps").join()} ${readU32(node, "opp-level") ?? ""}`;
    const twin = firstByKey.get(key);
    const first = twin ?? (isCpu ? firstByKHz.get(Math.floor(hz / 1000)) : undefined);
    if (!first) {
      firstByKey.set(key, entry);
      firstByKHz.set(Math.floor(hz / 1000), entry);
      return entry;
    }
    const place = { node: node ?? consumer, span: node ? placeIn(node, "opp-hz") : entry.span, other: first.node };
    const repeats = `${node?.name ?? "operating-points"} repeats ${entry.hz === undefined ? "the level" : formatHz(hz, 10)}`;
    const of = first.node ? ` of ${first.node.name}` : "";
    if (twin && twin.voltage?.targetMicrovolts === entry.voltage?.targetMicrovolts) {
      losses.push({
        ...place,
        kind: "opp-repeated",
        casualty: "opp",
        cause: repeats + of,
        consequence: "the kernel warns and ignores it",
      });
      return { ...entry, dropped: "repeated" };
    }
    refusals.push({ ...place, kind: "opp-duplicate", cause: `${repeats}${of}${twin ? " with another voltage" : ""}` });
    return { ...entry, dropped: "invalid" };
  });
}

function checkedAgainst(regulator: DtNode, entry: OppEntry, consumer: DtNode, losses: Fault[]): OppEntry {
  const limits = regulatorRange(regulator);
  const wanted = entry.voltage ?? { minMicrovolts: 0, maxMicrovolts: 0 };
  if (entry.dropped || !limits || canSupply(regulator, wanted)) return entry;
  const range = ({ minMicrovolts: min, maxMicrovolts: max }: typeof wanted): string =>
    min === max ? formatMicrovolts(min) : `${formatMicrovolts(min)} to ${formatMicrovolts(max)}`;
  const asks = entry.voltage ? `needs ${range(wanted)}` : "has no voltage, which counts as 0 V";
  const steps = listedVoltages(regulator).map(formatMicrovolts);
  const gives = steps.length > 0 && steps.length <= MAX_STEPS_NAMED ? `only ${listed(steps, "or")}` : range(limits);
  const overlaps = wanted.minMicrovolts <= limits.maxMicrovolts && wanted.maxMicrovolts >= limits.minMicrovolts;
  const mustSpan = overlaps && isStepless(regulator) ? " (a stepless regulator must span the OPP's whole range)" : "";
  losses.push({
    kind: "opp-beyond-regulator",
    casualty: "opp",
    node: entry.node ?? consumer,
    span: entry.node && entry.voltage ? placeIn(entry.node, entry.voltage.property.name) : entry.span,
    other: regulator,
    cause: `${formatHz(entry.hz ?? 0, 10)} ${asks}, and ${displayName(regulator)} gives ${gives}${mustSpan}`,
    consequence: "the kernel disables this OPP",
  });
  return { ...entry, dropped: "regulator" };
}

function toOpp({ node, span, hz, voltage, microwatts }: OppEntry): Opp[] {
  if (hz === undefined) return [];
  return [
    {
      frequencyKHz: Math.floor(hz / 1000),
      microvolts: voltage?.targetMicrovolts,
      statedMicrowatts: microwatts,
      turbo: node?.property("turbo-mode") !== undefined,
      node,
      origin: { kind: "tree", span },
    },
  ];
}
