/** Marvell Kirkwood: the CPU runs on its own clock or on the memory's. */
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";
import { needsClocks } from "../needs";

export const kirkwood: CpufreqDriver = {
  id: "kirkwood-cpufreq",
  name: "kirkwood-cpufreq",
  symbol: "ARM_KIRKWOOD_CPUFREQ",
  machines: ["marvell,kirkwood"],
  lacks: ({ cpu0 }) => needsClocks(cpu0, ["cpu_clk", "ddrclk", "powersave"]),
  policies: (board) => [
    {
      ...allCpus(board),
      hidden: notInTree("kirkwood-cpufreq switches between the CPU's clock and the memory's", "none"),
      transitionLatencyNs: 5000,
      hasNoEnergyModelSupport: true,
      hasNoCoolingDevice: true,
    },
  ],
};
