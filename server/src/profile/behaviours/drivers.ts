import { changing, since } from "../behaviour";

export const drivers = {
  /** What cpufreq-dt reports when no OPP has `clock-latency-ns`. */
  defaultTransitionLatencyNs: changing<number>("cpufreq_init() in drivers/cpufreq/cpufreq-dt.c", 0xffffffff, [
    "6.13, 6.12.54",
    1_000_000,
  ]),
  scmiPerformanceByPowerDomain: since("6.7", "scmi_cpu_domain_id() in drivers/cpufreq/scmi-cpufreq.c"),
  cpufreqCoolingHasOwnSymbol: since("5.6", "CPU_FREQ_THERMAL in drivers/thermal/Kconfig"),
};
