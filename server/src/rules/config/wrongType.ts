import { PREFIX, spanOfValue } from "../../kconfig/config/configFile";
import { EXPECTED_VALUES, readValue } from "../../kconfig/config/values";
import type { SymbolType } from "../../kconfig/syntax/tree";
import type { Rule } from "../rule";
import { removing, replacing } from "./fixes";
import type { ConfigSubject } from "./subject";

const MAX_CORRECTED_CHARACTERS = 4096;

export const wrongType: Rule<ConfigSubject> = {
  code: "config-wrong-type",
  severity: "error",
  summary: "The value does not suit the symbol's type",
  explanation:
    "The build ignores the line, and the symbol gets its default. A bool takes y or n, a tristate also m, an int a " +
    "decimal number with no leading zero, a hex hexadecimal digits, and a string text in double quotes.",
  *check({ known }) {
    for (const { line, symbol, evaluation } of known.filter(({ asked }) => asked === undefined)) {
      const { type, name } = symbol;
      // The kernel writes a default as it stands in Kconfig, even one that it will not read back.
      if (!type || (evaluation.value(symbol) === line.text && type !== "string")) continue;
      if (/^(?:-?\d+|0x[\da-f]+?)\s*(?:# )?CONFIG_/i.test(line.text)) continue;
      const isUnset = line.form !== "assignment";
      const meant = isUnset ? undefined : likelyValue(type, line.text);
      const given = isUnset ? '"is not set"' : line.text === "" ? "an empty value" : line.text.slice(0, 40);
      const blank = /^\s|\s$/.test(line.text) ? " with a space beside it" : "";
      yield {
        span: spanOfValue(line),
        severity: isUnset ? "warning" : undefined,
        message:
          `${PREFIX}${name} is ${type === "int" ? "an" : "a"} ${type}: it takes ${EXPECTED_VALUES[type]}, ` +
          `not ${given.trim()}${blank}. The build ignores this line.`,
        fixes: () => [meant === undefined ? removing(line) : replacing(line, symbol, meant)],
      };
    }
  },
};

function likelyValue(type: SymbolType, text: string): string | undefined {
  if (text.length > MAX_CORRECTED_CHARACTERS) return undefined;
  const bare = text
    .replace(/\s*#.*/, "")
    .trim()
    .replace(/^["']|["']$/g, "");
  if (type === "string") return bare;
  if (type === "int") return /^-?\d+$|^0x[\da-f]+$/i.test(bare) ? BigInt(bare).toString() : undefined;
  if (type === "hex") return readValue(type, bare);
  if (/^(?:0|n|no|off|false)$/i.test(bare)) return "n";
  return /^(?:1|y|yes|on|true|m)$/i.test(bare) ? (readValue(type, bare.toLowerCase()) ?? "y") : undefined;
}
