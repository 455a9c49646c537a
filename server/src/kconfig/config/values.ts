/** Values as the kernel reads them from a config and writes them to one. */
import type { SymbolType } from "../syntax/tree";
import { PREFIX } from "./configFile";

export const EXPECTED_VALUES: Readonly<Record<SymbolType, string>> = {
  bool: "y or n",
  tristate: "y, m or n",
  int: "a decimal number",
  hex: "a hexadecimal number",
  string: "text in double quotes",
};

/** The value that `text` gives to a symbol of this type; nothing if the kernel would ignore the line. */
export function readValue(type: SymbolType | undefined, text: string): string | undefined {
  switch (type) {
    case "bool":
    case "tristate": {
      // Only the first letter counts.
      const letter = text[0];
      return letter === "y" || letter === "n" || (letter === "m" && type === "tristate") ? letter : undefined;
    }
    case "int":
      return /^-?(?:0|[1-9]\d*)$/.test(text) ? text : undefined;
    case "hex":
      return /^(?:0x)?[\da-f]+$/i.test(text) ? text : undefined;
    case "string":
      return unquote(text);
    default:
      return undefined;
  }
}

/** For when there is no tree to give the type. */
export function readUntypedValue(text: string): string {
  return unquote(text) ?? /^[ymn]/.exec(text)?.[0] ?? text.trim();
}

export function formatValue(type: SymbolType | undefined, value: string): string {
  return type === "string" ? `"${value.replace(/["\\]/g, "\\$&")}"` : value;
}

export function formatLine({ name, type }: { name: string; type: SymbolType | undefined }, value: string): string {
  const isUnset = value === "n" && type !== "string";
  return isUnset ? `# ${PREFIX}${name} is not set` : `${PREFIX}${name}=${formatValue(type, value)}`;
}

function unquote(text: string): string | undefined {
  if (!text.startsWith('"')) return undefined;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') return text.slice(1, at).replace(/\\(.)/g, "$1");
  }
  return undefined;
}
