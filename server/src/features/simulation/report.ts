/** The one report of a simulation. The terminal, the preview and its exports only render it. */
import type { SimulatedBoard } from "../../engine/simulation/board";
import type { Platform } from "../../platform/platform";
import type { SimulationResult } from "../../platform/simulation/simulate";
import type { Job } from "../../text/job";
import { Refusal } from "../../text/problem";
import type { Workspace } from "../../workspace/workspace";
import type { Locate } from "../preview/report";
import type { Figures, Table } from "../preview/view";
import { energyChange } from "./energyChange";
import { energyRange, figuresOf, taskTable, wideRangeText } from "./figures";
import { residencyTables, type ResidencyTables } from "./residencyTables";
import { asPart, prepareRun, type Run, type RunRequest } from "./runs";
import { type LabelledRun, sideBySide } from "./sideBySide";

export interface SimulationSubject {
  readonly board: SimulatedBoard;
  /** None for a processor that is described by its ratios alone. */
  readonly platform?: Platform;
}

export interface PlannedRun {
  /** What sets it apart from the others. */
  readonly label: string;
  readonly request: RunRequest;
}

/** Everything but `comparison` and the caveats is of the first run, from its first start time. */
export interface SimulationReport extends ResidencyTables {
  readonly result: SimulationResult;
  readonly figures: Figures["figures"];
  readonly tasks: Table;
  readonly comparison: Table;
  readonly runCount: number;
  readonly unsupported: readonly string[];
  readonly notes: readonly string[];
  /** What the user assumed about the board, as sentences. */
  readonly assumptions: readonly string[];
  /** As `kwatt simulate --json` prints it. */
  readonly json: object;
}

export function* simulationReport(
  workspace: Workspace,
  { board, platform }: SimulationSubject,
  plan: readonly PlannedRun[],
  locate?: Locate,
): Job<SimulationReport> {
  // Every run is checked before the first starts.
  const jobs = plan.map(({ label, request }) => {
    return { label, request, job: prepareRun(workspace, board, { runCount: plan.length, ...request }) };
  });
  const runs: LabelledRun[] = [];
  for (const { label, request, job } of jobs) {
    const { tunables = {}, latencyLimitUs } = request;
    runs.push({ label, tunables, latencyLimitUs, ...(yield* asPart(job, runs.length, jobs.length)) });
  }
  const [first, ...others] = runs;
  if (!first) throw new Refusal("There is no run to simulate.");
  const [result] = first.results;
  const gathered = (pick: (run: Run) => readonly string[]): string[] => [...new Set(runs.flatMap(pick))];
  const compared = runs.map((run) => {
    const { changePercent, isTooCloseToTell } = energyChange(first, run, "whole-run");
    return { label: run.label, ...jsonOf(run), timeline: undefined, changePercent, isTooCloseToTell };
  });
  const assumptions = platform?.assumptions ?? [];
  return {
    result,
    assumptions,
    figures: figuresOf(first),
    ...residencyTables({ ...result, domains: [...result.domains, ...result.devices] }, platform, locate),
    tasks: taskTable(result),
    comparison: sideBySide([first, ...others]),
    runCount: runs.length,
    unsupported: gathered(({ results }) => results[0].unsupported),
    notes: gathered(notesOf),
    json: { ...jsonOf(first), assumptions, comparison: others.length > 0 ? compared : undefined },
  };
}

function notesOf(run: Run): readonly string[] {
  const { notes } = run.results[0];
  if (wideRangeText(run) === undefined) return notes;
  const cause = "The energy depends on when the workload starts, as it does on a real kernel.";
  return [...notes, `${cause} The other figures are those of the first start time.`];
}

function jsonOf(run: LabelledRun): object {
  return {
    tunables: run.tunables,
    ...run.results[0],
    notes: notesOf(run),
    activeEnergyRangeMicrojoules: energyRange(run),
    starts: run.results.map(({ activeEnergyMicrojoules, missedPeriods }) => ({
      activeEnergyMicrojoules,
      missedPeriods,
    })),
  };
}
