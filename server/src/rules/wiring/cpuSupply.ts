import { disabledAncestor, displayName, readPhandle, readString } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import { isCpuOrderArbitrary } from "../../platform/drivers/bootCpu";
import { cpusNamed } from "../../platform/easVerdict";
import { startedPolicies } from "../../platform/platform";
import { regulatorRange } from "../../platform/regulators";
import { formatMicrovolts } from "../../text/units";
import { cpusOf } from "../board/board";
import { referenceTo } from "../board/edits";
import { placeOnBoard, setOnBoard } from "../board/onBoard";
import { party, type PowerRule, someOf } from "../board/powerRule";

const SUPPLY = "cpu-supply";
const CPU_RAIL = /(?:^|[^a-z])(?:v(?:dd|cc)?)?(?:cpu[a-z]?|arm|mpu)(?![a-z])/i;

export const cpuSupply: PowerRule = {
  code: "cpu-supply-missing",
  severity: "warning",
  summary: "A policy's OPPs have different voltages, but its first CPU has no supply",
  explanation: `
cpufreq-dt changes the voltage only through the \`cpu-supply\` of the policy's first CPU. Without one, it still raises the
clock, and the voltage stays where the boot loader left it. The board may then crash at its fastest OPPs, or waste power
at the slowest.

This is a warning if the tree shows that the voltage can change: another CPU has a supply, or an adjustable regulator is
named after the CPU and nothing uses it. Otherwise it is a note, because many boards have a fixed CPU voltage. A tree
that describes no regulator at all is not checked.`,
  needs: "board",
  about: [SUPPLY, "cpu0-supply", "status"],
  *check(board) {
    const { platform, tree } = board;
    const hasRegulators = ["regulator-name", "regulator-max-microvolt"].some(
      (name) => tree.propertiesNamed(name).length > 0,
    );
    for (const policy of hasRegulators ? startedPolicies(platform) : []) {
      const { node, table, supply, opps } = policy;
      const voltages = opps.flatMap(({ microvolts }) => microvolts ?? []);
      const [low, high] = [Math.min(...voltages), Math.max(...voltages)];
      if (supply?.propertyName !== SUPPLY || supply.regulator || !node || !table || low >= high) continue;
      const supplied = (node.parent?.children ?? []).filter(
        (cpu) => cpu.property(SUPPLY) ?? cpu.property("cpu0-supply"),
      );
      // If all CPUs use another name, there is a driver that sets the voltage by itself.
      if (supplied.length === 0 && node.properties.some(({ name }) => name.endsWith("-supply"))) continue;
      const members = cpusOf(board, policy);
      const sibling = supplied.find(
        (cpu) =>
          members.includes(cpu) ||
          (!board.cpus.includes(cpu) && readPhandle(cpu, "operating-points-v2") === table.node),
      );
      const rail = sibling ? readPhandle(sibling, SUPPLY) : unusedCpuRail(tree);
      const [example] = sibling ? [sibling] : supplied;
      const mayBeFirst = sibling && members.includes(sibling) && isCpuOrderArbitrary(platform);
      const ignored = sibling ? ` The kernel does not use the supply of ${displayName(sibling)}.` : "";
      const advice = rail
        ? `Add ${SUPPLY} = <${referenceTo(rail)}> to ${displayName(node)}${sibling ? "" : " if that is its regulator"}.`
        : `Add ${SUPPLY}, unless firmware sets the voltage or a fixed voltage is enough for every OPP.`;
      const deletion = node.deletions.findLast(({ name }) => name === SUPPLY)?.span;
      const { nameSpan } = node.blocks.findLast(({ span }) => span.file === tree.file) ?? node.blocks[0];
      yield {
        node,
        span: placeOnBoard(tree, deletion ?? nameSpan),
        severity: (rail ?? example) && !mayBeFirst ? "warning" : "info",
        message: `The OPPs of ${cpusNamed(policy.cpus)} need ${formatMicrovolts(low)} to ${formatMicrovolts(high)}, but the policy's first CPU, ${displayName(node)}, has no ${SUPPLY}.${ignored} cpufreq-dt raises the clock and leaves the voltage as it is. ${advice}`,
        related: [
          ...party(node, "The policy's first CPU"),
          ...party(example, "This CPU has a supply", SUPPLY, "cpu0-supply"),
          ...party(rail, "The regulator"),
        ],
        fold: rail
          ? undefined
          : {
              cause: "",
              label: displayName(node),
              message: (cpus) =>
                `The OPPs have different voltages, but ${someOf(cpus)}, the first CPUs of their policies, have no ${SUPPLY}. cpufreq-dt raises the clock and leaves the voltage as it is. ${advice}`,
            },
        fixes: () =>
          rail
            ? setOnBoard(
                tree,
                node,
                SUPPLY,
                `<${referenceTo(rail)}>`,
                `Supply ${displayName(node)} from ${displayName(rail)}`,
              )
            : [],
      };
    }
  },
};

/** The one adjustable regulator that is named after the CPU and that no node has as its supply. */
function unusedCpuRail(tree: DeviceTree): DtNode | undefined {
  const rails = tree.propertiesNamed("regulator-max-microvolt").flatMap(({ node }) => {
    const range = regulatorRange(node);
    const isNamed = [...node.labels, readString(node, "regulator-name") ?? ""].some((name) => CPU_RAIL.test(name));
    return range && range.minMicrovolts < range.maxMicrovolts && isNamed && !disabledAncestor(node) ? node : [];
  });
  if (rails.length === 0) return undefined;
  const supplies = [...tree.propertyNames()].filter((name) => name.endsWith("-supply"));
  const used = new Set(supplies.flatMap((name) => tree.propertiesNamed(name).map(({ cells }) => cells[0]?.target)));
  const unused = rails.filter((rail) => !used.has(rail));
  return unused.length === 1 ? unused[0] : undefined;
}
