import type { Rule } from "../rule";
import { type KconfigSubject, problemsOf } from "./subject";

export const syntaxError: Rule<KconfigSubject> = {
  code: "kconfig-syntax",
  severity: "error",
  summary: "The line is not valid Kconfig",
  explanation:
    "Every `make …config` stops here. kwatt skips the line, and reads on. If Kconfig only warns, as it does for a string that is not closed, this is a warning.",
  *check(subject) {
    for (const { span, message, kind } of problemsOf(subject, "syntax", "oddity")) {
      yield { span, message, severity: kind === "oddity" ? "warning" : undefined };
    }
  },
};
