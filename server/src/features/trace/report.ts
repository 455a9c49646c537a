/** The one report of a trace. The terminal, the preview and its exports only render it. */
import type { Platform } from "../../platform/platform";
import type { TaskTime, TraceSummary } from "../../platform/trace/summary";
import { formatShare } from "../../text/residencies";
import { formatMicroseconds } from "../../text/units";
import { caveatsOf } from "../caveats";
import type { Locate } from "../preview/report";
import { energyFigures } from "../preview/residencies";
import type { Figures, Table } from "../preview/view";
import { residencyTables, type ResidencyTables } from "../simulation/residencyTables";

const SHOWN_TASKS = 15;

export interface TraceReport extends ResidencyTables {
  readonly figures: Figures["figures"];
  readonly tasks: Table;
  /** What qualifies the board's figures. */
  readonly caveats: readonly string[];
  /** What the figures leave out, as sentences. */
  readonly notes: readonly string[];
  /** As `kwatt trace --json` prints it. */
  readonly json: TraceSummary & { readonly assumptions: readonly string[] };
}

export function traceReport(summary: TraceSummary, board: Platform | undefined, locate?: Locate): TraceReport {
  const { fromUs, durationUs, events, notes } = summary;
  const caveats = board ? caveatsOf(board) : [];
  return {
    figures: [
      ...(fromUs > 0 ? [{ label: "From", value: formatMicroseconds(fromUs, 7) }] : []),
      { label: "Duration", value: formatMicroseconds(durationUs, 4) },
      ...(board ? energyFigures(summary) : []),
      { label: "Idle events", value: `${events.cpuIdle}` },
      { label: "Frequency events", value: `${events.cpuFrequency}` },
    ],
    ...residencyTables(summary, board, locate),
    tasks: taskTimeTable(summary.tasks, durationUs),
    caveats,
    notes,
    json: { ...summary, notes: [...caveats, ...notes], assumptions: board?.assumptions ?? [] },
  };
}

/** `tasks` has the busiest first. */
export function taskTimeTable(tasks: readonly TaskTime[], durationUs: number): Table {
  return {
    title: "Tasks",
    caption: tasks.length > SHOWN_TASKS ? `These are the busiest ${SHOWN_TASKS} of ${tasks.length} tasks.` : undefined,
    header: ["Task", "Run time", "Share of a CPU", "Migrations"],
    alignment: "lrrr",
    rows: tasks.slice(0, SHOWN_TASKS).map((task) => ({
      cells: [
        taskTitle(task),
        formatMicroseconds(task.runUs, 4),
        formatShare(task.runUs, durationUs),
        `${task.migrations}`,
      ],
    })),
  };
}

/** As ftrace names a task: "kworker/0:1-42". */
export function taskTitle({ name, pid }: Pick<TaskTime, "name" | "pid">): string {
  return pid === undefined ? name : `${name}-${pid}`;
}
