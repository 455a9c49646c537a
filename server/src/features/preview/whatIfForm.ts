/** The Energy tab's fields for assumptions, and its fit to measurements. */
import { cpuDomains, type DomainFacts, type Platform } from "../../platform/platform";
import type { AssumedName } from "../../platform/whatIf/assumption";
import { assumableDomains } from "../../platform/whatIf/whatIf";
import { Refusal } from "../../text/problem";
import { counted, formatKHz, formatMicrovolts, formatMicrowatts } from "../../text/units";
import { rememberedAssumptions, withAssumptions } from "../../workspace/whatIf";
import type { Workspace } from "../../workspace/workspace";
import { domainTitle } from "../energy/wording";
import {
  coefficientFix,
  type FitQuery,
  type FitReport,
  fitReport,
  fitSummary,
  fitTable,
  type FittedMeasurement,
  measuredDomain,
} from "../whatIf/fit";
import type { AssumedField, Chart, Notice, Point, ShownFit, WhatIfForm } from "./view";

/** `real` is the board without its assumptions. */
export function whatIfForm(workspace: Workspace, real: Platform, query: FitQuery | undefined): WhatIfForm {
  const texts = rememberedAssumptions(workspace, real);
  const { unused } = withAssumptions(workspace, real);
  const fieldsOf = (domain: DomainFacts): AssumedField[] => {
    const field = (name: AssumedName, label: string, known: string | undefined, example: string): AssumedField => {
      const key = `${domain.name}.${name}`;
      const text = texts.findLast((candidate) => candidate.startsWith(`${key}=`));
      const problem = unused.find((it) => it.text === text)?.why;
      return { key, label, value: text?.slice(key.length + 1) ?? "", placeholder: known ?? `e.g. ${example}`, problem };
    };
    const [low, high] = [domain.opps[0], domain.opps.at(-1)];
    const ends = (from: number | undefined, to: number | undefined): string | undefined =>
      from && to ? `${from}..${to}` : undefined;
    return [
      field("coefficient", "Coefficient", domain.coefficient?.toString(), "400"),
      field("microvolts", "Voltages (µV)", ends(low?.microvolts, high?.microvolts), "600000..1000000"),
      field("frequencies", "Frequencies (kHz)", ends(low?.frequencyKHz, high?.frequencyKHz), "300000..2000000"),
    ];
  };
  return {
    kind: "whatIf",
    isOpen: cpuDomains(real).every(({ states }) => states.length === 0),
    summary: texts.length > 0 ? `What if: ${counted(texts.length, "assumption")}` : "What if: assume missing figures",
    domains: assumableDomains(real).map((domain) => {
      return { name: domain.name, title: domainTitle(domain), fields: fieldsOf(domain) };
    }),
    fit: query?.text.trim() ? shownFit(real, query) : undefined,
  };
}

function shownFit(real: Platform, query: FitQuery): ShownFit {
  let report: FitReport;
  try {
    report = fitReport(query);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { blocks: [{ kind: "notices", notices: [{ tone: "bad", text: error.message }] }], assumptions: [] };
  }
  const domain = measuredDomain(real, query);
  const notices = [fitSummary(report), ...report.notes].map((text): Notice => ({ tone: "info", text }));
  return {
    blocks: [
      { kind: "figures", figures: [{ label: "dynamic-power-coefficient", value: `${report.coefficient}` }] },
      { kind: "notices", notices },
      { kind: "charts", charts: [fitChart(report)] },
      { kind: "tables", tables: [fitTable(report)] },
    ],
    edit: domain && coefficientFix(real, domain, report.coefficient)?.title,
    assumptions: domain ? assumptionsFrom(report, domain) : [],
  };
}

/** A domain that lacks voltages takes the measured OPPs too. */
function assumptionsFrom({ coefficient, measurements }: FitReport, { name, opps }: DomainFacts): string[] {
  const own = `${name}.coefficient=${coefficient}`;
  if (opps.length > 0 && opps.every(({ microvolts }) => microvolts)) return [own];
  const voltages = new Map(measurements.map((it) => [Math.round(it.frequencyKHz), Math.round(it.microvolts)]));
  return [
    own,
    `${name}.frequencies=${[...voltages.keys()].join()}`,
    `${name}.microvolts=${[...voltages.values()].join()}`,
  ];
}

function fitChart({ measurements }: FitReport): Chart {
  const points = (name: string, power: (measurement: FittedMeasurement) => number): Point[] =>
    measurements.map((measurement) => ({
      x: measurement.frequencyKHz / 1000,
      y: power(measurement) / 1000,
      description: [
        `${formatKHz(measurement.frequencyKHz, 7)} · ${formatMicrovolts(measurement.microvolts)}`,
        `${name} ${formatMicrowatts(power(measurement))}`,
      ],
    }));
  return {
    title: "The fit",
    x: { label: "Frequency (MHz)" },
    y: { label: "Power (mW)" },
    series: [
      { name: "fitted", style: 0, only: "line", points: points("fitted", (it) => it.fittedMicrowatts) },
      { name: "measured", style: 1, only: "markers", points: points("measured", (it) => it.microwatts) },
    ],
  };
}
