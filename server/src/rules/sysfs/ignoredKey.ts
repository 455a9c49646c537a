import { textOf } from "../../text/source";
import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const ignoredKey: Rule<ScriptSubject> = {
  code: "sysfs-ignored-key",
  severity: "warning",
  summary: "A tuning tool skips a line, because its key is misspelled or badly spaced",
  explanation:
    "These tools skip a line that they do not understand, usually with no message. TLP takes no space before the " +
    "key or around the `=`. Only a key that is very close to a power setting is reported.",
  *check({ context: { script } }) {
    for (const lost of script.lostWrites) {
      if (lost.kind !== "key-spelling" && lost.kind !== "key-spacing") continue;
      const { kind, span, tool, meant } = lost;
      const message =
        kind === "key-spelling"
          ? `${tool} has no setting ${textOf(span)}, and skips this line. Did you mean ${meant}?`
          : `${tool} takes no space before the key or around the =, and skips this line. Remove the spaces.`;
      yield { span, message, fixes: () => [{ title: `Change to ${meant}`, edits: [{ span, text: meant }] }] };
    }
  },
};
