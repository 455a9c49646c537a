/** ST SPEAr13xx. The driver takes its frequencies from a property of its own, and not from an OPP table. */
import { readU32 } from "../../../devicetree/read";
import type { CpufreqDriver } from "../driver";
import { allCpus } from "../groups";
import { needsProperty } from "../needs";

export const spear: CpufreqDriver = {
  id: "spear-cpufreq",
  name: "cpufreq-spear",
  symbol: "ARM_SPEAR_CPUFREQ",
  machines: ["st,spear1310", "st,spear1340"],
  lacks: ({ cpu0 }) => needsProperty(cpu0, "cpufreq_tbl", "List the frequencies there, in kHz."),
  policies: (board) => [
    {
      ...allCpus(board),
      frequencies: board.cpu0.property("cpufreq_tbl"),
      transitionLatencyNs: readU32(board.cpu0, "clock-latency") ?? board.kernel.defaultTransitionLatencyNs,
      hasNoEnergyModelSupport: true,
      hasNoCoolingDevice: true,
    },
  ],
};
