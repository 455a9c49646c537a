/** Hints that put names to what an OPP asks for: bandwidth on each path, a level, another table's OPP. */
import { displayName, readPhandle, readU32, readU32s, readU64s } from "../../devicetree/read";
import type { DeviceTree, DtNode, DtProperty } from "../../devicetree/tree";
import { interconnectPaths, levelName, requiredOpps } from "../../platform/oppDemands";
import { escapeMarkdown, markdownTable } from "../../text/markdown";
import { type SourceFile, textOf } from "../../text/source";
import { formatHz, formatKilobytesPerSecond, formatMicrovolts } from "../../text/units";
import type { Hint } from "../language";

type Described = Pick<Hint, "label" | "tooltip" | "target">;

const NAMES = new Set(["opp-peak-kBps", "opp-avg-kBps", "opp-level", "required-opps"]);

export function demandHints(tree: DeviceTree, file: SourceFile): Hint[] {
  const properties = tree.source.propertiesIn(file).filter(({ name }) => NAMES.has(name));
  if (properties.length === 0) return [];
  const consumers = consumerByTable(tree);
  return properties.flatMap((property): Hint[] => {
    const { name, node, nameSpan, span } = property;
    if (textOf(nameSpan) !== name || node.property(name) !== property || property.isIncomplete) return [];
    const consumer = consumers.get(node.parent);
    const described =
      name === "opp-level"
        ? level(node)
        : name === "required-opps"
          ? required(node, consumers)
          : bandwidth(property, consumer);
    return described?.label ? [{ kind: "units", offset: span.end, ...described }] : [];
  });
}

/** The first device that uses each table. */
function consumerByTable(tree: DeviceTree): Map<DtNode | undefined, DtNode> {
  const users = tree.propertiesNamed("operating-points-v2").toReversed();
  return new Map(users.map(({ node, name }) => [readPhandle(node, name), node]));
}

function bandwidth({ node, name }: DtProperty, consumer: DtNode | undefined): Described {
  const figures = readU32s(node, name).map((kilobytes) => formatKilobytesPerSecond(kilobytes));
  const paths = interconnectPaths(consumer);
  if (paths.length !== figures.length) return { label: figures.join(" · ") };
  const rows = paths.map(({ from, to }, index) => [from, to, figures[index] ?? ""].map(escapeMarkdown));
  return {
    label: paths.map((path, index) => `${path.name} ${figures[index] ?? ""}`).join(" · "),
    tooltip: () => markdownTable(["From", "To", name === "opp-avg-kBps" ? "Average" : "Peak"], rows, "llr"),
  };
}

/** A macro gets its number. A number gets the name of the power-domain level that its OPP requires, if it is that. */
function level(opp: DtNode): Described | undefined {
  const value = readU32(opp, "opp-level");
  if (levelName(opp) !== undefined) return { label: `level ${value ?? 0}` };
  const name = levelName(requiredOpps(opp).find((other) => readU32(other, "opp-level") === value));
  return name === undefined ? undefined : { label: name };
}

function required(node: DtNode, consumers: ReadonlyMap<DtNode | undefined, DtNode>): Described {
  const opps = requiredOpps(node);
  const describe = (opp: DtNode): string => {
    const [owner, value] = [consumers.get(opp.parent), readU32(opp, "opp-level")];
    const [[hz], microvolts] = [readU64s(opp, "opp-hz"), readU32(opp, "opp-microvolt")];
    const figures = [
      levelName(opp),
      value !== undefined && `level ${value}`,
      hz && formatHz(hz),
      microvolts && formatMicrovolts(microvolts),
    ];
    return `${owner ? `${displayName(owner)} at ` : ""}${figures.filter(Boolean).join(", ") || displayName(opp)}`;
  };
  return { label: opps.map(describe).join(" · "), target: opps[0]?.blocks[0].nameSpan };
}
