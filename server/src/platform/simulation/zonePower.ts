/** A thermal zone as power_allocator sees it. */
import type { KernelProfile } from "../../profile/profile";
import { Cooler, type CoolingBinding, entryAtCoolingState } from "../../engine/thermal/cooling";
import { allocatorTrips } from "../../engine/thermal/powerAllocator";
import { leastMilliwatts, mostMilliwatts, shareBudget } from "../../engine/thermal/powerBudget";
import { sum } from "../../engine/integers";
import type { Domain, Platform, ThermalZone } from "../platform";
import { simulatedZone } from "./describedBoard";

export interface ZonePower {
  readonly controlMillicelsius: number;
  readonly switchOnMillicelsius: number | undefined;
  /** What the devices on the control trip draw together when fully busy, in their deepest and shallowest states. */
  readonly leastMilliwatts: number;
  readonly mostMilliwatts: number;
  /** Where a budget settles with every device fully busy. */
  allowedBy(budgetMilliwatts: number): Allowance[];
}

export interface Allowance {
  readonly domain: Domain;
  readonly grantedMilliwatts: number;
  readonly frequencyKHz: number;
  /** The other frequency, where the allocator never settles but alternates. */
  readonly lowKHz: number;
}

const ROUNDS_TO_SETTLE = 48;
const ROUNDS_WATCHED = 16;

/** Nothing unless the control trip has a device with an Energy Model, and all such devices' powers are known. */
export function zonePower(platform: Platform, zone: ThermalZone): ZonePower | undefined {
  const { switchOn, control } = allocatorTrips(platform.kernel, simulatedZone(platform, zone).trips);
  const cooling = (control?.cooling ?? []).flatMap((limits) => {
    const domain = platform.domains.find(({ name }) => name === limits.device);
    return domain && domain.energyModel !== false ? [{ ...limits, domain }] : [];
  });
  const isKnown = ({ hidden, states }: Domain): boolean => !hidden && states[0]?.powerMicrowatts !== undefined;
  if (!control || cooling.length === 0 || !cooling.every(({ domain }) => isKnown(domain))) return undefined;
  const bindAll = (): (CoolingBinding & { domain: Domain })[] =>
    cooling.map((limits) => ({ ...limits, cooler: busyCooler(limits.domain) }));
  return {
    controlMillicelsius: control.millicelsius,
    switchOnMillicelsius: switchOn?.millicelsius,
    leastMilliwatts: sum(bindAll().map(leastMilliwatts)),
    mostMilliwatts: sum(bindAll().map(mostMilliwatts)),
    allowedBy: (budgetMilliwatts) => settle(platform.kernel, bindAll(), budgetMilliwatts),
  };
}

function busyCooler(domain: Domain): Cooler {
  const load = domain.cpus.length > 0 ? 100 * domain.cpus.length : 1024;
  const cooler: Cooler = new Cooler(domain, () => ({ frequencyKHz: cappedKHz(cooler), load }));
  return cooler;
}

function cappedKHz({ table, state }: Cooler): number {
  return entryAtCoolingState(table, state)?.frequencyKHz ?? 0;
}

/** Each device's share follows what it drew in the last round, so the rounds are played out. */
function settle(
  kernel: KernelProfile,
  actors: readonly (CoolingBinding & { domain: Domain })[],
  budgetMilliwatts: number,
): Allowance[] {
  const budget = Math.min(budgetMilliwatts, sum(actors.map(mostMilliwatts)));
  const rounds = Array.from({ length: ROUNDS_TO_SETTLE + ROUNDS_WATCHED }, () =>
    shareBudget(kernel, actors, budget).map(({ binding, state, milliwatts }) => {
      binding.cooler.wish(binding, state);
      binding.cooler.settle();
      return { milliwatts, frequencyKHz: cappedKHz(binding.cooler) };
    }),
  ).slice(ROUNDS_TO_SETTLE);
  return actors.map(({ domain }, index) => {
    const seen = rounds.flatMap((round) => round[index] ?? []);
    const frequencies = seen.map(({ frequencyKHz }) => frequencyKHz);
    return {
      domain,
      grantedMilliwatts: Math.max(...seen.map(({ milliwatts }) => milliwatts)),
      frequencyKHz: Math.max(...frequencies),
      lowKHz: Math.min(...frequencies),
    };
  });
}
