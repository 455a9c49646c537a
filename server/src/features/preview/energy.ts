import type { Domain, Platform } from "../../platform/platform";
import { relativeToTop } from "../../platform/relativePower";
import { formatCpuList } from "../../text/units";
import type { EnergyReport } from "../energy/report";
import { stateTable } from "../energy/stateTable";
import {
  clockOnlyText,
  domainFacts,
  domainTitle,
  easText,
  HOW_TO_SUPPLY,
  isAssumed,
  isRelative,
  savesNothing,
  WHAT_IS_RELATIVE,
  whyUnusedText,
} from "../energy/wording";
import { boardView, sentence } from "./board";
import { energyCharts, type Plotted, stateId } from "./energyCharts";
import type { CsvCell, Locate, ExportableView } from "./report";
import { verdictBlocks } from "./topology";
import type { Block, Notice, Table, WhatIfForm } from "./view";

const MAX_FAULTS = 6;

export function energyTab({ platform, system }: EnergyReport, form: WhatIfForm, locate: Locate): ExportableView {
  const plotted = platform.domains.map((domain, style) => ({ domain, style }));
  const devices = plotted.filter(({ domain }) => domain.cpus.length === 0);
  const section = (shown: readonly Plotted[], hasCharts: boolean): Block[] => [
    { kind: "charts", charts: hasCharts ? energyCharts(platform, shown, locate) : [] },
    { kind: "tables", tables: shown.map(({ domain, style }) => tableOf(platform, domain, style, locate)) },
  ];
  const view = boardView(platform, locate, [
    { kind: "notices", notices: noticesOf(platform, locate) },
    ...section(
      plotted.filter(({ domain }) => domain.cpus.length > 0),
      true,
    ),
    ...(devices.length > 0 ? [{ kind: "heading", text: "Devices" } as const] : []),
    // Without an Energy Model, a device's table says it all.
    ...section(
      devices,
      devices.some(({ domain }) => domain.energyModel),
    ),
    // With no figures to draw, the verdicts are what there is to know.
    ...(platform.domains.some(({ states }) => states.length > 0) ? [] : verdictBlocks(system, locate)),
  ]);
  // The fields come first, so that they stay where they are when an assumption adds a notice.
  return { view: { ...view, blocks: [form, ...view.blocks] }, records: () => recordsOf(platform) };
}

function noticesOf({ eas, domains, faults }: Platform, locate: Locate): Notice[] {
  const hidden = new Set(domains.flatMap((domain) => domain.hidden?.where ?? []));
  const notices: Notice[] = [
    { tone: eas.running ? "good" : eas.running === false ? "info" : "unknown", text: sentence(easText(eas)) },
  ];
  if (hidden.size > 0) notices.push({ tone: "unknown", text: [...hidden, HOW_TO_SUPPLY].join(" ") });
  if (domains.some((domain) => domain.cpus.length > 0 && isRelative(domain))) {
    notices.push({ tone: "info", text: WHAT_IS_RELATIVE });
  }
  for (const text of new Set(domains.flatMap((domain) => clockOnlyText(domain) ?? []))) {
    notices.push({ tone: "info", text });
  }
  if (domains.length === 0) {
    notices.push({ tone: "info", text: "No CPU or device has an OPP table, so there are no energy tables to show." });
  }
  for (const { cause, consequence, span } of faults.slice(0, MAX_FAULTS)) {
    notices.push({ tone: "bad", text: `${cause}: ${consequence}.`, place: locate(span) });
  }
  return notices;
}

function tableOf(platform: Platform, domain: Domain, style: number, locate: Locate): Table {
  const { header, rows, alignment } = stateTable(platform, domain);
  return {
    title: domainTitle(domain),
    caption: [domainFacts(platform, domain).join(", "), whyUnusedText(domain)].filter(Boolean).join(". "),
    style,
    header,
    alignment,
    rows: domain.states.map((state, index) => ({
      id: stateId(style, state),
      cells: rows[index] ?? [],
      emphasis: state.inefficient || savesNothing(domain, state) ? "faint" : undefined,
      isAssumed: isAssumed(state) || undefined,
      place: locate(state.origin.span),
    })),
  };
}

function recordsOf({ domains, assumptions }: Platform): CsvCell[][] {
  const hasRelative = domains.some(isRelative);
  const power = domains.some((domain) => domain.isAbstractScale) ? "power" : "power_uw";
  const header = ["domain", "cpus", "frequency_khz", "voltage_uv", power, "capacity", "cost", "inefficient", "boost"];
  const rows = domains.flatMap((domain) =>
    domain.states.map((state) => {
      const { frequencyKHz, microvolts, powerMicrowatts, performance, cost, inefficient, turbo, origin } = state;
      const { powerPercent, energyPercent } = relativeToTop(domain, state) ?? {};
      const figures = [frequencyKHz, microvolts, powerMicrowatts, performance, cost, inefficient, turbo];
      const relative = [powerPercent, energyPercent].map((percent) => percent && Number(percent.toFixed(2)));
      return [
        ...[domain.name, formatCpuList(domain.cpus), ...figures],
        ...(hasRelative ? relative : []),
        ...(assumptions ? [origin.kind] : []),
      ];
    }),
  );
  const added = [
    ...(hasRelative ? ["relative_power_percent", "relative_energy_percent"] : []),
    ...(assumptions ? ["origin"] : []),
  ];
  return [[...header, ...added], ...rows];
}
