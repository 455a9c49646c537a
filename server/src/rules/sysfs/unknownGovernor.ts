import { governorAdvice } from "../governorAdvice";
import type { Rule } from "../rule";
import { type ScriptSubject, valueReport } from "./subject";

export const unknownGovernor: Rule<ScriptSubject> = {
  code: "sysfs-unknown-governor",
  severity: "warning",
  summary: "No cpufreq, cpuidle, devfreq or thermal governor has this name",
  explanation:
    "The kernel refuses the write, and the old governor stays. A governor whose source is in your tree is accepted. " +
    "In Android's and Armbian's files, a name that is not close to a mainline governor, such as `walt`, is only a hint.",
  *check({ settings, context: { script, treeHasGovernor } }) {
    for (const { attribute, value, verdict } of settings) {
      const { governors } = attribute.type;
      if (!governors || verdict.kind === "fine" || treeHasGovernor(governors, value.text)) continue;
      const { cause, advice, meant, isVendors } = governorAdvice(attribute.type, value.text);
      // Vendors have more governors than any list holds, so there only a near miss is surely a mistake.
      const mayBeVendors = script.isForVendorKernel && meant === undefined;
      const outcome =
        mayBeVendors && !isVendors
          ? ", so only a vendor kernel that adds it takes this write"
          : isVendors
            ? "; others refuse this write"
            : ", so the kernel refuses this write";
      yield {
        ...valueReport(value, `${cause}${outcome}. ${advice}`, meant),
        severity: mayBeVendors ? "hint" : undefined,
      };
    }
  },
};
