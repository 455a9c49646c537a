/** What the panel under a timeline says of one event. */
import type { Block } from "../preview/view";
import type { Recording } from "./recording";
import type { Series } from "./series";
import { taskNameIn, type Track } from "./tracks";
import type { DetailsQuestion } from "./view";
import { whyFrequency } from "./whyFrequency";
import { whyMigration } from "./whyMigration";
import { explanation, formatInstant, formatLength } from "./wording";

/** Events of one instant in one lane. */
const MAX_EXPLAINED = 8;

export interface Details {
  /** The time of the event, if one was found. */
  readonly atNs?: number;
  readonly blocks: readonly Block[];
}

type EventQuestion = Exclude<DetailsQuestion, { kind: "range" }>;

export function eventDetails(recording: Recording, track: Track, question: EventQuestion): Details {
  const { series, marks } = track;
  const atNs =
    question.kind === "event" ? pickedTime(track, question.atNs, question.reachNs) : steppedTime(track, question);
  if (atNs < 0 || atNs > recording.durationNs) {
    const isForMigration = question.kind === "step" && question.onlyMarks && track.lane.shape === "tasks";
    const side = question.kind === "step" && question.direction > 0 ? "later" : "earlier";
    return { blocks: explanation(`This lane has no ${side} ${isForMigration ? "migration" : "event"}`, []) };
  }
  const marked = marks?.valuesIn({ fromNs: atNs, toNs: atNs + 1 }).slice(0, MAX_EXPLAINED) ?? [];
  if (marked.length > 0)
    return { atNs, blocks: [...marked].flatMap((mark) => markBlocks(recording, track, mark, atNs)) };
  const index = series.indexAt(atNs);
  return {
    atNs,
    blocks: track.clock ? whyFrequency(recording, track, track.clock, index) : stayBlocks(recording, track, index),
  };
}

function pickedTime({ series, marks, clock }: Track, atNs: number, reachNs: number): number {
  const notable = clock ? series : marks;
  const [earlier, later] = notable
    ? [neighbourTime(notable, atNs + 0.5, -1), neighbourTime(notable, atNs, 1)]
    : [-Infinity, Infinity];
  const nearest = atNs - earlier <= later - atNs ? earlier : later;
  if (Math.abs(nearest - atNs) <= reachNs) return nearest;
  return series.length > 0 ? series.timeOf(series.indexAt(atNs)) : earlier;
}

function steppedTime({ series, marks }: Track, question: Extract<EventQuestion, { kind: "step" }>): number {
  const { atNs, direction, onlyMarks } = question;
  const searched = marks ? (onlyMarks ? [marks] : [marks, series]) : [series];
  return direction * Math.min(...searched.map((each) => direction * neighbourTime(each, atNs, direction)));
}

/** Infinitely far if there is none. */
function neighbourTime(series: Series, atNs: number, direction: 1 | -1): number {
  return series.timeOf(direction > 0 ? series.indexAt(atNs) + 1 : series.indexBefore(atNs));
}

function markBlocks(recording: Recording, { cpu }: Track, mark: number, atNs: number): Block[] {
  const { moves, lateTasks } = recording.events;
  if (cpu !== undefined) return moves[mark] ? whyMigration(recording, moves[mark], cpu, atNs) : [];
  const { task = -1, lateNs = 0 } = lateTasks[mark] ?? {};
  return explanation(`${taskNameIn(recording, task)} missed a period at ${formatInstant(atNs)}`, [
    `Its work was done ${formatLength(lateNs)} after the period had ended.`,
  ]);
}

function stayBlocks(recording: Recording, track: Track, index: number): Block[] {
  const { lane, series, nameOf, otherwise, cpu } = track;
  const [atNs, value] = [series.timeOf(index), series.valueOf(index)];
  const length = formatLength(Math.min(series.timeOf(index + 1), recording.durationNs) - atNs);
  const when = `for ${length} from ${formatInstant(atNs)}`;
  if (lane.shape === "overutilised") {
    if (Number.isNaN(value)) return explanation(`The system was not overutilised ${when}`, []);
    return explanation(`The system was overutilised ${when}`, [
      `The utilisation of ${value < 0 ? "a CPU" : `cpu${value}`} passed about 80% of its capacity.`,
      "Until every CPU has room again, EAS places no task, and the load balancer spreads them.",
    ]);
  }
  const described = lane.shape === "idle" ? recording.board?.cpus.find(({ id }) => id === cpu) : undefined;
  const state = described?.idleStates[value];
  const costs = state
    ? `Its target residency is ${formatLength(state.residencyUs * 1000)}, and its exit latency is ${formatLength(state.latencyUs * 1000)}.`
    : "";
  return explanation(`${lane.name}: ${Number.isNaN(value) ? otherwise : nameOf(value)} ${when}`, [costs]);
}
