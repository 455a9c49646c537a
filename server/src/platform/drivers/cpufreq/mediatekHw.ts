/** MediaTek's later SoCs, whose hardware holds each domain's frequencies and their power. */
import { isCompatible } from "../../../devicetree/read";
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider, providerFor } from "../groups";
import { needsLiveSupply } from "../needs";

const NAME = "mtk-cpufreq-hw";
const HIDDEN: HiddenFigures = { where: "The frequencies and their power are in a hardware table.", power: "hardware" };

export const mediatekHw: CpufreqDriver = {
  id: "mediatek-cpufreq-hw",
  name: NAME,
  symbol: "ARM_MEDIATEK_CPUFREQ_HW",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  lacks: ({ cpus }) => cpus.flatMap((cpu) => needsLiveSupply(cpu, "cpu-supply")),
  policies(board) {
    // This SoC's first registers are those of its fast frequency switch, which all domains share.
    const firstReg = isCompatible(providerFor(board, NAME), "mediatek,mt8196-cpufreq-hw") ? 1 : 0;
    return byProvider(board, NAME, { firstReg }).map((policy) => ({ ...policy, hidden: HIDDEN }));
  },
};
