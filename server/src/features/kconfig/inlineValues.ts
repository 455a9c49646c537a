import { formatValue } from "../../kconfig/config/values";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { N } from "../../kconfig/evaluate/truth";
import { valueIfSet } from "../../kconfig/explain/solve";
import { conjunctsOf, type Operand, operandsOf } from "../../kconfig/syntax/expression";
import type { KconfigFile } from "../../kconfig/syntax/tree";
import type { Hint } from "../language";
import type { SymbolScope } from "./scope";
import { valueMarkdown } from "./symbolHover";

const MAX_LABEL = 40;

/** The value of each option that the file defines, and of the options in each dependency that is not met. */
export function inlineValues(scope: SymbolScope, evaluation: Evaluation, { entries }: KconfigFile): Hint[] {
  const hintOn = ({ kind, name, end }: Operand): Hint[] => {
    const symbol = kind === "symbol" ? evaluation.model.symbols.get(name) : undefined;
    const value = symbol && valueIfSet(evaluation, symbol);
    if (!symbol || value === undefined) return [];
    // With "=", it would read as a comparison in the file.
    const label = `→ ${formatValue(symbol.type, value).slice(0, MAX_LABEL)}`;
    const tooltip = (): string => valueMarkdown(scope, symbol) ?? "";
    return [{ kind: "kconfigValues", offset: end, label, tooltip, target: scope.config?.spanOf(name) }];
  };
  return entries.flatMap(({ kind, name, dependsOn }) => {
    const unmet = dependsOn.flatMap(conjunctsOf).filter((term) => evaluation.test(term) === N);
    return [...(kind === "config" && name ? [name] : []), ...unmet.flatMap((term) => operandsOf(term))].flatMap(hintOn);
  });
}
