/** A workload file as something that this board can run, or a clear refusal. */
import { basename } from "node:path";
import { cpusOf, type SimulatedBoard } from "../../engine/simulation/board";
import { MAX_DURATION_US } from "../../engine/simulation/simulation";
import { sizeOf, type Thread, type Workload } from "../../engine/simulation/workload";
import { quoted, type WorkloadProblem } from "../../runtime/workloads/fields";
import { readRtApp } from "../../runtime/workloads/rtApp";
import { distinctBy } from "../../text/collections";
import { Refusal } from "../../text/problem";
import type { SourceFile } from "../../text/source";
import { formatCpuList, formatMicroseconds } from "../../text/units";

/** For a workload that names no duration and never ends. */
const ENDLESS_DURATION_US = 10_000_000;
const MAX_PROBLEMS_SHOWN = 50;

export interface CheckedWorkload {
  readonly workload: Workload;
  readonly calibrationCpu: number | undefined;
  /** What it asks for that was left out, each with its place. */
  readonly unsupported: readonly string[];
  readonly notes: readonly string[];
}

/** `askedUs` replaces the file's duration. */
export function checkedWorkload(board: SimulatedBoard, file: SourceFile, askedUs: number | undefined): CheckedWorkload {
  const { threads, problems, calibrationCpu, ...read } = readRtApp(file);
  const [invalid] = described(problems, "invalid");
  if (invalid !== undefined) throw new Refusal(invalid);
  const unsupported = described(problems, "unsupported");
  const notes = [...described(problems, "note"), ...checkAffinities(board, threads)];

  let durationUs = askedUs ?? read.durationUs;
  if (durationUs !== undefined && !(durationUs >= 1)) throw new Refusal("The duration must be above zero.");
  const { shortestUs, workUs } = sizeOf({ threads });
  if (workUs > 0) notes.push(...calibrationNotes(board, calibrationCpu, problems));
  const lengthUs = durationUs ?? Math.max(shortestUs, workUs / cpusOf(board).length);
  if (lengthUs === 0) {
    throw new Refusal(["The workload has nothing to do, and no duration.", ...unsupported].join("\n"));
  } else if (durationUs === undefined && lengthUs === Infinity) {
    durationUs = ENDLESS_DURATION_US;
    notes.push(`The workload never ends and names no duration, so ${formatMicroseconds(durationUs)} of it were run.`);
  } else if (lengthUs > MAX_DURATION_US) {
    const limit = formatMicroseconds(MAX_DURATION_US, 6);
    throw new Refusal(`The workload lasts too long: the limit is ${limit}. Give a shorter duration.`);
  }
  return { workload: { threads, durationUs }, calibrationCpu, unsupported, notes };
}

function calibrationNotes(
  board: SimulatedBoard,
  cpu: number | undefined,
  problems: readonly WorkloadProblem[],
): string[] {
  const cpus = cpusOf(board);
  const standIn = 'so each "run" is the time that it takes on the fastest CPU';
  if (cpu !== undefined) {
    const isPresent = cpus.some(({ id }) => id === cpu);
    return isPresent
      ? []
      : [`The workload's "calibration" names CPU ${cpu}, which the board does not have, ${standIn}.`];
  }
  const isExplained = problems.some(({ message }) => message.includes('"calibration"'));
  if (isExplained || cpus.every(({ capacity }) => capacity === cpus[0]?.capacity)) return [];
  const cure = 'rt-app itself measures on CPU 0. To do the same, add "calibration": "CPU0" to "global".';
  return [`The workload has no "calibration", ${standIn}. ${cure}`];
}

/** Refuses a thread that can run nowhere, and returns a note for each that only loses some CPUs. */
function checkAffinities(board: SimulatedBoard, threads: readonly Thread[]): Set<string> {
  const cpus = new Set(cpusOf(board).map(({ id }) => id));
  if (cpus.size === 0) throw new Refusal("No CPUs are described, so there is nothing to run the workload on.");
  const notes = new Set<string>();
  // Instances share their phases.
  for (const [phases, name] of new Map(threads.toReversed().map((thread) => [thread.phases, thread.name]))) {
    for (const wanted of new Set(phases.map((phase) => phase.cpus))) {
      const missing = wanted?.filter((id) => !cpus.has(id)).sort((a, b) => a - b) ?? [];
      if (missing.length === 0) continue;
      const mismatch = `Task ${quoted(name)} asks for CPU ${formatCpuList(missing)}, but the board has CPU ${formatCpuList([...cpus])}.`;
      if (missing.length === wanted?.length) throw new Refusal(mismatch);
      if (notes.size < MAX_PROBLEMS_SHOWN) notes.add(`${mismatch} It runs on the others that it names.`);
    }
  }
  return notes;
}

/** Each message once, at its first place. */
function described(problems: readonly WorkloadProblem[], kind: WorkloadProblem["kind"]): string[] {
  const ofKind = problems.filter((problem) => problem.kind === kind).sort((a, b) => a.span.start - b.span.start);
  const firsts = distinctBy(ofKind, ({ message }) => message);
  const lines = firsts.slice(0, MAX_PROBLEMS_SHOWN).map(({ message, span: { file, start } }) => {
    const { line, character } = file.positionAt(start);
    return `${basename(file.path)}:${line + 1}:${character + 1}: ${message}`;
  });
  return firsts.length > lines.length ? [...lines, `And ${firsts.length - lines.length} more like these.`] : lines;
}
