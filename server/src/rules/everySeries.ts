/** With no known kernel version, a finding is only as severe as it is on every supported series. */
import { formatKernelVersion, type KernelVersion } from "../text/kernelVersion";
import { listed } from "../text/units";
import { type Finding, isSerious, placeKey } from "./rule";

export interface SeriesFindings {
  readonly version: KernelVersion;
  readonly findings: readonly Finding[];
}

/** `bySeries` is asked only if there is an error or a warning to confirm. */
export function heldOnEverySeries(findings: readonly Finding[], bySeries: () => readonly SeriesFindings[]): Finding[] {
  if (!findings.some(isSerious)) return [...findings];
  const own = new Set(findings.map(placeKey));
  // Another series may reject the same text under another rule: as out of range, and not as an unknown word.
  const keyOrPlace = (finding: Finding): string => (own.has(placeKey(finding)) ? placeKey(finding) : placeOf(finding));
  const all = bySeries().map(({ version, findings: there }) => ({
    name: formatKernelVersion(version),
    severities: new Map(there.filter(isSerious).map((finding) => [keyOrPlace(finding), finding.severity])),
  }));
  return findings.map((finding) => {
    if (!isSerious(finding)) return finding;
    const there = all.map(({ name, severities }) => ({
      name,
      severity: severities.get(placeKey(finding)) ?? severities.get(placeOf(finding)),
    }));
    const milder = there.filter(({ severity }) => severity !== "error" && severity !== finding.severity);
    if (milder.length === 0) return finding;
    const holds = there.filter((series) => !milder.includes(series)).map(({ name }) => name);
    return {
      ...finding,
      severity: milder.every(({ severity }) => severity === "warning") ? "warning" : "info",
      message: `${finding.message} This holds on Linux ${listed(holds)}, and the kernel's version is not known here.`,
      fold: undefined,
    };
  });
}

function placeOf({ span }: Finding): string {
  return `${span.file.path}:${span.start}`;
}
