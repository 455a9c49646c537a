/** One domain's facts, with the user's assumptions in place of what the inputs state or lack. */
import { Refusal } from "../../text/problem";
import { counted, formatKHz, formatMicrovolts } from "../../text/units";
import { cpusNamed } from "../easVerdict";
import type { Opp } from "../opp";
import type { DomainFacts, HiddenFigures } from "../platform";
import type { AssumedSeries } from "./assumption";

export interface AssumedFigures {
  readonly coefficient?: number;
  readonly microvolts?: AssumedSeries;
  readonly frequencies?: AssumedSeries;
}

export interface AssumedDomain {
  readonly facts: DomainFacts;
  readonly sentences: readonly string[];
}

/** How many OPPs two end points stand for, unless a list of voltages says. */
const STEPS_IN_RANGE = 8;

/** Throws a `Refusal` if the voltages do not fit the frequencies. */
export function assumedDomain(domain: DomainFacts, figures: AssumedFigures): AssumedDomain {
  const { coefficient, microvolts, frequencies } = figures;
  const owner = domain.cpus.length > 0 ? cpusNamed(domain.energyModelCpus ?? domain.cpus) : domain.name;
  const listed = frequencies ? oppsAt(domain, frequencies, microvolts) : domain.opps;
  // Voltages pair with frequencies in the order in which both were typed.
  const table = (microvolts ? withVoltages(listed, microvolts, owner) : listed).toSorted(
    (a, b) => a.frequencyKHz - b.frequencyKHz,
  );
  const hasVoltages = table.length > 0 && table.every((opp) => opp.microvolts);
  // The kernel prefers stated power, but then an assumed coefficient would change nothing.
  const isRecomputed = hasVoltages && coefficient !== undefined;
  const isNewTable = isRecomputed || frequencies !== undefined;
  const opps = table.map((opp) => ({
    ...opp,
    statedMicrowatts: isRecomputed ? undefined : opp.statedMicrowatts,
    printed: isNewTable ? undefined : opp.printed,
  }));
  const hasPower = hasVoltages && (coefficient ?? domain.coefficient) !== undefined;
  const isComplete = hasPower || (hasVoltages && domain.hidden?.power === "opps");
  const hidden = domain.hidden && !isComplete ? stillHidden(domain.hidden, figures, hasVoltages) : undefined;
  const facts: DomainFacts = {
    ...domain,
    opps,
    hidden,
    coefficient: coefficient ?? domain.coefficient,
    hasNoEnergyModelSupport: domain.hasNoEnergyModelSupport && !isRecomputed,
    ...(isRecomputed && { isRegistered: undefined, isAbstractScale: undefined }),
  };

  const ends = (figure: (opp: Opp) => string): string => [...new Set(opps.map(figure).filter(isEnd))].join(" to ");
  const count = counted(opps.length, "frequency", "frequencies");
  const exactly = !frequencies && domain.hidden && !hidden ? `, on a chip with exactly the ${count} listed` : "";
  const isTreeTrusted = hasPower && coefficient === undefined && (domain.hidden?.power ?? "opps") !== "opps";
  const trust = isTreeTrusted ? ", with power from the tree's coefficient in place of the driver's own" : "";
  const proviso = !hasVoltages
    ? ", which gives no power until each OPP has a voltage"
    : domain.hasNoEnergyModelSupport || domain.hidden?.power === "none"
      ? ", and a driver that registers an Energy Model, which the real driver does not"
      : "";
  const clauses = [
    frequencies &&
      `${count}, ${ends((opp) => formatKHz(opp.frequencyKHz, 7))}${frequencies.isRange ? ", evenly spaced" : ""}`,
    microvolts &&
      `voltages of ${ends((opp) => formatMicrovolts(opp.microvolts ?? 0))}, ${microvolts.isRange ? "linear in frequency" : "one for each OPP"}${exactly}${trust}`,
    coefficient && `a dynamic-power-coefficient of ${coefficient}${microvolts ? "" : exactly}${proviso}`,
  ];
  return { facts, sentences: clauses.flatMap((clause) => (clause ? `Assumed for ${owner}: ${clause}.` : [])) };
}

function isEnd(_item: unknown, index: number, all: readonly unknown[]): boolean {
  return index === 0 || index === all.length - 1;
}

/** A frequency that the table has keeps its node and its figures. */
function oppsAt({ opps }: DomainFacts, frequencies: AssumedSeries, voltages: AssumedSeries | undefined): Opp[] {
  const [low = 0, high = 0] = frequencies.values;
  const count = voltages && !voltages.isRange ? Math.max(voltages.values.length, 2) : STEPS_IN_RANGE;
  const values = frequencies.isRange
    ? Array.from({ length: count }, (_, step) => Math.round(low + ((high - low) * step) / (count - 1)))
    : frequencies.values;
  const known = new Map(opps.map((opp) => [opp.frequencyKHz, opp]));
  return [...new Set(values)].map(
    (frequencyKHz) => known.get(frequencyKHz) ?? { frequencyKHz, turbo: false, origin: { kind: "assumed" } },
  );
}

function withVoltages(opps: readonly Opp[], { values, isRange }: AssumedSeries, owner: string): Opp[] {
  if (opps.length === 0) throw new Refusal(`The frequencies of ${owner} are not known. Assume those too.`);
  if (!isRange && values.length !== opps.length) {
    throw new Refusal(
      `The list has ${counted(values.length, "voltage")} for the ${counted(opps.length, "OPP")} of ${owner}. Give one for each OPP, or two end points as LOW..HIGH.`,
    );
  }
  const [low = 0, high = 0] = values;
  const frequencies = opps.map(({ frequencyKHz }) => frequencyKHz);
  const [lowKHz, highKHz] = [Math.min(...frequencies), Math.max(...frequencies)];
  const onLine = (kHz: number): number =>
    highKHz === lowKHz ? high : Math.round(low + ((high - low) * (kHz - lowKHz)) / (highKHz - lowKHz));
  return opps.map((opp, index) => ({ ...opp, microvolts: isRange ? onLine(opp.frequencyKHz) : values[index] }));
}

function stillHidden(hidden: HiddenFigures, figures: AssumedFigures, hasVoltages: boolean): HiddenFigures {
  if (hasVoltages) return { ...hidden, where: "The power is not in the tree; it follows from an assumed coefficient." };
  return figures.frequencies ? { ...hidden, where: "The voltages and the power are not in the tree." } : hidden;
}
