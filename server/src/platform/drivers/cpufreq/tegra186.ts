/** Tegra186. The BPMP firmware lists the frequencies of the Denver cluster and of the Cortex-A57 cluster. */
import { isCompatible, readString } from "../../../devicetree/read";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver, CpuGroup, Policy } from "../driver";
import { groupsBy, notInTree } from "../groups";
import { enabledNode } from "../needs";

export const tegra186: CpufreqDriver = {
  id: "tegra186-cpufreq",
  name: "tegra186",
  symbol: "ARM_TEGRA186_CPUFREQ",
  binds: (board) => enabledNode(board, /^nvidia,tegra186-ccplex-cluster$/),
  // The driver's own table of CPUs takes this for granted.
  usualBootCpu: ({ cpus }) => cpus.find((cpu) => isCompatible(cpu, "arm,cortex-a57")),
  startsEachPolicyAlone: true,
  policies: (board) =>
    groupsBy(board, (cpu) => (board.kernel.tegra186SharesPolicies ? readString(cpu, "compatible") : cpu)).map(
      (group) => ({ ...bpmpPolicy(group, board.kernel.tegra186ReadsOppTable), hasNoCoolingDevice: true }),
    ),
};

/** With a table in the tree, the driver keeps those of the firmware's frequencies that the table has too. */
export function bpmpPolicy(group: CpuGroup, readsTable: boolean): Policy {
  const hasTable = readsTable && tableNodeOf(group.leader) !== undefined;
  return {
    ...group,
    table: hasTable ? { supplyCount: 1 } : undefined,
    hidden: hasTable
      ? { where: "The BPMP firmware decides which of these frequencies the chip has.", power: "none" }
      : notInTree("the BPMP firmware lists them", "none"),
    transitionLatencyNs: 300_000,
    hasNoEnergyModelSupport: true,
  };
}
