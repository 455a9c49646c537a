import { basename } from "node:path/posix";
import { typedSpan } from "../../runtime/excerpt";
import { listed } from "../../text/units";
import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const wrongFolder: Rule<ScriptSubject> = {
  code: "sysfs-wrong-folder",
  severity: "warning",
  summary: "A CPU attribute is looked for in a folder that does not have it",
  explanation:
    "The attribute exists, but in another folder, so nothing is read or set. For example, `no_turbo` is in " +
    "`/sys/devices/system/cpu/intel_pstate`, not under `cpufreq`. Where the script first tests for the path, " +
    "this is a hint.",
  *check(subject) {
    for (const { path, uses, places } of subject.undocumented()) {
      if (places.length === 0) continue;
      const exact = places.filter((place) => !/[N<]/.test(place));
      for (const use of uses) {
        const span = typedSpan(use.span.file, use.typed);
        yield {
          span: use.span,
          severity: subject.isGuarded(use) ? "hint" : undefined,
          message: `This folder has no ${basename(path)}, so nothing is read or set. It is ${listed(places.slice(0, 2), "or")}.`,
          fixes: () => (span ? exact.map((text) => ({ title: `Change to ${text}`, edits: [{ span, text }] })) : []),
        };
      }
    }
  },
};
