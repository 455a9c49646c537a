import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";
import { throughTee } from "./tee";

export const sudoRedirect: Rule<ScriptSubject> = {
  code: "sysfs-sudo-redirect",
  severity: "warning",
  summary: "`sudo` does not apply to a redirection",
  explanation:
    "In `sudo echo 1 > FILE` the calling shell opens the file before sudo starts, so the write fails with " +
    "“Permission denied” unless the script already runs as root. Use `echo 1 | sudo tee FILE`.",
  *check({ context: { script } }) {
    for (const lost of script.lostWrites) {
      if (lost.kind !== "sudo") continue;
      yield {
        span: lost.span,
        message: `The shell opens this file before ${lost.program} starts, so the write fails unless the script already runs as root. Pipe the value to ${lost.program} tee instead.`,
        fixes: () => throughTee(`Write with ${lost.program} tee`, lost.redirection),
      };
    }
  },
};
