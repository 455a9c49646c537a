/** Armada XP: each CPU runs at its boot frequency or at half of it. */
import { regCount } from "../../frequencyProviders";
import type { CpufreqDriver } from "../driver";
import { groupsBy, notInTree } from "../groups";
import { enabledNode, lacking } from "../needs";
import { cpufreqDt, builtByDriver } from "./cpufreqDt";

const HIDDEN = notInTree("mvebu-cpufreq offers the boot frequency and half of it", "none");

export const mvebu: CpufreqDriver = {
  ...cpufreqDt,
  id: "mvebu-cpufreq",
  symbol: "MACH_MVEBU_V7",
  machines: ["marvell,armadaxp"],
  binds: (board) => enabledNode(board, /^marvell,armada-xp-cpu-clock$/),
  lacks(board) {
    const clock = enabledNode(board, /^marvell,armada-xp-cpu-clock$/);
    const advice = "Add the registers that control frequency scaling.";
    return clock && regCount(clock) === 1 ? [lacking(clock, "second reg entry", advice, "reg")] : [];
  },
  policies: (board) => groupsBy(board, (cpu) => cpu).map((group) => builtByDriver(board, group, HIDDEN)),
};
