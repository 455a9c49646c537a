/** The ways in which one symbol can come by a value: a line of its own, a default, an `imply` or a `select`. */
import type { Evaluation } from "../evaluate/evaluation";
import { boundsOf, passedBound } from "../evaluate/textValue";
import { least, Level, levelOf, N } from "../evaluate/truth";
import { dependentDefinitions, hasPrompt, type KconfigSymbol, type MenuNode, type Selector } from "../model/model";
import { type Expression, isOperand } from "../syntax/expression";
import type { Default } from "../syntax/tree";
import { atLeast, atMost, type Goal } from "./goal";
import { allOf, anyChangeOf, anyOf, AS_IT_IS, IMPOSSIBLE, odder, type Plans } from "./plans";

/** The plans for the smaller goals of which a way is made. */
export interface Subgoals {
  readonly evaluation: Evaluation;
  readonly options: { readonly triesEverySelector: boolean; readonly prefersModules: boolean };
  exactly(symbol: KconfigSymbol, value: string): Plans;
  symbol(symbol: KconfigSymbol, goal: Goal): Plans;
  expression(expression: Expression | undefined, goal: Goal, isCondition?: boolean): Plans;
  depends(node: MenuNode, goal: Goal, withPrompt: boolean, condition?: Expression): Plans;
  visibility(symbol: KconfigSymbol, goal: Goal): Plans;
  modules(goal: Goal): Plans;
  ask(symbol: KconfigSymbol, value: string): Plans;
}

export function waysToRaise(planner: Subgoals, symbol: KconfigSymbol, level: Level): Plans {
  const { evaluation, options } = planner;
  // Where m is rounded up, it is all that the inputs need.
  const goal = atLeast(isModular(planner, symbol) ? level : Level.m);
  const wish = evaluation.input.wishes(symbol)?.value;
  const prefersModule = options.prefersModules && level === Level.m && isModular(planner, symbol);
  const value = wish !== undefined && levelOf(wish) >= goal.level ? wish : prefersModule ? "m" : "y";
  const asked = allOf([() => planner.visibility(symbol, goal), () => planner.ask(symbol, value)]);
  // A choice that is not in view yet may fall on this member by itself; pruning finds that out.
  if (symbol.choice) return asked;

  const pulledBy = (isWeak: boolean): Plans =>
    allOf([
      () => allowance(planner, symbol, goal),
      () => anyOf(symbol.selectors.filter((one) => one.isWeak === isWeak).map((one) => pull(planner, one, goal))),
    ]);
  const triesSelectors = symbol.selectors.length > 0 && (options.triesEverySelector || asked.length === 0);
  const byDefault = firstDefault(planner, symbol, IMPOSSIBLE, (node, { value, condition }) =>
    allOf([() => planner.depends(node, goal, false, condition), () => planner.expression(value, goal, false)]),
  );
  const unasked = anyOf([byDefault, triesSelectors ? odder(pulledBy(true)) : IMPOSSIBLE]);
  const plans = anyChangeOf([
    asked,
    allOf([() => unasked, () => (wish === undefined ? AS_IT_IS : planner.visibility(symbol, atMost(Level.n)))]),
    triesSelectors ? odder(pulledBy(false)) : IMPOSSIBLE,
  ]);
  if (plans.length > 0 || goal.level === Level.m) return plans;
  // As a last resort, what can be no more than a module is built in when there are no modules.
  return allOf([() => planner.symbol(symbol, atLeast(Level.m)), () => planner.modules(atMost(Level.n))]);
}

export function waysToLower(planner: Subgoals, symbol: KconfigSymbol, level: Level): Plans {
  if (level === Level.m) return anyChangeOf([planner.symbol(symbol, atMost(Level.n)), planner.exactly(symbol, "m")]);
  const goal = atMost(Level.n);
  const hidden = (): Plans => planner.visibility(symbol, goal);
  const refused = allOf([() => planner.visibility(symbol, atLeast(Level.m)), () => planner.ask(symbol, "n")]);
  if (symbol.choice) {
    const others = symbol.choice.members.filter((member) => member !== symbol);
    const rivals = others.map((member) => planner.symbol(member, atLeast(Level.y)));
    return anyChangeOf([...rivals, odder(refused), hidden()]);
  }
  const unasked = allOf([
    () => (levelOf(planner.evaluation.input.wishes(symbol)?.value) > 0 ? hidden() : AS_IT_IS),
    () =>
      firstDefault(planner, symbol, AS_IT_IS, (node, { value, condition }) =>
        allOf([
          () => planner.expression(value, goal, false),
          () => planner.depends(node, atLeast(Level.m), false, condition),
        ]),
      ),
    () => anyOf([released(planner, symbol, true, goal), allowance(planner, symbol, goal)]),
  ]);
  const free = released(planner, symbol, false, goal);
  return anyChangeOf([refused, odder(unasked)].map((plans) => allOf([() => free, () => plans])));
}

export function waysToModule(planner: Subgoals, symbol: KconfigSymbol): Plans {
  if (symbol.type !== "tristate") return IMPOSSIBLE;
  const asked = allOf([() => planner.visibility(symbol, atLeast(Level.m)), () => planner.ask(symbol, "m")]);
  const isOn = least(planner.evaluation.truth(symbol)) > 0;
  // With no prompt to set, it is m only through inputs that are m. Evaluation will tell which plans give that.
  const unasked = (): Plans =>
    isOn
      ? firstDefault(planner, symbol, AS_IT_IS, (node, { value, condition }) =>
          anyOf([
            planner.expression(value, atMost(Level.m), false),
            planner.depends(node, atMost(Level.m), false, condition),
          ]),
        )
      : planner.symbol(symbol, atLeast(Level.m));
  return allOf([
    () => planner.modules(atLeast(Level.m)),
    () => (symbol.choice ? AS_IT_IS : released(planner, symbol, false, atMost(Level.m))),
    () => (asked.length > 0 ? asked : unasked()),
  ]);
}

export function waysToText(planner: Subgoals, symbol: KconfigSymbol, text: string): Plans {
  const { evaluation } = planner;
  const isShown = evaluation.visibility(symbol) !== N;
  const bounds = isShown ? boundsOf(evaluation, symbol) : undefined;
  const isOutside = typeof bounds === "object" && passedBound(symbol, text, bounds) !== undefined;
  const asked = allOf([
    () => planner.visibility(symbol, atLeast(Level.m)),
    () => (isOutside ? otherRange(planner, symbol) : AS_IT_IS),
    () => planner.ask(symbol, text),
  ]);
  if (hasPrompt(symbol) && asked.length > 0) return asked;
  return firstDefault(planner, symbol, IMPOSSIBLE, (node, { value, condition }) => {
    if (!isOperand(value)) return IMPOSSIBLE;
    const source = value.kind === "symbol" ? evaluation.model.symbols.get(value.name) : undefined;
    const gives = source ? planner.exactly(source, text) : value.name === text ? AS_IT_IS : IMPOSSIBLE;
    return allOf([() => gives, () => planner.depends(node, atLeast(Level.m), false, condition)]);
  });
}

/** Makes any one of the symbol's ranges apply that does not now, or the one that does cease to. */
function otherRange(planner: Subgoals, { definitions }: KconfigSymbol): Plans {
  const flips = definitions.flatMap((node) =>
    node.entry.ranges.map(({ condition }) =>
      planner.expression(condition, planner.evaluation.test(condition) === N ? atLeast(Level.m) : atMost(Level.n)),
    ),
  );
  return anyOf(flips);
}

function isModular({ evaluation }: Subgoals, { type }: KconfigSymbol): boolean {
  return type === "tristate" && evaluation.modules !== N;
}

/** A select could force the symbol past its dependencies, but the kernel warns of that, and the build may break. */
function allowance(planner: Subgoals, symbol: KconfigSymbol, goal: Goal): Plans {
  const parts = dependentDefinitions(symbol).map((node) => () => planner.depends(node, goal, false));
  if (parts.length === 0) return goal.isFloor ? AS_IT_IS : IMPOSSIBLE;
  return goal.isFloor ? anyOf(parts.map((part) => part())) : allOf(parts);
}

function pull(planner: Subgoals, { symbol, node, condition }: Selector, goal: Goal): Plans {
  const isAlone = symbol.definitions.length === 1;
  return allOf([
    () => (isAlone ? planner.expression(condition, goal) : planner.depends(node, goal, false, condition)),
    () => planner.symbol(symbol, goal),
  ]);
}

/** Weakens every select, or every imply, that pulls the symbol above the goal. */
function released(planner: Subgoals, { selectors }: KconfigSymbol, isWeak: boolean, goal: Goal): Plans {
  return allOf(
    selectors
      .filter((selector) => selector.isWeak === isWeak && least(planner.evaluation.pull(selector)) > goal.level)
      .map(({ symbol, node, condition }) => () => {
        const isAlone = symbol.definitions.length === 1;
        const lapsed = isAlone ? planner.expression(condition, goal) : planner.depends(node, goal, false, condition);
        return anyOf([planner.symbol(symbol, goal), lapsed]);
      }),
  );
}

/** Either the first default applies and `suits`, or it does not apply and the same goes for the rest. */
function firstDefault(
  planner: Subgoals,
  { definitions }: KconfigSymbol,
  ifNone: Plans,
  suits: (node: MenuNode, candidate: Default) => Plans,
): Plans {
  const off = atMost(Level.n);
  return definitions.reduceRight((afterNode, node) => {
    if (node.entry.defaults.length === 0) return afterNode;
    const within = node.entry.defaults.reduceRight(
      (rest, candidate) =>
        anyOf([suits(node, candidate), allOf([() => rest, () => planner.expression(candidate.condition, off)])]),
      afterNode,
    );
    return anyOf([within, allOf([() => afterNode, () => planner.depends(node, off, false)])]);
  }, ifNone);
}
