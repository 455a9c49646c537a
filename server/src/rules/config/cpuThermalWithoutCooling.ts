import { existsOn } from "../../kconfig/powerOptions";
import type { Rule } from "../rule";
import { placeOfAdvice } from "./advice";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

const COOLING = "CPU_FREQ_THERMAL";

export const cpuThermalWithoutCooling: Rule<ConfigSubject> = {
  code: "config-cpu-thermal-without-cpufreq-cooling",
  severity: "hint",
  summary: "`CPU_THERMAL` is on, but cooling by CPU frequency is not built",
  explanation:
    "From Linux 5.6, `CONFIG_CPU_THERMAL` builds nothing by itself. `CONFIG_CPU_FREQ_THERMAL` makes each cpufreq " +
    "policy a cooling device. Without it, a passive trip cannot slow the CPUs, and the board heats up to its critical trip.",
  *check({ config }) {
    if (!existsOn(config.version, COOLING) || !config.isOn("CPU_THERMAL") || config.isOn(COOLING) !== false) return;
    if (config.isOn("CPU_IDLE_THERMAL") && config.isOn("CPU_FREQ") === false) return;
    const span = placeOfAdvice(config, [COOLING, "CPU_THERMAL"]);
    if (!span) return;
    yield {
      span,
      message: `CPU_THERMAL is on but ${COOLING} is not, so a passive trip cannot lower the CPUs' frequency. Enable ${COOLING}.`,
      fixes: () => enablingFixes(config, COOLING),
    };
  },
};
