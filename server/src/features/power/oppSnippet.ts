/** A new OPP that has the shape of its table's last one: its kind of name, its properties, and their spelling. */
import { readU32, readU64s } from "../../devicetree/read";
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { codeOf } from "../../rules/board/tokens";
import { textOf } from "../../text/source";

/** These say something about one OPP alone. */
const NOT_COPIED = ["status", "opp-suspend", "turbo-mode", "phandle"];
const WIDTH_OR_VALUE = /\/bits\/ ?\d+|&?\w+\b(?! ?\()/g;
const FIRST_OPP = ["opp-${1:1000000000} {", "\topp-hz = /bits/ 64 <${1:1000000000}>;", "\topp-microvolt = <$2>;", "};"];

export function oppLines(table: DtNode): string[] {
  const model = table.children.findLast((child) => child.property("opp-hz") ?? child.property("opp-level"));
  if (!model) return FIRST_OPP;
  // Equal values share a tab stop, so the name follows opp-hz, and a minimum follows its target.
  const stops: string[] = [];
  const stop = (scope: string, value: string): string => {
    const key = `${scope} ${value}`;
    if (!stops.includes(key)) stops.push(key);
    return `\${${stops.indexOf(key) + 1}:${value}}`;
  };
  const key = model.property("opp-hz") ? "opp-hz" : "opp-level";
  const [, prefix = "opp-", digits = "", suffix = ""] = /^(.*?)(\d+)(\D*)$/.exec(model.name) ?? [];
  const [hz = 0] = readU64s(model, "opp-hz");
  const isIndex = ![hz, hz / 1000, Math.round(hz / 1e6), readU32(model, "opp-level")].includes(Number(digits));
  const number = isIndex ? stop("name", nextIndex(table, digits)) : stop(key, digits);
  const lines = model.properties
    .filter(({ name }) => !NOT_COPIED.includes(name))
    .map((property) => {
      const { name } = property;
      const value = valueOf(property).replace(WIDTH_OR_VALUE, (word) =>
        word.startsWith("/") ? word : stop(name, word),
      );
      return `\t${name}${value && ` = ${value}`};`;
    });
  return [`${prefix}${number}${suffix} {`, ...lines, "};"];
}

function valueOf({ name, nameSpan, valueSpan, valueText }: DtProperty): string {
  const text = valueSpan && textOf(nameSpan) === name ? codeOf(valueSpan) : valueText;
  return text.replace(/[$}\\]/g, "\\$&");
}

function nextIndex(table: DtNode, digits: string): string {
  const taken = table.children.map(({ name }) => Number(/(\d+)\D*$/.exec(name)?.[1] ?? 0));
  return String(Math.max(...taken) + 1).padStart(digits.length, "0");
}
