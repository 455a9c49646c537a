import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const scriptLimit: Rule<ScriptSubject> = {
  code: "sysfs-script-limit",
  severity: "warning",
  summary: "A script is too large or too deeply nested to be checked in full",
  explanation:
    "kwatt does not check the rest of the script. [sysfs attributes](sysfs.md#what-is-followed-in-a-shell-script) lists the limits.",
  check: ({ context }) => context.script.problems,
};
