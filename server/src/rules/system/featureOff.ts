import type { Rule } from "../rule";
import { obstacleReports, type SystemSubject } from "./subject";

export const featureOff: Rule<SystemSubject> = {
  code: "system-feature-off",
  severity: "info",
  summary: "The board describes something that the config does not use",
  explanation:
    "Power figures need `CONFIG_ENERGY_MODEL`, and a GPU in a cooling map needs `CONFIG_DEVFREQ_THERMAL`. " +
    "This is a warning if the board loses energy-aware scheduling.",
  *check(subject) {
    for (const report of obstacleReports(subject, "feature")) {
      const costsEas = subject.system.platform?.eas.running && report.message.includes("CONFIG_ENERGY_MODEL");
      yield costsEas ? { ...report, severity: "warning" } : report;
    }
  },
};
