import { displayName } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { deepestCoolingState } from "../../engine/thermal/cooling";
import type { Domain } from "../../platform/platform";
import { cpusOf } from "../board/board";
import { setCells } from "../board/edits";
import { opening, party, type Party, type PowerRule } from "../board/powerRule";
import { reorderCells } from "../board/reorder";

export const coolingLimits: PowerRule = {
  code: "thermal-cooling-limits",
  severity: "error",
  summary: "A cooling map's limits are beyond the device's states",
  explanation: `
A CPU or GPU has one cooling state for each OPP, and a fan has one for each level. States count from 0. If the map's
highest state does not exist, or is below its lowest, the kernel does not bind the device to the trip. For a table with
speed bins, kwatt checks the chosen bin. The limits of a CPU that is not the first of its policy are seldom used, so that
case is a warning. From Linux 7.3, a device with three cooling cells has an index before its two limits.`,
  needs: "nodes",
  about: ["cooling-levels", "gpio-fan,speed-map", "status"],
  *check(board) {
    const { platform } = board;
    const domains = new Map(
      platform.domains.flatMap((domain) =>
        [domain.node, ...cpusOf(board, domain)].map((node) => [node, domain] as const),
      ),
    );
    for (const { node: map, devices } of platform.thermalZones.flatMap(({ maps }) => maps)) {
      const list = map.property("cooling-device");
      for (const { node, limits, minState = 0, maxState } of devices) {
        const [lower, upper] = limits;
        if (!lower || !upper || (minState === 0 && maxState === undefined)) continue;
        // Vendors count limits down from the deepest state, as negative numbers.
        if (platform.vendorKernel && Math.max(minState, maxState ?? 0) >= 2 ** 31) continue;
        const consequence = `the kernel does not bind ${displayName(node)} to this trip`;
        if (maxState !== undefined && minState > maxState) {
          yield {
            node: map,
            span: lower.span,
            message: `The lowest state, ${minState}, is above the highest, ${maxState}, so ${consequence}. State 0 means no cooling. Swap the two limits.`,
            fixes: () => (list ? reorderCells("Swap the limits", list, [lower, upper], [upper, lower]) : []),
          };
          continue;
        }
        const states = statesOf(node, domains.get(node));
        if (!states || (maxState ?? minState) <= states.deepest) continue;
        const isSpare = states.owner !== node;
        if (
          isSpare &&
          devices.some((it) => it.node === states.owner && (it.maxState ?? it.minState ?? 0) > states.deepest)
        )
          continue;
        const beyond = [lower, upper].filter((_, index) => ([minState, maxState][index] ?? 0) > states.deepest);
        yield {
          node: map,
          span: (maxState === undefined ? lower : upper).span,
          severity: isSpare ? "warning" : "error",
          message: `${displayName(node)} has cooling states 0 to ${states.deepest}${states.isBound ? " at most" : ""}, and no state ${maxState ?? minState}. ${isSpare ? `If it is the CPU that creates the policy, ${consequence}` : opening(consequence)}. Lower the limit, or use THERMAL_NO_LIMIT.`,
          related: states.sources,
          fixes: () =>
            setCells(
              `Limit to state ${states.deepest}`,
              beyond.map((cell) => [cell, states.deepest]),
            ),
        };
      }
    }
  },
};

interface States {
  readonly deepest: number;
  /** The node that becomes the cooling device: of a policy's CPUs, normally the first. */
  readonly owner: DtNode | undefined;
  /** The hardware may have fewer. */
  readonly isBound?: boolean;
  readonly sources: Party[];
}

function statesOf(device: DtNode, domain: Domain | undefined): States | undefined {
  const levels = device.property("cooling-levels") ?? device.property("gpio-fan,speed-map");
  if (levels) {
    // Aspeed's and Nuvoton's fans give their levels as bytes.
    const isBytes = device.property("aspeed,fan-tach-ch") ?? device.property("fan-tach-ch");
    const count = isBytes ? levels.byteLength : levels.cells.length;
    const deepest = (levels.name === "cooling-levels" ? count : count >> 1) - 1;
    return { deepest, owner: device, sources: party(device, "One state for each level", levels.name) };
  }
  if (!domain?.table || (domain.hidden && domain.driver !== "qcom-cpufreq-hw")) return undefined;
  const disabled = domain.table.entries.filter(({ dropped }) => dropped === "disabled");
  const table = domain.table.node;
  const sources = [
    ...party(table, "One state for each OPP", "operating-points"),
    ...table.deletions.map(({ name, span }) => ({ node: table, span, message: `${name} is deleted` })),
    ...disabled.flatMap(({ node }) => party(node, "This OPP is disabled", "status")),
  ];
  return { deepest: deepestCoolingState(domain), owner: domain.node, isBound: domain.hidden !== undefined, sources };
}
