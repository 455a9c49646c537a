/** QorIQ and Layerscape: a cluster's frequencies are the rates of its clock's possible parents. */
import type { CpufreqDriver } from "../driver";
import { clockOf, groupsBy, notInTree } from "../groups";
import { enabledNode, tableIsLeftToDriver } from "../needs";

const CLOCKGEN = /^fsl,(?!b4420|b4860|t2080|t4240)(qoriq-clockgen-[12]\.0|\w+-clockgen)$/;

export const qoriq: CpufreqDriver = {
  id: "qoriq-cpufreq",
  name: "qoriq_cpufreq",
  symbol: "QORIQ_CPUFREQ",
  binds(board) {
    const clockgen = tableIsLeftToDriver(board) ? enabledNode(board, CLOCKGEN) : undefined;
    // With this erratum the driver refuses the SoC, which is also compatible with the generic clock generator.
    return enabledNode(board, /^fsl,(b4420|b4860|t2080|t4240)-clockgen$/) ? undefined : clockgen;
  },
  startsEachPolicyAlone: true,
  policies: (board) =>
    groupsBy(board, clockOf).map((group) => ({
      ...group,
      hidden: notInTree("qoriq_cpufreq offers the PLLs' rates, which the reset configuration word sets", "none"),
      hasNoEnergyModelSupport: true,
    })),
};
