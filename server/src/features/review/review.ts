/** Runs a review: on all cores for the command line, and in slices for the editor. */
import { type Job, runToEnd } from "../../text/job";
import { isInside } from "../../text/paths";
import { statusOnDisk } from "../../workspace/disk";
import { type ChangedFile, changedFiles, type Range, rangeOf } from "../../workspace/git/range";
import { sideWorkspaceOf } from "../../workspace/sideWorkspace";
import { runOnAllCores, type Task } from "../../workspace/threads";
import type { Workspace } from "../../workspace/workspace";
import { asPart } from "../simulation/runs";
import { type Outcome, outcomeOf } from "./outcome";
import { type Review, reviewOf } from "./report";
import { type Sides, sidesOf } from "./sides";
import { type Subject, subjectsOf } from "./subjects";

interface Assignment {
  readonly range: Range;
  readonly changed: readonly ChangedFile[];
  readonly subject: Subject;
}

/** A thread makes them once, for all its subjects. */
const sidesByRange = new WeakMap<Range, Sides>();

export const reviewTask: Task<Assignment, Outcome> = {
  name: "review",
  inputsPerThread: 15,
  run(workspace, { range, changed, subject }) {
    const sides = sidesByRange.get(range) ?? sidesOf(workspace, range);
    sidesByRange.set(range, sides);
    return runToEnd(outcomeOf(sides, changed, subject));
  },
};

/** Of the repository that holds `path`. `rangeText` is `BASE[..TIP]`. */
export async function reviewOnAllCores(
  workspace: Workspace,
  path: string,
  rangeText: string | undefined,
  onProgress: (doneCount: number, total: number, path: string) => void,
): Promise<Review> {
  const range = rangeOf(path, rangeText);
  const changed = changedFiles(range.base, range.tip);
  const sides = sidesOf(workspace, range);
  sidesByRange.set(range, sides);
  const assignments = runToEnd(subjectsOf(sides, range.base.root, changed)).map((subject) => ({
    range,
    changed,
    subject,
  }));
  const outcomes = await runOnAllCores(workspace, reviewTask, assignments, (done, { subject }) => {
    onProgress(done, assignments.length, subject.path);
  });
  return reviewOf(range, changed, outcomes);
}

/** The preview asks again whenever it gets the focus, because a commit changes no file. */
const lastReviews = new WeakMap<Workspace, { readonly key: string; readonly review: Review }>();

/** The same with unsaved text, as a job that leaves the editor's caches alone. */
export function* reviewInSlices(workspace: Workspace, path: string, rangeText: string | undefined): Job<Review> {
  const range = rangeOf(path, rangeText);
  yield 0;
  const saved = changedFiles(range.base, range.tip);
  const unsaved = range.tip ? [] : unsavedIn(workspace, range.base.root);
  const changed = [...saved, ...unsaved.filter((file) => !saved.some((other) => other.path === file.path))];
  const stamps = changed.map((file) => statusOnDisk(file.path).stamp);
  const key = JSON.stringify([range, changed, stamps, workspace.revision]);
  const last = lastReviews.get(workspace);
  if (last?.key === key) return last.review;
  const sides = sidesOf(workspace, range, sideWorkspaceOf(workspace, "review"));
  const subjects = yield* asPart(subjectsOf(sides, range.base.root, changed), 0, Infinity);
  const outcomes: Outcome[] = [];
  for (const [index, subject] of subjects.entries()) {
    outcomes.push(yield* asPart(outcomeOf(sides, changed, subject), index, subjects.length));
  }
  const review = reviewOf(range, changed, outcomes);
  lastReviews.set(workspace, { key, review });
  return review;
}

function unsavedIn({ files }: Workspace, root: string): ChangedFile[] {
  const isUnsaved = (path: string): boolean => files.read(path)?.text !== files.readSaved(path)?.text;
  return files
    .openPaths()
    .flatMap((path) => (isInside(path, root) && isUnsaved(path) ? [{ path, oldPath: path }] : []));
}
