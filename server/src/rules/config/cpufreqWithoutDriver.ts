import type { Rule } from "../rule";
import { placeOfAdvice } from "./advice";
import type { ConfigSubject } from "./subject";

export const cpufreqWithoutDriver: Rule<ConfigSubject> = {
  code: "config-cpufreq-without-driver",
  severity: "hint",
  summary: "cpufreq is on, but no cpufreq driver is",
  explanation:
    "Governors only choose a frequency; a driver sets it. With none, no policy is created, and the CPUs stay at the " +
    "frequency that the firmware left.",
  *check({ config, power }) {
    const span = placeOfAdvice(config, ["CPU_FREQ"]);
    if (!span || !power?.cpufreq.isOn || power.cpufreq.drivers?.length !== 0) return;
    const usual = /86/.test(config.arch.name) ? "X86_INTEL_PSTATE, X86_AMD_PSTATE or X86_ACPI_CPUFREQ" : "CPUFREQ_DT";
    yield {
      span,
      message: `cpufreq has no driver, so the CPUs stay at their boot frequency. Enable the platform's driver, such as ${usual}.`,
    };
  },
};
