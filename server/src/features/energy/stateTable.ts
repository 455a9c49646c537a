import { displayName, readU32 } from "../../devicetree/read";
import {
  interconnectPaths,
  levelName,
  levelText,
  peakKilobytesPerSecond,
  requiredOpps,
} from "../../platform/oppDemands";
import type { Domain, PerformanceState, Platform } from "../../platform/platform";
import { isRelative, lacksPower, scaledCapacity, shownRelative, stateMarks } from "./wording";

export interface FigureTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly alignment: string;
}

type Column = readonly [title: string, figure: (state: PerformanceState) => number | string | undefined];

/** The kernel's integers, a row for each state. A column that is unknown throughout is left out. */
export function stateTable(platform: Platform, domain: Domain): FigureTable {
  const percent = (value: number | undefined): string | undefined => value?.toFixed(1).concat("%");
  const columns: Column[] = [
    ["kHz", (state) => state.frequencyKHz],
    ["µV", (state) => state.microvolts],
    [domain.isAbstractScale ? "power" : "µW", (state) => state.powerMicrowatts],
    [
      "capacity",
      (state) => state.performance ?? (isRelative(domain) ? undefined : scaledCapacity(platform, domain, state)),
    ],
    ["cost", (state) => state.cost],
    ["relative power", (state) => percent(shownRelative(domain, state)?.powerPercent)],
    ["energy/cycle", (state) => percent(shownRelative(domain, state)?.energyPercent)],
    ...(lacksPower(domain) ? demandColumns(domain) : []),
  ];
  // A device's performance and cost are all zero where the kernel does not compute them.
  const shown = columns.filter(([, figure]) => domain.states.some(figure));
  const marks = domain.states.map((state) => stateMarks(domain, state).join(", "));
  const hasMarks = marks.some(Boolean);
  return {
    header: [...shown.map(([title]) => title), ...(hasMarks ? [""] : [])],
    rows: domain.states.map((state, index) => [
      ...shown.map(([, figure]) => `${figure(state) ?? "?"}`),
      ...(hasMarks ? [marks[index] ?? ""] : []),
    ]),
    alignment: "r".repeat(shown.length),
  };
}

/** What a tree that has no power figures does say about each OPP. */
function demandColumns({ node: consumer, states }: Domain): Column[] {
  const paths = interconnectPaths(consumer).map(({ name }, index): Column => {
    return [`${name} kB/s`, ({ node }) => peakKilobytesPerSecond(node, index)];
  });
  const required: Column = [
    "requires",
    ({ node }) =>
      requiredOpps(node)
        .map((opp) => levelName(opp) ?? displayName(opp))
        .join(", "),
  ];
  const latencyOf = ({ node }: PerformanceState): number | undefined => readU32(node, "clock-latency-ns");
  const latency: Column[] = new Set(states.map(latencyOf)).size > 1 ? [["latency ns", latencyOf]] : [];
  return [["level", ({ node }) => levelText(node)], required, ...paths, ...latency];
}
