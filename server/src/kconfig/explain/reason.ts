import { listed } from "../../text/units";
import type { Evaluation } from "../evaluate/evaluation";
import { type Bounds, boundsOf, passedBound } from "../evaluate/textValue";
import { least, Level, levelOf, most, N } from "../evaluate/truth";
import { hasPrompt, isLogic, isTransitional, type KconfigSymbol, type Selector } from "../model/model";
import { formatExpression } from "../syntax/expression";
import { abridged, describeRequirements, type Requirement, unmetRequirements } from "./requirements";

/** What decided a symbol's value. */
export type Reason =
  | { readonly kind: "unknown" | "asked" | "modulesOff" | "noPrompt" | "default" }
  | { readonly kind: "selected" | "implied"; readonly selectors: readonly Selector[] }
  | { readonly kind: "unmet"; readonly requirements: readonly Requirement[] }
  /** `pick` is nothing if the choice is off, or is made of modules. */
  | { readonly kind: "choice"; readonly pick: KconfigSymbol | undefined }
  | { readonly kind: "range"; readonly bounds: Bounds };

export function reasonFor(evaluation: Evaluation, symbol: KconfigSymbol): Reason {
  const value = evaluation.value(symbol);
  if (value === undefined) return { kind: "unknown" };
  const asked = evaluation.input.wishes(symbol)?.value;
  const isVisible = evaluation.visibility(symbol) !== N;
  if (isVisible && asked === value) return { kind: "asked" };
  if (isLogic(symbol)) return logicReason(evaluation, symbol, value, asked);
  if (!isVisible) return hidden(evaluation, symbol, Level.m);
  const bounds = boundsOf(evaluation, symbol);
  const isOutside = asked !== undefined && typeof bounds === "object" && passedBound(symbol, asked, bounds);
  return isOutside ? { kind: "range", bounds } : { kind: "default" };
}

/** The selects, or the implies, that certainly pull the symbol up to `level`. */
export function activeSelectors(
  evaluation: Evaluation,
  symbol: KconfigSymbol,
  isWeak: boolean,
  level: Level,
): Selector[] {
  return symbol.selectors.filter(
    (selector) =>
      selector.isWeak === isWeak &&
      least(evaluation.rounded(evaluation.pull(selector), symbol.type === "tristate")) >= level,
  );
}

export function selectorNames(selectors: readonly Selector[]): string {
  return listed(abridged([...new Set(selectors.map(({ symbol }) => symbol.name))], 5));
}

/** To follow "because". */
export function describeReason(evaluation: Evaluation, symbol: KconfigSymbol): string {
  const reason = reasonFor(evaluation, symbol);
  switch (reason.kind) {
    case "unknown":
      return evaluation.input.isPartial ? "it depends on the base config" : "it depends on the toolchain";
    case "asked":
      return describeAsked(evaluation, symbol);
    case "modulesOff":
      return "MODULES is off, which turns m into y";
    case "selected":
    case "implied":
      return `it is ${reason.kind} by ${selectorNames(reason.selectors)}`;
    case "unmet": {
      const subject = reason.requirements.every(({ isForPrompt }) => isForPrompt) ? "its prompt" : "it";
      return `${subject} depends on ${describeRequirements(evaluation, reason.requirements)}`;
    }
    case "choice":
      if (reason.pick === symbol) return "it is the default of its choice";
      return reason.pick ? `its choice picks ${reason.pick.name}` : "its choice is not built in";
    case "range":
      return `the config's value is outside the range ${reason.bounds.low.text} to ${reason.bounds.high.text}`;
    case "noPrompt":
      return `it has no prompt, and ${describeDefault(evaluation, symbol)}`;
    case "default":
      return `the config does not set it, and ${describeDefault(evaluation, symbol)}`;
  }
}

/** Whoever means to turn it off needs to know that the line is not all that holds it on. */
function describeAsked(evaluation: Evaluation, symbol: KconfigSymbol): string {
  if (isLogic(symbol) && evaluation.value(symbol) === "n") return "the config turns it off";
  const selectors = isLogic(symbol) && !symbol.choice ? activeSelectors(evaluation, symbol, false, Level.m) : [];
  return `the config sets it${selectors.length > 0 ? `, and it is selected by ${selectorNames(selectors)}` : ""}`;
}

function describeDefault(evaluation: Evaluation, symbol: KconfigSymbol): string {
  for (const node of symbol.definitions) {
    const applied = node.entry.defaults.find(({ condition }) => evaluation.depends(node, condition) !== N);
    if (!applied) continue;
    if (node.entry.hasMacros) return "its default comes from the toolchain or the build";
    const condition = applied.condition ? ` if ${formatExpression(applied.condition)}` : "";
    return `its default is ${formatExpression(applied.value)}${condition}`;
  }
  return symbol.selectors.length > 0 ? "nothing selects it" : "no default applies";
}

function logicReason(evaluation: Evaluation, symbol: KconfigSymbol, value: string, asked: string | undefined): Reason {
  const level = levelOf(value);
  const askedLevel = levelOf(asked);
  const visibility = most(evaluation.visibility(symbol));
  if (asked === "m" && value === "y" && visibility > 0 && evaluation.modules === N) return { kind: "modulesOff" };
  if (level > 0 && level >= askedLevel && !symbol.choice) {
    for (const kind of ["selected", "implied"] as const) {
      const selectors = activeSelectors(evaluation, symbol, kind === "implied", level);
      if (selectors.length > 0 && (kind === "selected" || asked === undefined)) return { kind, selectors };
    }
  }
  if (visibility === 0 || visibility < askedLevel) {
    // A tristate that is asked to be y needs y of every dependency.
    const needsY = symbol.type === "tristate" && askedLevel === Level.y && least(evaluation.modules) > 0;
    return hidden(evaluation, symbol, needsY ? Level.y : Level.m);
  }
  return symbol.choice ? picked(evaluation, symbol) : { kind: "default" };
}

function hidden(evaluation: Evaluation, symbol: KconfigSymbol, level: Level): Reason {
  if (!hasPrompt(symbol) && !isTransitional(symbol)) return { kind: "noPrompt" };
  const requirements = unmetRequirements(evaluation, symbol, level);
  return requirements.length > 0 ? { kind: "unmet", requirements } : picked(evaluation, symbol);
}

function picked(evaluation: Evaluation, { choice }: KconfigSymbol): Reason {
  const picks = choice ? [...evaluation.picksOf(choice)] : [];
  return { kind: "choice", pick: picks.find((member) => member && evaluation.value(member) === "y") };
}
