import { basename, dirname } from "node:path/posix";
import { whyAbsent } from "../../kerneldocs/lifetimes";
import { hasGlob } from "../../kerneldocs/sysfs/pathQuery";
import type { SysfsDocs } from "../../kerneldocs/sysfs/sysfsDocs";
import { presenceOn } from "../../profile/profile";
import { formatKernelVersion } from "../../text/kernelVersion";
import type { Rule } from "../rule";
import { spanOfName } from "./places";
import type { ScriptSubject } from "./subject";

/** What the driver core and the like put in any folder. */
const EVERYWHERE = /^(?:uevent|power|subsystem|device|hwmon\d*|stats|s2idle|driver|userspace)$/;

export const unknownAttribute: Rule<ScriptSubject> = {
  code: "sysfs-unknown-attribute",
  severity: "hint",
  summary: "A power folder has no attribute of this name in mainline Linux",
  explanation:
    "Vendor kernels add attributes, so this is only a hint. It is given only in folders whose attributes kwatt knows " +
    "in full, and for an attribute that is newer than the kernel.",
  *check(subject) {
    const { docs, isVersionKnown } = subject.context;
    const kernel = `Linux ${formatKernelVersion(docs.version)}`;
    for (const { path, uses, respelling, places } of subject.undocumented()) {
      if (respelling || places.length > 0) continue;
      const name = basename(path);
      if (hasGlob(name) || EVERYWHERE.test(name) || !isInCompleteFolder(docs, path)) continue;
      const message = `"${name}" is not an attribute of this folder in mainline Linux. A vendor kernel, or a newer one, may have it.`;
      for (const use of uses) yield { span: spanOfName(use, name) ?? use.span, message };
    }
    for (const { write, attribute, name } of subject.knownWrites) {
      if (!isVersionKnown || presenceOn(docs.version, attribute) !== "not-yet" || subject.isGuarded(write)) continue;
      const message = `${name} ${whyAbsent(docs.version, attribute) ?? ""}. On ${kernel} this write fails, unless the attribute was backported.`;
      yield { span: spanOfName(write, name) ?? write.span, message };
    }
  },
};

/** Or in a folder of its own below one, as a vendor governor's tunables are. */
function isInCompleteFolder({ catalogue }: SysfsDocs, path: string): boolean {
  const isComplete = (folder: string): boolean =>
    catalogue.folders.find(folder).some(({ value, isGuess }) => value.isComplete && !isGuess);
  const parent = dirname(path);
  const isOwnFolder = path.includes("/cpufreq/") && !hasGlob(basename(parent));
  return isComplete(parent) || (isOwnFolder && isComplete(dirname(parent)));
}
