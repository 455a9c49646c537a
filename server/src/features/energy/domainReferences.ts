/** A hint and a hover on each reference to a frequency domain that hardware or firmware owns. */
import { readSpecifiers, readStrings, type Specifier } from "../../devicetree/read";
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { isScmiPerformance } from "../../platform/frequencyProviders";
import { type Cpu, domainOfNode, type Platform } from "../../platform/platform";
import { paragraphs } from "../../text/markdown";
import type { SourceFile, Span } from "../../text/source";
import { explainCapacity, explainCpu, explainDomain } from "./explain";
import { capacityText, domainTitle, frequencyRange, isAssumed } from "./wording";

export interface DomainReference {
  readonly valueSpan: Span;
  /** After the property's semicolon. */
  readonly end: number;
  readonly label: string;
  readonly explain: () => string;
}

const DEDICATED = ["qcom,freq-domain", "performance-domains"];
/** These name a frequency domain only where they point at firmware. */
const CELL_NAMES = new Map([
  ["clocks", "#clock-cells"],
  ["power-domains", "#power-domain-cells"],
]);

export function domainReferences(platform: Platform, file: SourceFile): DomainReference[] {
  const { tree } = platform;
  if (!tree) return [];
  const cpuByNode = new Map(platform.cpus.map((cpu) => [cpu.node, cpu]));
  // Reading every device's clocks would slow each edit, and only a tree with SCMI can need it.
  const hasScmi = tree.nodesNamed("protocol").some(isScmiPerformance);
  return tree.source.propertiesIn(file).flatMap((property) => {
    const { name, node } = property;
    if (!DEDICATED.includes(name) && !CELL_NAMES.has(name)) return [];
    const cpu = cpuByNode.get(node);
    if (!cpu && !hasScmi) return [];
    const { valueSpan, span } = property;
    if (!valueSpan || node.property(name) !== property) return [];
    const described = cpu ? ofCpu(platform, cpu, property) : ofDevice(property);
    return described ? [{ ...described, valueSpan, end: span.end }] : [];
  });
}

type Described = Pick<DomainReference, "label" | "explain">;

function ofCpu(platform: Platform, cpu: Cpu, property: DtProperty): Described | undefined {
  const domain = domainOfNode(platform, property.node);
  const isFirmware = ({ provider }: Specifier): boolean =>
    provider !== undefined &&
    (isScmiPerformance(provider) || (property.name === "clocks" && isUnderFirmware(provider)));
  if (!DEDICATED.includes(property.name) && !entriesOf(property).some(isFirmware)) return undefined;
  if (!domain) return { label: `no cpufreq policy · ${capacityText(cpu)}`, explain: () => explainCpu(platform, cpu) };
  const range = frequencyRange(domain);
  const parts = [
    domainTitle(domain),
    range === undefined
      ? "frequencies not in the tree"
      : `${domain.states.some(isAssumed) ? "assumed · " : ""}${range}`,
    capacityText(cpu),
  ];
  return {
    label: parts.join(" · "),
    explain: () => paragraphs(explainDomain(platform, domain), explainCapacity(platform, cpu)),
  };
}

function ofDevice(property: DtProperty): Described | undefined {
  const entry = entriesOf(property).find(({ provider }) => provider && isScmiPerformance(provider));
  if (!entry) return undefined;
  const name = `SCMI performance domain ${entry.args[0]?.value ?? 0}`;
  return {
    label: `${name} · levels in firmware`,
    explain: () => `**${name}.** The firmware tells the kernel its levels at boot, so they are not in the tree.`,
  };
}

function entriesOf(property: DtProperty): readonly Specifier[] {
  return readSpecifiers(property, CELL_NAMES.get(property.name) ?? "#performance-domain-cells").entries;
}

/** An SCMI clock or an SCPI DVFS clock. */
function isUnderFirmware(provider: DtNode): boolean {
  const compatibles = [provider, provider.parent].flatMap((node) => readStrings(node, "compatible"));
  return compatibles.some((compatible) => /^[^,]+,(scmi\b|scpi-dvfs)/.test(compatible));
}
