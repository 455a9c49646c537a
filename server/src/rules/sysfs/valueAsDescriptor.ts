import { textOf } from "../../text/source";
import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const valueAsDescriptor: Rule<ScriptSubject> = {
  code: "sysfs-value-as-descriptor",
  severity: "error",
  summary: "A number directly before `>` is a file descriptor, and is not written",
  explanation:
    "In `echo 1>FILE` the shell takes `1>` as the redirection, and echo writes an empty line. Put a space before " +
    "the `>`. dash and zsh take only one digit in this way, so a longer number is a warning unless the script is " +
    "for bash.",
  *check({ context: { file, script } }) {
    for (const { kind, span } of script.lostWrites) {
      if (kind !== "descriptor") continue;
      const number = textOf(span);
      const isSure = number.length === 1 || /^#!.*\bbash\b/.test(file.text);
      yield {
        span,
        severity: isSure ? undefined : "warning",
        message: `${isSure ? "The shell takes" : "bash and BusyBox take"} ${number}> as the redirection of file descriptor ${number}, so ${number} is never written. Put a space before the >.`,
        fixes: () => [{ title: "Put a space before the >", edits: [{ span: file.span(span.end), text: " " }] }],
      };
    }
  },
};
