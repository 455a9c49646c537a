/** What a change does to every board and config that it reaches. */
import { distinctBy, groupedBy } from "../../text/collections";
import type { ChangedFile, Range } from "../../workspace/git/range";
import type { Diagnostic } from "../diagnostic";
import type { FindingChanges } from "./findingChanges";
import type { Outcome } from "./outcome";

/** Boards, or configs, to which the change does the same. */
export interface Group extends Pick<Outcome, "differences" | "energy" | "options" | "added" | "removed"> {
  readonly paths: readonly string[];
  /** It is one of few, and differs from the largest group in more than its figures. */
  readonly isOdd: boolean;
}

export interface Review {
  readonly range: Range;
  readonly changedCount: number;
  /** The odd one out comes first. */
  readonly boards: readonly Group[];
  /** Boards and overlays that read a changed file, and are the same for it. */
  readonly unchanged: readonly string[];
  /** Overlays that the change reaches only through their board, and to which it does the same. */
  readonly followingOverlays: readonly string[];
  readonly configs: readonly Group[];
  readonly unchangedConfigs: readonly string[];
  /** Findings in other changed files, such as scripts and Kconfig files. */
  readonly elsewhere: FindingChanges;
  /** Changed files that reach no board or config, and that kwatt does not check. */
  readonly unread: readonly string[];
  readonly notes: readonly string[];
}

export function reviewOf(range: Range, changed: readonly ChangedFile[], all: readonly Outcome[]): Review {
  const reached = all.filter(({ through }) => through.length > 0);
  const ofKind = (kind: string): Outcome[] => reached.filter(({ subject }) => subject.kind === kind);
  const byPath = new Map(ofKind("board").map((outcome) => [outcome.subject.path, outcome]));
  const follows = (outcome: Outcome): boolean => {
    const base = byPath.get(outcome.subject.base ?? "");
    return base?.through.length === outcome.through.length && keyOf(base) === keyOf(outcome);
  };
  const boards = ofKind("board").filter((outcome) => !follows(outcome));
  // What a .dtsi finds in one of its boards is told with that board.
  const inBoards = new Set(boards.flatMap(({ through }) => through));
  const files = ofKind("file").filter(({ subject }) => !inBoards.has(subject.path));
  const read = new Set(reached.flatMap(({ through }) => through));
  return {
    range,
    changedCount: changed.length,
    boards: groupsOf(boards),
    unchanged: pathsOf(boards.filter(isSame)),
    followingOverlays: pathsOf(ofKind("board").filter(follows)),
    configs: groupsOf(ofKind("config")),
    unchangedConfigs: pathsOf(ofKind("config").filter(isSame)),
    elsewhere: { added: files.flatMap(({ added }) => added), removed: files.flatMap(({ removed }) => removed) },
    unread: changed.map(({ path }) => path).filter((path) => !read.has(path)),
    notes: [...new Set(reached.flatMap(({ notes }) => notes))],
  };
}

/** Each once, though many boards may find it. */
export function addedFindings({ boards, configs, elsewhere }: Review): Diagnostic[] {
  return eachOnce([...boards, ...configs, elsewhere].flatMap(({ added }) => added));
}

function eachOnce(findings: readonly Diagnostic[]): Diagnostic[] {
  return distinctBy(findings, ({ file, line, column, code, message }) =>
    [file, line, column, code, message].join("\n"),
  );
}

function groupsOf(outcomes: readonly Outcome[]): Group[] {
  const groups = groupedBy(
    outcomes.filter((outcome) => !isSame(outcome)),
    keyOf,
  ).map((alike) => {
    const { differences, energy, options } = alike[0];
    const merged = (kind: keyof FindingChanges): Diagnostic[] => eachOnce(alike.flatMap((outcome) => outcome[kind]));
    return { paths: pathsOf(alike), differences, energy, options, added: merged("added"), removed: merged("removed") };
  });
  const [largest] = groups.toSorted((a, b) => b.paths.length - a.paths.length);
  const adds = ({ added }: Group, severity: string): number => Number(added.some((one) => one.severity === severity));
  return groups
    .map((group): Group => {
      const isOdd = largest !== undefined && 2 * group.paths.length <= largest.paths.length;
      return { ...group, isOdd: isOdd && shapeOf(group) !== shapeOf(largest) };
    })
    .sort(
      (a, b) =>
        adds(b, "error") - adds(a, "error") ||
        adds(b, "warning") - adds(a, "warning") ||
        Number(b.isOdd) - Number(a.isOdd) ||
        a.paths.length - b.paths.length,
    );
}

/** The kinds of change, with no figures or units. */
function shapeOf({ differences, options, added }: Omit<Group, "isOdd">): string {
  const kinds = differences.map((line) => line.replace(/[-+\d.%]+|\b[kMG]Hz/g, ""));
  return [...new Set([...kinds, ...options.map(({ symbol }) => symbol), ...added.map(({ code }) => code)])]
    .sort()
    .join();
}

/** Boards word one finding differently, as with the name of their regulator, so only its rule counts. */
function keyOf({ differences, energy, options, added, removed }: Outcome): string {
  const rules = [added, removed].map((found) => found.map(({ severity, code }) => `${severity} ${code}`).sort());
  return JSON.stringify([differences, energy.map(({ workload, text }) => [workload, text]), options, rules]);
}

function isSame({ differences, options, added, removed }: Outcome): boolean {
  return [differences, options, added, removed].every((list) => list.length === 0);
}

function pathsOf(outcomes: readonly Outcome[]): string[] {
  return outcomes.map(({ subject }) => subject.path);
}
