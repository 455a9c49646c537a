/** Several runs in one table, each against the first. */
import { sum } from "../../engine/integers";
import type { IdleStateOutcome } from "../../engine/simulation/outcome";
import type { SimulationResult } from "../../platform/simulation/simulate";
import { groupedBy } from "../../text/collections";
import { formatShare } from "../../text/residencies";
import { formatKHz, formatMicrojoules, formatMicroseconds } from "../../text/units";
import type { Table } from "../preview/view";
import { doSameWork, energyChange } from "./energyChange";
import { rangeText, roughTemperature, wideRangeText } from "./figures";
import type { Run } from "./runs";

export interface LabelledRun extends Run {
  /** What sets it apart from the others. */
  readonly label: string;
  /** What it was given, by `NAME` or `SCOPE.NAME`. */
  readonly tunables: Readonly<Record<string, number>>;
  readonly latencyLimitUs: number | undefined;
}

/** A cell is missing where the run has no such figure. */
type Column = readonly [title: string, cell: (result: SimulationResult, run: Run) => string | undefined];

/** Runs with the same figures share a row. A column that no run has a figure for is left out. */
export function sideBySide(runs: readonly [LabelledRun, ...LabelledRun[]]): Table {
  const [first] = runs;
  const differIn = (aspect: (run: LabelledRun) => unknown): boolean => groupedBy(runs, aspect).length > 1;
  const comparesIdle = differIn(idleSetupOf);
  const comparesClocks = !comparesIdle || differIn(clockSetupOf);
  const columns: Column[] = [
    ...energyColumns(runs, comparesClocks),
    ["Missed", ({ periods, missedPeriods }) => (periods > 0 ? `${missedPeriods}/${periods}` : undefined)],
    ...(comparesClocks ? clockColumns(first.results[0]) : []),
    ...(comparesIdle ? idleColumns(first.results[0]) : []),
    ["Peak", ({ thermal }) => (thermal ? roughTemperature(thermal.peakMillicelsius) : undefined)],
  ];
  const groups = groupedBy(
    runs,
    ({ results: [{ durationUs, domains, cpus, tasks, thermal, idleEnergyMicrojoules }] }) =>
      JSON.stringify([durationUs, domains, cpus, tasks, thermal, idleEnergyMicrojoules]),
  );
  const cells = groups.map(([run]) => columns.map(([, cell]) => cell(run.results[0], run) || undefined));
  const shown = [...columns.keys()].filter((column) => cells.some((row) => row[column] !== undefined));
  const energyOf = ({ results }: Run): number => results[0].activeEnergyMicrojoules ?? 0;
  const most = Math.max(...runs.map(energyOf));
  return {
    title: "Side by side",
    caption: comparesClocks ? undefined : IDLE_CAPTION,
    header: ["Run", ...shown.map((column) => columns[column]?.[0] ?? "")],
    alignment: `l${"r".repeat(shown.length)}`,
    rows: groups.map((alike, row) => ({
      cells: [
        alike.map(({ label }) => label || "as is").join(" = "),
        ...shown.map((column) => cells[row]?.[column] ?? ""),
      ],
      share: comparesClocks && most > 0 ? energyOf(alike[0]) / most : undefined,
      emphasis: row === 0 ? "strong" : undefined,
    })),
  };
}

const IDLE_CAPTION =
  "Too deep and too shallow are shares of all stays. Latency is the time that tasks waited for a CPU to wake.";

const isIdleTunable = ([key]: readonly [string, number]): boolean => /(^|\.)(state\d+\.|wakeup_latency_pct$)/.test(key);

function idleSetupOf({ results: [{ governors }], tunables, latencyLimitUs }: LabelledRun): string {
  return JSON.stringify([governors.cpuidle, latencyLimitUs, Object.entries(tunables).filter(isIdleTunable)]);
}

function clockSetupOf({ results: [{ governors, durationUs, tasks }], tunables }: LabelledRun): string {
  const others = Object.entries(tunables).filter((entry) => !isIdleTunable(entry));
  return JSON.stringify([governors.cpufreq, governors.thermal, durationUs, tasks.map(({ name }) => name), others]);
}

/** Idle governors save idle power, which is unknown unless given, so a change of active energy would not rank them. */
function energyColumns(runs: readonly [Run, ...Run[]], showsChange: boolean): Column[] {
  const [first] = runs;
  const joules = (microjoules: number | null): string | undefined =>
    microjoules === null ? undefined : formatMicrojoules(microjoules, 4);
  const change =
    (scope: "whole-run" | "same-work"): Column[1] =>
    (_, run) =>
      run === first ? undefined : energyChange(first, run, scope).text;
  const isRelative = runs.some((run) => energyChange(first, run, "whole-run").isRelative);
  const energy: Column = ["Active energy", (result) => joules(result.activeEnergyMicrojoules) ?? "unknown"];
  const idle: Column = ["Idle energy", (result) => joules(result.idleEnergyMicrojoules)];
  if (!showsChange) return [energy, idle];
  const ifUnequal =
    (cell: Column[1]): Column[1] =>
    (result, run) =>
      doSameWork(first, run) ? undefined : cell(result, run);
  // A comparison that is too close to tell needs both of its ranges to be understood.
  const close = runs.filter((run) => energyChange(first, run, "whole-run").isTooCloseToTell);
  const isClose = (run: Run): boolean => close.includes(run) || (run === first && close.length > 0);
  return [
    ...(isRelative ? relativeColumns(first.results[0]) : [energy]),
    ["By start time", (_, run) => (isClose(run) ? rangeText(run) : wideRangeText(run))],
    [isRelative ? "Relative change" : "Change", change("whole-run")],
    ["Work done", ifUnequal(({ workUs }) => formatShare(workUs, first.results[0].workUs))],
    ["For the same work", ifUnequal(change("same-work"))],
    idle,
  ];
}

function relativeColumns({ domains }: SimulationResult): Column[] {
  return domains.map(({ name }, index) => [
    `${name} relative energy`,
    (result) => result.domains[index]?.relativeEnergyPercent?.toFixed(1).concat("%"),
  ]);
}

function clockColumns({ domains }: SimulationResult): Column[] {
  const means = domains.map(({ name }, index): Column => [
    `${name} mean`,
    (result) => {
      const stays = result.domains[index]?.frequencies ?? [];
      const cycles = sum(stays.map(({ frequencyKHz, timeUs }) => frequencyKHz * timeUs));
      return stays.length > 0 ? formatKHz(cycles / (result.durationUs || 1)) : undefined;
    },
  ]);
  const switches = (result: SimulationResult): string | undefined =>
    result.domains.some(({ frequencies }) => frequencies.length > 0)
      ? `${sum(result.domains.map(({ transitions }) => transitions))}`
      : undefined;
  return [...means, ["Switches", switches]];
}

function idleColumns(first: SimulationResult): Column[] {
  const statesOf = ({ cpus }: SimulationResult): IdleStateOutcome[] => cpus.flatMap(({ idleStates }) => idleStates);
  const total = (states: readonly IdleStateOutcome[], field: "usage" | "above" | "below" | "timeUs"): number =>
    sum(states.map((state) => state[field]));
  const missShare =
    (field: "above" | "below"): Column[1] =>
    (result) =>
      formatShare(total(statesOf(result), field), total(statesOf(result), "usage"));
  const names = [...new Set(statesOf(first).map(({ name }) => name))];
  if (names.length === 0) return [];
  return [
    ["Too deep", missShare("above")],
    ["Too shallow", missShare("below")],
    ...names.map((name): Column => [
      `In ${name}`,
      (result) => {
        const own = statesOf(result).filter((state) => state.name === name);
        return formatShare(total(own, "timeUs"), result.durationUs * result.cpus.length);
      },
    ]),
    ["Wake-up latency", ({ cpus }) => formatMicroseconds(sum(cpus.map(({ wakeupLatencyUs }) => wakeupLatencyUs)))],
  ];
}
