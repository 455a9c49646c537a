import { displayName, isAvailable } from "../../devicetree/read";
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { copyProperty } from "../board/edits";
import { at, opening, party, type PowerRule } from "../board/powerRule";
import { kindOf } from "./cpuKinds";
import { DOMAIN_PROPERTIES, type DomainReference, domainReferenceOf, NO_POLICY } from "./references";

export const domainMissing: PowerRule = {
  code: "freq-domain-missing",
  severity: "error",
  summary: "A CPU is left out of the frequency domains",
  explanation: `
Where hardware or firmware sets the CPUs' frequency, each CPU must name its domain. One that does not is in no cpufreq
policy, although it shares its neighbours' clock: its load never raises the frequency, and EAS does not start.`,
  needs: "nodes",
  about: DOMAIN_PROPERTIES,
  knockOns: ["eas-blocked"],
  *check({ cpus }) {
    const references = cpus.map(domainReferenceOf);
    let neighbour = references.find((reference) => reference !== undefined);
    for (const [id, cpu] of cpus.entries()) {
      neighbour = references[id] ?? neighbour;
      if (!neighbour || references[id] || !isAvailable(cpu)) continue;
      const { name } = neighbour.property;
      yield {
        ...at(cpu, name),
        message: `${displayName(cpu)} names no frequency domain, but ${displayName(neighbour.cpu)} names one in ${name}. ${opening(NO_POLICY)}, and EAS cannot start. Use the same domain as the other CPUs of its cluster.`,
        related: party(neighbour.cpu, `${displayName(neighbour.cpu)} has its domain here`, name),
        fixes: () => copyProperty(domainOfLike(cpu, references), cpu),
      };
    }
  },
};

/** Nothing unless all cores of this kind are in one domain. */
function domainOfLike(cpu: DtNode, references: readonly (DomainReference | undefined)[]): DtProperty | undefined {
  const named = references.flatMap((reference) =>
    reference && kindOf(reference.cpu) === kindOf(cpu) ? reference.property : [],
  );
  return new Set(named.map(({ valueText }) => valueText)).size === 1 ? named[0] : undefined;
}
