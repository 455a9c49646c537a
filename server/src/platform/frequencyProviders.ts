/** Hardware and firmware that own a CPU's frequency, and how a CPU points at them. */
import { isCompatible, readSpecifiers, readStrings, readU32 } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";

export interface FrequencyProvider {
  /** As `scaling_driver` shows it, or "unknown". */
  readonly driver: string;
  readonly node: DtNode;
  readonly index: number;
  /** The CPU's property that points at it. */
  readonly propertyName: string;
}

const SCMI_PERFORMANCE_PROTOCOL = 0x13;

/** Nothing for a CPU on a plain clock, which an SCMI clock (protocol 0x14) also is. */
export function frequencyProviderOf(cpu: DtNode, mayUsePowerDomain: boolean): FrequencyProvider | undefined {
  const find = (
    propertyName: string,
    cellsName: string,
    position: number,
    driverOf: (node: DtNode) => string | undefined,
  ): FrequencyProvider | undefined => {
    const entry = readSpecifiers(cpu.property(propertyName), cellsName).entries[position];
    if (!entry?.provider) return undefined;
    const driver = driverOf(entry.provider);
    if (driver === undefined) return undefined;
    return { driver, node: entry.provider, index: entry.args[0]?.value ?? 0, propertyName };
  };
  const scmi = (node: DtNode): string | undefined => (isScmiPerformance(node) ? "scmi" : undefined);
  const scpi = (node: DtNode): string | undefined =>
    isCompatible(node, "arm,scpi-dvfs-clocks") && !cpu.property("operating-points-v2") ? "scpi-cpufreq" : undefined;
  const perfPosition = mayUsePowerDomain ? readStrings(cpu, "power-domain-names").indexOf("perf") : -1;
  return (
    find("qcom,freq-domain", "#freq-domain-cells", 0, () => "qcom-cpufreq-hw") ??
    find("performance-domains", "#performance-domain-cells", 0, performanceDomainDriver) ??
    find("clocks", "#clock-cells", 0, (node) => scmi(node) ?? scpi(node)) ??
    find("power-domains", "#power-domain-cells", perfPosition, scmi)
  );
}

export function isScmiPerformance(node: DtNode): boolean {
  const isUnderScmi = readStrings(node.parent, "compatible").some((compatible) => /^[^,]+,scmi\b/.test(compatible));
  return isUnderScmi && readU32(node, "reg") === SCMI_PERFORMANCE_PROTOCOL;
}

export function isQualcommController(node: DtNode): boolean {
  return readStrings(node, "compatible").some((compatible) => /^qcom,.*(cpufreq-hw|epss)$/.test(compatible));
}

/** How many address ranges `reg` holds; nothing if that cannot be told. */
export function regCount(node: DtNode): number | undefined {
  const width = (readU32(node.parent, "#address-cells") ?? 2) + (readU32(node.parent, "#size-cells") ?? 1);
  const count = (node.property("reg")?.cells.length ?? 0) / width;
  return Number.isInteger(count) ? count : undefined;
}

function performanceDomainDriver(node: DtNode): string {
  const compatibles = readStrings(node, "compatible");
  if (compatibles.some((compatible) => /^mediatek,.*cpufreq-hw$/.test(compatible))) return "mtk-cpufreq-hw";
  if (compatibles.some((compatible) => /^apple,.*cluster-cpufreq$/.test(compatible))) return "apple-cpufreq";
  return isScmiPerformance(node) ? "scmi" : "unknown";
}
