import type { Rule } from "../rule";
import { obstacleReports, type SystemSubject } from "./subject";

export const governorNotBuilt: Rule<SystemSubject> = {
  code: "system-governor-not-built",
  severity: "warning",
  summary: "The command line asks for a governor that the config does not build in",
  explanation:
    "The kernel prints no message about a `cpuidle.governor` or `cpufreq.default_governor` that it does not have, and " +
    "uses its default. It does not load a module for either.",
  check: (subject) => obstacleReports(subject, "governor"),
};
