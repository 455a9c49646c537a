/** Raspberry Pi. The driver adds OPPs without voltages, and then starts cpufreq-dt. */
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";
import { enabledNode, tableIsLeftToDriver } from "../needs";
import { cpufreqDt, builtByDriver } from "./cpufreqDt";

const HIDDEN = notInTree(
  "raspberrypi-cpufreq makes an OPP every 100 MHz between the firmware's limits, arm_freq_min and arm_freq in config.txt",
  "none",
);

export const raspberrypi: CpufreqDriver = {
  ...cpufreqDt,
  id: "raspberrypi-cpufreq",
  symbol: "ARM_RASPBERRYPI_CPUFREQ",
  // The firmware's driver creates the clocks' device by itself where the tree has no node for it.
  binds: (board) =>
    tableIsLeftToDriver(board) && enabledNode(board, /^raspberrypi,(firmware-clocks|bcm2835-firmware)$/),
  policies: (board) => [builtByDriver(board, allCpus(board), HIDDEN)],
};
