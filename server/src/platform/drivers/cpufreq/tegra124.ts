/** Tegra114, Tegra124 and Tegra210. The driver moves the CPUs to the DFLL clock, whose driver has added the OPPs. */
import { disabledAncestor, displayName, readSpecifiers, readStrings } from "../../../devicetree/read";
import type { DtNode } from "../../../devicetree/tree";
import { type Cause, placeIn } from "../../fault";
import type { CpufreqDriver } from "../driver";
import { allCpus, notInTree } from "../groups";
import { needsClocks } from "../needs";
import { cpufreqDt, builtByDriver } from "./cpufreqDt";

const HIDDEN = notInTree("the DFLL clock's driver works them out, with their voltages, from the chip's fuses", "opps");

export const tegra124: CpufreqDriver = {
  ...cpufreqDt,
  id: "tegra124-cpufreq",
  symbol: "ARM_TEGRA124_CPUFREQ",
  machines: ["nvidia,tegra114", "nvidia,tegra124", "nvidia,tegra210"],
  listsMachines: true,
  lacks: ({ cpu0 }) => [...needsClocks(cpu0, ["cpu_g", "dfll", "pll_x", "pll_p"]), ...disabledDfll(cpu0)],
  policies: (board) => [builtByDriver(board, allCpus(board), HIDDEN)],
};

function disabledDfll(cpu: DtNode): Cause[] {
  const { entries } = readSpecifiers(cpu.property("clocks"), "#clock-cells");
  const node = disabledAncestor(entries[readStrings(cpu, "clock-names").indexOf("dfll")]?.provider);
  if (!node) return [];
  const cause = `the DFLL clock ${displayName(node)} is disabled`;
  const advice = "Enable it, and describe the regulator that it controls.";
  return [{ kind: "driver-lacks", node, span: placeIn(node, "status"), cause, advice, other: cpu }];
}
