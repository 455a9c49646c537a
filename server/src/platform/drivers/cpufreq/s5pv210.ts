/** Samsung S5PV210, whose frequencies and voltages are written in the driver. */
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";

export const s5pv210: CpufreqDriver = {
  id: "s5pv210-cpufreq",
  name: "s5pv210",
  symbol: "ARM_S5PV210_CPUFREQ",
  machines: ["samsung,s5pc110", "samsung,s5pv210"],
  policies: (board) => [
    {
      ...allCpus(board),
      hidden: notInTree("they are written in s5pv210-cpufreq.c", "none"),
      transitionLatencyNs: 40_000,
      hasNoEnergyModelSupport: true,
      hasNoCoolingDevice: true,
    },
  ],
};
