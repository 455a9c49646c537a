import { basename } from "node:path/posix";
import { whyAbsent } from "../../kerneldocs/lifetimes";
import type { Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import { presenceOn } from "../../profile/profile";
import type { KernelVersion } from "../../text/kernelVersion";
import type { Rule } from "../rule";
import { spanOfName } from "./places";
import type { ScriptSubject } from "./subject";

export const obsolete: Rule<ScriptSubject> = {
  code: "sysfs-obsolete",
  severity: "info",
  summary: "An attribute is obsolete, or has been removed",
  explanation:
    "An obsolete attribute still works, but may go in any release. A write to one that this kernel no longer has is " +
    "a warning. Where the script first tests for the path, this is a hint. kwatt knows the power attributes " +
    "itself, and learns the rest from the tree's `Documentation/ABI/obsolete` and `removed`.",
  *check(subject) {
    const { script, docs } = subject.context;
    const written = new Set(script.writes.map(({ path }) => path));
    for (const use of script.paths) {
      const topic = use.isRooted ? subject.topicOf(use) : undefined;
      const fate = topic?.isNamed && !topic.isGuess ? fateOf(topic, docs.version) : undefined;
      if (!topic || !fate) continue;
      const name = basename(use.path);
      const isLost = fate.isRemoved && written.has(use.path);
      yield {
        span: spanOfName(use, name) ?? use.span,
        severity: subject.isGuarded(use) ? "hint" : isLost ? "warning" : undefined,
        message: `${name} ${fate.text}`,
        related: topic.abi.map(({ what }) => ({ span: what, message: "Its ABI entry." })),
      };
    }
  },
};

/** `text` follows the attribute's name. */
function fateOf({ attribute, abi }: Topic, version: KernelVersion): { isRemoved: boolean; text: string } | undefined {
  const isObsolete = (advice: string) => ({ isRemoved: false, text: `is obsolete, and may be removed. ${advice}` });
  if (attribute) {
    const { obsolete: advice, removedIn } = attribute;
    if (advice === undefined) return undefined;
    if (removedIn === undefined) return isObsolete(advice);
    const isRemoved = presenceOn(version, attribute) === "removed";
    return isRemoved
      ? { isRemoved, text: `${whyAbsent(version, attribute) ?? ""}, so nothing is read or set. ${advice}` }
      : undefined;
  }
  if (abi.length === 0 || !abi.every(({ level }) => level === "obsolete" || level === "removed")) return undefined;
  const advice = "Its entry in Documentation/ABI says more.";
  return abi.every(({ level }) => level === "removed")
    ? { isRemoved: true, text: `has been removed. ${advice}` }
    : isObsolete(advice);
}
