/** Firmware sets the clock, through a power domain whose levels the OPPs require. */
import type { CpufreqDriver } from "../driver";
import { hasOppTable, needsClocks } from "../needs";
import { cpufreqDt } from "./cpufreqDt";

export const airoha: CpufreqDriver = {
  ...cpufreqDt,
  id: "airoha-cpufreq",
  symbol: "ARM_AIROHA_SOC_CPUFREQ",
  machines: ["airoha,an7583", "airoha,en7581"],
  listsMachines: true,
  binds: ({ cpus }) => cpus.some(hasOppTable),
  lacks: ({ cpu0 }) => needsClocks(cpu0, ["cpu"]),
};
