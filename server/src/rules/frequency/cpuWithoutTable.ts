import { readString } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { clockOf } from "../../platform/drivers/groups";
import { startedPolicies } from "../../platform/platform";
import type { Fix } from "../rule";
import type { BoardSubject } from "../board/board";
import { copyProperty } from "../board/edits";
import { faultReport, faultsOf, type PowerRule } from "../board/powerRule";

const TABLE = "operating-points-v2";

export const cpuWithoutTable: PowerRule = {
  code: "cpu-without-opp-table",
  severity: "error",
  summary: "A CPU has no OPP table, but other CPUs do",
  explanation: `
cpufreq-dt sets up every CPU or none. If one lacks \`operating-points-v2\`, the driver either fails to probe, or cannot
tell which CPUs share a clock and puts them all into one policy. That is only a hint if the CPUs are of one type and
none is on another clock, because one policy is then right.`,
  needs: "nodes",
  about: [TABLE],
  *check(board) {
    const isOneCluster =
      new Set(board.cpus.map((cpu) => readString(cpu, "compatible"))).size === 1 &&
      new Set(board.cpus.flatMap((cpu) => clockOf(cpu) ?? [])).size <= 1;
    const isHarmless =
      isOneCluster && startedPolicies(board.platform).some(({ cpus }) => cpus.length === board.cpus.length);
    for (const fault of faultsOf(board, "cpu-without-table")) {
      const report = faultReport(fault, "Point every CPU at its cluster's table.", () => copyTable(board, fault.node));
      yield isHarmless ? { ...report, severity: "hint" } : report;
    }
  },
};

function copyTable({ cpus }: BoardSubject, cpu: DtNode): Fix[] {
  const clock = clockOf(cpu);
  const twin =
    clock === undefined ? undefined : cpus.find((other) => other.property(TABLE) && clockOf(other) === clock);
  return copyProperty(twin?.property(TABLE), cpu);
}
