/** Armada 7K, 8K and CN913x: one policy for each clock. */
import type { CpufreqDriver } from "../driver";
import { clockOf, groupsBy, notInTree } from "../groups";
import { enabledNode, needsProperty, tableIsLeftToDriver } from "../needs";
import { cpufreqDt, builtByDriver } from "./cpufreqDt";

const HIDDEN = notInTree("armada-8k-cpufreq divides the boot clock by 1, 2, 3 and 4", "none");

export const armada8k: CpufreqDriver = {
  ...cpufreqDt,
  id: "armada-8k-cpufreq",
  symbol: "ARM_ARMADA_8K_CPUFREQ",
  binds: (board) => tableIsLeftToDriver(board) && enabledNode(board, /^marvell,ap80[67]-cpu-clock$/),
  lacks: ({ cpus }) => cpus.flatMap((cpu) => needsProperty(cpu, "clocks", "Add the clock of the CPU's cluster.")),
  policies: (board) => groupsBy(board, clockOf).map((group) => builtByDriver(board, group, HIDDEN)),
};
