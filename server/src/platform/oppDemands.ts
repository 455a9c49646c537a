/** What an OPP asks of the rest of the SoC: bandwidth on each interconnect path, and levels of power domains. */
import { displayName, readSpecifiers, readStrings, readU32, readU32s, type Specifier } from "../devicetree/read";
import type { Cell, DtNode } from "../devicetree/tree";
import { textOf } from "../text/source";

export interface InterconnectPath {
  /** From `interconnect-names`, or else its destination's. */
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** In the order in which `opp-peak-kBps` and `opp-avg-kBps` list their figures. */
export function interconnectPaths(consumer: DtNode | undefined): InterconnectPath[] {
  const { entries } = readSpecifiers(consumer?.property("interconnects"), "#interconnect-cells");
  const names = readStrings(consumer, "interconnect-names");
  return Array.from({ length: entries.length >> 1 }, (_, index) => {
    const [from, to] = [endName(entries[2 * index]), endName(entries[2 * index + 1])];
    return { name: names[index] ?? to.replace(/^SLAVE_/, ""), from, to };
  });
}

export function peakKilobytesPerSecond(opp: DtNode | undefined, pathIndex: number): number | undefined {
  return readU32s(opp, "opp-peak-kBps")[pathIndex];
}

/** `LOW_SVS` for `opp-level = <RPMH_REGULATOR_LEVEL_LOW_SVS>`. Nothing for a bare number. */
export function levelName(opp: DtNode | undefined): string | undefined {
  return macroOf(opp?.property("opp-level")?.cells[0])?.replace(/^.*?_LEVEL_/, "");
}

/** The level by name where it has one, and otherwise by number. */
export function levelText(opp: DtNode | undefined): string | undefined {
  return levelName(opp) ?? readU32(opp, "opp-level")?.toString();
}

export function requiredOpps(node: DtNode | undefined): DtNode[] {
  return node?.property("required-opps")?.cells.flatMap(({ target }) => target ?? []) ?? [];
}

function endName(end: Specifier | undefined): string {
  const [id] = end?.args ?? [];
  const provider = end?.provider ? displayName(end.provider) : "?";
  return macroOf(id) ?? (id ? `${provider} ${id.value}` : provider);
}

function macroOf(cell: Cell | undefined): string | undefined {
  const text = cell && textOf(cell.span);
  return text !== undefined && /^[A-Z][A-Z\d_]*$/.test(text) ? text : undefined;
}
