/** What two trees state differently about power, where no figure of ours would show it. */
import { readU32s } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { formatKHz } from "../../text/units";
import { cpusNamed } from "../easVerdict";
import { placeIn } from "../fault";
import type { Domain, IdleState, Platform } from "../platform";
import { type Difference, differing, joinedByCpus } from "./difference";
import { pairDevices, pairPolicies } from "./pairs";

const OF_AN_OPP = ["opp-level", "opp-peak-kBps", "opp-avg-kBps", "opp-suspend"];
const OF_AN_IDLE_STATE = ["arm,psci-suspend-param", "riscv,sbi-suspend-param", "local-timer-stop"];

export function diffStated(a: Platform, b: Platform): Difference[] {
  const pairs = [...pairPolicies(a, b), ...pairDevices(a, b)];
  const zones = new Map(a.thermalZones.map(({ name, node }) => [name, node]));
  const states = idleStatesOf(a);
  return [
    ...joinedByCpus(
      b.cpus.map(({ id, node, capacity }) => {
        const before = a.cpus.find((cpu) => cpu.id === id);
        const isUnknown = (capacity ?? before?.capacity) === undefined;
        return [[id], isUnknown ? diffProperties("", before?.node, node, ["capacity-dmips-mhz"]) : []];
      }),
    ),
    ...pairs.flatMap(({ before, after }) => (before && after ? diffDomain(before, after) : [])),
    ...[...idleStatesOf(b)].flatMap(([name, { node }]) =>
      diffProperties(`Idle state ${name}`, states.get(name)?.node, node, OF_AN_IDLE_STATE),
    ),
    ...b.thermalZones.flatMap(({ name, node }) =>
      diffProperties(`Thermal zone ${name}`, zones.get(name), node, ["polling-delay"]),
    ),
  ];
}

function idleStatesOf({ cpus, idleDomains }: Platform): Map<string, IdleState> {
  const all = [...cpus.flatMap(({ idleStates }) => idleStates), ...idleDomains.flatMap(({ states }) => states)];
  return new Map(all.flatMap((state) => (state.node ? [[state.node.name, state]] : [])));
}

function diffDomain(before: Domain, after: Domain): Difference[] {
  const subject = after.cpus.length > 0 ? cpusNamed(after.cpus) : after.name;
  const showsPower = [before, after].some(({ states }) => states.some((state) => state.powerMicrowatts !== undefined));
  return [
    ...(showsPower ? [] : diffProperties(subject, before.node, after.node, ["dynamic-power-coefficient"])),
    ...after.states.flatMap(({ frequencyKHz, node }) => {
      const old = before.states.find((state) => state.frequencyKHz === frequencyKHz);
      return diffProperties(`${subject} at ${formatKHz(frequencyKHz, 10)}`, old?.node, node, OF_AN_OPP);
    }),
  ];
}

function diffProperties(
  subject: string,
  before: DtNode | undefined,
  after: DtNode | undefined,
  names: readonly string[],
): Difference[] {
  if (!before || !after) return [];
  return names.flatMap((what) => {
    const [old, now] = [valueOf(before, what), valueOf(after, what)];
    if (old === now) return [];
    const places = { beforeSpan: placeIn(before, what), afterSpan: placeIn(after, what) };
    return differing({ kind: "property", subject, what, ...places }, old, now);
  });
}

function valueOf(node: DtNode, name: string): string {
  if (!node.property(name)) return "none";
  const cells = readU32s(node, name).map((cell) => (name.endsWith("-param") ? `0x${cell.toString(16)}` : cell));
  return cells.join(" ") || "set";
}
