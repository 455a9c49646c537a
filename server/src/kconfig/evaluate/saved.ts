/** The lines that `make savedefconfig` keeps. */
import { isLogic, type KconfigSymbol } from "../model/model";
import { defaultPick } from "./choices";
import type { Evaluation } from "./evaluation";
import { defaultValue, pullOn } from "./logicValue";
import { isWritten } from "./result";
import { boundsOf, defaultText, passedBound } from "./textValue";
import { asBool, isCertain, least, most, nameOfTruth } from "./truth";

/**
 * Models conf_write_defconfig() in scripts/kconfig/confdata.c: a symbol gets a line if a config can change it and it
 * differs from its default. Nothing if it gets none. Where the toolchain decides, the line that was asked for stays.
 */
export function savedValue(evaluation: Evaluation, symbol: KconfigSymbol): string | undefined {
  if (!isWritten(evaluation, symbol)) return undefined;
  const asked = evaluation.input.wishes(symbol)?.value;
  const value = evaluation.value(symbol);
  const visibility = evaluation.visibility(symbol);
  const isTristate = symbol.type === "tristate";
  const selected = symbol.choice ? 0 : evaluation.rounded(pullOn(evaluation, symbol, false), isTristate);
  if (most(visibility) <= least(selected)) return undefined;
  const byDefault = defaultOf(evaluation, symbol);
  if (value === undefined || byDefault === undefined || !isCertain(visibility)) return asked;
  return value === byDefault ? undefined : value;
}

function defaultOf(evaluation: Evaluation, symbol: KconfigSymbol): string | undefined {
  if (symbol.choice)
    return evaluation.value(symbol) === "y" && defaultPick(evaluation, symbol.choice) === symbol ? "y" : "n";
  if (isLogic(symbol)) {
    const pulled =
      defaultValue(evaluation, symbol) | pullOn(evaluation, symbol, false) | pullOn(evaluation, symbol, true);
    return nameOfTruth(symbol.type === "bool" ? asBool(pulled) : evaluation.rounded(pulled, true));
  }
  const { text } = defaultText(evaluation, symbol);
  const bounds = evaluation.model.dialect.clampsSavedDefaults ? boundsOf(evaluation, symbol) : undefined;
  return text === undefined || bounds === "unknown" ? undefined : (passedBound(symbol, text, bounds)?.text ?? text);
}
