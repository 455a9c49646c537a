import { isTransitional, type KconfigSymbol } from "../model/model";
import type { Evaluation } from "./evaluation";
import { allows, either, ifOn, isCertain, least, M, most, N, type Truth, truthOfName, UNKNOWN, Y } from "./truth";

/** The value of a bool or a tristate. */
export function logicValue(evaluation: Evaluation, symbol: KconfigSymbol): Truth {
  const { wishes, toolchain, isPartial } = evaluation.input;
  const wish = wishes(symbol);
  if (isPartial && !wish) return UNKNOWN;
  const visibility = evaluation.visibility(symbol);
  if (symbol.choice) return memberValue(evaluation, symbol, visibility);

  let truth: Truth;
  if (!wish || visibility === N) truth = unaskedValue(evaluation, symbol);
  else {
    truth = truthOfName(wish.value) & ifOn(visibility);
    if (least(visibility) === 0) truth = either(truth, unaskedValue(evaluation, symbol));
  }
  if (truth !== Y) truth |= pullOn(evaluation, symbol, false);
  truth = evaluation.rounded(truth, symbol.type === "tristate");

  const answer = isCertain(truth) || visibility !== N ? undefined : toolchain?.answerFor(symbol);
  return answer !== undefined && allows(truth, truthOfName(answer)) ? truthOfName(answer) : truth;
}

/** The strongest of the symbol's `select` lines, or of its `imply` lines. Neither acts on a transitional symbol. */
export function pullOn(evaluation: Evaluation, symbol: KconfigSymbol, isWeak: boolean): Truth {
  let truth = N;
  for (const selector of symbol.selectors) {
    if (selector.isWeak === isWeak && (truth |= evaluation.pull(selector)) === Y) break;
  }
  return truth !== N && isTransitional(symbol) ? N : truth;
}

function unaskedValue(evaluation: Evaluation, symbol: KconfigSymbol): Truth {
  const byDefault = defaultValue(evaluation, symbol);
  const implied = pullOn(evaluation, symbol, true);
  if (implied === N) return byDefault;
  const raised = (byDefault | ifOn(implied)) & evaluation.allowed(symbol);
  return least(implied) > 0 ? raised : either(raised, byDefault);
}

/** The first default whose condition holds decides. */
export function defaultValue(evaluation: Evaluation, { definitions }: KconfigSymbol): Truth {
  let possible: Truth | undefined;
  for (const node of definitions) {
    for (const { value, condition } of node.entry.defaults) {
      const applies = evaluation.depends(node, condition);
      if (applies === N) continue;
      const truth = evaluation.test(value, false) & ifOn(applies);
      possible = either(possible ?? truth, truth);
      if (least(applies) > 0) return possible;
    }
  }
  return either(possible ?? N, N);
}

/** Selects and implies do nothing to a member of a choice. */
function memberValue(evaluation: Evaluation, symbol: KconfigSymbol, visibility: Truth): Truth {
  const { dialect } = evaluation.model;
  const outcomes: Truth[] = [];
  if (symbol.choice && most(visibility) === least(Y)) {
    const picks = evaluation.picksOf(symbol.choice);
    outcomes.push(!picks.has(symbol) ? N : picks.size === 1 ? Y : UNKNOWN);
  }
  const unpicked = dialect.choicesHaveModes ? defaultValue(evaluation, symbol) : N;
  if (least(visibility) === 0) outcomes.push(unpicked);
  if (symbol.type === "tristate" && allows(visibility, M)) {
    const wish = evaluation.input.wishes(symbol);
    outcomes.push(wish ? truthOfName(wish.value) & M : unpicked);
  }
  return evaluation.rounded(outcomes.reduce(either), symbol.type === "tristate");
}
