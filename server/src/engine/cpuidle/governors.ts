import type { KernelModel } from "../kernelModel";
import type { CpuidleGovernor, IdleState } from "./governor";
import { Ladder } from "./ladder";
import { Menu } from "./menu";
import { startTeo } from "./teo/generations";

export interface CpuidleGovernorKind {
  readonly name: string;
  readonly summary: string;
  /** The kernel prefers the highest. */
  rating(isTickless: boolean): number;
  start(kernel: KernelModel, states: readonly IdleState[]): CpuidleGovernor;
}

export const cpuidleGovernors: readonly CpuidleGovernorKind[] = [
  {
    name: "menu",
    summary: "Predicts the idle length from the next timer and recent sleeps",
    rating: () => 20,
    start: (kernel, states) => new Menu(kernel, states),
  },
  {
    name: "teo",
    summary: "Trusts the next timer unless most sleeps are cut short",
    rating: () => 19,
    start: startTeo,
  },
  {
    name: "ladder",
    summary: "Moves one state at a time; meant for a periodic tick",
    rating: (isTickless) => (isTickless ? 10 : 25),
    start: (_kernel, states) => new Ladder(states),
  },
];

export interface CpuidleBoot {
  /** The governors that the config builds: "menu", "teo", "ladder", "haltpoll". */
  readonly built: readonly string[];
  /** The value of `cpuidle.governor=`. */
  readonly requested?: string;
  /** CONFIG_NO_HZ_COMMON, and no `nohz=off`. */
  readonly isTickless: boolean;
}

/** Models cpuidle_register_governor(): the kernel starts with the one asked for if it is built, else the best rated. */
export function bootCpuidleGovernor({ built, requested, isTickless }: CpuidleBoot): string | undefined {
  const asked = built.find((name) => name === requested?.toLowerCase());
  const ratingOf = (name: string): number =>
    cpuidleGovernors.find((kind) => kind.name === name)?.rating(isTickless) ?? 0;
  return asked ?? built.toSorted((a, b) => ratingOf(b) - ratingOf(a))[0];
}
