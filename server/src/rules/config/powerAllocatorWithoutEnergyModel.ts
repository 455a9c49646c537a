import { profileOf } from "../../profile/profile";
import type { Rule } from "../rule";
import { asksFor, placeOfAdvice } from "./advice";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

const GOVERNOR = "THERMAL_GOV_POWER_ALLOCATOR";

export const powerAllocatorWithoutEnergyModel: Rule<ConfigSubject> = {
  code: "config-power-allocator-without-energy-model",
  severity: "hint",
  summary: "The power_allocator thermal governor has no Energy Model",
  explanation:
    "power_allocator shares out a power budget, and learns what each CPU and device uses from the Energy Model. With no kernel tree this is a warning, because no other rule then reports the unmet dependency.",
  *check({ config, power }) {
    if (config.version && !profileOf(config.version).coolingNeedsEnergyModel) return;
    const span = placeOfAdvice(config, [GOVERNOR]);
    if (!span || power?.energyModel !== false || !(asksFor(config, GOVERNOR) || config.isOn(GOVERNOR))) return;
    yield {
      span,
      severity: config.evaluation ? undefined : "warning",
      message: "The power_allocator governor cannot work without the Energy Model. Enable ENERGY_MODEL.",
      fixes: () => enablingFixes(config, "ENERGY_MODEL"),
    };
  },
};
