/** SCPI, the protocol before SCMI. Firmware lists each domain's frequencies and voltages. */
import type { CpufreqDriver } from "../driver";
import type { HiddenFigures } from "../facts";
import { byProvider, providerFor } from "../groups";

const NAME = "scpi-cpufreq";
const HIDDEN: HiddenFigures = { where: "The frequencies and voltages are in SCPI firmware.", power: "opps" };

export const scpi: CpufreqDriver = {
  id: NAME,
  name: NAME,
  symbol: "ARM_SCPI_CPUFREQ",
  binds: (board) => providerFor(board, NAME),
  startsEachPolicyAlone: true,
  policies: (board) => byProvider(board, NAME).map((policy) => ({ ...policy, hidden: HIDDEN })),
};
