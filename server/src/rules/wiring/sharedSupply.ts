import { disabledAncestor, displayName, readStrings } from "../../devicetree/read";
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { loadOppTable, type OppTable } from "../../platform/oppTable";
import { startedPolicies } from "../../platform/platform";
import type { VoltageRange } from "../../platform/regulators";
import { groupedBy } from "../../text/collections";
import { formatHz, formatMicrovolts } from "../../text/units";
import type { BoardSubject } from "../board/board";
import { at, party, type PowerReport, type PowerRule, someOf } from "../board/powerRule";
import { isPlausibleVoltage } from "../opp/plausible";

interface Demand extends VoltageRange {
  readonly hz: number;
}

/** A CPU policy or a device that asks a regulator for the voltage of its current OPP. */
interface Consumer {
  readonly node: DtNode;
  readonly supply: DtProperty;
  readonly demands: readonly Demand[];
}

/** Their drivers ask for any voltage from the OPP's upwards, so that they can share a regulator. */
const ASKS_FOR_A_MINIMUM = /^mediatek,mt\d+-cci$/;

export const sharedSupply: PowerRule = {
  code: "supply-voltages-conflict",
  severity: "warning",
  summary: "Two consumers of one regulator ask for voltages that cannot meet",
  explanation: `
A regulator gives a voltage only if it is inside the range of every consumer. Otherwise the request fails ("Restricting
voltage"), and the device does not change its frequency. An OPP with one voltage accepts only that voltage. To share a
regulator, write \`opp-microvolt = <target minimum maximum>\`, with a maximum that covers the other consumer's highest OPP.

This is a warning if an OPP meets none of the other consumer's OPPs. It is a note if it meets only some of them.`,
  needs: "nodes",
  about: ["cpu-supply", "mali-supply"],
  *check(board) {
    for (const consumers of groupedBy(consumersOf(board), ({ supply }) => supply.cells[0]?.target)) {
      const conflicts = consumers.flatMap((second, index) =>
        consumers.slice(0, index).flatMap((first) => [conflict(second, first), conflict(first, second)].flat()),
      );
      const worst = conflicts.find(({ severity }) => severity === "warning") ?? conflicts[0];
      if (worst) yield worst;
    }
  },
};

function consumersOf({ platform, tree, cpus }: BoardSubject): Consumer[] {
  const ofCpus = startedPolicies(platform).flatMap(({ driver, node, table, supply: applied }) => {
    const supply = applied && node?.property(applied.propertyName);
    return driver === "cpufreq-dt" && node && supply ? { node, supply, demands: demandsOf(table) } : [];
  });
  const devices = tree.propertiesNamed("operating-points-v2").flatMap(({ node }) => {
    const supplies = node.properties.filter(({ name }) => name.endsWith("-supply"));
    const supply = node.property("mali-supply") ?? (supplies.length === 1 ? supplies[0] : undefined);
    if (!supply || node.parent === cpus[0]?.parent || disabledAncestor(node)) return [];
    if (readStrings(node, "compatible").some((compatible) => ASKS_FOR_A_MINIMUM.test(compatible))) return [];
    return { node, supply };
  });
  const regulators = [...ofCpus, ...devices].map(({ supply }) => supply.cells[0]?.target);
  const ofDevices = devices.flatMap(({ node, supply }) => {
    const regulator = supply.cells[0]?.target;
    if (regulators.indexOf(regulator) === regulators.lastIndexOf(regulator)) return [];
    const table =
      platform.tables.find(({ consumer }) => consumer === node) ??
      loadOppTable(node, { kernel: platform.kernel, bin: {}, isHalfTyped: () => false, supply, isCpu: false });
    return { node, supply, demands: demandsOf(table) };
  });
  return [...ofCpus, ...ofDevices].filter(({ demands }) => demands.length > 0);
}

function demandsOf(table: OppTable | undefined): Demand[] {
  const demands = (table?.opps.length ? table.entries : []).flatMap(({ hz, voltage, dropped }) =>
    hz && voltage && !dropped && isPlausibleVoltage(voltage.targetMicrovolts) ? { ...voltage, hz } : [],
  );
  return demands.sort((a, b) => a.hz - b.hz);
}

/** Models regulator_check_consumers() in drivers/regulator/core.c. */
function meet(a: VoltageRange, b: VoltageRange): boolean {
  return Math.max(a.minMicrovolts, b.minMicrovolts) <= Math.min(a.maxMicrovolts, b.maxMicrovolts);
}

function conflict(consumer: Consumer, other: Consumer): PowerReport[] {
  const blocked = consumer.demands.filter((own) => !other.demands.some((theirs) => meet(own, theirs)));
  const own = blocked.at(-1) ?? consumer.demands.findLast((it) => other.demands.some((theirs) => !meet(it, theirs)));
  const theirs = own && other.demands.findLast((it) => !meet(own, it));
  const regulator = consumer.supply.cells[0]?.target;
  if (!own || !theirs || !regulator) return [];
  const [name, otherName] = [displayName(consumer.node), displayName(other.node)];
  const consequence =
    blocked.length > 0
      ? `No OPP of ${otherName} allows that, so ${name} cannot reach ${someOf(blocked.map(({ hz }) => formatHz(hz, 10)))} once ${otherName} has set its voltage`
      : `${otherName} allows only ${rangeOf(theirs)} at ${formatHz(theirs.hz, 10)}, so the request fails while it runs at that OPP`;
  return [
    {
      ...at(consumer.node, consumer.supply.name),
      severity: blocked.length > 0 ? "warning" : "info",
      message: `${name} shares ${displayName(regulator)} with ${otherName}, and needs ${rangeOf(own)} at ${formatHz(own.hz, 10)}. ${consequence}. Check that each names the right regulator, or give their OPPs voltage ranges that overlap.`,
      related: party(other.node, "The other consumer", other.supply.name),
    },
  ];
}

function rangeOf({ minMicrovolts: min, maxMicrovolts: max }: VoltageRange): string {
  return min === max ? formatMicrovolts(min) : `${formatMicrovolts(min)} to ${formatMicrovolts(max)}`;
}
