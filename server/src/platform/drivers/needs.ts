/** What drivers ask of a node before they start. Each function gives the cause of the failure, or none. */
import { disabledAncestor, displayName, isCompatible, readSpecifiers, readStrings } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { listed } from "../../text/units";
import { type Cause, placeIn } from "../fault";
import { disabledDevice } from "../zoneFaults";
import type { Probe } from "./driver";

export function lacking(node: DtNode, what: string, advice: string, ...propertyNames: string[]): Cause {
  const cause = `${displayName(node)} has no ${what}`;
  return { kind: "driver-lacks", node, span: placeIn(node, ...propertyNames), cause, advice };
}

export function needsProperty(node: DtNode, name: string, advice: string): Cause[] {
  return node.property(name) ? [] : [lacking(node, name, advice)];
}

export function needsSupply(cpu: DtNode, name: string): Cause[] {
  const advice = `Add ${name}, pointing at the regulator that powers the CPU.`;
  return needsProperty(cpu, name, advice).map((cause) => ({ ...cause, missingSupply: name }));
}

/** Each clock needs a name in `clock-names`, and an entry at the same position in `clocks`. */
export function needsClocks(node: DtNode, wanted: readonly string[]): Cause[] {
  const names = readStrings(node, "clock-names");
  const { entries, fault } = readSpecifiers(node.property("clocks"), "#clock-cells");
  const missing = wanted.filter((name) => !names.includes(name) || (!fault && names.indexOf(name) >= entries.length));
  if (missing.length === 0) return [];
  const quoted = (some: readonly string[], conjunction: string): string =>
    listed(
      some.map((name) => `"${name}"`),
      conjunction,
    );
  const place = missing.every((name) => names.includes(name)) ? "clocks" : "clock-names";
  return [
    lacking(node, `${quoted(missing, "or")} clock`, `List ${quoted(wanted, "and")} in clocks and clock-names.`, place),
  ];
}

/** For 32-bit Arm, where a CPU that names no clocks at all is assumed to get them from board code. */
export function needsListedClocks(cpu: DtNode, wanted: readonly string[]): Cause[] {
  return cpu.property("clock-names") ? needsClocks(cpu, wanted) : [];
}

export function needsFuseCell(node: DtNode, name?: string): Cause[] {
  const isNamed = name === undefined || readStrings(node, "nvmem-cell-names").includes(name);
  if (node.property("nvmem-cells") && isNamed) return [];
  const what = name === undefined ? "nvmem-cells" : `nvmem cell "${name}"`;
  const advice = "Point nvmem-cells at the fuses that hold the chip's speed bin.";
  return [lacking(node, what, advice, "nvmem-cell-names", "nvmem-cells")];
}

/** For a driver that takes only tables with a compatible of its own. */
export function needsTableOfKind(cpu: DtNode, table: DtNode | undefined, kinds: readonly string[]): Cause[] {
  const wanted = listed(
    kinds.map((kind) => `"${kind}"`),
    "or",
  );
  if (!table)
    return [lacking(cpu, "operating-points-v2", `Point it at an OPP table that is compatible with ${wanted}.`)];
  return isCompatible(table, ...kinds)
    ? []
    : [lacking(table, "compatible that the driver accepts", `Make the table compatible with ${wanted}.`, "compatible")];
}

/** A driver waits for ever for a regulator whose chip, or whose chip's bus, is disabled. */
export function needsLiveSupply(cpu: DtNode, name: string): Cause[] {
  const regulator = cpu.property(name)?.cells[0]?.target;
  // Below a chip, it is up to the chip's driver whether a status counts.
  const chip = [regulator, regulator?.parent, regulator?.parent?.parent].find((it) => it?.property("compatible"));
  const node = disabledAncestor(chip);
  if (!regulator || !node) return [];
  const where = node === regulator ? "there" : `${displayName(regulator)} in it`;
  const cause = `${displayName(node)} is disabled, but ${displayName(cpu)} has its supply ${where}`;
  return [{ kind: "cpu-supply-disabled", node, span: placeIn(node, "status"), cause, other: cpu }];
}

/** The OPP core waits for ever for a clock whose controller is disabled. */
export function needsLiveClock(cpu: DtNode): Cause[] {
  const node = disabledDevice(readSpecifiers(cpu.property("clocks"), "#clock-cells").entries[0]?.provider);
  if (!node) return [];
  const cause = `${displayName(node)} is disabled, but ${displayName(cpu)} gets its clock from it`;
  const advice = `Enable ${displayName(node)}, or name another clock.`;
  return [{ kind: "driver-lacks", node, span: placeIn(node, "status"), cause, advice, other: cpu }];
}

export function isMachine({ tree }: Probe, ...compatibles: readonly string[]): boolean {
  return isCompatible(tree.root, ...compatibles);
}

/** The first enabled node with a compatible that fits. */
export function enabledNode({ tree }: Probe, compatible: RegExp): DtNode | undefined {
  const fitting = [...tree.compatibles()].filter((text) => compatible.test(text));
  return tree.nodesCompatible(fitting).find((node) => !disabledAncestor(node));
}

export function hasOppTable(cpu: DtNode): boolean {
  return (cpu.property("operating-points-v2") ?? cpu.property("operating-points")) !== undefined;
}

/** For a driver that builds its own table. If the tree has one too, cpufreq-dt comes first and takes the CPUs. */
export function tableIsLeftToDriver({ cpu0, getsGenericDriver }: Probe): boolean {
  return !getsGenericDriver || !hasOppTable(cpu0);
}
