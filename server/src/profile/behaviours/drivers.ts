import { between, changing, since } from "../behaviour";

export const drivers = {
  /** What cpufreq-dt and others report when the tree has no `clock-latency-ns`. */
  defaultTransitionLatencyNs: changing<number>("cpufreq_init() in drivers/cpufreq/cpufreq-dt.c", 0xffffffff, [
    "6.18, 6.12.54",
    1_000_000,
  ]),
  hasRustCpufreqDt: since("6.16", "CPUFREQ_DT_RUST in drivers/cpufreq/Kconfig"),
  scmiPerformanceByPowerDomain: since("6.7", "scmi_cpu_domain_id() in drivers/cpufreq/scmi-cpufreq.c"),
  cpufreqCoolingHasOwnSymbol: since("5.6", "CPU_FREQ_THERMAL in drivers/thermal/Kconfig"),
  allwinnerSetsSupportedHw: since("6.10", "sun50i_cpufreq_nvmem_probe() in drivers/cpufreq/sun50i-cpufreq-nvmem.c"),
  /** Boost is on from the start if a table has a `turbo-mode` OPP. */
  appleTurnsBoostOn: between("6.2", "6.15", "apple_soc_cpufreq_init() in drivers/cpufreq/apple-soc-cpufreq.c"),
  appleDefaultLatencyNs: changing<number>(
    "apple_soc_cpufreq_init() in drivers/cpufreq/apple-soc-cpufreq.c",
    0xffffffff,
    ["6.14", 400_000],
  ),
  /** Before, each CPU had a policy of its own. */
  tegra186SharesPolicies: since("6.15", "tegra186_cpufreq_init() in drivers/cpufreq/tegra186-cpufreq.c"),
  tegra186ReadsOppTable: since("6.19", "tegra186_cpufreq_init() in drivers/cpufreq/tegra186-cpufreq.c"),
  tegra194ReadsOppTable: since("6.4", "tegra194_cpufreq_init() in drivers/cpufreq/tegra194-cpufreq.c"),
  tegra194IsCoolingDevice: since("6.3", "tegra194_cpufreq_driver in drivers/cpufreq/tegra194-cpufreq.c"),
};
