/** The timelines that the preview is showing, and the answers to its questions about them. */
import { groupedBy } from "../../text/collections";
import type { Job } from "../../text/job";
import { RecentMap } from "../../workspace/recentMap";
import type { Derivation, Workspace } from "../../workspace/workspace";
import type { Block, Notice } from "../preview/view";
import { type Details, eventDetails } from "./details";
import { frameOf } from "./frame";
import { rangeBlocks } from "./range";
import type { Recording } from "./recording";
import { MAX_SHOWN_CPUS, taskNameIn, type Track, tracksOf } from "./tracks";
import { type DetailsQuestion, type Frame, type Question, type Stretch, TASK_COLOURS, type Timeline } from "./view";
import { formatInstant, formatLength } from "./wording";

const OVERVIEW_COLUMNS = 600;

export interface Answers extends Record<DetailsQuestion["kind"], Details> {
  readonly frame: Frame;
  /** One for each lane. */
  readonly readings: readonly string[];
}

export type Answer = Answers[keyof Answers];

interface Kept<T extends Recording = Recording> {
  readonly recording: T;
  readonly tracks: readonly Track[];
  readonly timeline: Timeline;
}

/** A run and a trace, so that a change of tab costs nothing. */
const shelf: Derivation<RecentMap<Kept>> = { keep: 1, compute: () => new RecentMap(2) };
let recordingCount = 0;

/** `key` holds everything that the recording depends on. It is made only if it is not kept already. */
export function* timelineBlocks<T extends Recording>(
  workspace: Workspace,
  key: string,
  record: () => Job<T>,
): Job<{ recording: T; blocks: Block[] }> {
  const kept = workspace.get(shelf, "");
  const entry = (kept.get(key) as Kept<T> | undefined) ?? prepared(yield* record());
  kept.set(key, entry);
  const { recording, timeline, tracks } = entry;
  const blocks: Block[] = [{ kind: "notices", notices: limitsOf(recording) }, timeline];
  return { recording, blocks: tracks.length > 0 && timeline.durationNs > 0 ? blocks : [] };
}

function prepared<T extends Recording>(recording: T): Kept<T> {
  const { durationNs, tasks } = recording;
  const tracks = tracksOf(recording);
  const timeline: Timeline = {
    kind: "timeline",
    // A page can outlive a server.
    id: `${process.pid}-${++recordingCount}`,
    durationNs,
    groups: groupedBy(tracks, ({ group }) => group).map((all) => ({
      title: all[0].group,
      lanes: all.map(({ lane }) => lane),
    })),
    legend: tasks.length <= TASK_COLOURS ? tasks.map((_, index) => taskNameIn(recording, index)) : [],
    overview: frameOf(tracks, { fromNs: 0, toNs: durationNs }, OVERVIEW_COLUMNS),
  };
  return { recording, tracks, timeline };
}

function limitsOf({ events: { fullAtNs, cpus } }: Recording): Notice[] {
  return [
    fullAtNs !== undefined &&
      `The timeline ends at ${formatInstant(fullAtNs)}, because it has no room for more events. The other figures cover everything.`,
    cpus.size > MAX_SHOWN_CPUS && `The timeline shows the first ${MAX_SHOWN_CPUS} of ${cpus.size} CPUs.`,
  ].flatMap((text) => (text ? [{ tone: "info", text }] : []));
}

/** Nothing if the timeline is no longer kept, or has no such lane or time. */
export function answerOn(workspace: Workspace, id: string, question: Question): Answer | undefined {
  const [, kept] = [...workspace.get(shelf, "")].find(([, { timeline }]) => timeline.id === id) ?? [];
  if (!kept) return undefined;
  const { recording, tracks } = kept;
  const within = ({ fromNs, toNs }: Stretch): Stretch | undefined => {
    const stretch = { fromNs: Math.max(Math.round(fromNs), 0), toNs: Math.min(Math.round(toNs), recording.durationNs) };
    return stretch.fromNs < stretch.toNs ? stretch : undefined;
  };
  switch (question.kind) {
    case "frame": {
      const stretch = within(question);
      return stretch && frameOf(tracks, stretch, question.columns || 1);
    }
    case "range": {
      const stretch = within(question);
      return stretch && { blocks: rangeBlocks(recording, stretch) };
    }
    case "readings":
      return tracks.map((track) => readingOf(track, question.atNs, recording.durationNs));
    default: {
      const track = tracks[question.lane];
      return track && eventDetails(recording, track, { ...question, atNs: Math.round(question.atNs) || 0 });
    }
  }
}

function readingOf({ series, scale, nameOf, otherwise }: Track, atNs: number, endNs: number): string {
  const index = series.indexAt(atNs);
  const value = series.valueOf(index);
  if (Number.isNaN(value)) return index < 0 ? "" : otherwise;
  if (scale) return nameOf(value);
  return `${nameOf(value)}, ${formatLength(Math.min(series.timeOf(index + 1), endNs) - series.timeOf(index))}`;
}
