/** Finds the one option whose value makes the build drop several lines. */
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { Level, N } from "../../kconfig/evaluate/truth";
import { unmetRequirements } from "../../kconfig/explain/requirements";
import { valueIfSet } from "../../kconfig/explain/solve";
import { isLogic, type KconfigSymbol } from "../../kconfig/model/model";
import { operandsOf } from "../../kconfig/syntax/expression";
import type { OverruledLine } from "./judgedLine";

/** Each costs one more evaluation of the dropped lines. */
const MAX_SUSPECTS = 12;

export interface Cause {
  readonly symbol: KconfigSymbol;
  /** The value under which the victims get what they ask for, and the config with it. */
  readonly remedy: string;
  readonly remedied: Evaluation;
  readonly victims: readonly OverruledLine[];
}

/** Each has two victims or more, and no line is the victim of two. */
export function causesOf(overruled: readonly OverruledLine[]): Cause[] {
  const evaluation = overruled[0]?.evaluation;
  if (!evaluation || overruled.length < 2) return [];
  const unexplained = new Set(overruled);
  const causes: Cause[] = [];
  for (const symbol of suspectsOf(evaluation, overruled)) {
    const remedy = evaluation.value(symbol) === "y" ? "n" : "y";
    const remedied = evaluation.changed(new Map([[symbol, remedy]]));
    const victims = [...unexplained].filter((one) => {
      const value = valueIfSet(remedied, one.symbol);
      return value === one.asked || (evaluation.input.isPartial && value === undefined);
    });
    if (victims.length < 2) continue;
    for (const victim of victims) unexplained.delete(victim);
    causes.push({ symbol, remedy, remedied, victims });
  }
  return causes;
}

/** The options that a config can set and that unmet dependencies lead to, the most often named first. */
function suspectsOf(evaluation: Evaluation, overruled: readonly OverruledLine[]): KconfigSymbol[] {
  const counts = new Map<KconfigSymbol, number>();
  const followed = new Set<KconfigSymbol>();
  const follow = (symbol: KconfigSymbol): void => {
    if (followed.has(symbol)) return;
    followed.add(symbol);
    const operands = unmetRequirements(evaluation, symbol, Level.y).flatMap(({ expression }) => operandsOf(expression));
    for (const { name } of operands) {
      const input = evaluation.model.symbols.get(name);
      if (!input || !isLogic(input) || name === "COMPILE_TEST") continue;
      if (evaluation.visibility(input) === N) follow(input);
      else counts.set(input, (counts.get(input) ?? 0) + 1);
    }
  };
  for (const { symbol, reason } of overruled) if (reason.kind === "unmet") follow(symbol);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_SUSPECTS)
    .map(([symbol]) => symbol);
}
