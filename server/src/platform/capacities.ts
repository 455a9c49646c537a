import { bootCapacities, FULL_CAPACITY, weightedCapacities } from "../engine/capacity";
import { type DomainFacts, type PlatformFacts, topFrequencyKHz } from "./platform";

/** Each list is by CPU number. */
export interface Capacities {
  /** While policies are still being created. */
  readonly atBoot: readonly number[];
  /** None where it depends on frequencies that we cannot see. */
  readonly final: readonly number[] | undefined;
  readonly likely?: readonly number[];
}

/** `policies` are those that the kernel creates. */
export function workOutCapacities(facts: PlatformFacts, policies: readonly DomainFacts[]): Capacities {
  const { capacityWeighting } = facts.kernel;
  const speeds = facts.cpus.map((cpu) => cpu.dmipsPerMHz);
  const isStated = facts.cpus.every((cpu) => cpu.statedCapacity !== undefined);
  const stated = facts.cpus.map((cpu) => cpu.statedCapacity ?? FULL_CAPACITY);
  if (!facts.tree && !isStated) return { atBoot: stated, final: undefined };
  if (!speeds.every((speed) => speed !== undefined)) return { atBoot: stated, final: stated };

  const atBoot = bootCapacities(speeds);
  if (isStated) return { atBoot, final: stated };
  if (facts.isCpufreqUnknown && policies.length === 0 && speeds.length > 1) return { atBoot, final: undefined };
  const policyByCpu = new Map<number, DomainFacts>(policies.flatMap((policy) => policy.cpus.map((id) => [id, policy])));
  // Frequencies count only once every CPU has a policy, and cancel out when all have the same one.
  if (policyByCpu.size < facts.cpus.length || policies.length === 1) return { atBoot, final: atBoot };

  const topByPolicy = new Map(policies.map((policy) => [policy, topFrequencyKHz(policy)]));
  const tops = facts.cpus.map(({ id }) => {
    const policy = policyByCpu.get(id);
    return policy && topByPolicy.get(policy);
  });
  if (!tops.every((top) => top !== undefined)) return { atBoot, final: undefined };
  const weighted = weightedCapacities(capacityWeighting, speeds, tops);
  return policies.some((policy) => policy.hidden)
    ? { atBoot, final: undefined, likely: weighted }
    : { atBoot, final: weighted };
}
