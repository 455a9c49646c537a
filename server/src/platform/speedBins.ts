/** A chip's speed bin is in its fuses, so the tree can only list the possibilities, and the user picks one. */
import { isAvailable, readU32s, readU64s } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import { groupedBy } from "../text/collections";
import { type BinLevel, type BinScheme, type BinValue, describeValues, voltageNames } from "./binSchemes";

/** What a driver tells the OPP core after reading the fuses. */
export interface SpeedBin {
  /** One mask for each level of `opp-supported-hw`. */
  readonly masks?: readonly number[];
  /** The NAME of `opp-microvolt-NAME`. */
  readonly name?: string;
  /** The frequencies that the driver itself switches off. */
  readonly disabledHz?: readonly number[];
}

export interface SpeedBinChoice {
  /** The device, or the first CPU of a cluster that has its own bin; none where all CPUs share one. */
  readonly device: DtNode | undefined;
  /** For `operating-points`, the CPU stands for its table. */
  readonly tables: readonly DtNode[];
  readonly scheme: BinScheme;
  readonly current: SpeedBin;
  /** The current bin in the driver's words. */
  readonly label: string;
  /** Bins that give different tables, the default first. */
  readonly options: readonly SpeedBinOption[];
}

export interface SpeedBinOption {
  readonly bin: SpeedBin;
  /** In the driver's words: "996 MHz grade". */
  readonly label: string;
  readonly oppCount: number;
  readonly topHz: number;
}

interface ListedOpp {
  readonly table: DtNode;
  readonly node?: DtNode;
  readonly hz: number;
  /** The same for OPPs that must not both be kept. */
  readonly key: string;
  readonly cells: readonly number[] | undefined;
}

interface Candidate {
  readonly bin: SpeedBin;
  readonly label: string;
  readonly isUsual: boolean;
}

const MAX_COMBINATIONS = 512;
const SUPPORTED_HW = "opp-supported-hw";

/** "0x4,0x1", "speed2", "0x4/speed2" or "none". Users store this form. */
export function formatSpeedBin({ masks, name }: SpeedBin): string {
  const parts = [masks?.map((mask) => `0x${mask.toString(16)}`).join(","), name];
  return parts.filter((part) => part !== undefined).join("/") || "none";
}

export function parseSpeedBin(text: string): SpeedBin | undefined {
  if (text === "none") return {};
  const match = /^(?:((?:0x[\da-f]+|\d+)(?:,(?:0x[\da-f]+|\d+))*)(?:\/|$))?([\w,.+-]+)?$/i.exec(text);
  return match && text !== "" ? { masks: match[1]?.split(",").map(Number), name: match[2] } : undefined;
}

/** Models _opp_is_supported(). With no masks, an OPP with `opp-supported-hw` is dropped; with masks, one without it. */
export function isInSpeedBin(opp: DtNode, { masks }: SpeedBin): boolean {
  return matches(cellsOf(opp), masks);
}

function cellsOf(opp: DtNode): number[] | undefined {
  return opp.property(SUPPORTED_HW) && readU32s(opp, SUPPORTED_HW);
}

function matches(cells: readonly number[] | undefined, masks: readonly number[] | undefined): boolean {
  if (!masks || !cells) return !masks && !cells;
  if (cells.length % masks.length !== 0) return false;
  for (let group = 0; group < cells.length; group += masks.length) {
    if (masks.every((mask, level) => ((cells[group + level] ?? 0) & mask) !== 0)) return true;
  }
  return false;
}

/** The bin in force, and the choice to offer, unless the tables are the same on every chip. */
export function chooseSpeedBin(
  scheme: BinScheme,
  device: DtNode | undefined,
  tables: readonly DtNode[],
  picked: string | undefined,
): { bin: SpeedBin; choice?: SpeedBinChoice } {
  const opps = tables.flatMap(listedOpps);
  const names = voltageNames(tables);
  const candidates = candidatesOf(scheme, opps, names);
  const options = rankedOptions(candidates, opps, names);
  const fallback = options[0] ?? candidates[0];
  if (options.length < 2 && names.length === 0 && !opps.some(({ cells }) => cells)) return { bin: fallback?.bin ?? {} };
  const { bin = {}, label = "none" } = pickedBin([...options, ...candidates], picked) ?? fallback ?? {};
  return { bin, choice: { device, tables, scheme, current: bin, label, options } };
}

/** A pick is a bin's stored form, its label, its name or its masks, or else is taken as it stands. */
function pickedBin(
  known: readonly Pick<Candidate, "bin" | "label">[],
  picked: string | undefined,
): Pick<Candidate, "bin" | "label"> | undefined {
  if (picked === undefined) return undefined;
  const raw = parseSpeedBin(picked);
  const stored = raw && formatSpeedBin(raw);
  // A name alone says nothing of the masks, and without them every OPP would be dropped.
  const whole = raw?.name === undefined ? raw : { ...raw, masks: raw.masks ?? known[0]?.bin.masks };
  return (
    known.find(({ bin, label }) => formatSpeedBin(bin) === stored || label.toLowerCase() === picked.toLowerCase()) ??
    known.find(({ bin }) => bin.name === picked || (bin.masks && formatSpeedBin({ masks: bin.masks }) === stored)) ??
    (whole && { bin: whole, label: formatSpeedBin(whole) })
  );
}

function listedOpps(table: DtNode): ListedOpp[] {
  const kilohertz = readU32s(table, "operating-points").filter((_, index) => index % 2 === 0);
  if (kilohertz.length > 0) return kilohertz.map((kHz) => ({ table, hz: kHz * 1000, key: `${kHz}`, cells: undefined }));
  return table.children.filter(isAvailable).map((node) => {
    const rates = readU64s(node, "opp-hz");
    return { table, node, hz: rates[0] ?? 0, key: `${table.path} ${rates.join()}`, cells: cellsOf(node) };
  });
}

/** Every combination of the levels' values that the tables can tell apart. */
function candidatesOf(scheme: BinScheme, opps: readonly ListedOpp[], names: readonly string[]): Candidate[] {
  let combinations: { values: BinValue[]; words: string[] }[] = [{ values: [], words: [] }];
  for (const [index, level] of scheme.levels.entries()) {
    const column = opps.flatMap(({ cells = [] }) => cells.filter((_, at) => at % scheme.levels.length === index));
    const classes = alikeValues(level, [...new Set(column)], names);
    combinations = combinations
      .flatMap(({ values, words }) =>
        classes.map((alike) => ({
          values: [...values, alike[0]],
          words: classes.length > 1 ? [...words, describeValues(level, alike)] : words,
        })),
      )
      .slice(0, MAX_COMBINATIONS);
  }
  if (scheme.isGuess && scheme.levels.length > 0) combinations.unshift({ values: [], words: [] });
  return combinations
    .flatMap(({ values, words }) =>
      (scheme.names?.length ? scheme.names : [undefined]).map((freeName) => {
        const masks = values.flatMap(({ mask }) => mask ?? []);
        const bin = {
          masks: masks.length > 0 ? masks : undefined,
          name: freeName ?? values.find(({ name }) => name)?.name,
          disabledHz: values.find(({ disabledHz }) => disabledHz)?.disabledHz,
        };
        const label = scheme.isGuess ? formatSpeedBin(bin) : [...words, ...(freeName ? [freeName] : [])].join(", ");
        return { bin, label: label || "any chip", isUsual: values.some(({ isUsual }) => isUsual) };
      }),
    )
    .slice(0, MAX_COMBINATIONS);
}

function alikeValues(
  level: BinLevel,
  column: readonly number[],
  names: readonly string[],
): [BinValue, ...BinValue[]][] {
  return groupedBy(level.values, ({ mask = 0, name = "", disabledHz }) =>
    [column.map((cell) => Number((cell & mask) !== 0)), names.includes(name) && name, disabledHz].join(" "),
  ).map(([first, ...others]) => [first, ...others]);
}

/** The default is the driver's usual bin, or else the one that keeps the most frequencies. */
function rankedOptions(
  candidates: readonly Candidate[],
  opps: readonly ListedOpp[],
  names: readonly string[],
): SpeedBinOption[] {
  const judged = candidates.map((candidate) => {
    const { masks, name = "", disabledHz } = candidate.bin;
    const isKept = opps.map(({ cells, hz }) => matches(cells, masks) && !disabledHz?.includes(hz));
    const signature = `${isKept.map(Number).join("")} ${names.includes(name) ? name : ""}`;
    return { ...candidate, signature, kept: opps.filter((_, index) => isKept[index]) };
  });
  const ranked = groupedBy(judged, ({ signature, kept }) => (kept.length > 0 ? signature : undefined)).map((alike) => {
    const [{ bin, kept }] = alike;
    const oppCount = new Set(kept.map(({ key }) => key)).size;
    // A mix of fuses that no chip has may select one frequency twice, or an OPP with no voltage for that name.
    const lacksVoltage = ({ node }: ListedOpp): boolean =>
      !node?.property("opp-microvolt") && !node?.property(`opp-microvolt-${bin.name ?? ""}`);
    return {
      bin,
      label: joinedLabels(alike.map(({ label }) => label)),
      oppCount,
      topHz: kept.reduce((top, { hz }) => Math.max(top, hz), 0),
      isUsual: alike.some(({ isUsual }) => isUsual),
      isPlausible: oppCount === kept.length && !(names.length > 0 && kept.some(lacksVoltage)),
    };
  });
  return (
    ranked.some(({ isPlausible }) => isPlausible) ? ranked.filter(({ isPlausible }) => isPlausible) : ranked
  ).sort((a, b) => Number(b.isUsual) - Number(a.isUsual) || b.oppCount - a.oppCount || b.topHz - a.topHz);
}

function joinedLabels([first = "", second, ...others]: readonly string[]): string {
  if (second === undefined || first.startsWith("0x")) return first;
  return others.length > 0 || first.includes(" or ") ? `${first} (and others)` : `${first} or ${second}`;
}
