/** The energy report, which `kwatt energy` prints and the preview's Energy tab draws. */
import type { Platform } from "../../platform/platform";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Verdict } from "../../platform/system/verdict";
import { judgedPlatform, verdictsOf } from "../../platform/system/verdicts";
import { energyJson } from "./energyJson";
import { platformText } from "./energyText";
import { type ShowPath, verdictsJson, verdictsText } from "./verdicts";

export interface EnergyReport {
  /** With the config's and the command line's say in it. */
  readonly platform: Platform;
  readonly system: SystemWithPlatform;
  readonly verdicts: readonly Verdict[];
}

export function energyReport(system: SystemWithPlatform): EnergyReport {
  const platform = judgedPlatform(system);
  return {
    platform: { ...platform, notes: [...platform.notes, ...system.notes] },
    system,
    verdicts: verdictsOf(system),
  };
}

export function energyReportText({ platform, system, verdicts }: EnergyReport, showPath: ShowPath): string {
  return platformText(platform) + verdictsText(showPath, system, verdicts);
}

export function energyReportJson({ platform, system, verdicts }: EnergyReport, showPath: ShowPath): object {
  return { ...energyJson(platform), ...verdictsJson(showPath, system, verdicts) };
}
