/** A simulation's report as the panel shows and exports it. */
import { basename } from "node:path";
import type { SimulatedBoard } from "../../engine/simulation/board";
import { simulatedBoard } from "../../platform/simulation/board";
import { governorsOf, type SimulationResult } from "../../platform/simulation/simulate";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Job } from "../../text/job";
import { formatMicroseconds } from "../../text/units";
import { counted } from "../../text/units";
import type { Workspace } from "../../workspace/workspace";
import { type PlannedRun, simulationReport } from "../simulation/report";
import { asPart, isPreset, loadWorkload, type RunRequest } from "../simulation/runs";
import { recordRun } from "../timeline/recordRun";
import { timelineBlocks } from "../timeline/timelines";
import { boardView } from "./board";
import type { RunSettings, SimulationQuery } from "./query";
import type { CsvCell, Locate, ExportableView } from "./report";
import { residencyBlocks } from "./residencies";
import { fitTo } from "./simulationForm";
import type { Block, Notices } from "./view";

/** In the progress bar, the report takes this many times as long as recording the timeline. */
const REPORT_PARTS = 4;
/** The CSV has about this many rows, divided by the number of CPUs. */
const TIMELINE_FIGURES = 32_000;
const MAX_TIMELINE_POINTS = 4000;
const MIN_TIMELINE_POINTS = 100;

/** How places in files are named to the panel, and by it. */
export interface Addresses {
  readonly locate: Locate;
  readonly pathOf: (uri: string) => string;
}

export function* simulationTab(
  workspace: Workspace,
  system: SystemWithPlatform,
  query: SimulationQuery,
  { locate, pathOf }: Addresses,
): Job<ExportableView> {
  const { platform } = system;
  const board = simulatedBoard(platform, system);
  const plan = planOf(
    [query.run, ...rivalsOf(board, query)].map((settings) => fitTo(board, settings)),
    Math.min(Math.max(Math.round(TIMELINE_FIGURES / platform.cpus.length), MIN_TIMELINE_POINTS), MAX_TIMELINE_POINTS),
    pathOf,
  );
  const report = yield* asPart(simulationReport(workspace, { board, platform }, plan, locate), 0, 1 + 1 / REPORT_PARTS);
  const { result, comparison } = report;
  const [first] = plan;
  const recording = first && timelineOf(workspace, board, first.request, result);
  const timeline = recording ? yield* asPart(recording, REPORT_PARTS, REPORT_PARTS + 1) : [];
  // Every view of a board opens with the platform's own notes.
  const ownNotes = report.notes.filter((note) => !platform.notes.includes(note));
  const isEnergyKnown = result.activeEnergyMicrojoules !== null;
  const notes: Notices = {
    kind: "notices",
    notices: ownNotes.map((text) => ({ tone: "info", text })),
    foldedAs: `${counted(ownNotes.length, "note")} on this run${isEnergyKnown ? "" : ", and why its energy is unknown"}`,
  };
  const traits = traitsOf({ ...fitTo(board, query.run), durationSeconds: result.durationUs / 1e6 });
  const caption = report.runCount === 1 ? "Keep this run, then change a setting." : comparison.caption;
  const view = boardView(platform, locate, [
    { kind: "notices", notices: report.unsupported.map((text) => ({ tone: "bad", text })) },
    { kind: "heading", text: `Simulated: ${traits.filter(Boolean).join(", ")}` },
    { kind: "figures", figures: report.figures },
    notes,
    { kind: "tables", tables: [{ ...comparison, caption }] },
    ...timeline,
    ...residencyBlocks(report),
    { kind: "tables", tables: report.tasks.rows.length > 0 ? [report.tasks] : [] },
  ]);
  return { view, records: () => recordsOf(result) };
}

/** Only the first run is exported. */
function planOf(runs: readonly RunSettings[], timelinePoints: number, pathOf: Addresses["pathOf"]): PlannedRun[] {
  const traits = runs.map(traitsOf);
  const differs = (aspect: number): boolean => traits.some((other) => other[aspect] !== traits[0]?.[aspect]);
  return runs.map(({ workload, durationSeconds, ...settings }, index) => ({
    label: traits[index]?.filter((trait, aspect) => trait !== "" && differs(aspect)).join(", ") ?? "",
    request: {
      ...settings,
      workload: isPreset(workload) ? workload : pathOf(workload),
      durationUs: durationSeconds === undefined ? undefined : Math.round(durationSeconds * 1e6),
      // The panel can cancel, so each run has the whole limit on its length.
      runCount: 1,
      timelinePoints: index === 0 ? timelinePoints : 2,
    },
  }));
}

function rivalsOf(board: SimulatedBoard, { run, compare, kept }: SimulationQuery): readonly RunSettings[] {
  if (compare === "kept") return kept;

  const names = governorsOf(board)[compare].map(({ name }) => name);
  const own = names.find((name) => name === run[compare]) ?? board.defaults[compare];
  return names.filter((name) => name !== own).map((name) => ({ ...run, [compare]: name }));
}

/** The same aspects for every run, so that those which differ can name it. */
function traitsOf(settings: RunSettings): string[] {
  return [
    decodeURIComponent(basename(settings.workload)),
    settings.durationSeconds === undefined ? "" : formatMicroseconds(settings.durationSeconds * 1e6),
    settings.cpufreq ?? "",
    settings.cpuidle ?? "",
    settings.thermal ?? "",
    settings.latencyLimitUs === undefined ? "" : `latency limit ${formatMicroseconds(settings.latencyLimitUs, 7)}`,
    Object.entries(settings.tunables)
      .map(([key, value]) => `${key}=${value}`)
      .join(", "),
  ];
}

function* timelineOf(
  workspace: Workspace,
  board: SimulatedBoard,
  asked: RunRequest,
  result: SimulationResult,
): Job<Block[]> {
  const request = { ...asked, workload: loadWorkload(workspace, asked.workload, board) };
  const key = JSON.stringify([board, asked, request.workload.text]);
  return (yield* timelineBlocks(workspace, key, () => recordRun(board, request, result))).blocks;
}

function recordsOf({ timeline: { timesUs, domains, cpus, millicelsius } }: SimulationResult): CsvCell[][] {
  const columns: (readonly [string, readonly number[]])[] = [
    ["time_us", timesUs],
    ...domains.map(({ name, frequencyKHz }) => [`${name}_frequency_khz`, frequencyKHz] as const),
    ...cpus.flatMap(({ id, utilisation, busyPercent, idleState }) => [
      [`cpu${id}_utilisation`, utilisation] as const,
      [`cpu${id}_busy_percent`, busyPercent] as const,
      [`cpu${id}_idle_state`, idleState] as const,
    ]),
    ...(millicelsius ? [["millicelsius", millicelsius] as const] : []),
  ];
  return [columns.map(([name]) => name), ...timesUs.map((_, index) => columns.map(([, values]) => values[index]))];
}
