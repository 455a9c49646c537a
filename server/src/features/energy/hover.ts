import type { DtNode } from "../../devicetree/tree";
import type { Platform } from "../../platform/platform";
import { type SourceFile, type Span, touches } from "../../text/source";
import type { Hover } from "../language";
import { domainReferences } from "./domainReferences";
import { explainCpu, explainDomain, explainState } from "./explain";
import { oppPlaces } from "./oppPlaces";

const OPP_INPUTS = /^opp-(hz|microvolt|microwatt)/;

export function energyHover(platform: Platform, file: SourceFile, offset: number): Hover | undefined {
  const here = (span: Span | undefined): span is Span => span !== undefined && touches(span, file, offset);
  const nameOf = (node: DtNode | undefined): Span | undefined =>
    node?.blocks.map(({ nameSpan }) => nameSpan).find(here);
  const valueOf = (node: DtNode | undefined, names: RegExp): Span | undefined =>
    node?.properties.find(({ name, valueSpan }) => names.test(name) && here(valueSpan))?.valueSpan;

  for (const { entry, nameSpan, bodySpan, uses } of oppPlaces(platform, file)) {
    const [use] = uses;
    if (!use) continue;
    if (here(nameSpan)) return { span: nameSpan, markdown: explainDomain(platform, use.domain, use.state) };
    const span = here(bodySpan) ? valueOf(entry.node, OPP_INPUTS) : undefined;
    const markdown = span && explainState(platform, use.domain, use.state);
    if (span && markdown) return { span, markdown };
  }
  const reference = domainReferences(platform, file).find(({ valueSpan }) => here(valueSpan));
  if (reference) return { span: reference.valueSpan, markdown: reference.explain() };
  for (const cpu of platform.cpus) {
    const span = nameOf(cpu.node) ?? valueOf(cpu.node, /^capacity-dmips-mhz$/);
    if (span) return { span, markdown: explainCpu(platform, cpu) };
  }
  const explained = platform.domains.flatMap((domain) => {
    const span =
      nameOf(domain.table?.node) ??
      nameOf(domain.provider?.node) ??
      valueOf(domain.node, /^dynamic-power-coefficient$/);
    return span ? [{ span, domain }] : [];
  });
  // Policies that load the same table for like CPUs would only repeat each other.
  const distinct = new Map(
    explained.map(({ domain }) => [
      JSON.stringify([domain.provider?.index, domain.states.map(({ cost }) => cost)]),
      domain,
    ]),
  );
  const markdown = [...distinct.values()].map((domain) => explainDomain(platform, domain)).join("\n\n");
  return explained[0] && { span: explained[0].span, markdown };
}
