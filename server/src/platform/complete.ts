import { distinctBy } from "../text/collections";
import { arithmeticOf } from "./arithmetic";
import { workOutCapacities } from "./capacities";
import { printedDomain } from "./capture/printed";
import { easVerdict } from "./easVerdict";
import { registerEnergyModel } from "./energyModels";
import type { Fault } from "./fault";
import { cpuDomains, type Platform, type PlatformFacts } from "./platform";
import { describeVendorKernel } from "./vendorKernel";

const VENDOR_CAVEAT = "Its drivers can change the frequencies and voltages that the tree gives.";

/** Works out what the kernel computes from the facts: capacities, Energy Models, and whether EAS starts. */
export function completePlatform(facts: PlatformFacts): Platform {
  const arithmetic = arithmeticOf(facts);
  const { atBoot, final, likely } = workOutCapacities(facts);
  const positionById = new Map(facts.cpus.map(({ id }, position) => [id, position]));
  // Capacities become final when the last policy is created, just before that policy's Energy Model.
  const lastPolicy = cpuDomains(facts).at(-1);
  const registrations = facts.domains.map((domain) => {
    const members = domain.cpus.flatMap((id) => {
      const position = positionById.get(id) ?? -1;
      const cpu = facts.cpus[position];
      const firstCapacity = (domain === lastPolicy ? (final ?? atBoot) : atBoot)[position] ?? 0;
      return cpu ? [{ ...cpu, firstCapacity, finalCapacity: final?.[position] }] : [];
    });
    return domain.isRegistered === undefined
      ? registerEnergyModel(domain, members, facts.kernel, arithmetic)
      : { domain: printedDomain(domain, members[0]?.finalCapacity, arithmetic), faults: [] };
  });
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
  return { ...platform, eas: easVerdict(platform), notes: [caveat, vendorNote].filter((note) => note !== undefined) };
}

/** A table that several policies load shows each of its faults once. */
function distinct(faults: readonly Fault[]): Fault[] {
  return distinctBy(faults, ({ kind, node, cause }) => `${kind} ${node.path} ${cause}`);
}
