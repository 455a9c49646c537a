/** The energy report, which `kwatt energy` prints and the preview's Energy tab draws. */
import type { Platform } from "../../platform/platform";
import type { BoardSystem } from "../../platform/system/system";
import type { Verdict } from "../../platform/system/verdict";
import { underVerdicts, verdictsOf } from "../../platform/system/verdicts";
import { energyJson } from "./energyJson";
import { platformText } from "./energyText";
import { type ShowPath, verdictsJson, verdictsText } from "./verdicts";

export interface EnergyReport {
  /** With the config's and the command line's say in it, where there is a system. */
  readonly platform: Platform;
  readonly system?: BoardSystem;
  readonly verdicts: readonly Verdict[];
}

export function energyReport(platform: Platform, system: BoardSystem | undefined): EnergyReport {
  const verdicts = system ? verdictsOf(system) : [];
  const notes = [...platform.notes, ...(system?.notes ?? [])];
  return { platform: { ...underVerdicts(platform, verdicts), notes }, system, verdicts };
}

export function energyReportText({ platform, system, verdicts }: EnergyReport, showPath: ShowPath): string {
  return platformText(platform) + (system ? verdictsText(showPath, system, verdicts) : "");
}

export function energyReportJson({ platform, system, verdicts }: EnergyReport, showPath: ShowPath): object {
  return { ...energyJson(platform), ...(system && verdictsJson(showPath, system, verdicts)) };
}
