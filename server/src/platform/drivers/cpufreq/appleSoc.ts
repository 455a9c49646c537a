/** Each cluster has a controller that takes the `opp-level` of an OPP from the tree. */
import type { CpufreqDriver } from "../driver";
import { byProvider, providerFor } from "../groups";
import { needsProperty } from "../needs";

const NAME = "apple-cpufreq";

export const appleSoc: CpufreqDriver = {
  id: "apple-soc-cpufreq",
  name: NAME,
  symbol: "ARM_APPLE_SOC_CPUFREQ",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  policies: (board) =>
    byProvider(board, NAME).map((policy) => ({
      ...policy,
      table: { latencyNs: (table) => table.transitionLatencyNs || board.kernel.appleDefaultLatencyNs },
      isBoostOn: board.kernel.appleTurnsBoostOn,
      lacks: [
        ...(policy.lacks ?? []),
        ...needsProperty(policy.leader, "operating-points-v2", "Point it at the OPP table of its cluster."),
      ],
    })),
};
