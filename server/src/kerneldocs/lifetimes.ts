/** How hovers and messages speak of a name that a kernel does not have. */
import type { Release } from "../profile/behaviour";
import { type Lifetime, presenceOn } from "../profile/profile";
import { formatKernelVersion, type KernelVersion } from "../text/kernelVersion";

/** Without the stable updates that took the same change. */
function mainlineOf(release: Release): string {
  return release.split(",")[0] ?? release;
}

/** "was added in Linux 6.9" or "was removed in Linux 5.8". Nothing if the kernel has it. */
export function whyAbsent(version: KernelVersion, lifetime: Lifetime): string | undefined {
  const presence = presenceOn(version, lifetime);
  if (presence === "present") return undefined;
  const [verb, release = ""] = presence === "removed" ? ["removed", lifetime.removedIn] : ["added", lifetime.since];
  return `was ${verb} in Linux ${mainlineOf(release)}`;
}

/** The same as a sentence of Markdown. */
export function absenceNote(version: KernelVersion, lifetime: Lifetime): string | undefined {
  const why = whyAbsent(version, lifetime);
  return why && `**Not in Linux ${formatKernelVersion(version)}:** it ${why}.`;
}
