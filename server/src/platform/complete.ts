import { distinctBy } from "../text/collections";
import { arithmeticOf } from "./arithmetic";
import { workOutCapacities } from "./capacities";
import { printedDomain } from "./capture/printed";
import { easVerdict } from "./easVerdict";
import { type Registration, registerEnergyModel } from "./energyModels";
import type { Fault } from "./fault";
import { cpuDomains, type DomainFacts, type Platform, type PlatformFacts, startedPolicies } from "./platform";
import { describeVendorKernel } from "./vendorKernel";

const VENDOR_CAVEAT = "Its drivers can change the frequencies and voltages that the tree gives.";

/** Works out what the kernel computes from the facts: capacities, Energy Models, and whether EAS starts. */
export function completePlatform(facts: PlatformFacts): Platform {
  const arithmetic = arithmeticOf(facts);
  const [policies, started] = [cpuDomains(facts), startedPolicies(facts)];
  const real = workOutCapacities(facts, started);
  const onceFixed = started.length < policies.length ? workOutCapacities(facts, policies) : real;
  const positionById = new Map(facts.cpus.map(({ id }, position) => [id, position]));
  const register = (domain: DomainFacts): Registration => {
    const { atBoot, final } = domain.whyNotStarted === undefined ? real : onceFixed;
    const members = domain.cpus.flatMap((id) => {
      const position = positionById.get(id) ?? -1;
      const cpu = facts.cpus[position];
      // Capacities become final when the last policy is created, just before that policy's Energy Model.
      const firstCapacity = (domain === policies.at(-1) ? (final ?? atBoot) : atBoot)[position] ?? 0;
      return cpu ? [{ ...cpu, firstCapacity, finalCapacity: final?.[position] }] : [];
    });
    return domain.isRegistered === undefined
      ? registerEnergyModel(domain, members, facts.kernel, arithmetic)
      : { domain: printedDomain(domain, members[0]?.finalCapacity, arithmetic), faults: [] };
  };
  const registrations = facts.domains.map((domain) => underItsDriver(register(domain)));
  const { atBoot, final, likely } = real;
  const platform = {
    ...facts,
    cpus: facts.cpus.map((cpu, position) => ({
      ...cpu,
      capacity: final?.[position],
      likelyCapacity: likely?.[position],
      capacityAtEqualClocks: final || cpu.dmipsPerMHz === undefined ? undefined : atBoot[position],
    })),
    domains: registrations.map(({ domain }) => domain),
    faults: distinct([...facts.faults, ...registrations.flatMap(({ faults }) => faults)]),
  };
  const { caveat } = facts.kernel;
  const vendorNote = facts.vendorKernel && `${describeVendorKernel(facts.vendorKernel)} ${VENDOR_CAVEAT}`;
  const notes = [caveat, vendorNote, ...(facts.driverNotes ?? [])].filter((note) => note !== undefined);
  return { ...platform, eas: easVerdict(platform), notes };
}

/** The platform as it will be once its cpufreq driver starts. */
export function onceStarted(platform: Platform): Platform {
  if (startedPolicies(platform).length === cpuDomains(platform).length) return platform;
  const cleared = { whyNotStarted: undefined, whyNoEnergyModel: undefined };
  const domains = platform.domains.map((domain) => (domain.cpus.length > 0 ? { ...domain, ...cleared } : domain));
  return { ...completePlatform({ ...platform, domains }), notes: platform.notes };
}

/** The figures stay, but only a driver that starts registers an Energy Model, and an unknown one may not. */
function underItsDriver({ domain, faults }: Registration): Registration {
  if (domain.whyNotStarted === undefined) {
    const isOpen = domain.driver === "unknown" && domain.energyModel && domain.isRegistered === undefined;
    return { domain: isOpen ? { ...domain, energyModel: undefined } : domain, faults };
  }
  // What remains of a refused table can have faults that the whole table has not.
  const isRefused = (domain.table?.refusals.length ?? 0) > 0;
  const whyNoEnergyModel = (isRefused ? undefined : domain.whyNoEnergyModel) ?? "its driver does not start";
  return { domain: { ...domain, energyModel: false, whyNoEnergyModel }, faults: isRefused ? [] : faults };
}

/** A table that several policies load shows each of its faults once. */
function distinct(faults: readonly Fault[]): Fault[] {
  return distinctBy(faults, ({ kind, node, cause }) => `${kind} ${node.path} ${cause}`);
}
