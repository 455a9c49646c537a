/**
 * MediaTek's SoCs with a clock and a regulator for each cluster. The driver sets the voltage itself, so the OPP core
 * drops no OPP for being beyond the regulator.
 */
import { readPhandle } from "../../../devicetree/read";
import type { DtNode } from "../../../devicetree/tree";
import type { Cause } from "../../fault";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver, Probe } from "../driver";
import { bySharedTable } from "../groups";
import { isMachine, needsClocks, needsLiveSupply, needsProperty, needsSupply } from "../needs";
import { withoutTable } from "./cpufreqDt";

const socs = (names: string): string[] => names.split(" ").map((name) => `mediatek,mt${name}`);
const SCALING_THEIR_INTERCONNECT = socs("7988a 8183 8186");
const SUPPLY = "proc-supply";

export const mediatek: CpufreqDriver = {
  id: "mediatek-cpufreq",
  name: "mtk-cpufreq",
  symbol: "ARM_MEDIATEK_CPUFREQ",
  machines: socs("2701 2712 7622 7623 7988a 8167 817x 8173 8176 8183 8186 8365 8516"),
  listsMachines: true,
  // Where cpufreq-dt is offered too, it takes the CPUs that this driver cannot.
  binds: (board) => !board.getsGenericDriver || board.cpu0.property(SUPPLY) !== undefined,
  lacks: ({ cpus }) => {
    const example = cpus.find((cpu) => tableNodeOf(cpu));
    return example
      ? cpus.filter((cpu) => !cpu.property("operating-points-v2")).map((cpu) => withoutTable(cpu, example))
      : [];
  },
  policies: (board) =>
    bySharedTable(board).map((group) => ({
      ...group,
      supply: { propertyName: SUPPLY, regulator: readPhandle(group.leader, SUPPLY) },
      table: { supplyCount: 1 },
      transitionLatencyNs: 0,
      lacks: lacksOf(board, group.leader).slice(0, 1),
    })),
};

/** Models mtk_cpu_dvfs_info_init(). */
function lacksOf(board: Probe, cpu: DtNode): Cause[] {
  return [
    ...needsSupply(cpu, SUPPLY),
    ...(isMachine(board, ...SCALING_THEIR_INTERCONNECT)
      ? needsProperty(cpu, "mediatek,cci", "Point it at the cache-coherent interconnect.")
      : []),
    ...needsClocks(cpu, ["cpu", "intermediate"]),
    ...[SUPPLY, "sram-supply"].flatMap((name) => needsLiveSupply(cpu, name)),
  ];
}
