import type { Rule } from "../rule";
import { obstacleReports, type SystemSubject } from "./subject";

export const driverOff: Rule<SystemSubject> = {
  code: "system-driver-off",
  severity: "warning",
  summary: "The config leaves out a driver that the board's power management needs",
  explanation:
    "A node with no driver is silently ignored. This covers the cpufreq and cpuidle drivers, the regulators, fuses " +
    "and interconnects that cpufreq waits for, thermal sensors, fans and cooling by CPU frequency. The symbol comes from the drivers and Makefiles of your tree. " +
    "kwatt does not use a config for another architecture. If you did not name the config, it must also build this board.",
  check: (subject) => obstacleReports(subject, "driver"),
};
