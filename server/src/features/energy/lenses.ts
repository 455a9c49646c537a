import type { DtNode } from "../../devicetree/tree";
import { cpusNamed } from "../../platform/easVerdict";
import type { OppTable } from "../../platform/oppTable";
import { type Cpu, type Domain, type Platform, startedPolicies, topFrequencyKHz } from "../../platform/platform";
import type { SourceFile } from "../../text/source";
import { counted, formatKHz, formatMicrovolts, listed } from "../../text/units";
import type { Lens, LensAction } from "../language";
import {
  capacityText,
  domainTitle,
  easText,
  frequencyRange,
  isAssumed,
  isRelative,
  powerText,
  rangeOf,
  savesNothing,
} from "./wording";

const PREVIEW: LensAction = { kind: "preview" };

export function energyLenses(platform: Platform, file: SourceFile): Lens[] {
  const over = (node: DtNode | undefined, title: string): Lens[] =>
    (node?.blocks ?? [])
      .filter(({ nameSpan }) => nameSpan.file.path === file.path)
      .slice(0, 1)
      .map(({ nameSpan }) => ({ kind: "summaries", span: nameSpan, title, action: PREVIEW }));
  const domainByCpu = new Map(platform.domains.flatMap((domain) => domain.cpus.map((id) => [id, domain])));
  const tableByNode = new Map(platform.tables.map((table) => [table.node, table]));
  const { tree } = platform;
  const isBoard = tree?.file.path === file.path && !tree.isPartial && platform.cpus.length > 0;
  return [
    ...(isBoard ? [{ kind: "summaries", span: file.span(0), title: boardTitle(platform), action: PREVIEW }] : []),
    ...platform.cpus.flatMap((cpu) => over(cpu.node, cpuTitle(platform, cpu, domainByCpu.get(cpu.id)))),
    ...[...tableByNode].flatMap(([node, table]) => over(node, tableTitle(platform, table))),
    ...platform.domains.flatMap((domain) =>
      over(
        domain.provider?.node,
        `domain ${domain.provider?.index ?? 0}: ${domainTitle(domain)} · ${rangeText(domain)}`,
      ),
    ),
  ];
}

/** What most often goes wrong comes first, because a narrow editor cuts off the end. */
function boardTitle(platform: Platform): string {
  const { cpus, eas, thermalZones, assumptions } = platform;
  const policies = startedPolicies(platform);
  const topKHz = Math.max(0, ...policies.map((policy) => topFrequencyKHz(policy) ?? 0));
  const drivers = listed([...new Set(policies.map(({ driver }) => driver))]);
  const idleStates = Math.max(...cpus.map((cpu) => cpu.idleStates.length));
  return [
    assumptions && "what if",
    `${counted(cpus.length, "CPU")}${topKHz > 0 ? ` up to ${formatKHz(topKHz)}` : ""}`,
    policies.length > 0 ? `${drivers}, ${counted(policies.length, "policy", "policies")}` : noCpufreqText(platform),
    policies.length > 0 && topKHz === 0 && "frequencies not in the tree",
    cpus.length > 1 && easText({ ...eas, reasons: [] }),
    idleStates > 0 ? counted(idleStates, "idle state") : "no idle states",
    thermalZones.length > 0 ? counted(thermalZones.length, "thermal zone") : "no thermal zones",
  ]
    .filter(Boolean)
    .join(" · ");
}

function noCpufreqText(platform: Platform): string {
  if (platform.faults.some(({ casualty }) => casualty === "cpufreq")) return "cpufreq will not start";
  if (platform.driverWithoutOpps !== undefined) return `${platform.driverWithoutOpps} has no OPPs`;
  return platform.isCpufreqUnknown ? "cpufreq unknown" : "no cpufreq";
}

function cpuTitle(platform: Platform, cpu: Cpu, domain: Domain | undefined): string {
  const policy = domain && !domain.whyNotStarted ? `policy of ${domainTitle(domain)}` : noCpufreqText(platform);
  const idle = cpu.idleStates.length > 0 ? [counted(cpu.idleStates.length, "idle state")] : [];
  return [`cpu${cpu.id}`, capacityText(cpu), policy, ...idle].join(" · ");
}

function tableTitle(platform: Platform, table: OppTable): string {
  if (table.refusals.length > 0) return "the kernel refuses this table";
  const users = platform.domains.filter((domain) => domain.table?.node === table.node);
  const [domain] = users;
  if (!domain) return "not in use: cpufreq does not start";
  const cpus = users.flatMap((user) => user.cpus).sort((a, b) => a - b);
  const policies = users.length > 1 && cpus.length > 0 ? `, ${users.length} policies` : "";
  const inefficient = domain.states.filter((state) => state.inefficient).length;
  const pointless = domain.states.filter((state) => savesNothing(domain, state)).length;
  return [
    ...(domain.whyNotStarted === undefined ? [] : ["the driver will not start"]),
    cpus.length > 0 ? cpusNamed(cpus) + policies : domain.name,
    rangeText(domain),
    ...(inefficient > 0 ? [`${inefficient} inefficient`] : []),
    ...(pointless > 0 ? [counted(pointless, "saves nothing", "save nothing")] : []),
  ].join(" · ");
}

function rangeText(domain: Domain): string {
  const { states } = domain;
  const frequencies = frequencyRange(domain);
  if (frequencies === undefined) return "OPPs in hardware or firmware";
  const mark = states.some(isAssumed) ? "assumed · " : "";
  return `${mark}${counted(states.length, "OPP")}, ${frequencies} · ${powerRange(domain) ?? ""}`;
}

function powerRange(domain: Domain): string | undefined {
  const { states, hidden } = domain;
  if (states.every(({ powerMicrowatts }) => powerMicrowatts !== undefined)) {
    return rangeOf(states, ({ powerMicrowatts = 0 }) => powerText(domain, powerMicrowatts));
  }
  if (isRelative(domain)) {
    const known = states.filter(({ microvolts }) => microvolts);
    const voltages = rangeOf(known, ({ microvolts = 0 }) => formatMicrovolts(microvolts)) ?? "";
    return domain.energyModel === false ? `${voltages} · no Energy Model` : voltages;
  }
  if (hidden) return "voltages in hardware";
  return states.some(({ microvolts }) => microvolts) ? "no Energy Model" : "no voltages, so no power figures";
}
