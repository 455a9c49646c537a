import { type ConfigLine, PREFIX } from "../../kconfig/config/configFile";
import { formatLine, formatValue } from "../../kconfig/config/values";
import { configEdits } from "../../kconfig/edit/configEdits";
import { removed, rewritten } from "../../kconfig/edit/lines";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { blockersOf } from "../../kconfig/explain/blockers";
import { abridged } from "../../kconfig/explain/requirements";
import { type SideEffect, sideEffectsOf, type Solution, solve } from "../../kconfig/explain/solve";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { hasPrompt, isLogic, type KconfigSymbol } from "../../kconfig/model/model";
import { listed } from "../../text/units";
import type { Fix } from "../rule";

/**
 * Fixes in the config's own file that give a symbol (named without `CONFIG_`) a value, the smallest first. None if there
 * is no way, or if it has that value already. Slow: call it only when the user asks.
 */
export function enablingFixes(config: KernelConfig, name: string, value = "y"): Fix[] {
  const { evaluation } = config;
  const symbol = evaluation?.model.symbols.get(name);
  if (!evaluation) return statedFixes(config, name, value);
  if (!symbol) return [];
  return solve(evaluation, symbol, value)
    .filter(({ changes }) => changes.size > 0)
    .map((solution) => {
      const effects = sideEffectsOf(evaluation, solution, symbol);
      return {
        title: titleOf(symbol, value, solution, effects),
        edits: configEdits(config, { ...solution, before: evaluation }, config.own.byName.get(name)),
      };
    });
}

/** With no tree, a line that is there can be changed. */
function statedFixes({ own }: KernelConfig, name: string, value: string): Fix[] {
  const line = own.byName.get(name);
  const title = `${value === "n" ? "Disable" : "Enable"} ${PREFIX}${name}`;
  return line && !line.text.startsWith(value) ? [{ title, edits: [rewritten(line, "tristate", value)] }] : [];
}

/** For a line that the build overrules: the ways to get its value, and then accepting the result. */
export function fixesForLine(config: KernelConfig, evaluation: Evaluation, line: ConfigLine, value: string): Fix[] {
  const symbol = evaluation.model.symbols.get(line.name);
  const result = symbol && evaluation.value(symbol);
  if (!symbol || result === undefined) return [];
  const fixes = enablingFixes(config, line.name, value);
  const staysSet = hasPrompt(symbol) && (isLogic(symbol) ? result !== "n" : evaluation.hasText(symbol));
  const concession = staysSet ? replacing(line, symbol, result) : removing(line);
  if (fixes.length > 0 || config.isPartial) return [...fixes, concession];
  const blockers = blockersOf(evaluation, symbol, value).join("; ");
  return [{ ...concession, title: `${concession.title}. It cannot be ${value}: ${blockers}` }];
}

export function replacing(line: ConfigLine, symbol: Pick<KconfigSymbol, "name" | "type">, value: string): Fix {
  return { title: `Change to "${formatLine(symbol, value)}"`, edits: [rewritten(line, symbol.type, value)] };
}

export function removing(line: ConfigLine, title = "Remove this line"): Fix {
  return { title, edits: [removed(line)] };
}

function titleOf(wanted: KconfigSymbol, value: string, solution: Solution, effects: readonly SideEffect[]): string {
  const setting = (symbol: KconfigSymbol, to: string): string => `${symbol.name}=${formatValue(symbol.type, to)}`;
  const others = [...solution.changes].filter(([symbol]) => symbol !== wanted).map((change) => setting(...change));
  const name = PREFIX + wanted.name;
  const action =
    value === "n" ? `Disable ${name}` : isLogic(wanted) ? `Enable ${name}` : `Set ${PREFIX}${setting(wanted, value)}`;
  const means =
    others.length === 0 ? "" : `${value === "n" ? " with" : " with its dependencies:"} ${others.join(", ")}`;
  // What users can see in a menu matters more to them than the helpers that come with it.
  const ranked = effects.toSorted((a, b) => Number(hasPrompt(b.symbol)) - Number(hasPrompt(a.symbol)));
  const named = (verb: string, matches: (effect: SideEffect) => boolean): string[] => {
    const names = ranked.filter(matches).map(({ symbol }) => symbol.name);
    return names.length === 0 ? [] : [`${verb} ${listed(abridged(names, 4))}`];
  };
  const also = [
    ...named("turns off", ({ symbol, to }) => isLogic(symbol) && to === "n"),
    ...named("turns on", ({ symbol, from }) => isLogic(symbol) && from === "n"),
    ...named("changes", ({ symbol, from, to }) => !isLogic(symbol) || (from !== "n" && to !== "n")),
  ];
  const doubt = solution.isDoubtful
    ? solution.after.input.isPartial
      ? ", if the base allows"
      : ", if the toolchain allows"
    : "";
  return `${action}${means}${doubt}${also.length === 0 ? "" : ` (also ${also.join("; ")})`}`;
}
