/** A platform as plain text, for a terminal or a commit message. */
import { displayName } from "../../devicetree/read";
import { hasNoTable } from "../../platform/capture/domains";
import { cpusNamed } from "../../platform/easVerdict";
import { type Cpu, cpuDomains, type Domain, type IdleState, type Platform } from "../../platform/platform";
import { formatSpeedBin, type SpeedBinChoice } from "../../platform/speedBins";
import { groupsByKey } from "../../text/collections";
import { alignColumns, indented } from "../../text/columns";
import { formatKernelVersion } from "../../text/kernelVersion";
import { counted, formatHz, formatKHz } from "../../text/units";
import { caveatsOf } from "../caveats";
import { stateTable } from "./stateTable";
import {
  capacityText,
  clockOnlyText,
  domainFacts,
  domainTitle,
  easText,
  HOW_TO_ASSUME,
  HOW_TO_SUPPLY,
  isRelative,
  lacksPower,
  WHAT_IS_RELATIVE,
  whyUnusedText,
  residencyCell,
} from "./wording";

const MOST_BINS_DESCRIBED = 8;

export function platformText(platform: Platform): string {
  const covered = new Set(platform.domains.flatMap(({ cpus }) => cpus));
  const uncovered = platform.cpus.filter(({ id }) => !covered.has(id));
  const sections = [
    [
      `${platform.name} (Linux ${formatKernelVersion(platform.kernel.version)}, ${platform.arch})`,
      ...caveatsOf(platform),
    ],
    ...platform.speedBins.map(speedBinSection),
    ...rangeSections(platform),
    ...platform.domains.filter((domain) => !hasNoTable(domain)).map((domain) => domainSection(platform, domain)),
    alike(uncovered, capacityText).map(
      ([text, ids]) =>
        `${cpusNamed(ids)}: ${text}, ${platform.isCpufreqUnknown ? "cpufreq unknown" : "no cpufreq policy"}`,
    ),
    platform.domains.some((domain) => domain.hidden) ? [`Some figures are unknown. ${HOW_TO_SUPPLY}`] : [],
    platform.domains.some(isRelative) ? [WHAT_IS_RELATIVE] : [],
    cpuDomains(platform).some(lacksPower) && platform.tree ? [HOW_TO_ASSUME] : [],
    ...idleSections(platform),
    platform.faults.map(({ cause, consequence }) => `Problem: ${cause}: ${consequence}.`),
    [`${easText(platform.eas)}.`],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function speedBinSection({ device, label, options }: SpeedBinChoice): string[] {
  const rows = options.map((option) => {
    const stored = formatSpeedBin(option.bin);
    const table = `${counted(option.oppCount, "OPP")} up to ${formatHz(option.topHz)}`;
    return [stored, table, option.label === stored ? "" : option.label];
  });
  const heading = `Speed bin of ${device ? displayName(device) : "the CPUs"}: ${label}`;
  if (rows.length > MOST_BINS_DESCRIBED) {
    return [`${heading}. --speed-bin picks one of:`, ...indented([rows.map(([stored]) => stored).join(" ")])];
  }
  return rows.length > 1 ? [`${heading}. --speed-bin picks one of:`, ...indented(alignColumns(rows))] : [heading];
}

/** x86 has a policy for each CPU, and a range in place of a table: those that are alike share a line. */
function rangeSections({ cpus, domains }: Platform): string[][] {
  const policyByCpu = new Map(domains.filter(hasNoTable).flatMap((domain) => domain.cpus.map((id) => [id, domain])));
  const describe = (cpu: Cpu): string => {
    const { driver, states = [] } = policyByCpu.get(cpu.id) ?? {};
    const ends = new Set(
      [states[0], states.at(-1)].flatMap((state) => (state ? formatKHz(state.frequencyKHz, 10) : [])),
    );
    return [capacityText(cpu), driver, [...ends].join(" to ") || "frequencies unknown"].join(", ");
  };
  const ranged = cpus.filter(({ id }) => policyByCpu.has(id));
  return alike(ranged, describe).map(([text, ids]) => [`${cpusNamed(ids)}: ${text}`]);
}

function domainSection(platform: Platform, domain: Domain): string[] {
  const { header, rows, alignment } = stateTable(platform, domain);
  const body = [
    ...(rows.length > 0 ? alignColumns([header, ...rows], alignment) : []),
    ...(domain.hidden ? [domain.hidden.where] : []),
    ...[whyUnusedText(domain) ?? [], clockOnlyText(domain) ?? []].flat(),
  ];
  return [`${domainTitle(domain)}: ${domainFacts(platform, domain).join(", ")}`, ...indented(body)];
}

function idleSections({ cpus, idleDomains }: Platform): string[][] {
  const table = (states: readonly IdleState[]): string[] => {
    const rows = states.map((state) => [state.name, `${state.latencyUs}`, residencyCell(state)]);
    return indented(alignColumns([["", "latency µs", "residency µs"], ...rows], "lrr"));
  };
  const idling = cpus.filter((cpu) => cpu.idleStates.length > 0);
  return [
    ...alike(idling, (cpu) => table(cpu.idleStates).join("\n")).map(([text, ids]) => [
      `Idle states of ${cpusNamed(ids)}`,
      text,
    ]),
    ...idleDomains
      .filter(({ states }) => states.length > 0)
      .map(({ node, cpus: ids, states }) => [
        `Idle states of ${node.name} (${cpusNamed(ids)} together)`,
        ...table(states),
      ]),
  ];
}

/** Each distinct description, with the CPUs that it fits. */
function alike(cpus: readonly Cpu[], describe: (cpu: Cpu) => string): [string, number[]][] {
  return Array.from(groupsByKey(cpus, describe), ([text, group]) => [text, group.map(({ id }) => id)]);
}
