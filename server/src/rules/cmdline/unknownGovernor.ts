import { judgeValue } from "../../kerneldocs/valueType";
import { governorAdvice } from "../governorAdvice";
import type { Rule } from "../rule";
import { checkedParameters, type CommandLineSubject, replacing } from "./subject";

export const unknownGovernor: Rule<CommandLineSubject> = {
  code: "cmdline-unknown-governor",
  severity: "warning",
  summary: "`cpufreq.default_governor` or `cpuidle.governor` names no governor",
  explanation:
    "The kernel prints no message, and uses its default governor. A governor whose source is in your tree is accepted, " +
    "and a well-known vendor one is only a hint.",
  *check(subject) {
    for (const [{ value, valueSpan }, { type }] of checkedParameters(subject)) {
      if (!type?.governors || !value || !valueSpan || judgeValue(type, value).kind === "fine") continue;
      if (subject.treeHasGovernor(type.governors, value)) continue;
      const { cause, advice, meant, isVendors } = governorAdvice(type, value);
      yield {
        span: valueSpan,
        severity: isVendors ? "hint" : undefined,
        message: `${cause}${isVendors ? "; others use their" : ", so the kernel uses its"} default. ${advice}`,
        fixes: replacing(valueSpan, meant),
      };
    }
  },
};
