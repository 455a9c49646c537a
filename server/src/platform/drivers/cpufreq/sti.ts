/** STiH407 and its relatives. The process code names the voltages, and the chip's version selects the OPPs. */
import { numberedLevel, voltageNames } from "../../binSchemes";
import type { CpufreqDriver } from "../driver";
import { cpufreqDt } from "./cpufreqDt";

export const sti: CpufreqDriver = {
  ...cpufreqDt,
  id: "sti-cpufreq",
  symbol: "ARM_STI_CPUFREQ",
  machines: ["st,stih407", "st,stih410", "st,stih418"],
  listsMachines: true,
  // Without these registers the driver still starts cpufreq-dt, but sets no bin.
  speedBins: ({ cpu0, tables }) =>
    ["operating-points-v2", "st,syscfg", "st,syscfg-eng"].every((name) => cpu0.property(name))
      ? {
          levels: ["major version", "minor version", "substrate"].map((title) => numberedLevel(title, 32)),
          names: voltageNames(tables).filter((name) => /^pcode\d+$/.test(name)),
        }
      : undefined,
};
