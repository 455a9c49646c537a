import type { Rule } from "../rule";
import { asksFor, placeOfAdvice } from "./advice";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

export const hibernationWithoutSwap: Rule<ConfigSubject> = {
  code: "config-hibernation-without-swap",
  severity: "hint",
  summary: "Hibernation is asked for, but swap is off",
  explanation:
    "The kernel writes the hibernation image to a swap area. With no kernel tree this is a warning, because no other rule then reports the unmet dependency.",
  *check({ config, power }) {
    const span = placeOfAdvice(config, ["HIBERNATION"]);
    if (!span || !power || config.isOn("SWAP") !== false || !(asksFor(config, "HIBERNATION") || power.hibernation))
      return;
    yield {
      span,
      severity: config.evaluation ? undefined : "warning",
      message: "Hibernation writes its image to swap, so it cannot work while SWAP is off. Enable SWAP.",
      fixes: () => enablingFixes(config, "SWAP"),
    };
  },
};
