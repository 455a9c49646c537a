import { basename } from "node:path";
import type { Platform } from "../../platform/platform";
import type { TraceSummary } from "../../platform/trace/summary";
import type { Job } from "../../text/job";
import { formatMicroseconds } from "../../text/units";
import { namedBoardPath } from "../../workspace/systems";
import { readTrace } from "../../workspace/traces";
import { shownPlatform } from "../../workspace/whatIf";
import type { Derivation, Workspace } from "../../workspace/workspace";
import { residencyTables } from "../simulation/residencyTables";
import { caveatNotices } from "./board";
import type { CsvCell, Locate, ExportableView } from "./report";
import { energyFigures, residencyBlocks } from "./residencies";
import type { Notice } from "./view";

const NO_BOARD =
  "Open the board's device tree or capture to add energy, the idle states' names, and stays that were too deep or too shallow.";

/** Keyed by the file's stamp and by what is used of the board, because a long trace takes seconds to read again. */
const summaries: Derivation<{ summary?: TraceSummary }> = { keep: 2, compute: () => ({}) };

export function* traceReport(
  workspace: Workspace,
  path: string,
  shown: Platform | undefined,
  locate: Locate,
): Job<ExportableView> {
  const named = namedBoardPath(workspace, path);
  const board = shown ?? (named === undefined ? undefined : shownPlatform(workspace, named));
  const used = board && [
    board.cpus.map(({ id, idleStates }) => [
      id,
      idleStates.map((it) => [it.name, it.latencyUs, it.residencyUs, it.isDisabled]),
    ]),
    board.domains.map((it) => [
      it.cpus,
      it.isAbstractScale,
      it.states.map((state) => [state.frequencyKHz, state.powerMicrowatts]),
    ]),
  ];
  const kept = workspace.get(summaries, JSON.stringify([path, workspace.files.stamp(path), used]));
  const summary = (kept.summary ??= yield* readTrace(path, board));
  const { durationUs, events, notes } = summary;
  const figures = [
    { label: "Duration", value: formatMicroseconds(durationUs, 4) },
    ...(board ? energyFigures(summary) : []),
    { label: "Idle events", value: `${events.cpuIdle}` },
    { label: "Frequency events", value: `${events.cpuFrequency}` },
  ];
  const notices = [...(board ? [] : [NO_BOARD]), ...notes].map((text): Notice => ({ tone: "info", text }));
  return {
    view: {
      title: basename(path),
      subtitle: board ? `trace, read with the figures of ${board.name}` : "trace",
      blocks: [
        { kind: "notices", notices: board ? caveatNotices(board) : [] },
        { kind: "figures", figures },
        { kind: "notices", notices },
        ...residencyBlocks(residencyTables(summary, board, locate)),
      ],
    },
    records: () => recordsOf(summary),
  };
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
