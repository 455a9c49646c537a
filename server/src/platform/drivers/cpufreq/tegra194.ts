/** Tegra194 and later. The BPMP firmware lists each cluster's frequencies. */
import { readString } from "../../../devicetree/read";
import type { CpufreqDriver } from "../driver";
import { groupsBy } from "../groups";
import { enabledNode } from "../needs";
import { bpmpPolicy } from "./tegra186";

const CONTROLLER = /^nvidia,tegra(194-ccplex|23[48]-ccplex-cluster)$/;
const CPUS_PER_CLUSTER = new Map([
  ["nvidia,tegra194-ccplex", 2],
  ["nvidia,tegra238-ccplex-cluster", 8],
]);

export const tegra194: CpufreqDriver = {
  id: "tegra194-cpufreq",
  name: "tegra194",
  symbol: "ARM_TEGRA194_CPUFREQ",
  binds: (board) => enabledNode(board, CONTROLLER),
  startsEachPolicyAlone: true,
  policies(board) {
    const { tegra194ReadsOppTable, tegra194IsCoolingDevice } = board.kernel;
    const size = CPUS_PER_CLUSTER.get(readString(enabledNode(board, CONTROLLER), "compatible") ?? "") ?? 4;
    return groupsBy(board, (_, id) => Math.floor(id / size)).map((group) => ({
      ...bpmpPolicy(group, tegra194ReadsOppTable),
      sharesTunables: true,
      hasNoCoolingDevice: !tegra194IsCoolingDevice,
    }));
  },
};
