/** A simulation's report as the panel shows and exports it. */
import { basename } from "node:path";
import type { SimulatedBoard } from "../../engine/simulation/board";
import type { Platform } from "../../platform/platform";
import { simulatedBoard } from "../../platform/simulation/board";
import { governorsOf, type SimulationResult } from "../../platform/simulation/simulate";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Job } from "../../text/job";
import { formatMicroseconds } from "../../text/units";
import { counted } from "../../text/units";
import type { Workspace } from "../../workspace/workspace";
import { domainTitle } from "../energy/wording";
import { type PlannedRun, simulationReport } from "../simulation/report";
import { isPreset } from "../simulation/runs";
import { boardView, styleOfCpu } from "./board";
import type { RunSettings, SimulationQuery } from "./query";
import type { CsvCell, Locate, ExportableView } from "./report";
import { residencyBlocks } from "./residencies";
import { fitTo } from "./simulationForm";
import type { Lane, Notices, Timeline } from "./view";

/** Timelines share this many figures among their CPUs: enough to zoom into, and little enough to send at each edit. */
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
  const report = yield* simulationReport(workspace, { board, platform }, plan, locate);
  const { result, comparison } = report;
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
    timelineOf(platform, result),
    ...residencyBlocks(report),
    { kind: "tables", tables: report.tasks.rows.length > 0 ? [report.tasks] : [] },
  ]);
  return { view, records: () => recordsOf(result) };
}

/** Only the first run gets a timeline. */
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

function timelineOf(
  { domains, cpus: described }: Platform,
  { timeline, cpus, domains: ran, devices }: SimulationResult,
): Timeline {
  const clocks = timeline.domains.map(({ name, frequencyKHz }): Lane => {
    const style = domains.findIndex((domain) => domain.name === name);
    const topKHz = [...ran, ...devices].find((domain) => domain.name === name)?.frequencies.at(-1)?.frequencyKHz ?? 0;
    const values = frequencyKHz.map((kHz) => Math.round(kHz / 1000));
    return {
      name: domains[style] ? domainTitle(domains[style]) : name,
      style,
      values,
      top: Math.round(topKHz / 1000),
      isTall: true,
    };
  });
  const lane = (id: number): Pick<Lane, "name" | "style"> => ({ name: `cpu${id}`, style: styleOfCpu(domains, id) });
  const capacities = new Map(described.map(({ id, capacity, likelyCapacity }) => [id, capacity ?? likelyCapacity]));
  const loads = timeline.cpus.map(({ id, utilisation }) => ({
    ...lane(id),
    values: utilisation,
    top: capacities.get(id) ?? 1024,
  }));
  const sleeps = timeline.cpus.flatMap(({ id, idleState, busyPercent }, index) => {
    const names = cpus[index]?.idleStates.map(({ name }) => name) ?? [];
    const values = idleState.map((state, at) => ((busyPercent[at] ?? 0) > 50 ? 0 : state + 1));
    return names.length > 0 ? [{ ...lane(id), values, top: names.length, levels: ["busy", ...names] }] : [];
  });
  const degrees = timeline.millicelsius?.map((value) => Math.round(value / 100) / 10);
  const heat = degrees
    ? [{ name: "SoC", values: degrees, top: Math.ceil(Math.max(...degrees) / 10) * 10, isTall: true }]
    : [];
  const groups = [
    { title: "Frequency (MHz)", lanes: clocks },
    { title: "Utilisation (0 to the CPU's capacity)", lanes: loads },
    { title: "Idle state (taller is deeper)", lanes: sleeps },
    { title: "Temperature (°C)", lanes: heat },
  ];
  return {
    kind: "timeline",
    timesMs: timeline.timesUs.map((us) => us / 1000),
    groups: groups.filter(({ lanes }) => lanes.length > 0),
  };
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
