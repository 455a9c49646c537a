/** Tegra20 and Tegra30. The chip's process and speedo numbers select the OPPs, and then cpufreq-dt starts. */
import { numberedLevel } from "../../binSchemes";
import type { CpufreqDriver } from "../driver";
import { isMachine, needsProperty } from "../needs";
import { cpufreqDt } from "./cpufreqDt";

export const tegra20: CpufreqDriver = {
  ...cpufreqDt,
  id: "tegra20-cpufreq",
  symbol: "ARM_TEGRA20_CPUFREQ",
  machines: ["nvidia,tegra20", "nvidia,tegra30"],
  lacks: ({ cpu0 }) => needsProperty(cpu0, "operating-points-v2", "Include the SoC's table of CPU OPPs."),
  speedBins: (board) => ({
    levels: isMachine(board, "nvidia,tegra20")
      ? [numberedLevel("CPU process", 4), numberedLevel("SoC speedo", 3)]
      : [numberedLevel("CPU process", 6), numberedLevel("CPU speedo", 14)],
  }),
};
