import { deviceTreeSource } from "./devicetree/source";
import { kconfigInCode } from "./kconfig/codeLanguage";
import { configLanguage } from "./kconfig/configLanguage";
import { kconfigLanguage } from "./kconfig/kconfigLanguage";
import type { Language } from "./language";
import { commandLines } from "./cmdline/commandLines";
import { boardDrivers } from "./drivers/language";
import { energyTables } from "./energy/language";
import { energyModelInC } from "./energyModelApi";
import { powerChecks } from "./power/language";
import { governorRemarks } from "./governors/language";
import { abiFiles } from "./sysfs/abiFiles";
import { sysfsInProse } from "./sysfs/prose";
import { sysfsScripts } from "./sysfs/scripts";
import { boardInSystem } from "./system/board";
import { captureFile } from "./system/captureFile";
import { commandLineOnConfig, configOnBoard, scriptOnBoard } from "./system/others";

/** In the order in which their hovers are stacked. */
export const languages: readonly Language[] = [
  energyTables,
  deviceTreeSource,
  boardDrivers,
  powerChecks,
  governorRemarks,
  commandLines,
  energyModelInC,
  abiFiles,
  sysfsInProse,
  configLanguage,
  kconfigLanguage,
  kconfigInCode,
  boardInSystem,
  configOnBoard,
  commandLineOnConfig,
  scriptOnBoard,
  captureFile,
  // Last, so that a bare name such as `status` or `resume` is first taken as a property or a parameter.
  sysfsScripts,
];
