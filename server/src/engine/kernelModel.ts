import type { KernelProfile } from "../profile/profile";

/** What the governors need to know of the kernel that they run in. */
export interface KernelModel extends KernelProfile {
  readonly tickNs: number;
  /** Whether an idle CPU may stop its tick. */
  readonly isTickless: boolean;
  /** The kernel ignores utilisation clamps until something first sets one. */
  readonly usesClamps: boolean;
}

export const NS_PER_US = 1000;
export const NS_PER_MS = 1_000_000;
export const NS_PER_SECOND = 1_000_000_000;

/**
 * Zero, for a field that will pass 2^31. V8 stores -0 as a double from the start; with a plain 0 it throws away its
 * compiled code when each such field overflows, two simulated seconds in, and a first run takes twice as long.
 */
export const ZERO_NS = -0;
