/** The kernels that kwatt supports, and whether a kernel has a change. */
import { formatKernelVersion, type KernelVersion, parseKernelVersion } from "../text/kernelVersion";
import type { Release } from "./behaviour";

/** Each behaviour was set from the source of these, oldest first. docs/kernels.md says how each was checked. */
const COMPARED_RELEASES: readonly KernelVersion[] = [
  { major: 6, minor: 1, patch: 195 },
  { major: 6, minor: 6, patch: 150 },
  { major: 6, minor: 12, patch: 122 },
  { major: 6, minor: 18, patch: 2 },
  { major: 7, minor: 3, patch: 4 },
];

export const SUPPORTED_VERSIONS: readonly KernelVersion[] = COMPARED_RELEASES.map(({ major, minor }) => ({
  major,
  minor,
}));

/** Gives the figures where neither a tree nor a setting names a version. */
export const DEFAULT_VERSION: KernelVersion = { major: 6, minor: 12 };

/** The Energy Model came with it. */
const OLDEST_KNOWN: KernelVersion = { major: 5, minor: 0 };
const NEWEST_SUPPORTED = SUPPORTED_VERSIONS.reduce((_older, newer) => newer);

/** Negative if `a` is the older series. Stable updates do not count. */
function compareSeries(a: KernelVersion, b: KernelVersion): number {
  return a.major - b.major || a.minor - b.minor;
}

function comparedRelease(version: KernelVersion): KernelVersion | undefined {
  return COMPARED_RELEASES.find((release) => compareSeries(release, version) === 0);
}

/** A supported series with no third number means the update that was compared; any other, its first release. */
export function includesRelease(version: KernelVersion, release: Release): boolean {
  const update = version.patch ?? comparedRelease(version)?.patch ?? 0;
  return release.split(",").some((text) => {
    const first = parseKernelVersion(text);
    if (!first) throw new Error(`"${release}" is not a list of kernel releases.`);
    const order = compareSeries(version, first);
    return first.patch === undefined ? order >= 0 : order === 0 && update >= first.patch;
  });
}

export function caveatFor(version: KernelVersion): string | undefined {
  if (comparedRelease(version)) return undefined;
  const name = formatKernelVersion(version);
  const older = SUPPORTED_VERSIONS.findLast((series) => compareSeries(series, version) < 0);
  const newer = SUPPORTED_VERSIONS.find((series) => compareSeries(series, version) > 0);
  if (!newer || compareSeries(version, OLDEST_KNOWN) < 0) {
    const nearest = formatKernelVersion(newer ? OLDEST_KNOWN : NEWEST_SUPPORTED);
    return `Linux ${name} is not modelled; these figures follow the nearest version, ${nearest}.`;
  }
  const neighbours = [older ?? [], newer].flat().map(formatKernelVersion).join(" and ");
  return `kwatt was compared with Linux ${neighbours}, but not with ${name}. These figures follow the known changes up to ${name}.`;
}
