import type { Rule } from "../rule";
import { choiceConflict } from "./choiceConflict";
import { cpufreqWithoutDriver } from "./cpufreqWithoutDriver";
import { cpuidleWithoutDriver } from "./cpuidleWithoutDriver";
import { cpuThermalWithoutCooling } from "./cpuThermalWithoutCooling";
import { debugOption } from "./debugOption";
import { energyModelWithoutSchedutil } from "./energyModelWithoutSchedutil";
import { governorRulesOutEas } from "./governorRulesOutEas";
import { hibernationWithoutSwap } from "./hibernationWithoutSwap";
import { idleGovernorTickMode } from "./idleGovernorTickMode";
import { malformedLine } from "./malformedLine";
import { modulesOff } from "./modulesOff";
import { noPrompt } from "./noPrompt";
import { otherKernel } from "./otherKernel";
import { outOfRange } from "./outOfRange";
import { overriddenBySelect } from "./overriddenBySelect";
import { powerAllocatorWithoutEnergyModel } from "./powerAllocatorWithoutEnergyModel";
import { setTwice } from "./setTwice";
import { textAfterValue } from "./textAfterValue";
import { treeIncomplete } from "./treeIncomplete";
import { unknownSymbol } from "./unknownSymbol";
import { unmetDependency } from "./unmetDependency";
import { wrongType } from "./wrongType";
import type { ConfigSubject } from "./subject";

export const configRules: readonly Rule<ConfigSubject>[] = [
  malformedLine,
  textAfterValue,
  unknownSymbol,
  wrongType,
  outOfRange,
  setTwice,
  unmetDependency,
  overriddenBySelect,
  noPrompt,
  modulesOff,
  choiceConflict,
  treeIncomplete,
  otherKernel,
  cpufreqWithoutDriver,
  cpuidleWithoutDriver,
  cpuThermalWithoutCooling,
  governorRulesOutEas,
  energyModelWithoutSchedutil,
  idleGovernorTickMode,
  powerAllocatorWithoutEnergyModel,
  hibernationWithoutSwap,
  debugOption,
];
