import { readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { groupedBy } from "../../text/collections";
import { type BoardSubject } from "../board/board";
import { addChild, referenceTo } from "../board/edits";
import { faultReport, faultsOf, party, type PowerRule } from "../board/powerRule";
import type { Fix } from "../rule";

export const capacityNoCpuMap: PowerRule = {
  code: "capacity-no-cpu-map",
  severity: "error",
  summary: "There are capacities, but no `cpu-map`",
  explanation: `
arm64 and RISC-V read \`capacity-dmips-mhz\` only while they walk \`/cpus/cpu-map\`. Without the map, every CPU gets 1024
and the kernel prints no message. If the values are equal and the CPUs share one policy, that changes nothing, so this
is then only a hint.`,
  needs: "nodes",
  about: ["cpu-map"],
  *check(board) {
    const isAlike =
      new Set(board.cpus.map((cpu) => readU32(cpu, "capacity-dmips-mhz"))).size === 1 &&
      new Set(board.cpus.map((cpu) => cpu.property("operating-points-v2")?.cells[0]?.target)).size === 1;
    for (const fault of faultsOf(board, "capacity-no-cpu-map")) {
      const { parent } = fault.node;
      yield {
        ...faultReport(fault, "Add a cpu-map.", () => (parent ? addCpuMap(board, parent) : [])),
        severity: isAlike ? "hint" : "error",
        related: party(parent, "The map belongs here"),
      };
    }
  },
};

/** The clusters are taken from the CPUs' addresses, whose lowest byte counts the cores of a cluster. */
function addCpuMap({ cpus }: BoardSubject, container: DtNode): Fix[] {
  const byAddress = groupedBy(cpus, (cpu) => (cpu.property("reg")?.cells.at(-1)?.value ?? 0) >>> 8);
  // DynamIQ cores are numbered in the second byte, and are all in one cluster.
  const clusters = byAddress.length === cpus.length ? [cpus] : byAddress;
  const lines = clusters.flatMap((cores, cluster) => [
    `\tcluster${cluster} {`,
    ...cores.map((cpu, core) => `\t\tcore${core} { cpu = <${referenceTo(cpu)}>; };`),
    "\t};",
  ]);
  return addChild(container, "Add a cpu-map", ["cpu-map {", ...lines, "};"]);
}
