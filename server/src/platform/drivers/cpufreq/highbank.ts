/** Calxeda's SoCs. The driver only tells firmware about each change that cpufreq-dt makes. */
import type { CpufreqDriver } from "../driver";
import { cpufreqDt } from "./cpufreqDt";

export const highbank: CpufreqDriver = {
  ...cpufreqDt,
  id: "highbank-cpufreq",
  symbol: "ARM_HIGHBANK_CPUFREQ",
  machines: ["calxeda,highbank", "calxeda,ecx-2000"],
};
