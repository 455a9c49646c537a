import { groupedBy, groupsByKey } from "../../text/collections";
import type { Span } from "../../text/source";
import { cpusNamed } from "../easVerdict";

export type DifferenceKind =
  | "cpu-count"
  | "capacity"
  | "domain"
  | "domain-cpus"
  | "transition-latency"
  | "energy-model"
  | "frequency-range"
  | "opp"
  | "dropped-opp"
  | "voltage"
  | "power"
  | "relative-power"
  | "performance"
  | "cost"
  | "inefficient"
  | "boost"
  | "idle-state"
  | "idle-latency"
  | "idle-residency"
  | "eas"
  | "property"
  | "thermal";

export type Figure = number | string | boolean;

/** One figure that both platforms know, and on which they differ. */
export interface Difference {
  readonly kind: DifferenceKind;
  /** "CPUs 4-5 at 1.8 GHz". */
  readonly subject: string;
  /** "power". */
  readonly what: string;
  /** Numbers in `unit`. For a thing that only one side has, whether each has it. */
  readonly before: Figure;
  readonly after: Figure;
  readonly unit?: string;
  /** For an OPP that only one side has: its figures there. */
  readonly figures?: Partial<Readonly<Record<DifferenceKind, number>>>;
  /** The line of the figure or, on a side that lacks the thing, of where it would go. */
  readonly beforeSpan?: Span;
  readonly afterSpan?: Span;
}

/** A difference if both figures are known and unlike. */
export function differing(
  about: Omit<Difference, "before" | "after">,
  before: Figure | undefined,
  after: Figure | undefined,
): Difference[] {
  return before === undefined || after === undefined || before === after ? [] : [{ ...about, before, after }];
}

/** CPUs that differ in the same way share one entry. */
export function joinedByCpus(lists: readonly [cpus: readonly number[], differences: Difference[]][]): Difference[] {
  const all = lists.flatMap(([cpus, differences]) => differences.map((difference) => ({ cpus, difference })));
  return groupedBy(all, ({ difference: { what, before, after } }) => JSON.stringify([what, before, after])).map(
    (alike) => ({ ...alike[0].difference, subject: cpusNamed(alike.flatMap(({ cpus }) => cpus)) }),
  );
}

export function formatFigure(figure: Figure, unit?: string): string {
  if (typeof figure === "boolean") return figure ? "yes" : "no";
  return unit === undefined ? `${figure}` : `${figure}${unit === "%" ? "" : " "}${unit}`;
}

/** "power 35200 → 38400 µW (+9.1%)", "OPP added". */
export function describeChange({ kind, what, before, after, unit }: Difference): string {
  if (typeof after === "boolean") {
    if (kind === "eas") return after ? "now runs" : "no longer runs";
    if (kind === "inefficient" || kind === "boost") return `${after ? "now" : "no longer"} ${what}`;
    return `${what} ${after ? "added" : "removed"}`;
  }
  const ratio = typeof before === "number" && typeof after === "number" && before > 0 ? after / before - 1 : 0;
  const hasShare = ["power", "relative-power", "cost", "capacity"].includes(kind) && Math.abs(ratio) >= 0.0005;
  const share = hasShare ? ` (${ratio > 0 ? "+" : ""}${(100 * ratio).toFixed(1)}%)` : "";
  return `${what} ${formatFigure(before)} → ${formatFigure(after, unit)}${share}`;
}

/** A line for each subject. */
export function describeDifferences(differences: readonly Difference[]): string[] {
  const bySubject = groupsByKey(differences, ({ subject }) => subject);
  return Array.from(bySubject, ([subject, own]) => `${subject}: ${describeChanges(own).join(", ")}`);
}

/** An OPP that the kernel starts or stops dropping is one change, with its cause. */
function describeChanges(differences: readonly Difference[]): string[] {
  const opp = differences.find(({ kind }) => kind === "opp");
  const fate = differences.find(({ kind }) => kind === "dropped-opp");
  if (!opp || !fate) return differences.map(describeChange);
  const cause = opp.after ? `it was ${formatFigure(fate.before)}` : `it is now ${formatFigure(fate.after)}`;
  return differences
    .filter((difference) => difference !== fate)
    .map((difference) => `${describeChange(difference)}${difference === opp ? ` (${cause})` : ""}`);
}
