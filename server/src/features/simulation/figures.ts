/** The headline figures of one run, and its tasks. */
import type { ThermalOutcome } from "../../engine/simulation/outcome";
import type { SimulationResult } from "../../platform/simulation/simulate";
import { formatEnergy, formatShare } from "../../text/residencies";
import { formatMicrojoules, formatMicroseconds, formatMillicelsius } from "../../text/units";
import type { Figures, Table } from "../preview/view";
import type { Run } from "./runs";

/** A range is shown once its ends are further apart than this share. */
const WIDE_RANGE = 0.05;
const MOST_TASKS_SHOWN = 32;

type Pair = readonly [label: string, value: string];

export function figuresOf(run: Run): Figures["figures"] {
  const [result] = run.results;
  const { durationUs, eas, activeEnergyMicrojoules, idleEnergyMicrojoules, thermal } = result;
  const energy = (microjoules: number | null): string => formatEnergy(microjoules, durationUs);
  const range = wideRangeText(run);
  const missed = run.results.map(({ missedPeriods }) => missedPeriods);
  const [fewest, most] = [Math.min(...missed), Math.max(...missed)];
  const missedRange = most - fewest > WIDE_RANGE * result.periods ? ` (${fewest} to ${most} by start time)` : "";
  const whyNoEas = run.board.hidesEas && result.governors.cpufreq === "schedutil" ? "not simulated" : "not used";
  const pairs: (Pair | false)[] = [
    ["Active energy", energy(activeEnergyMicrojoules)],
    range !== undefined && [`From ${run.results.length} start times`, range],
    ...(activeEnergyMicrojoules === null ? relativeEnergies(result) : []),
    idleEnergyMicrojoules !== null && ["Idle energy", energy(idleEnergyMicrojoules)],
    ...result.devices.map((device): Pair => [device.name, energy(device.activeEnergyMicrojoules)]),
    result.periods > 0 && ["Missed periods", `${result.missedPeriods} of ${result.periods}${missedRange}`],
    ["EAS", eas.running ? `on; overutilised ${formatShare(eas.overutilisedUs, durationUs)} of the time` : whyNoEas],
    ...(thermal ? thermalFigures(thermal, durationUs) : []),
  ];
  return pairs.filter((pair) => pair !== false).map(([label, value]) => ({ label, value }));
}

/** The lowest and highest active energy over the start times. */
export function energyRange({ results }: Run): [number, number] | null {
  const energies = results.flatMap(({ activeEnergyMicrojoules }) => activeEnergyMicrojoules ?? []);
  return energies.length === results.length ? [Math.min(...energies), Math.max(...energies)] : null;
}

export function wideRangeText(run: Run): string | undefined {
  const [low, high] = energyRange(run) ?? [0, 0];
  return high - low > WIDE_RANGE * low ? rangeText(run) : undefined;
}

export function rangeText(run: Run): string | undefined {
  const [low, high] = energyRange(run) ?? [];
  return low === undefined || high === undefined
    ? undefined
    : `${formatMicrojoules(low)} to ${formatMicrojoules(high)}`;
}

function relativeEnergies({ domains }: SimulationResult): Pair[] {
  return domains.flatMap(({ name, relativeEnergyPercent: percent }): Pair[] =>
    percent === null ? [] : [[`Relative energy of ${name}`, `${percent.toFixed(1)}% of the same work at its top OPP`]],
  );
}

function thermalFigures({ assumptions, critical, ...thermal }: ThermalOutcome, durationUs: number): Pair[] {
  const { ambientMillicelsius, millicelsiusPerWatt, timeConstantMs, otherMilliwatts } = assumptions;
  const assumed = [
    `${formatMillicelsius(ambientMillicelsius)} around it`,
    `${formatMillicelsius(millicelsiusPerWatt)}/W`,
    `time constant ${formatMicroseconds(timeConstantMs * 1000)}`,
    `${otherMilliwatts} mW of other heat`,
  ];
  const [peak, last] = [roughTemperature(thermal.peakMillicelsius), roughTemperature(thermal.finalMillicelsius)];
  const pairs: Pair[] = [
    [
      "Temperature",
      `peak ${peak}, last ${last}; throttled ${formatShare(thermal.throttledUs, durationUs)} of the time`,
    ],
    ["Heat assumed", assumed.join(", ")],
  ];
  if (critical)
    pairs.push(["Critical trip", `${critical.zone} would shut down after ${formatMicroseconds(critical.atUs)}`]);
  return pairs;
}

export function roughTemperature(millicelsius: number): string {
  return formatMillicelsius(Math.round(millicelsius / 100) * 100);
}

export function taskTable({ tasks }: SimulationResult): Table {
  const shown = tasks.toSorted((a, b) => b.missedPeriods - a.missedPeriods).slice(0, MOST_TASKS_SHOWN);
  const rows = shown.map(({ name, runUs, periods, missedPeriods, worstSlackUs, migrations }) => ({
    cells: [
      name.replace(/\p{Cc}/gu, "?"),
      formatMicroseconds(runUs, 4),
      ...(worstSlackUs === null ? ["", "", ""] : [`${periods}`, `${missedPeriods}`, formatMicroseconds(worstSlackUs)]),
      `${migrations}`,
    ],
  }));
  return {
    title: "Tasks",
    caption: tasks.length > shown.length ? `${tasks.length - shown.length} more tasks are not shown.` : undefined,
    header: ["Task", "Ran", "Periods", "Missed", "Least slack", "Migrations"],
    alignment: "lrrrrr",
    rows,
  };
}
