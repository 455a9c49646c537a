import { displayName, isAvailable, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { faultReport, faultsOf, opening, party, type Party, type PowerRule, someOf } from "../board/powerRule";
import type { Fold } from "../rule";

export const cpuMapInvalid: PowerRule = {
  code: "cpu-map-invalid",
  severity: "error",
  summary: "`cpu-map` is malformed, or does not reach every CPU",
  explanation: `
The kernel walks the map by name: \`cluster0\`, \`cluster1\`, and in each \`core0\`, \`core1\`, stopping at the first
number that is missing. If a core names no CPU, or a CPU is not reached, it discards the topology. That is an error
where capacities depend on the map, and otherwise a warning.`,
  needs: "nodes",
  about: ["cpu"],
  *check(board) {
    const hasCapacities = board.cpus.some((cpu) => readU32(cpu, "capacity-dmips-mhz") !== undefined);
    for (const fault of faultsOf(board, "cpu-map-invalid", "cpu-not-in-map")) {
      const report = faultReport(fault, "Give each CPU one core in the map.");
      const related = [...(report.related ?? []), ...changesIn(fault.other)];
      const fold: Fold = {
        cause: fault.consequence,
        label: displayName(fault.node),
        message: (cpus) =>
          `cpu-map does not reach ${someOf(cpus)}. ${opening(fault.consequence)}. Give each CPU one core in the map, and number clusters and cores from 0 with no gaps.`,
      };
      yield {
        ...report,
        related,
        fold: fault.kind === "cpu-not-in-map" ? fold : undefined,
        severity: !isAvailable(fault.node) ? "hint" : hasCapacities ? "error" : "warning",
      };
    }
  },
};

/** What later files did to the map. */
function changesIn(node: DtNode | undefined): Party[] {
  if (!node) return [];
  return [
    ...(node.property("cpu")?.overrides ? party(node, `${node.name} is changed`, "cpu") : []),
    ...node.deletions.map(({ name, span }) => ({ node, span, message: `${name} is deleted` })),
    ...node.children.flatMap(changesIn),
  ];
}
