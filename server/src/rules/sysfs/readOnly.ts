import { basename } from "node:path/posix";
import { fieldOf } from "../../kerneldocs/abi/abiFile";
import type { AbiName } from "../../kerneldocs/abi/abiIndex";
import { textOf } from "../../text/source";
import type { Rule } from "../rule";
import { spanOfName } from "./places";
import type { ScriptSubject } from "./subject";

export const readOnly: Rule<ScriptSubject> = {
  code: "sysfs-read-only",
  severity: "error",
  summary: "A write to a read-only attribute",
  explanation:
    "The kernel refuses the write, even from root. A similar, writable attribute is often meant: `scaling_max_freq` in place of " +
    "`cpuinfo_max_freq`. Where only an ABI file's “(RO)” says that the attribute is read-only, this is a warning.",
  *check(subject) {
    for (const { write, attribute, name } of subject.knownWrites) {
      if (attribute.access !== "read-only") continue;
      const twin = attribute.writeInstead?.replace("N", /\d+/.exec(name)?.[0] ?? "N");
      const typed = spanOfName(write, name);
      // A variable that holds the path may also be used to read it.
      const span = typed && typed.start >= write.span.start && typed.end <= write.span.end ? typed : undefined;
      const atBoot = attribute.parameter && `${attribute.parameter}=${write.value?.text ?? "VALUE"}`;
      const advice = twin
        ? ` Did you mean ${twin}?`
        : atBoot
          ? ` Put ${atBoot} on the kernel command line instead.`
          : "";
      yield {
        span: span ?? write.span,
        message: `${name} is read-only, so the kernel refuses this write.${advice}`,
        fixes: () => (span && twin ? [{ title: `Change to ${twin}`, edits: [{ span, text: twin }] }] : []),
      };
    }
    for (const write of subject.context.script.writes) {
      const topic = write.isRooted ? subject.topicOf(write) : undefined;
      if (!topic?.isNamed || topic.isGuess || topic.attribute || topic.abi.length === 0) continue;
      if (!topic.abi.every(isMarkedReadOnly)) continue;
      yield {
        span: write.span,
        severity: "warning",
        message: `${basename(write.path)} is documented as read-only, so the kernel will refuse this write.`,
        related: topic.abi.map(({ what }) => ({ span: what, message: "Its ABI entry." })),
      };
    }
  },
};

function isMarkedReadOnly({ entry }: AbiName): boolean {
  const description = fieldOf(entry, "Description");
  return description !== undefined && /^\s*\(RO\)/.test(textOf(description.value));
}
