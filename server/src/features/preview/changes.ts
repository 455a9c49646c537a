import { describeChange, type Difference, type DifferenceKind } from "../../platform/diff/difference";
import { pairDevices, pairPolicies } from "../../platform/diff/pairs";
import type { Domain, Platform } from "../../platform/platform";
import type { SystemWithPlatform } from "../../platform/system/system";
import { groupsByKey } from "../../text/collections";
import type { Job } from "../../text/job";
import { formatPercentChange } from "../../text/residencies";
import type { Range } from "../../workspace/git/range";
import type { Workspace } from "../../workspace/workspace";
import { diffBoards } from "../boardDiff";
import { type BoardComparison, compareBoards } from "../simulation/compareBoards";
import { asPart, presets } from "../simulation/runs";
import { boardView } from "./board";
import { energyCharts, type Plotted } from "./energyCharts";
import type { CsvCell, Locate, ExportableView } from "./report";
import { energyText } from "./residencies";
import type { Notice, Row, Table } from "./view";

export interface Revisions {
  readonly range: Range;
  readonly before: Platform;
  readonly system: SystemWithPlatform;
}

/** The figures of an OPP get a column each; what else may change about one is a remark. */
const COLUMNS: readonly (readonly [kind: DifferenceKind, title: string])[] = [
  ["voltage", "µV"],
  ["power", "µW"],
  ["relative-power", "power, % of the old top"],
  ["performance", "capacity"],
  ["cost", "cost"],
];
const REMARKS: readonly DifferenceKind[] = ["opp", "dropped-opp", "inefficient", "boost"];

export function* changesReport(
  workspace: Workspace,
  { range: { base, tip }, before, system }: Revisions,
  locate: Locate,
): Job<ExportableView> {
  const after = system.platform;
  const { differences } = diffBoards(before, after);
  const where = tip ? ` in ${tip.label}` : "";
  const isSame = differences.length === 0;
  const workloads = isSame ? [] : yield* workloadChanges(workspace, { ...system, platform: before }, system);
  const summary: Notice = isSame
    ? { tone: "good", text: `Nothing in this board's power behaviour${where} differs from ${base.label}.` }
    : { tone: "info", text: `Changes to this board${where} against ${base.label}, as before → after.` };
  const isOfOpp = ({ kind }: Difference): boolean =>
    COLUMNS.some(([column]) => column === kind) || REMARKS.includes(kind);
  const others = differences.filter((difference) => !isOfOpp(difference));
  const byDomain = groupsByKey(differences.filter(isOfOpp), (difference) => subjectParts(difference)[0]);
  const view = boardView(after, locate, [
    { kind: "notices", notices: [summary] },
    { kind: "charts", charts: isSame ? [] : energyCharts(after, curves(before, after), locate) },
    { kind: "tables", tables: Array.from(byDomain, ([title, own]) => oppTable(title, own, locate)) },
    { kind: "tables", tables: others.length > 0 ? [otherTable(others, locate)] : [] },
    { kind: "tables", tables: workloads.length > 0 ? [workloadTable(workloads)] : [] },
  ]);
  return { view, records: () => recordsOf(differences, workloads) };
}

/** Every CPU domain and each device that changed, over the old curves of those that did. */
function curves(before: Platform, after: Platform): Plotted[] {
  const shapeOf = (domain: Domain | undefined): string =>
    JSON.stringify(
      domain?.states.map((it) => [it.frequencyKHz, it.microvolts, it.powerMicrowatts, it.performance]) ?? [],
    );
  const pairs = [...pairPolicies(before, after), ...pairDevices(before, after)];
  const changed = pairs.filter((pair) => shapeOf(pair.before) !== shapeOf(pair.after));
  const old = changed.flatMap((pair, index) => {
    const style = pair.after ? after.domains.indexOf(pair.after) : after.domains.length + index;
    return pair.before ? [{ domain: pair.before, style, isBefore: true }] : [];
  });
  const isShown = ({ domain }: Plotted): boolean =>
    domain.cpus.length > 0 || changed.some((pair) => pair.after === domain);
  // Both curves of a domain are measured against its old top OPP, so that only what changed moves.
  const now = after.domains.map((domain, style) => {
    return { domain, style, reference: pairs.find((pair) => pair.after === domain)?.before };
  });
  return [...old, ...now.filter(isShown)];
}

/** None where nothing can be said of the energy. */
function* workloadChanges(
  workspace: Workspace,
  before: SystemWithPlatform,
  after: SystemWithPlatform,
): Job<BoardComparison[]> {
  const changes: BoardComparison[] = [];
  for (const [index, { name }] of presets.entries()) {
    const change = yield* asPart(compareBoards(workspace, before, after, { workload: name }), index, presets.length);
    if (change) changes.push(change);
  }
  return changes.filter(
    (it) => it.text !== "" || (it.before.activeEnergyMicrojoules ?? it.after.activeEnergyMicrojoules) !== null,
  );
}

/** "CPUs 4-5 at 1.8 GHz" as the domain and the frequency. */
function subjectParts({ subject }: Difference): [domain: string, frequency: string] {
  const [domain = "", frequency = ""] = subject.split(" at ");
  return [domain, frequency];
}

function oppTable(title: string, differences: readonly Difference[], locate: Locate): Table {
  const cellOf = (own: readonly Difference[], kind: DifferenceKind): string => {
    const changed = own.find((difference) => difference.kind === kind);
    if (changed) return `${String(changed.before)} → ${String(changed.after)}`;
    const { figures, after: isAdded } = own.find((difference) => difference.figures?.[kind] !== undefined) ?? {};
    return figures ? (isAdded ? `→ ${figures[kind] ?? ""}` : `${figures[kind] ?? ""} →`) : "";
  };
  const columns = COLUMNS.filter(([kind]) => cellOf(differences, kind) !== "");
  const isAbstract = differences.some(({ kind, unit }) => kind === "power" && unit === undefined);
  const rowOf = ([frequency, own]: [string, Difference[]]): Row => {
    const power = own.find(({ kind }) => kind === "power" || kind === "relative-power");
    const remarks = own.filter(({ kind }) => REMARKS.includes(kind)).map(describeChange);
    if (power) remarks.unshift(`power ${formatPercentChange(Number(power.before), Number(power.after))}`);
    return {
      cells: [frequency, ...columns.map(([kind]) => cellOf(own, kind)), remarks.join(", ")],
      place: locate(own[0]?.afterSpan),
    };
  };
  return {
    title,
    header: ["OPP", ...columns.map(([kind, name]) => (kind === "power" && isAbstract ? "power" : name)), ""],
    alignment: "r".repeat(columns.length + 1),
    rows: Array.from(
      groupsByKey(differences, (difference) => subjectParts(difference)[1]),
      rowOf,
    ),
  };
}

function otherTable(differences: readonly Difference[], locate: Locate): Table {
  const rows = differences.map((it) => ({ cells: [it.subject, describeChange(it)], place: locate(it.afterSpan) }));
  return { title: "Beyond the OPPs", header: ["Of", "Change"], alignment: "ll", rows };
}

function workloadTable(changes: readonly BoardComparison[]): Table {
  const governors = changes[0]?.after.governors;
  return {
    title: "Simulated active energy",
    caption: governors && `the built-in workloads, under ${governors.cpufreq} and ${governors.cpuidle}`,
    header: [
      "Workload",
      "Before",
      "After",
      changes.some(({ isRelative }) => isRelative) ? "Relative change" : "Change",
      "Missed periods",
    ],
    alignment: "lrrrr",
    rows: changes.map(({ workload, before, after, text, isScaledToSameWork }) => ({
      cells: [
        workload,
        energyText(before.activeEnergyMicrojoules),
        energyText(after.activeEnergyMicrojoules),
        isScaledToSameWork && text !== "" ? `${text} for the same work` : text,
        [...new Set([before.missedPeriods, after.missedPeriods])].join(" → "),
      ],
    })),
  };
}

function recordsOf(differences: readonly Difference[], workloads: readonly BoardComparison[]): CsvCell[][] {
  return [
    ["subject", "figure", "unit", "before", "after"],
    ...differences.map(({ subject, what, unit, before, after }) => [subject, what, unit, before, after]),
    ...workloads.map(({ workload, before, after }) => {
      return [
        `workload ${workload}`,
        "active energy",
        "µJ",
        before.activeEnergyMicrojoules,
        after.activeEnergyMicrojoules,
      ];
    }),
  ];
}
