/** Plain-text descriptions of a platform's parts, shared by the editor and the command line. */
import { cpusNamed } from "../../platform/easVerdict";
import {
  type Cpu,
  type Domain,
  type EasVerdict,
  type IdleState,
  type PerformanceState,
  type Platform,
  topFrequencyKHz,
} from "../../platform/platform";
import { fasterAtSameVoltage, type RelativeFigures, relativeToTop } from "../../platform/relativePower";
import { formatKHz, formatMicrowatts } from "../../text/units";

export const HOW_TO_SUPPLY =
  "To fill them in, run the capture script on the board (`kwatt capture`, or Open Capture Script in VS Code) and attach its output.";

export const HOW_TO_ASSUME = "To try figures of your own, use What if in the preview, or `--assume`.";

export const WHAT_IS_RELATIVE =
  "Relative figures compare each OPP with the highest one: power as V² × f, and energy per cycle as V². They need no coefficient, and leave out leakage.";

export function domainTitle(domain: Pick<Domain, "cpus" | "name">): string {
  return domain.cpus.length > 0 ? cpusNamed(domain.cpus) : domain.name;
}

export function capacityText({ capacity, likelyCapacity, capacityAtEqualClocks, isCapacityAssumed }: Cpu): string {
  const subject = isCapacityAssumed ? "assumed capacity" : "capacity";
  if (capacity !== undefined) return `${subject} ${capacity}`;
  if (likelyCapacity !== undefined) return `${subject} about ${likelyCapacity}`;
  return capacityAtEqualClocks === undefined ? "capacity unknown" : `capacity ${capacityAtEqualClocks} at equal clocks`;
}

function cpusOf({ cpus }: Platform, domain: Domain): Cpu[] {
  return cpus.filter(({ id }) => domain.cpus.includes(id));
}

/** What a table's heading says beside the domain's name. */
export function domainFacts(platform: Platform, domain: Domain): string[] {
  const coefficient = `${domain.isCoefficientAssumed ? "assumed " : ""}coefficient ${domain.coefficient ?? 0}`;
  return [
    ...new Set(cpusOf(platform, domain).map(capacityText)),
    domain.setUpBy === undefined ? domain.driver : `${domain.driver} through ${domain.setUpBy}`,
    ...(domain.powerFrom === "coefficient" ? [coefficient] : []),
    ...(domain.energyModelCpus ? [`one Energy Model for ${cpusNamed(domain.energyModelCpus)}`] : []),
  ];
}

/** Nothing where the domain has no known frequency. */
export function frequencyRange({ states }: Domain): string | undefined {
  return rangeOf(states, ({ frequencyKHz }) => formatKHz(frequencyKHz));
}

export function rangeOf(
  states: readonly PerformanceState[],
  figure: (state: PerformanceState) => string,
): string | undefined {
  const [low, high] = [states[0], states.at(-1)];
  return low && high && [...new Set([figure(low), figure(high)])].join(" to ");
}

/** Why the kernel does not use the domain's figures, if it does not. */
export function whyUnusedText({ whyNotStarted, whyNoEnergyModel }: Domain): string | undefined {
  if (whyNotStarted === undefined) return whyNoEnergyModel && `No Energy Model: ${whyNoEnergyModel}.`;
  return `The driver will not start: ${whyNotStarted}. This is the table as it will be once that is fixed.`;
}

export function powerText(domain: Domain, microwatts: number): string {
  return domain.isAbstractScale ? `power ${microwatts}` : formatMicrowatts(microwatts);
}

/** Only where they stand in for the kernel's own figures. */
export function shownRelative(domain: Domain, state: PerformanceState): RelativeFigures | undefined {
  return state.powerMicrowatts === undefined ? relativeToTop(domain, state) : undefined;
}

export function lacksPower({ states }: Domain): boolean {
  return states.every((state) => state.powerMicrowatts === undefined);
}

export function isRelative(domain: Domain): boolean {
  return domain.states.some((state) => shownRelative(domain, state));
}

/** The scheduler scales a CPU's capacity by its frequency, with or without an Energy Model. "≈" marks a likely one. */
export function scaledCapacity(platform: Platform, domain: Domain, state: PerformanceState): string | undefined {
  const cpu = platform.cpus.find(({ id }) => id === domain.cpus[0]);
  const [capacity, topKHz] = [cpu?.capacity ?? cpu?.likelyCapacity, topFrequencyKHz(domain)];
  if (!capacity || !topKHz || state.frequencyKHz > topKHz) return undefined;
  const isSure = cpu?.capacity !== undefined && !domain.hidden;
  return `${isSure ? "" : "≈ "}${Math.floor((capacity * state.frequencyKHz) / topKHz)}`;
}

/** Only for a CPU on a plain clock: a level or a hardware table may set a voltage that the tree does not show. */
export function clockOnlyText({ cpus, hidden, provider, states }: Domain): string | undefined {
  const setsVoltage = ({ microvolts, powerMicrowatts, node }: PerformanceState): unknown =>
    microvolts ?? powerMicrowatts ?? node?.property("opp-level") ?? node?.property("required-opps");
  if (cpus.length === 0 || hidden || provider || states.length < 2 || states.some(setsVoltage)) return undefined;
  return states.every(({ node }) => node)
    ? "The OPPs have no voltages, so the kernel changes only the clock. Unless firmware lowers the voltage, a slower OPP draws less power but saves no dynamic energy on a given piece of work."
    : undefined;
}

export function residencyCell({ residencyUs, isResidencyUnknown }: IdleState): string {
  return isResidencyUnknown ? "?" : `${residencyUs}`;
}

export function percentText(percent: number): string {
  return `${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}

export function easText({ running, reasons }: EasVerdict): string {
  const verdict = running ? "EAS runs" : running === false ? "EAS does not run" : "EAS may run";
  return reasons.length > 0 ? `${verdict}: ${reasons.map(({ text }) => text).join("; ")}` : verdict;
}

export function isAssumed({ origin }: PerformanceState): boolean {
  return origin.kind === "assumed";
}

/** Our own mark, for a state that the kernel does not judge because it has no cost for it. */
export function savesNothing(domain: Domain, state: PerformanceState): boolean {
  return !state.cost && domain.powerFrom !== "stated" && fasterAtSameVoltage(domain, state) !== undefined;
}

export function stateMarks(domain: Domain, state: PerformanceState): string[] {
  return [
    isAssumed(state) && "assumed",
    state.inefficient && "inefficient",
    savesNothing(domain, state) && "saves nothing",
    state.efficiencyRises && "Hz/W does not fall",
    state.turbo && "boost",
  ].flatMap((mark) => mark || []);
}
