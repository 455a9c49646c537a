/** Qualcomm's frequency domains. A table in the tree can only narrow the hardware's, and add bandwidths to it. */
import { isQualcommController } from "../../frequencyProviders";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider, isSharingOnly, providerFor } from "../groups";
import { needsClocks } from "../needs";

const NAME = "qcom-cpufreq-hw";
const HIDDEN: HiddenFigures = {
  where: "The voltages, and which frequencies this chip has, are in a hardware table.",
  power: "opps",
};

export const qcomHw: CpufreqDriver = {
  id: NAME,
  name: NAME,
  symbol: "ARM_QCOM_CPUFREQ_HW",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  lacks(board) {
    const controller = providerFor(board, NAME);
    const isReal = controller && isQualcommController(controller);
    return (isReal ? needsClocks(controller, ["xo", "alternate"]) : []).map((cause) => ({
      ...cause,
      kind: "domain-clocks",
    }));
  },
  policies: (board) =>
    byProvider(board, NAME, { firstReg: 0 }).map((policy) => ({
      ...policy,
      table: isSharingOnly(tableNodeOf(policy.leader)) ? undefined : { ignoresVoltages: true },
      hidden: HIDDEN,
    })),
};
