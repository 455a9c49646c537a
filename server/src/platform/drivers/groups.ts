/** The ways in which drivers divide the CPUs into policies. */
import { disabledAncestor, displayName, readSpecifiers, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { groupedBy } from "../../text/collections";
import { counted } from "../../text/units";
import { type Cause, placeIn } from "../fault";
import { type FrequencyProvider, frequencyProviderOf, regCount } from "../frequencyProviders";
import { tableNodeOf } from "../oppTable";
import type { CpuGroup, Policy, Probe } from "./driver";
import type { HiddenFigures } from "./facts";

/** A CPU with no key is in no group. */
export function groupsBy({ cpus }: Probe, keyOf: (cpu: DtNode, id: number) => unknown): CpuGroup[] {
  return groupedBy(cpus.entries(), ([id, cpu]) => keyOf(cpu, id)).map((members) => ({
    ids: members.map(([id]) => id),
    leader: members[0][1],
  }));
}

export function allCpus({ cpus, cpu0 }: Probe): CpuGroup {
  return { ids: cpus.map((_, id) => id), leader: cpu0 };
}

/** Models dev_pm_opp_of_get_sharing_cpus(). A CPU with no table is in no group. */
export function bySharedTable(board: Probe): CpuGroup[] {
  return groupsBy(board, (cpu) => {
    const table = tableNodeOf(cpu);
    return table && (table.property("opp-shared") ? table : cpu);
  });
}

/** The same text for CPUs whose first clock is the same. */
export function clockOf(cpu: DtNode): string | undefined {
  const [clock] = readSpecifiers(cpu.property("clocks"), "#clock-cells").entries;
  return clock?.provider && [clock.provider.path, ...clock.args.map(({ value }) => value)].join(" ");
}

/** A 32-bit Arm CPU's cluster, from its MPIDR. */
export function clusterOf(cpu: DtNode): number {
  return ((readU32(cpu, "reg") ?? 0) >> 8) & 0xff;
}

/** An empty table that only says which CPUs share a clock. */
export function isSharingOnly(table: DtNode | undefined): boolean {
  return table?.children.length === 0 && table.property("opp-shared") !== undefined;
}

/** The hardware or firmware that the first such CPU points at, if it is this driver's. */
export function providerFor({ cpus, kernel }: Probe, driver: string): DtNode | undefined {
  for (const cpu of cpus) {
    const provider = frequencyProviderOf(cpu, kernel.scmiPerformanceByPowerDomain);
    if (provider?.driver === driver) return provider.node;
  }
  return undefined;
}

/** One policy for each domain that the CPUs point at. Given `firstReg`, the domains have the `reg` entries from it on. */
export function byProvider(board: Probe, driver: string, { firstReg }: { firstReg?: number } = {}): Policy[] {
  const providers = board.cpus.map((cpu) => frequencyProviderOf(cpu, board.kernel.scmiPerformanceByPowerDomain));
  return groupsBy(board, (_, id) => {
    const provider = providers[id];
    return provider?.driver === driver ? `${provider.node.path} ${provider.index}` : undefined;
  }).flatMap((group) => {
    const provider = providers[group.ids[0] ?? 0];
    if (!provider) return [];
    const members = group.ids.flatMap((id) => board.cpus[id] ?? []);
    const lacks = [
      ...disabledProvider(provider),
      ...(firstReg === undefined ? [] : beyondReg(members, provider, firstReg)),
    ];
    return { ...group, provider: { node: provider.node, index: provider.index }, lacks };
  });
}

function disabledProvider(provider: FrequencyProvider): Cause[] {
  const node = disabledAncestor(provider.node);
  if (!node) return [];
  const cause = `${displayName(node)} is disabled, but CPUs have their frequency domain in it`;
  return [{ kind: "domain-provider-disabled", node, span: placeIn(node, "status"), cause }];
}

function beyondReg(
  cpus: readonly DtNode[],
  { node: other, index, propertyName }: FrequencyProvider,
  firstReg: number,
): Cause[] {
  const count = regCount(other);
  if (count === undefined || firstReg + index < count) return [];
  const counting = firstReg === 0 ? "counted from 0" : `and domain 0 uses entry ${firstReg}`;
  return cpus.map((node) => ({
    kind: "domain-index",
    node,
    span: node.property(propertyName)?.cells[1]?.span ?? placeIn(node, propertyName),
    cause: `${displayName(node)} is in domain ${index}, but ${displayName(other)} has ${counted(count, "reg entry", "reg entries")}, ${counting}`,
    other,
  }));
}

/** For a driver that builds its own table. `how` is a clause. */
export function notInTree(how: string, power: HiddenFigures["power"]): HiddenFigures {
  return { where: `The frequencies are not in the tree: ${how}.`, power };
}
