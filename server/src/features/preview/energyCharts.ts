import { interconnectPaths, peakKilobytesPerSecond } from "../../platform/oppDemands";
import type { Domain, PerformanceState, Platform } from "../../platform/platform";
import { referenceOpp, relativeFigures, type RelativeFigures } from "../../platform/relativePower";
import { formatKHz, formatMicrovolts } from "../../text/units";
import {
  domainTitle,
  isAssumed,
  lacksPower,
  percentText,
  powerText,
  savesNothing,
  stateMarks,
} from "../energy/wording";
import type { Locate } from "./report";
import type { Axis, Chart, Series } from "./view";

/** A domain to draw; `isBefore` marks the old side of a comparison. */
export interface Plotted {
  readonly domain: Domain;
  readonly style: number;
  readonly isBefore?: boolean;
  /** The domain whose highest OPP relative figures are measured against, if not this one. */
  readonly reference?: Domain;
}

type Figure = (state: PerformanceState, plotted: Plotted) => number | undefined;

const CAPACITY: Axis = { label: "Capacity (1024 = fastest CPU)", ticks: [0, 256, 512, 768, 1024] };
const FREQUENCY: Axis = { label: "Frequency (MHz)" };

export function stateId(style: number, state: PerformanceState): string {
  return `${style}:${state.frequencyKHz}`;
}

/** Every domain is on the most telling chart that its known figures allow. */
export function energyCharts(platform: Platform, all: readonly Plotted[], locate: Locate): Chart[] {
  const chart = (
    title: string,
    drawn: readonly Plotted[],
    [x, xOf]: [Axis, Figure],
    [y, yOf]: [Axis, Figure],
  ): Chart[] => {
    const series = drawn
      .map((plotted) => seriesOf(plotted, xOf, yOf, locate))
      .filter(({ points }) => points.length > 0);
    const hollowMeans = drawn.every(({ domain }) => lacksPower(domain)) ? "saves nothing" : undefined;
    return series.length > 0 ? [{ title, x, y, series, hollowMeans }] : [];
  };
  const having = (among: readonly Plotted[], test: (state: PerformanceState) => unknown): Plotted[] =>
    among.filter(({ domain }) => domain.states.some(test));
  const withPower = having(all, (state) => state.powerMicrowatts);
  const cpus = having(withPower, (state) => state.performance).filter(({ domain }) => domain.cpus.length > 0);
  const byFrequency = withPower.filter((plotted) => !cpus.includes(plotted));
  const powerless = all.filter((plotted) => !withPower.includes(plotted));
  // Beside domains that have an Energy Model, a device that has none is only a distraction.
  const rest = withPower.length > 0 ? powerless.filter(({ domain }) => domain.cpus.length > 0) : powerless;
  const withVoltage = having(rest, (state) => state.microvolts);
  const bare = having(rest, (state) => state.frequencyKHz).filter((plotted) => !withVoltage.includes(plotted));

  const capacity: [Axis, Figure] = [CAPACITY, (state) => state.performance];
  const megahertz: [Axis, Figure] = [FREQUENCY, (state) => state.frequencyKHz / 1000];
  const names = bare.map(({ domain, isBefore }) => `${domainTitle(domain)}${isBefore ? " before" : ""}`).reverse();
  const ladder: [Axis, Figure] = [{ label: "", names }, (_, plotted) => bare.length - 1 - bare.indexOf(plotted)];
  return [
    ...chart("Power against capacity", cpus, capacity, powerAxis(cpus, "Power per CPU")),
    ...chart("Cost against capacity", cpus, capacity, costAxis(platform)),
    ...chart("Power against frequency", byFrequency, megahertz, powerAxis(byFrequency, "Power")),
    ...chart("Relative power against frequency", withVoltage, megahertz, [
      { label: "Power (% of the top OPP's)" },
      (state, plotted) => relativeOf(state, plotted)?.powerPercent,
    ]),
    ...chart("Relative energy per cycle", withVoltage, megahertz, [
      { label: "Energy (% of the top OPP's)" },
      (state, plotted) => relativeOf(state, plotted)?.energyPercent,
    ]),
    ...chart("Voltage against frequency", withVoltage, megahertz, [
      { label: "Voltage (mV)" },
      ({ microvolts }) => microvolts && microvolts / 1000,
    ]),
    ...chart("Frequencies", bare, megahertz, ladder),
    ...[...new Set(bare.flatMap(pathNames))].flatMap((path) =>
      chart(`Peak bandwidth: ${path}`, bare, megahertz, [
        { label: "Bandwidth (GB/s)" },
        ({ node }, plotted) => {
          const kilobytes = peakKilobytesPerSecond(node, pathNames(plotted).indexOf(path));
          return kilobytes && kilobytes / 1e6;
        },
      ]),
    ),
  ];
}

function pathNames({ domain }: Plotted): string[] {
  return interconnectPaths(domain.node).map(({ name }) => name);
}

function relativeOf(state: PerformanceState, { domain, reference }: Plotted): RelativeFigures | undefined {
  return relativeFigures(state, referenceOpp(reference ?? domain));
}

function powerAxis(drawn: readonly Plotted[], name: string): [Axis, Figure] {
  if (drawn.some(({ domain }) => domain.isAbstractScale)) {
    return [{ label: `${name} (abstract scale)` }, (state) => state.powerMicrowatts];
  }
  return [{ label: `${name} (mW)` }, ({ powerMicrowatts }) => powerMicrowatts && powerMicrowatts / 1000];
}

/** An older kernel's costs can be compared between domains only after the division that its scheduler makes. */
function costAxis({ kernel }: Platform): [Axis, Figure] {
  if (kernel.costPer === "performance") {
    return [{ label: "Cost (energy per unit of work)" }, (state) => state.cost];
  }
  return [
    { label: "Cost ÷ the CPU's capacity" },
    ({ cost }, { domain }) => cost && cost / (domain.states.at(-1)?.performance ?? 1),
  ];
}

function seriesOf(plotted: Plotted, xOf: Figure, yOf: Figure, locate: Locate): Series {
  const { domain, style, isBefore } = plotted;
  const name = domainTitle(domain);
  const points = domain.states.flatMap((state) => {
    const [x, y] = [xOf(state, plotted), yOf(state, plotted)];
    if (x === undefined || y === undefined) return [];
    const description = describe(isBefore ? `${name} before` : name, plotted, state);
    const link = isBefore ? {} : { id: stateId(style, state), place: locate(state.origin.span) };
    return [{ x, y, description, isInefficient: savesNothing(domain, state) || state.inefficient, ...link }];
  });
  return { name, style, isBefore, isAssumed: domain.states.some(isAssumed) || undefined, points };
}

function describe(name: string, plotted: Plotted, state: PerformanceState): string[] {
  const { domain } = plotted;
  const relative = lacksPower(domain) ? relativeOf(state, plotted) : undefined;
  const { frequencyKHz, microvolts, powerMicrowatts, performance, cost } = state;
  const lines = [
    [name, formatKHz(frequencyKHz, 7)],
    [microvolts && formatMicrovolts(microvolts), powerMicrowatts && powerText(domain, powerMicrowatts)],
    [performance && `capacity ${performance}`, cost && `cost ${cost}`],
    relative
      ? [`power ${percentText(relative.powerPercent)}`, `energy/cycle ${percentText(relative.energyPercent)}`]
      : [],
    stateMarks(domain, state),
  ];
  return lines.map((parts) => parts.filter(Boolean).join(" · ")).filter(Boolean);
}
