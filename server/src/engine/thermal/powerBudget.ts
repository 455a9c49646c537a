/** How power_allocator shares a budget between cooling devices. */
import type { KernelProfile } from "../../profile/profile";
import { divide, divideRounded, sum } from "../integers";
import { type CoolingBinding, milliwattsAtCoolingState } from "./cooling";

/** A `contribution` of this much counts a request at its face value. */
const NEUTRAL_WEIGHT = 1024;

export interface Grant {
  readonly binding: CoolingBinding;
  readonly milliwatts: number;
  /** The cooling state that keeps to it. */
  readonly state: number;
}

export function mostMilliwatts({ cooler, lowerState }: CoolingBinding): number {
  return milliwattsAtCoolingState(cooler.table, lowerState) ?? 0;
}

export function leastMilliwatts({ cooler, upperState }: CoolingBinding): number {
  return milliwattsAtCoolingState(cooler.table, upperState) ?? 0;
}

/**
 * Models divvy_up_power(): each device gets a share in proportion to its weighted request. What one cannot use goes
 * to the others, in proportion to the room that they have left.
 */
export function shareBudget(
  kernel: KernelProfile,
  actors: readonly CoolingBinding[],
  budgetMilliwatts: number,
): Grant[] {
  const hasWeights = actors.some(({ weight }) => weight > 0);
  const claims = actors.map((binding) => {
    const weight = hasWeights ? binding.weight : NEUTRAL_WEIGHT;
    return { binding, claim: divide(weight * binding.cooler.measureMilliwatts(), NEUTRAL_WEIGHT) };
  });
  const totalClaim = sum(claims.map(({ claim }) => claim));
  const isFree = totalClaim === 0 && kernel.allocatorFreesIdleDevices;
  const shares = claims.map(({ binding, claim }) => {
    const share = isFree ? mostMilliwatts(binding) : divideRounded(claim * budgetMilliwatts, totalClaim || 1);
    const usable = Math.min(share, mostMilliwatts(binding));
    return { binding, usable, unusable: share - usable, room: mostMilliwatts(binding) - usable };
  });
  const totalRoom = sum(shares.map(({ room }) => room));
  const surplus = Math.min(sum(shares.map(({ unusable }) => unusable)), totalRoom);
  return shares.map(({ binding, usable, room }) => {
    const milliwatts = usable + (surplus > 0 ? divideRounded(room * surplus, totalRoom) : 0);
    return { binding, milliwatts, state: binding.cooler.stateForBudget(milliwatts, binding) };
  });
}
