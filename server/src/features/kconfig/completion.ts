import { PREFIX } from "../../kconfig/config/configFile";
import { formatValue, readValue } from "../../kconfig/config/values";
import { boundsOf } from "../../kconfig/evaluate/textValue";
import { hasPrompt, isLogic, type KconfigSymbol, promptOf } from "../../kconfig/model/model";
import { isOperand } from "../../kconfig/syntax/expression";
import { ATTRIBUTE_KEYWORDS, STATEMENT_KEYWORDS } from "../../kconfig/syntax/keywords";
import type { KconfigFile } from "../../kconfig/syntax/tree";
import type { SourceFile, Span } from "../../text/source";
import type { Completion } from "../language";
import { wordAt } from "./navigation";
import type { SymbolScope } from "./scope";
import { symbolMarkdown } from "./symbolHover";

const MAX_COMPLETIONS = 300;

/** Names that a config can set, and after "=" the values of the line's symbol. */
export function configCompletions(scope: SymbolScope, file: SourceFile, offset: number): Completion[] {
  const line = file.lineAt(offset);
  const before = file.text.slice(file.lineStart(line), offset);
  const [, assigned, typed = ""] = /^CONFIG_(\w+)=(.*)$/.exec(before) ?? [];
  if (assigned !== undefined) {
    const symbol = scope.model.symbols.get(assigned);
    const replaces = file.span(offset - typed.length, file.lineEnd(line));
    // Once the value is whole, Enter must end the line.
    if (!symbol || (typed !== "" && readValue(symbol.type, typed) !== undefined)) return [];
    return valuesOf(scope, symbol).map(([label, detail]) => ({ label, detail, kind: "value", replaces }));
  }
  if (!/^(?:\w*|# CONFIG_\w*)$/.test(before)) return [];
  const replaces = wordAt(file, offset);
  const word = file.text.slice(replaces.start, offset).toUpperCase();
  const isUnset = before.startsWith("#");
  const suffix = replaces.end < file.lineEnd(line) ? "" : isUnset ? " is not set" : "=";
  const sought = PREFIX.startsWith(word) ? "" : word.replace(PREFIX, "");
  return matching(scope, sought, (symbol) => hasPrompt(symbol) && (!isUnset || isLogic(symbol))).map((symbol) => ({
    ...symbolItem(scope, symbol, replaces),
    label: PREFIX + symbol.name,
    text: PREFIX + symbol.name + suffix,
  }));
}

/** Keywords at the start of a line, and symbols where an expression or a name goes. */
export function kconfigCompletions(
  scope: SymbolScope | undefined,
  { file, entries }: KconfigFile,
  offset: number,
): Completion[] {
  if (entries.some(({ helpStart, helpEnd }) => helpStart < helpEnd && helpStart <= offset && offset <= helpEnd))
    return [];
  const replaces = wordAt(file, offset);
  const line = file.lineAt(offset);
  const before = file.text.slice(file.lineStart(line), replaces.start);
  const isContinued = line > 0 && file.lineText(line - 1).endsWith("\\");
  if (before.trim() === "" && !isContinued) {
    return (before === "" ? STATEMENT_KEYWORDS : ATTRIBUTE_KEYWORDS).map((label) => ({
      label,
      kind: "property",
      replaces,
    }));
  }
  const code = before.replace(/"(?:[^"\\]|\\.)*"/g, "");
  const takesSymbol = isContinued || /^\s*(?:depends\s+on|select|imply|default|def_\w+|range)\s|\bif\b/.test(code);
  if (!scope || !takesSymbol || /["#$]/.test(code)) return [];
  if (/^(?:[ynm]|\d+|0x[\da-f]*)$/.test(file.text.slice(replaces.start, offset))) return [];
  const isSelected = /^\s*(?:select|imply)\s+$/.test(code);
  const sought = file.text.slice(replaces.start, offset).toUpperCase();
  return matching(scope, sought, (symbol) => !isSelected || isLogic(symbol)).map((symbol) =>
    symbolItem(scope, symbol, replaces),
  );
}

/** Names that start with the text, and then those that only contain it. */
function matching({ model }: SymbolScope, text: string, suits: (symbol: KconfigSymbol) => boolean): KconfigSymbol[] {
  const starting: KconfigSymbol[] = [];
  const containing: KconfigSymbol[] = [];
  for (const symbol of model.symbols.values()) {
    const at = symbol.name.indexOf(text);
    if (at < 0 || (at > 0 && containing.length >= MAX_COMPLETIONS) || !suits(symbol)) continue;
    (at === 0 ? starting : containing).push(symbol);
    if (starting.length >= MAX_COMPLETIONS) break;
  }
  return [...starting, ...containing].slice(0, MAX_COMPLETIONS);
}

function symbolItem(scope: SymbolScope, symbol: KconfigSymbol, replaces: Span): Completion {
  const { name, type } = symbol;
  return {
    label: name,
    kind: "symbol",
    replaces,
    detail: promptOf(symbol) ?? type,
    documentation: () => symbolMarkdown(scope, name),
  };
}

function valuesOf({ config }: SymbolScope, symbol: KconfigSymbol): [value: string, meaning: string][] {
  const { type, definitions } = symbol;
  if (isLogic(symbol)) {
    const values: [string, string][] = [
      ["y", "built in"],
      ["m", "a module"],
      ["n", "off"],
    ];
    return values.filter(([value]) => readValue(type, value) !== undefined);
  }
  const values = new Map<string, string>();
  const bounds = config?.evaluation && boundsOf(config.evaluation, symbol);
  const ranges = definitions.flatMap(({ entry }) => entry.ranges);
  const [low, high] =
    typeof bounds === "object" ? [bounds.low.text, bounds.high.text] : [ranges[0]?.low.name, ranges[0]?.high.name];
  if (low !== undefined && high !== undefined) values.set(low, "the minimum").set(high, "the maximum");
  for (const { value } of definitions.flatMap(({ entry }) => entry.defaults)) {
    if (isOperand(value) && (type !== "string" || value.kind === "constant"))
      values.set(formatValue(type, value.name), "a default");
  }
  if (type === "string" && !values.has('""')) values.set('""', "empty");
  return [...values].filter(([value]) => readValue(type, value) !== undefined);
}
