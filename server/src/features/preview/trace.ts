/** A trace's report as the panel shows and exports it. */
import { basename } from "node:path";
import type { Platform } from "../../platform/platform";
import type { TraceSummary } from "../../platform/trace/summary";
import type { Job } from "../../text/job";
import { namedBoardPath } from "../../workspace/systems";
import { shownPlatform } from "../../workspace/whatIf";
import type { Workspace } from "../../workspace/workspace";
import { recordTrace } from "../timeline/recordTrace";
import { timelineBlocks } from "../timeline/timelines";
import { traceReport } from "../trace/report";
import { caveatNotices } from "./board";
import type { CsvCell, Locate, ExportableView } from "./report";
import { residencyBlocks } from "./residencies";
import type { Notice } from "./view";

const NO_BOARD =
  "Open the board's device tree or capture to add energy, the idle states' names, and stays that were too deep or too shallow.";
const NO_TASKS = "The trace has no `sched_switch` events. Record them too, and the timeline shows the tasks.";

export function* traceTab(
  workspace: Workspace,
  path: string,
  shown: Platform | undefined,
  locate: Locate,
): Job<ExportableView> {
  const named = namedBoardPath(workspace, path);
  const board = shown ?? (named === undefined ? undefined : shownPlatform(workspace, named));
  const key = JSON.stringify([path, workspace.files.stamp(path), board && usedOf(board)]);
  const { recording, blocks: timeline } = yield* timelineBlocks(workspace, key, () => recordTrace(path, board));
  const report = traceReport(recording.summary, board, locate);
  const hasTasks = report.tasks.rows.length > 0;
  const notes = [...(board ? [] : [NO_BOARD]), ...(hasTasks ? [] : [NO_TASKS]), ...report.notes];
  return {
    view: {
      title: basename(path),
      subtitle: board ? `trace, read with the figures of ${board.name}` : "trace",
      blocks: [
        { kind: "notices", notices: board ? caveatNotices(board) : [] },
        { kind: "figures", figures: report.figures },
        { kind: "notices", notices: notes.map((text): Notice => ({ tone: "info", text })) },
        ...timeline,
        ...residencyBlocks(report),
        { kind: "tables", tables: hasTasks ? [report.tasks] : [] },
      ],
    },
    records: () => recordsOf(report.json),
  };
}

/** A long trace takes seconds to read again, so an edit that changes none of this does not. */
function usedOf({ cpus, domains }: Platform): unknown {
  return [
    cpus.map(({ id, capacity, likelyCapacity, idleStates }) => [
      id,
      capacity ?? likelyCapacity,
      idleStates.map((it) => [it.name, it.latencyUs, it.residencyUs, it.isDisabled]),
    ]),
    domains.map((it) => [
      it.cpus,
      it.isAbstractScale,
      it.states.map((state) => [state.frequencyKHz, state.powerMicrowatts]),
    ]),
  ];
}

function recordsOf({ domains, cpus }: TraceSummary): CsvCell[][] {
  return [
    ["subject", "frequency_khz", "idle_state", "name", "time_us", "usage", "above", "below"],
    ...domains.flatMap(({ name, frequencies }) =>
      frequencies.map(({ frequencyKHz, timeUs }) => [name, frequencyKHz, null, null, timeUs, null, null, null]),
    ),
    ...cpus.flatMap(({ id, idleStates }) =>
      idleStates.map(({ name, timeUs, usage, above, below }, state) => [
        `cpu${id}`,
        null,
        state,
        name,
        timeUs,
        usage,
        above,
        below,
      ]),
    ),
  ];
}
