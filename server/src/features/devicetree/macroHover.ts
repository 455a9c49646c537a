import type { MacroMention } from "../../devicetree/tree";
import { evaluate } from "../../devicetree/syntax/expression";
import { codeBlock, inlineCode, linkTo } from "../../text/markdown";
import { textOf } from "../../text/source";
import { shortValue } from "./overrides";

const LONGEST_TEXT = 1200;

export function describeMacro(macro: MacroMention): string {
  const { name, definition } = macro;
  const expansion = macro.expansion();
  const value = expansion === undefined ? undefined : evaluate(expansion, "dtc");
  const paragraphs = value === undefined ? [] : [`${inlineCode(name)} = ${formatInteger(value)}`];
  if (!definition) return [...paragraphs, "Defined by the kernel's build."].join("\n\n");
  const written = textOf(definition).trimEnd();
  paragraphs.push(codeBlock(`#define ${shortValue(written, LONGEST_TEXT)}`, "devicetree"));
  if (value === undefined && expansion !== undefined && !written.includes(expansion)) {
    paragraphs.push("Expands to", codeBlock(shortValue(expansion, LONGEST_TEXT), "devicetree"));
  }
  return [...paragraphs, linkTo(definition)].join("\n\n");
}

function formatInteger(value: bigint): string {
  const signed = BigInt.asIntN(64, value);
  const isNegative = signed < 0n && signed >= -(2n ** 31n);
  const hex = `0x${(isNegative ? BigInt.asUintN(32, value) : value).toString(16)}`;
  return value < 10n ? `**${value}**` : `**${isNegative ? signed : value}** (${hex})`;
}
