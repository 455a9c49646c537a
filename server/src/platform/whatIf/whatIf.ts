/** A platform worked out again under the user's assumptions. Rules never see one, so an assumption raises no finding. */
import { readString } from "../../devicetree/read";
import { groupedBy } from "../../text/collections";
import { Refusal } from "../../text/problem";
import { listed } from "../../text/units";
import { leavesCpufreqOpen } from "../capture/attach";
import { completePlatform } from "../complete";
import type { Domain, DomainFacts, PerformanceState, Platform } from "../platform";
import { type AssumedDomain, assumedDomain, type AssumedFigures } from "./assumedDomain";
import { type Assumption, parseAssumption, readCoefficient, readFrequencies, readMicrovolts } from "./assumption";

export interface WhatIf {
  readonly platform: Platform;
  /** The assumptions that could not be used, as typed, each with the reason. */
  readonly unused: readonly { readonly text: string; readonly why: string }[];
}

/** Frequencies come first, because voltages are laid over them. */
const READERS = {
  frequencies: (value: string): AssumedFigures => ({ frequencies: readFrequencies(value) }),
  microvolts: (value: string): AssumedFigures => ({ microvolts: readMicrovolts(value) }),
  coefficient: (value: string): AssumedFigures => ({ coefficient: readCoefficient(value) }),
};

export function whatIf(real: Platform, texts: readonly string[]): WhatIf {
  if (texts.length === 0) return { platform: real, unused: [] };
  const unused: { text: string; why: string }[] = [];
  const attempt = <T>(text: string, step: () => T): T[] => {
    try {
      return [step()];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unused.push({ text, why: error.message });
      return [];
    }
  };
  const candidates = assumableDomains(real);
  const aimed = texts.flatMap((text) =>
    attempt(text, () => {
      const assumption = parseAssumption(text);
      return { ...assumption, text, target: targetOf(candidates, assumption) };
    }),
  );
  const assumed = new Map<DomainFacts, AssumedDomain & { figures: AssumedFigures }>();
  for (const target of candidates) {
    for (const [name, read] of Object.entries(READERS)) {
      const latest = aimed.findLast((it) => isSameModel(it.target, target) && it.name === name);
      if (!latest) continue;
      attempt(latest.text, () => {
        const figures = { ...assumed.get(target)?.figures, ...read(latest.value) };
        assumed.set(target, { ...assumedDomain(withoutResults(target), figures), figures });
      });
    }
  }
  const platform = assumed.size > 0 ? reworked(real, candidates, assumed) : real;
  const notes = unused.map(({ text, why }) => `The assumption ${shortened(text)} is not used. ${why}`);
  return { platform: { ...platform, notes: [...real.notes, ...notes] }, unused };
}

/** The platform's domains. Where the tree leaves cpufreq open, each kind of core also stands for a policy. */
export function assumableDomains(platform: Platform): DomainFacts[] {
  if (!leavesCpufreqOpen(platform)) return [...platform.domains];
  const kinds = groupedBy(
    platform.cpus,
    (cpu) => `${readString(cpu.node, "compatible") ?? ""} ${cpu.dmipsPerMHz ?? 0}`,
  );
  const policies = kinds.map((cpus): DomainFacts => {
    const [{ id, node }] = cpus;
    const hidden = { where: "The frequencies are not in the tree.", power: "unknown" } as const;
    return { name: `cpu${id}`, cpus: cpus.map((cpu) => cpu.id), node, driver: "unknown", opps: [], hidden };
  });
  return [...policies, ...platform.domains];
}

function isNamed({ name, cpus, node }: DomainFacts, wanted: string): boolean {
  const names = [
    name,
    ...cpus.map((id) => `cpu${id}`),
    ...(cpus.length === 0 && node ? [node.path, ...node.labels] : []),
  ];
  return names.includes(wanted.replace(/^&/, ""));
}

/** Firmware may give each CPU a policy of its own, with one table and one Energy Model for several. */
function isSameModel(named: DomainFacts, other: DomainFacts): boolean {
  return named === other || other.cpus.some((id) => named.energyModelCpus?.includes(id));
}

function targetOf(candidates: readonly DomainFacts[], { domain }: Assumption): DomainFacts {
  const target = candidates.find((candidate) => isNamed(candidate, domain));
  if (target) return target;
  const names = candidates.map(({ name }) => name);
  throw new Refusal(`This board has no domain ${domain}.${names.length > 0 ? ` It has ${listed(names)}.` : ""}`);
}

function reworked(
  real: Platform,
  candidates: readonly DomainFacts[],
  assumed: ReadonlyMap<DomainFacts, AssumedDomain & { figures: AssumedFigures }>,
): Platform {
  const realDomains = new Map<DomainFacts, Domain>(real.domains.map((domain) => [domain, domain]));
  const kept = candidates.filter((domain) => realDomains.has(domain) || assumed.has(domain));
  const platform = completePlatform({
    ...real,
    isCpufreqUnknown: real.isCpufreqUnknown && kept.length === real.domains.length,
    domains: kept.map((domain) => assumed.get(domain)?.facts ?? withoutResults(domain)),
    faults: real.faults.filter(({ casualty }) => casualty !== "energy-model"),
  });
  const domains = platform.domains.map((domain, index): Domain => {
    const source = kept[index] ?? domain;
    const { coefficient, microvolts, frequencies } = assumed.get(source)?.figures ?? {};
    const before = realDomains.get(source)?.states;
    // One domain's frequencies also move the capacities, and so the costs, of the others.
    const restsOnOne = (state: PerformanceState, at: number): boolean =>
      Boolean(microvolts ?? frequencies ?? (coefficient && state.microvolts)) ||
      figuresOf(state) !== figuresOf(before?.[at]);
    const states = domain.states.map((state, at): PerformanceState => {
      return restsOnOne(state, at) ? { ...state, origin: { ...state.origin, kind: "assumed" } } : state;
    });
    return { ...domain, states, isCoefficientAssumed: coefficient !== undefined };
  });
  const cpus = platform.cpus.map((cpu, index) => {
    const { capacity, likelyCapacity } = real.cpus[index] ?? cpu;
    return { ...cpu, isCapacityAssumed: cpu.capacity !== capacity || cpu.likelyCapacity !== likelyCapacity };
  });
  const assumptions = [...assumed].flatMap(([domain, { sentences }]) => [
    ...(realDomains.has(domain) ? [] : [`Assumed: the cores of the same kind as ${domain.name} share one policy.`]),
    ...sentences,
  ]);
  // What an assumption makes the kernel refuse is no fault of the tree's. The domain still says why it has no model.
  const causes = new Set(real.faults.map(({ cause }) => cause));
  const faults = platform.faults.filter(({ cause }) => causes.has(cause));
  return { ...platform, cpus, domains, faults, assumptions: [...new Set(assumptions)] };
}

function withoutResults(domain: DomainFacts): DomainFacts {
  const cleared: Partial<Domain> = { whyNoEnergyModel: undefined, powerFrom: undefined };
  return { ...domain, ...cleared };
}

function figuresOf(state: PerformanceState | undefined): string {
  return [state?.powerMicrowatts, state?.performance, state?.cost].join();
}

function shortened(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
