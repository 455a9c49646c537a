/** How each CPU points at the hardware or firmware that sets its frequency, read even where the kernel would give up. */
import { readSpecifiers, readStrings, readU32 } from "../../devicetree/read";
import type { Cell, DtNode, DtProperty } from "../../devicetree/tree";
import { isQualcommController, isScmiPerformance } from "../../platform/frequencyProviders";
import type { BoardSubject } from "../board/board";

export interface DomainReference {
  readonly cpu: DtNode;
  readonly property: DtProperty;
  /** Such as `#freq-domain-cells`. */
  readonly cellsName: string;
  /** None for an empty property. */
  readonly phandle: Cell | undefined;
  readonly provider: DtNode | undefined;
  /** What the provider asks for. */
  readonly cellCount: number | undefined;
  /** All the cells after the phandle. */
  readonly rest: readonly Cell[];
}

export const DOMAIN_PROPERTIES = ["qcom,freq-domain", "performance-domains", "clocks", "power-domains"];
export const NO_POLICY = "the CPU gets no cpufreq policy";

export function domainReferences({ cpus }: BoardSubject): DomainReference[] {
  return cpus.flatMap((cpu) => domainReferenceOf(cpu) ?? []).filter(({ phandle }) => !phandle?.unresolved);
}

export function domainReferenceOf(cpu: DtNode): DomainReference | undefined {
  const scmi = (reference: DomainReference | undefined): DomainReference | undefined =>
    reference?.provider && isScmiPerformance(reference.provider) ? reference : undefined;
  const perfPosition = readStrings(cpu, "power-domain-names").indexOf("perf");
  return (
    referenceIn(cpu, "qcom,freq-domain", "#freq-domain-cells", 0) ??
    referenceIn(cpu, "performance-domains", "#performance-domain-cells", 0) ??
    scmi(referenceIn(cpu, "clocks", "#clock-cells", 0)) ??
    (perfPosition < 0 ? undefined : scmi(referenceIn(cpu, "power-domains", "#power-domain-cells", perfPosition)))
  );
}

/** The Qualcomm controllers that CPUs point at. */
export function qualcommControllers(board: BoardSubject): DtNode[] {
  const providers = new Set(domainReferences(board).flatMap(({ provider }) => provider ?? []));
  return [...providers].filter(isQualcommController);
}

function referenceIn(cpu: DtNode, name: string, cellsName: string, position: number): DomainReference | undefined {
  const property = cpu.property(name);
  if (!property) return undefined;
  const before = position === 0 ? [] : readSpecifiers(property, cellsName).entries.slice(0, position);
  if (before.length < position) return undefined;
  const [phandle, ...rest] = property.cells.slice(before.reduce((count, { args }) => count + 1 + args.length, 0));
  const provider = phandle?.target;
  return { cpu, property, cellsName, phandle, provider, cellCount: readU32(provider, cellsName), rest };
}
