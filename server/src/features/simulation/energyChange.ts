/** How the energy of one run differs from that of another, and whether the difference can be trusted. */
import { sum } from "../../engine/integers";
import type { SimulatedDomain } from "../../engine/simulation/board";
import type { SimulationResult } from "../../platform/simulation/simulate";
import { groupsByKey } from "../../text/collections";
import { formatPercentChange } from "../../text/residencies";
import type { Run } from "./runs";

/** Where the run ends within a period moves the total by less than this share. */
const WORK_TOLERANCE = 0.01;

export interface EnergyChange {
  /** Between the first start times. `null` where no single figure can be had. */
  readonly changePercent: number | null;
  /** The ranges of the two sides over their start times overlap. */
  readonly isTooCloseToTell: boolean;
  /** It rests on voltages and cycles, because power is unknown. */
  readonly isRelative: boolean;
  /** "+4.2%", "same", "too close to tell", a figure for each domain, or nothing where it is unknown. */
  readonly text: string;
}

/** In any unit that both sides share. */
type Measure = (result: SimulationResult, run: Run) => number | null;

const UNKNOWN_CHANGE: EnergyChange = {
  changePercent: null,
  isTooCloseToTell: false,
  isRelative: false,
  text: "",
};

/** Threads that never sleep, or that miss their periods, get more done on a faster CPU. */
export function doSameWork({ results: [a] }: Run, { results: [b] }: Run): boolean {
  return Math.abs(a.workUs - b.workUs) <= WORK_TOLERANCE * a.workUs;
}

/** `scope`: for all that each side did, or for the same amount of work. */
export function energyChange(before: Run, after: Run, scope: "whole-run" | "same-work"): EnergyChange {
  const isScaled = scope === "same-work" && !doSameWork(before, after);
  const by = (measure: Measure): EnergyChange => {
    const [old, now] = [before, after].map((run) =>
      run.results.map((result) => (measure(result, run) ?? NaN) / (isScaled ? result.workUs : 1)),
    );
    return changeBetween(old ?? [], now ?? []);
  };
  const absolute = by(({ activeEnergyMicrojoules }) => activeEnergyMicrojoules);
  if (absolute !== UNKNOWN_CHANGE) return absolute;
  // Cores of one kind share a coefficient, which cancels out. Between kinds, nothing says how much each one counts.
  const kinds = [...groupsByKey(before.board.domains, kindOf).values()].map((domains) =>
    domains.map(({ name }) => name),
  );
  const used = kinds.filter((names) => [before, after].some((run) => isBusy(run, names)));
  const changes = used.map((names) => by((result, run) => switchedEnergy(result, run, names)));
  const [first] = changes;
  if (!first || changes.every((change) => change === UNKNOWN_CHANGE)) return UNKNOWN_CHANGE;
  if (first !== UNKNOWN_CHANGE && changes.every(({ text }) => text === first.text))
    return { ...first, isRelative: true };
  const parts = changes.map(({ text }, index) => `${used[index]?.join("+") ?? ""} ${text || "unknown"}`);
  return { ...UNKNOWN_CHANGE, isRelative: true, text: parts.join(", ") };
}

function changeBetween(before: readonly number[], after: readonly number[]): EnergyChange {
  const [[old = NaN], [now = NaN]] = [before, after];
  if (!(old > 0) || ![...before, ...after].every(Number.isFinite)) return UNKNOWN_CHANGE;
  const isSame = before.slice(0, after.length).every((value, start) => value === after[start]);
  const overlaps = Math.min(...before) <= Math.max(...after) && Math.min(...after) <= Math.max(...before);
  const isTooCloseToTell = overlaps && !isSame;
  return {
    changePercent: Math.round((1000 * (now - old)) / old) / 10 || 0,
    isTooCloseToTell,
    isRelative: false,
    text: isTooCloseToTell ? "too close to tell" : formatPercentChange(old, now),
  };
}

function kindOf({ cpus, states }: SimulatedDomain): string {
  return JSON.stringify([cpus[0]?.capacity, states.map(({ frequencyKHz }) => frequencyKHz)]);
}

function isBusy({ results }: Run, names: readonly string[]): boolean {
  return results.some(({ domains, cpus }) =>
    domains.some(
      (domain) => names.includes(domain.name) && cpus.some(({ id, busyUs }) => busyUs > 0 && domain.cpus.includes(id)),
    ),
  );
}

/** V² × cycles over these domains: their energy, short of the coefficient. */
function switchedEnergy(result: SimulationResult, { board }: Run, names: readonly string[]): number | null {
  const energies = names.map((name) => {
    const states = board.domains.find((domain) => domain.name === name)?.states ?? [];
    const stays = result.domains.find((domain) => domain.name === name)?.frequencies ?? [];
    const parts = stays.map(
      ({ frequencyKHz, busyUs }, at) => busyUs * frequencyKHz * (states[at]?.microvolts ?? NaN) ** 2,
    );
    return parts.length > 0 ? sum(parts) : NaN;
  });
  return energies.some(Number.isNaN) ? null : sum(energies);
}
