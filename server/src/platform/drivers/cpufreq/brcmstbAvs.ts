/** Broadcom's set-top box SoCs, where a coprocessor owns the frequency and the voltage. */
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";
import { enabledNode, tableIsLeftToDriver } from "../needs";

export const brcmstbAvs: CpufreqDriver = {
  id: "brcmstb-avs-cpufreq",
  name: "brcmstb-avs",
  symbol: "ARM_BRCMSTB_AVS_CPUFREQ",
  binds: (board) => tableIsLeftToDriver(board) && enabledNode(board, /^brcm,avs-cpu-data-mem$/),
  policies: (board) => [
    {
      ...allCpus(board),
      hidden: notInTree("brcmstb-avs asks the AVS coprocessor for them", "none"),
      hasNoEnergyModelSupport: true,
      hasNoCoolingDevice: true,
    },
  ],
};
