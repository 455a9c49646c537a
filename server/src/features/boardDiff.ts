/** What differs between two boards, which `kwatt diff` prints and the preview's Changes tab draws. */
import { haveSameCosts } from "../platform/arithmetic";
import { alignedWith } from "../platform/capture/rounded";
import { diffPlatforms } from "../platform/diff/diff";
import { describeDifferences, type Difference } from "../platform/diff/difference";
import type { Platform } from "../platform/platform";
import { formatKernelVersion } from "../text/kernelVersion";

export interface BoardDiff {
  readonly before: Platform;
  readonly after: Platform;
  readonly differences: readonly Difference[];
  /** Sentences. */
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
}

export function diffBoards(before: Platform, after: Platform): BoardDiff {
  const sides = [before, after];
  const versions = sides.map(({ kernel }) => formatKernelVersion(kernel.version)).join(" and ");
  const notes = [
    ...(haveSameCosts(before, after)
      ? []
      : [`Linux ${versions} work out costs differently, so costs are not compared.`]),
    ...new Set(sides.flatMap(({ kernel }) => kernel.caveat ?? [])),
  ];
  const assumptions = [...new Set(sides.flatMap((side) => side.assumptions ?? []))];
  return {
    before,
    after,
    differences: diffPlatforms(alignedWith(before, after), alignedWith(after, before)),
    assumptions,
    notes,
  };
}

export function diffLines({ differences }: BoardDiff): string[] {
  return describeDifferences(differences);
}

export function diffJson({ differences, assumptions, notes }: BoardDiff): object {
  const entries = differences.map(({ kind, subject, what, before, after, unit = null }) => {
    return { kind, subject, what, before, after, unit };
  });
  return { differences: entries, assumptions, notes };
}
