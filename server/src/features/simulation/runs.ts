/** Runs a workload from several start times. The kernel's own runs differ with the start time, at times widely. */
import { cpusOf, type SimulatedBoard } from "../../engine/simulation/board";
import { simulate, type SimulationRequest, type SimulationResult } from "../../platform/simulation/simulate";
import { presetFile, workloadPresets } from "../../runtime/workloads/presets";
import type { Job } from "../../text/job";
import { Refusal } from "../../text/problem";
import type { SourceFile } from "../../text/source";
import { listed } from "../../text/units";
import type { Derivation, Workspace } from "../../workspace/workspace";

const USUAL_STARTS = 5;
const MAX_STARTS = 64;
/** Unless asked, further start times are run only while they take about a second in all. A job yields every millisecond. */
const SLICES_FOR_FURTHER_STARTS = 2000;

export interface RunRequest extends Omit<SimulationRequest, "workload" | "start" | "observe"> {
  /** A preset's name, or the absolute path of an rt-app file. */
  readonly workload: string;
  /** How many start times. By default five, or fewer for a long run. */
  readonly starts?: number;
}

/** One workload under one set of governors. */
export interface Run {
  readonly board: SimulatedBoard;
  /** One for each start time. Only the first has a timeline of any detail. */
  readonly results: readonly [SimulationResult, ...SimulationResult[]];
}

export const presets = workloadPresets.map(({ name, summary }) => ({ name, summary }));

export function isPreset(name: string): boolean {
  return presets.some((preset) => preset.name === name);
}

/** Keyed by everything that a run depends on, so that an edit which leaves the board's figures alone costs no simulation. */
const finished: Derivation<{ run?: Run }> = { keep: 32, compute: () => ({}) };

/** Throws a `Refusal` before the job starts, wherever that can be told. */
export function prepareRun(workspace: Workspace, board: SimulatedBoard, asked: RunRequest): Job<Run> {
  const { starts, runCount = 1 } = asked;
  if (starts !== undefined && !(Number.isInteger(starts) && starts >= 1 && starts <= MAX_STARTS)) {
    throw new Refusal(`The number of start times is a whole number from 1 to ${MAX_STARTS}.`);
  }
  const workload = loadWorkload(workspace, asked.workload, asked.sizedOn ?? board);
  const request = { ...asked, workload, runCount: runCount * (starts ?? 1) };
  const kept = workspace.get(finished, JSON.stringify([board, asked, workload.text]));
  if (kept.run) return finishedJob(kept.run);
  const first = simulate(board, request);
  function* runAll(): Job<Run> {
    const meter = { slices: 0 };
    const results: [SimulationResult, ...SimulationResult[]] = [yield* asPart(first, 0, starts ?? USUAL_STARTS, meter)];
    const affordable = 1 + Math.floor(SLICES_FOR_FURTHER_STARTS / runCount / (meter.slices + 1));
    const count = starts ?? Math.min(USUAL_STARTS, affordable);
    for (let start = 1; start < count; start++) {
      results.push(yield* asPart(simulate(board, { ...request, start, timelinePoints: 2 }), start, count));
    }
    return { board, results };
  }
  return (function* (): Job<Run> {
    return (kept.run ??= yield* runAll());
  })();
}

function* finishedJob(run: Run): Job<Run> {
  yield 1;
  return run;
}

export function loadWorkload(workspace: Workspace, name: string, board: SimulatedBoard): SourceFile {
  const file = presetFile(name, cpusOf(board)) ?? workspace.files.read(name);
  if (file) return file;
  const names = listed(presets.map((preset) => preset.name));
  throw new Refusal(`The workload ${name} ${workspace.files.whyUnreadable(name)}. The presets are ${names}.`);
}

/** Runs a job as part `index` of `count` equal parts of a longer one. */
export function* asPart<T>(job: Job<T>, index: number, count: number, meter = { slices: 0 }): Job<T> {
  for (; ; meter.slices++) {
    const step = job.next();
    if (step.done) return step.value;
    yield (index + (step.value ?? 0)) / count;
  }
}
