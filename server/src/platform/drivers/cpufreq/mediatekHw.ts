/** MediaTek's later SoCs, whose hardware holds each domain's frequencies and their power. */
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider, providerFor } from "../groups";

const NAME = "mtk-cpufreq-hw";
const HIDDEN: HiddenFigures = { where: "The frequencies and their power are in a hardware table.", power: "hardware" };

export const mediatekHw: CpufreqDriver = {
  id: "mediatek-cpufreq-hw",
  name: NAME,
  symbol: "ARM_MEDIATEK_CPUFREQ_HW",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  policies: (board) =>
    byProvider(board, NAME, { hasRegForEach: true }).map((policy) => ({ ...policy, hidden: HIDDEN })),
};
