import type { Span } from "../../text/source";
import { formatCpuList, formatKHz } from "../../text/units";
import { leavesCpufreqOpen } from "../capture/attach";
import { hasNoTable } from "../capture/domains";
import { cpusNamed } from "../easVerdict";
import { placeIn } from "../fault";
import { arithmeticOf, haveSameCosts } from "../arithmetic";
import { cpuDomains, type Domain, type PerformanceState, type Platform } from "../platform";
import { referenceOpp, relativeFigures } from "../relativePower";
import { type Difference, type DifferenceKind, differing, type Figure, joinedByCpus } from "./difference";
import { diffDroppedOpps } from "./droppedOpps";
import { type DomainPair, pairDevices, pairPolicies } from "./pairs";

export function diffDomains(a: Platform, b: Platform): Difference[] {
  const known = (platform: Platform): Set<number> =>
    new Set(platform.tree ? platform.cpus.map(({ id }) => id) : cpuDomains(platform).flatMap(({ cpus }) => cpus));
  const [inA, inB] = [known(a), known(b)];
  const members = ({ cpus }: Domain): string => formatCpuList(cpus.filter((id) => inA.has(id) && inB.has(id)));
  const diffPair = (pair: DomainPair): Difference[] => {
    const { before, after } = pair;
    if (!before || !after) return unpaired(pair, a, b);
    const shared = after.cpus.filter((id) => before.cpus.includes(id));
    const subject = shared.length > 0 ? cpusNamed(shared) : (after.node ? after : before).name;
    const about = (
      kind: DifferenceKind,
      what: string,
      ...properties: string[]
    ): Omit<Difference, "before" | "after"> => ({
      kind,
      subject,
      what,
      beforeSpan: placeOf(before, properties),
      afterSpan: placeOf(after, properties),
    });
    const endOfRange = (what: string, at: number): Difference[] =>
      differing(
        { ...about("frequency-range", what), unit: "kHz" },
        before.states.at(at)?.frequencyKHz,
        after.states.at(at)?.frequencyKHz,
      );
    return [
      ...differing(about("domain-cpus", "policy's CPUs", "operating-points-v2"), members(before), members(after)),
      ...differing(
        about("energy-model", "Energy Model", "dynamic-power-coefficient"),
        before.energyModel,
        after.energyModel,
      ),
      // A real board adds its regulator's ramp time, so only like sources compare.
      ...(!a.tree === !b.tree
        ? differing(
            { ...about("transition-latency", "transition latency"), unit: "ns" },
            before.transitionLatencyNs,
            after.transitionLatencyNs,
          )
        : []),
      ...(hasNoTable(before) && hasNoTable(after)
        ? [endOfRange("lowest frequency", 0), endOfRange("highest frequency", -1)].flat()
        : diffStates(subject, [a, before], [b, after])),
      ...diffDroppedOpps(subject, before, after),
    ];
  };
  const pairs = [...pairPolicies(a, b), ...pairDevices(a, b)];
  const isRanged = ({ before, after }: DomainPair): boolean => [before, after].every((one) => !one || hasNoTable(one));
  return [
    // x86 has such a policy for each CPU.
    ...joinedByCpus(pairs.filter(isRanged).map((pair) => [(pair.after ?? pair.before)?.cpus ?? [], diffPair(pair)])),
    ...pairs.filter((pair) => !isRanged(pair)).flatMap(diffPair),
  ];
}

function unpaired({ before, after }: DomainPair, a: Platform, b: Platform): Difference[] {
  const [domain, owner, other] = before ? [before, a, b] : [after, b, a];
  if (!domain || !wouldShow(other, domain, owner)) return [];
  // A capture that lacks a policy agrees with a tree whose driver will not start.
  if (domain.whyNotStarted !== undefined && !other.tree) return [];
  const isDevice = domain.cpus.length === 0;
  const absentSpan = other.cpus.find(({ id }) => id === domain.cpus[0])?.node?.blocks[0].nameSpan;
  const span = placeOf(domain, []);
  return [
    {
      kind: "domain",
      subject: isDevice ? domain.name : cpusNamed(domain.cpus),
      what: isDevice ? (other.tree ? "OPP table" : "Energy Model") : "cpufreq policy",
      before: before !== undefined,
      after: after !== undefined,
      beforeSpan: before ? span : absentSpan,
      afterSpan: after ? span : absentSpan,
    },
  ];
}

/** Whether a platform's lack of such a domain means that there is none. A capture shows only devices with a model. */
function wouldShow(platform: Platform, domain: Domain, owner: Platform): boolean {
  const isDevice = domain.cpus.length === 0;
  if (platform.tree)
    return owner.tree !== undefined || (isDevice ? domain.energyModel === true : !leavesCpufreqOpen(platform));
  const covers = platform.capture?.covers;
  return (isDevice ? covers?.cpufreq && covers.energyModel && domain.energyModel : covers?.cpufreq) ?? false;
}

function diffStates(subject: string, [a, before]: [Platform, Domain], [b, after]: [Platform, Domain]): Difference[] {
  const byKHz = ({ states }: Domain): Map<number, PerformanceState> =>
    new Map(states.map((state) => [state.frequencyKHz, state]));
  const [olds, news] = [byKHz(before), byKHz(after)];
  const coarsestUnit = Math.max(...[a, b].map((side) => arithmeticOf(side).microwattsPerUnit));
  const isOneScale = !before.isAbstractScale === !after.isAbstractScale;
  const haveModels = before.energyModel === true && after.energyModel === true;
  const costsCompare = haveModels && isOneScale && haveSameCosts(a, b);
  // Both sides are measured against the same OPP, or an edit to the top one would seem to change all the others.
  const relativePower = (state: PerformanceState): number | undefined => {
    const percent = relativeFigures(state, referenceOpp(before))?.powerPercent;
    return percent && Number(percent.toPrecision(4));
  };
  const figuresOf = (state: PerformanceState | undefined): Difference["figures"] =>
    state && {
      voltage: state.microvolts,
      power: state.powerMicrowatts,
      "relative-power": state.powerMicrowatts === undefined ? relativePower(state) : undefined,
      performance: state.performance || undefined,
      cost: state.cost || undefined,
    };

  return [...new Set([...olds.keys(), ...news.keys()])]
    .sort((x, y) => x - y)
    .flatMap((kHz): Difference[] => {
      const [old, now] = [olds.get(kHz), news.get(kHz)];
      const about = { subject: `${subject} at ${formatKHz(kHz, 10)}` };
      if (!old || !now) {
        const [has, lacks] = old ? [before, after] : [after, before];
        const spans = { beforeSpan: spanOf(old) ?? tableOf(before), afterSpan: spanOf(now) ?? tableOf(after) };
        return isRealGap(has, lacks)
          ? [
              {
                ...about,
                ...spans,
                kind: "opp",
                what: "OPP",
                before: !now,
                after: !old,
                figures: figuresOf(old ?? now),
              },
            ]
          : [];
      }
      const figure = (
        kind: DifferenceKind,
        what: string,
        of: (state: PerformanceState) => Figure | undefined,
        unit?: string,
      ): Difference[] =>
        differing(
          { ...about, kind, what, unit, beforeSpan: spanOf(old, kind), afterSpan: spanOf(now, kind) },
          of(old),
          of(now),
        );
      const powers = [old, now].map(({ powerMicrowatts = 0 }) =>
        Math.floor(powerMicrowatts / (before.isAbstractScale ? 1 : coarsestUnit)),
      );
      return [
        ...figure("voltage", "voltage", (state) => state.microvolts, "µV"),
        ...(isOneScale && powers[0] !== powers[1]
          ? figure("power", "power", (state) => state.powerMicrowatts, before.isAbstractScale ? undefined : "µW")
          : []),
        ...((old.powerMicrowatts ?? now.powerMicrowatts) === undefined
          ? figure("relative-power", "relative power", relativePower, "%")
          : []),
        ...figure("performance", "capacity", (state) => state.performance || undefined),
        ...(costsCompare ? figure("cost", "cost", (state) => state.cost) : []),
        ...(costsCompare ? figure("inefficient", "inefficient", (state) => state.inefficient) : []),
        ...(knowsBoost(before) && knowsBoost(after) ? figure("boost", "a boost OPP", (state) => state.turbo) : []),
      ];
    });
}

/** A tree whose hardware has the last word lists only what may be there, and a range lists nothing. */
function isRealGap(has: Domain, lacks: Domain): boolean {
  if (lacks.states.length === 0 || hasNoTable(has) !== hasNoTable(lacks)) return false;
  return !isOffer(has) || isOffer(lacks);
}

function isOffer({ hidden, states }: Domain): boolean {
  return hidden !== undefined && states.every(({ origin }) => origin.kind === "tree");
}

function knowsBoost(domain: Domain): boolean {
  return domain.node ? !isOffer(domain) : domain.policy?.frequenciesKHz !== undefined;
}

function spanOf(state: PerformanceState | undefined, kind?: DifferenceKind): Span | undefined {
  if (!state?.node) return state?.origin.span;
  const properties = kind === "voltage" ? ["opp-microvolt"] : kind === "power" ? ["opp-microwatt"] : [];
  return placeIn(state.node, ...properties);
}

function tableOf(domain: Domain): Span | undefined {
  return domain.table ? placeIn(domain.table.node, "operating-points") : placeOf(domain, []);
}

function placeOf({ node, policy, states }: Domain, properties: readonly string[]): Span | undefined {
  return node ? placeIn(node, ...properties) : (policy?.span ?? states[0]?.origin.span);
}
