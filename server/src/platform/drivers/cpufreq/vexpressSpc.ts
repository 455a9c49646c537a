/** Arm's TC2 test chip, whose power controller lists each cluster's frequencies and voltages. */
import type { CpufreqDriver } from "../driver";
import { clusterOf, groupsBy, notInTree } from "../groups";
import { enabledNode } from "../needs";

export const vexpressSpc: CpufreqDriver = {
  id: "vexpress-spc-cpufreq",
  name: "vexpress-spc",
  symbol: "ARM_VEXPRESS_SPC_CPUFREQ",
  binds: (board) => enabledNode(board, /^arm,vexpress-scc,v2p-ca15_a7$/),
  startsEachPolicyAlone: true,
  policies: (board) =>
    groupsBy(board, clusterOf).map((group) => ({
      ...group,
      hidden: notInTree("the power controller lists them, with their voltages", "opps"),
      transitionLatencyNs: 1_000_000,
    })),
};
