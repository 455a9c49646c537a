import { configRules } from "./config";
import { kconfigRules } from "./kconfig";
import { sourceRules } from "./devicetree/source";
import type { RuleDescription } from "./rule";
import { abiRules } from "./abi";
import { commandLineRules } from "./cmdline";
import { energyRules } from "./energy";
import { frequencyRules } from "./frequency";
import { idleRules } from "./idle";
import { namingRules } from "./naming";
import { oppRules } from "./opp";
import { sysfsRules } from "./sysfs";
import { systemRules } from "./system";
import { thermalRules } from "./thermal";
import { wiringRules } from "./wiring";

export interface RuleGroup {
  readonly title: string;
  readonly rules: readonly RuleDescription[];
}

/** Every rule, as docs/rules.md lists them. */
export const ruleGroups: readonly RuleGroup[] = [
  { title: "Device-tree source", rules: sourceRules },
  { title: "Frequency domains", rules: frequencyRules },
  { title: "OPP tables", rules: oppRules },
  { title: "Energy Model and capacities", rules: energyRules },
  { title: "Idle states", rules: idleRules },
  { title: "Thermal zones", rules: thermalRules },
  { title: "Supplies, sensors, fans and power domains", rules: wiringRules },
  { title: "Names of power properties", rules: namingRules },
  { title: "sysfs scripts", rules: sysfsRules },
  { title: "Kernel command lines", rules: commandLineRules },
  { title: "ABI files", rules: abiRules },
  { title: "Kernel configs", rules: configRules },
  { title: "Kconfig files", rules: kconfigRules },
  { title: "The whole system", rules: systemRules },
];
