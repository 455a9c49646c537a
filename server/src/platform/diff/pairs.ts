/** Which domain of one platform is which of the other. */
import { groupsByKey } from "../../text/collections";
import { cpuDomains, type Domain, type Platform } from "../platform";

export interface DomainPair {
  readonly before?: Domain;
  readonly after?: Domain;
}

/** More devices than this are paired by name and whole table only, which takes linear time. */
const MOST_COMPARED = 200;

/** Policies pair up through the CPUs that they share, so one that was split is in several pairs. */
export function pairPolicies(a: Platform, b: Platform): DomainPair[] {
  const byCpu = (platform: Platform): Map<number, Domain> =>
    new Map(cpuDomains(platform).flatMap((domain) => domain.cpus.map((id) => [id, domain])));
  const [befores, afters] = [byCpu(a), byCpu(b)];
  const pairs = new Map<string, DomainPair>();
  for (const id of [...new Set([...befores.keys(), ...afters.keys()])].sort((x, y) => x - y)) {
    const both = [befores.get(id), afters.get(id)];
    // A policy that does not start is absent, unless neither starts: then their tables still compare.
    const [before, after] = both.some(starts) ? both.map((domain) => (starts(domain) ? domain : undefined)) : both;
    pairs.set(`${before?.name ?? ""} ${after?.name ?? ""}`, { before, after });
  }
  const paired = new Set([...pairs.values()].flatMap(({ before, after }) => (before && after ? [before, after] : [])));
  return [...pairs.values()].filter(
    ({ before, after }) => (before && after) ?? !paired.has((before ?? after) as Domain),
  );
}

function starts(domain: Domain | undefined): boolean {
  return domain !== undefined && domain.whyNotStarted === undefined;
}

/** By name, then by table, then by the most frequencies in common, and last by name without the address. */
export function pairDevices(a: Platform, b: Platform): DomainPair[] {
  const devicesOf = ({ domains }: Platform): Set<Domain> => new Set(domains.filter(({ cpus }) => cpus.length === 0));
  const [befores, afters] = [devicesOf(a), devicesOf(b)];
  const pairs: DomainPair[] = [];
  const pair = (before: Domain, after: Domain | undefined): void => {
    if (!after) return;
    pairs.push({ before, after });
    befores.delete(before);
    afters.delete(after);
  };
  const pairBy = (keyOf: (domain: Domain) => string): void => {
    const byKey = groupsByKey([...afters].reverse(), keyOf);
    for (const before of befores) pair(before, byKey.get(keyOf(before))?.pop());
  };
  pairBy(({ name }) => name);
  pairBy(({ states }) => states.map((state) => `${state.frequencyKHz}:${state.powerMicrowatts ?? ""}`).join());
  pairBy(({ states }) => states.map((state) => state.frequencyKHz).join());
  for (const before of befores.size + afters.size <= MOST_COMPARED ? befores : []) {
    const own = new Set(before.states.map((state) => state.frequencyKHz));
    const shared = ({ states }: Domain): number => states.filter((state) => own.has(state.frequencyKHz)).length;
    const [likeliest] = [...afters].sort((x, y) => shared(y) - shared(x));
    if (likeliest && 2 * shared(likeliest) >= Math.min(own.size, likeliest.states.length)) pair(before, likeliest);
  }
  pairBy(({ name }) => name.replace(/^.*[.:]|@.*$/g, ""));
  return [...pairs, ...Array.from(befores, (before) => ({ before })), ...Array.from(afters, (after) => ({ after }))];
}
