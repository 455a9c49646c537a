/** SCMI's performance protocol. Each domain is a policy, and a shared table joins policies into one Energy Model. */
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider, bySharedTable, providerFor } from "../groups";

const NAME = "scmi";
const HIDDEN: HiddenFigures = { where: "The frequencies and their power are in SCMI firmware.", power: "unknown" };

export const scmi: CpufreqDriver = {
  id: "scmi-cpufreq",
  name: NAME,
  symbol: "ARM_SCMI_CPUFREQ",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  policies(board) {
    const sharing = bySharedTable(board);
    return byProvider(board, NAME).map((policy) => {
      const shared = sharing.find(({ ids }) => ids.length > policy.ids.length && ids.includes(policy.ids[0] ?? 0));
      return { ...policy, hidden: HIDDEN, energyModelCpus: shared?.ids };
    });
  },
};
