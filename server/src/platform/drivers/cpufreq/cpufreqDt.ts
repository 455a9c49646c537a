/** The generic driver. It sets the first CPU's clock and supply from an OPP table. */
import { displayName } from "../../../devicetree/read";
import type { DtNode } from "../../../devicetree/tree";
import { type Cause, type Fault, placeIn } from "../../fault";
import { tableNodeOf } from "../../oppTable";
import type { CpufreqDriver, CpuGroup, Policy, Probe } from "../driver";
import type { HiddenFigures } from "../facts";
import { allCpus, bySharedTable, groupsBy, isSharingOnly, notInTree } from "../groups";
import { hasOppTable, isMachine, needsLiveClock, needsLiveSupply } from "../needs";

export const cpufreqDt: CpufreqDriver = {
  id: "cpufreq-dt",
  name: "cpufreq-dt",
  symbol: "CPUFREQ_DT",
  policies: (board) => genericPolicies(board),
};

/** The same, on a board with a version 1 table whose SoC is not on the allowlist. */
export const unofferedCpufreqDt: CpufreqDriver = {
  ...cpufreqDt,
  lacks: ({ cpu0 }) => [
    {
      kind: "driver-lacks",
      node: cpu0,
      span: cpu0.property("operating-points")?.nameSpan ?? placeIn(cpu0),
      cause: `${displayName(cpu0)} has the old operating-points, and this SoC is not on the allowlist in cpufreq-dt-platdev.c`,
      advice: "Use an operating-points-v2 table, for which the kernel starts cpufreq-dt on any SoC.",
    },
  ],
};

const RUN_TIME_OPPS = notInTree("the table only says which CPUs share a clock, and firmware adds the OPPs", "unknown");

/** Models dt_cpufreq_early_init() and cpufreq_init(). `supplies` are those that an SoC's driver has named already. */
export function genericPolicies(board: Probe, supplies?: readonly string[]): Policy[] {
  const { cpus, kernel } = board;
  const example = cpus.find(hasOppTable);
  if (!example || cpus.some((cpu) => cpu.property("operating-points-v2")?.cells[0]?.unresolved)) return [];
  const { groups, strays, isFatal } = clockGroups(board);
  const causes = strays.map((cpu) => withoutTable(cpu, example));
  const merged = `cpufreq-dt puts all CPUs into one policy with the OPPs of ${displayName(example)}`;
  return groups.map((group): Policy => {
    const { leader, ids } = group;
    const common = { ...group, sharesTunables: !isMachine(board, "rockchip,rk3399") };
    if (isSharingOnly(tableNodeOf(leader))) return { ...common, hidden: RUN_TIME_OPPS };
    const propertyName = supplies?.[0] ?? supplyNameOf(leader, ids[0] === 0);
    const supply = leader.property(propertyName);
    return {
      ...common,
      supply: { propertyName, regulator: supply?.cells[0]?.target },
      table: {
        supply,
        supplyCount: supplies?.length ?? 1,
        latencyNs: (table) => table.transitionLatencyNs || kernel.defaultTransitionLatencyNs,
      },
      lacks: [...(isFatal ? causes : []), ...needsLiveSupply(leader, propertyName), ...needsLiveClock(leader)],
      lacksAlone: withoutClock(board, leader),
      flaws: isFatal ? [] : causes.map((cause): Fault => ({ ...cause, casualty: "cpufreq", consequence: merged })),
    };
  });
}

/** A policy of cpufreq-dt whose OPPs another driver has added. */
export function builtByDriver({ kernel }: Probe, group: CpuGroup, hidden: HiddenFigures): Policy {
  // Only OPPs with voltages can add a regulator's ramp to the latency.
  const transitionLatencyNs = hidden.power === "none" ? kernel.defaultTransitionLatencyNs : undefined;
  return { ...group, hidden, transitionLatencyNs, sharesTunables: true };
}

export function withoutTable(node: DtNode, example: DtNode): Cause {
  const cause = `${displayName(node)} has no operating-points-v2 though ${displayName(example)} has OPPs`;
  return { kind: "cpu-without-table", node, span: placeIn(node), other: example, cause };
}

/**
 * `opp-shared` groups CPUs only while every CPU has a version 2 table. Otherwise the driver falls back to one policy
 * for the whole system. That fails if CPU 0 has no OPPs, or if its table is already set up for CPU 0 alone.
 */
function clockGroups(board: Probe): { groups: CpuGroup[]; strays: DtNode[]; isFatal: boolean } {
  const { cpus, cpu0 } = board;
  const table = tableNodeOf(cpu0);
  const strays = cpus.filter((cpu) => !tableNodeOf(cpu));
  if (!table && hasOppTable(cpu0)) return { groups: [allCpus(board)], strays: [], isFatal: false };
  const fallsBack = strays.length > 0 && table?.property("opp-shared") && !cpu0.property(supplyNameOf(cpu0, true));
  if (fallsBack) return { groups: [allCpus(board)], strays, isFatal: false };
  const withOldTables = groupsBy(board, (cpu) => (strays.includes(cpu) && hasOppTable(cpu) ? cpu : undefined));
  const groups = [...bySharedTable(board), ...withOldTables].sort((a, b) => (a.ids[0] ?? 0) - (b.ids[0] ?? 0));
  return { groups, strays: table ? strays.filter((cpu) => !hasOppTable(cpu)) : [cpu0], isFatal: true };
}

function supplyNameOf(cpu: DtNode, isCpu0: boolean): string {
  return isCpu0 && cpu.property("cpu0-supply") ? "cpu0-supply" : "cpu-supply";
}

/**
 * A clock driver can also give a CPU its clock by name. That is usual on 32-bit Arm. Elsewhere, it is assumed only if no
 * CPU has a clock and the kernel may not be mainline.
 */
function withoutClock({ arch, cpus, isComplete }: Probe, node: DtNode): Cause[] {
  if (!["arm64", "riscv"].includes(arch) || node.property("clocks")) return [];
  const other = cpus.find((cpu) => cpu.property("clocks"));
  const cause = `${displayName(node)} has OPPs but no clocks`;
  return other || isComplete ? [{ kind: "cpu-without-clock", node, span: placeIn(node), cause, other }] : [];
}
