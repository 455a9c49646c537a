/** The words in which the table of behaviours is written. */

/**
 * A mainline release, then any stable updates that took the same change: "6.13, 6.12.54".
 * A stable update counts for its own series only.
 */
export type Release = string;

/** Something that the kernel has done in more than one way. */
export interface Behaviour<Value> {
  /** The kernel function that shows it, with its file. */
  readonly shownBy: string;
  readonly atFirst: Value;
  /** Oldest first. The last one that a kernel has gives its value. */
  readonly changes: readonly (readonly [Release, Value])[];
}

export function changing<const Value>(
  shownBy: string,
  atFirst: Value,
  ...changes: (readonly [Release, NoInfer<Value>])[]
): Behaviour<Value> {
  return { shownBy, atFirst, changes };
}

/** True from this release on. */
export function since(release: Release, shownBy: string): Behaviour<boolean> {
  return changing<boolean>(shownBy, false, [release, true]);
}

/** True before this release. */
export function before(release: Release, shownBy: string): Behaviour<boolean> {
  return changing<boolean>(shownBy, true, [release, false]);
}

/** True from the first release on, until the second. */
export function between(first: Release, second: Release, shownBy: string): Behaviour<boolean> {
  return changing<boolean>(shownBy, false, [first, true], [second, false]);
}
