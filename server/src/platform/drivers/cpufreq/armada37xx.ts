/** Armada 3700: four load levels, from the clock that the board was strapped for. */
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";
import { enabledNode, needsProperty, tableIsLeftToDriver } from "../needs";
import { cpufreqDt, builtByDriver } from "./cpufreqDt";

const HIDDEN = notInTree("armada-37xx-cpufreq divides the boot clock, and reads the voltages from the chip", "opps");

export const armada37xx: CpufreqDriver = {
  ...cpufreqDt,
  id: "armada-37xx-cpufreq",
  symbol: "ARM_ARMADA_37XX_CPUFREQ",
  binds: (board) => tableIsLeftToDriver(board) && enabledNode(board, /^marvell,armada-3700-nb-pm$/),
  lacks: ({ cpu0 }) => needsProperty(cpu0, "clocks", "Add the CPU's clock."),
  policies: (board) => [builtByDriver(board, allCpus(board), HIDDEN)],
};
