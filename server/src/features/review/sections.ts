/** A review in words. The terminal, a pull request, a cover letter and the preview all show these sections. */
import { basename } from "node:path";
import { isSerious, type Severity } from "../../rules/rule";
import { distinctBy } from "../../text/collections";
import { counted, listed } from "../../text/units";
import { type Diagnostic, type Place, SEVERITIES } from "../diagnostic";
import type { FindingChanges } from "./findingChanges";
import { addedFindings, type Group, type Review } from "./report";

export interface Section {
  readonly title: string;
  readonly files: readonly { readonly name: string; readonly path: string; readonly isBoard: boolean }[];
  readonly items: readonly Item[];
}

export interface Item {
  readonly text: string;
  /** For a finding that was added. */
  readonly severity?: Severity;
  readonly place?: Place;
}

export interface WordedReview {
  readonly title: string;
  readonly summary: string;
  readonly sections: readonly Section[];
  readonly notes: readonly string[];
}

/** More options than this are left to `kwatt diff` and the JSON. The power options come first. */
const MOST_OPTIONS = 20;
const MOST_NAMED = 5;

export function worded(review: Review, showPath: (path: string) => string): WordedReview {
  const { range, boards, unchanged, configs, elsewhere } = review;
  const section = (title: string, paths: readonly string[], isBoard: boolean, items: Item[] = []): Section => ({
    title,
    files: paths.map((path) => ({ name: isBoard ? basename(path) : showPath(path), path, isBoard })),
    items,
  });
  const largest = Math.max(0, ...boards.map(({ paths }) => paths.length));
  const boardSections = boards.map((group) => {
    const verb = group.paths.length === 1 ? "changes" : "change";
    const title = `${boardsCounted(group.paths)} ${verb}${group.isOdd ? " unlike the rest" : ""}`;
    return section(title, group.paths, true, itemsOf(group));
  });
  if (unchanged.length > 0) {
    const [includes, stays] = unchanged.length === 1 ? ["includes", "stays"] : ["include", "stay"];
    // A board that overrides the changed value is as odd as one that it breaks.
    const at = 2 * unchanged.length <= largest ? boards.findIndex((group) => !breaksSomething(group)) : -1;
    const title = `${boardsCounted(unchanged)} ${includes} the change, but ${stays} the same`;
    boardSections.splice(at < 0 ? boards.length : at, 0, section(title, unchanged, true));
  }
  const otherFindings = findingItems(elsewhere);
  return {
    title: `Power review of ${range.tip?.label ?? "the working tree"} against ${range.base.label}`,
    summary: summaryOf(review),
    sections: [
      ...boardSections,
      ...configs.map((group) => {
        const title = counted(group.paths.length, "config changes", "configs change");
        return section(title, group.paths, false, itemsOf(group));
      }),
      ...(otherFindings.length > 0 ? [section("Other files", [], false, otherFindings)] : []),
    ],
    notes: notesOf(review, showPath),
  };
}

function breaksSomething({ added }: Group): boolean {
  return added.some(isSerious);
}

function boardsCounted(paths: readonly string[]): string {
  const overlays = paths.filter((path) => path.endsWith(".dtso")).length;
  const counts = [[paths.length - overlays, "board"] as const, [overlays, "overlay"] as const];
  return listed(counts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : [])));
}

function summaryOf(review: Review): string {
  const { changedCount, boards, unchanged, configs, unchangedConfigs, unread } = review;
  if (changedCount === 0) return "No file is changed.";
  if (unread.length === changedCount) return "The change reaches no board or config.";
  const [changedBoards, changedConfigs] = [boards, configs].map((groups) => groups.flatMap(({ paths }) => paths));
  const reach = (differing: readonly string[] = [], same: readonly string[], all: string): string[] =>
    differing.length + same.length === 0 ? [] : [`It reaches ${all}, and changes ${differing.length || "none"}.`];
  const added = distinctBy(addedFindings(review), causeOf);
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = added.filter((found) => found.severity === severity).length;
    return count > 0 ? counted(count, severity) : [];
  });
  return [
    `${counted(changedCount, "file is", "files are")} changed.`,
    ...reach(changedBoards, unchanged, boardsCounted([...(changedBoards ?? []), ...unchanged])),
    ...reach(
      changedConfigs,
      unchangedConfigs,
      counted((changedConfigs?.length ?? 0) + unchangedConfigs.length, "config"),
    ),
    `It adds ${counts.length > 0 ? listed(counts) : "no error or warning"}.`,
  ]
    .join(" ")
    .replace("It ", "The change ");
}

function itemsOf(group: Group): Item[] {
  const { differences, options, energy } = group;
  const left = options.length - MOST_OPTIONS;
  const basis = energy.some(({ isRelative }) => isRelative) ? ", from voltages and cycles alone" : "";
  const workloads = energy.map(({ workload, text }) => `${workload} ${text}`).join("; ");
  const lines = [
    ...differences,
    ...options.slice(0, MOST_OPTIONS).map(({ symbol, text }) => `CONFIG_${symbol}: ${text}`),
    ...(left > 0 ? [`${counted(left, "more option changes", "more options change")}.`] : []),
    ...(energy.length > 0 ? [`Simulated energy for the same work${basis}: ${workloads}`] : []),
  ];
  const findings = findingItems(group);
  const isAdded = ({ severity }: Item): boolean => severity !== undefined;
  return [
    ...findings.filter(isAdded),
    ...lines.map((text) => ({ text })),
    ...findings.filter((item) => !isAdded(item)),
  ];
}

const placeOf = ({ file, line, code }: Diagnostic): string => `${file}:${line} ${code}`;
/** A finding in an included file is repeated, with its place, where the board brings it about. */
const causeOf = ({ code, message }: Diagnostic): string => `${code} ${message.replace(/ \(At [^()]*\)$/, "")}`;

/** Of the wordings that boards give one finding, the first stands for all. */
function findingItems({ added, removed }: FindingChanges): Item[] {
  const items = (findings: readonly Diagnostic[], isAdded: boolean): Item[] =>
    distinctBy(distinctBy(findings, placeOf), causeOf).map((found) => {
      const { severity, message, file, line, code } = found;
      const kind = `${isAdded ? "New" : "Fixed"} ${severity === "info" ? "note" : severity}`;
      const text = `${kind} at ${basename(file)}:${line}: ${message} [${code}]`;
      return isAdded ? { text, severity, place: found } : { text };
    });
  const worstFirst = added.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return [...items(worstFirst, true), ...items(removed, false)];
}

function notesOf({ followingOverlays, unread, notes }: Review, showPath: (path: string) => string): string[] {
  const more = unread.length > MOST_NAMED ? [`${unread.length - MOST_NAMED} more`] : [];
  const names = listed([...unread.slice(0, MOST_NAMED).map(showPath), ...more]);
  const overlays = counted(followingOverlays.length, "overlay", "overlays");
  return [
    ...(followingOverlays.length > 0 ? [`Not listed: ${overlays} with the same outcome as the board underneath.`] : []),
    ...(unread.length > 0 ? [`Not reviewed, since no board or config reads them: ${names}.`] : []),
    ...notes,
  ];
}
