import { holds } from "../evaluate/compare";
import type { Evaluation } from "../evaluate/evaluation";
import type { FixedSymbols } from "../evaluate/toolchain";
import { Level, N, opposite } from "../evaluate/truth";
import type { Changes } from "../evaluate/wishes";
import { isLogic, type KconfigSymbol, type MenuNode } from "../model/model";
import { type Comparison, type Expression, lapseOf, type Operand } from "../syntax/expression";
import { atLeast, atMost, type Goal, standingOf } from "./goal";
import { allOf, anyOf, areCompatible, AS_IT_IS, IMPOSSIBLE, type Plans } from "./plans";
import { requirementsOf } from "./requirements";
import { type Subgoals, waysToLower, waysToModule, waysToRaise, waysToText } from "./ways";

export interface PlannerOptions {
  readonly fixed: FixedSymbols;
  /** Changes already made. A plan may trade y and m among them, but not undo one. */
  readonly pinned: Changes;
  /** Also tries turning on whatever selects a symbol that could be set directly. It is slower. */
  readonly triesEverySelector: boolean;
  readonly prefersModules: boolean;
}

/** The longest chain of dependencies that is followed. Linux's are under 40 long. */
const MAX_CHAIN = 120;
/** Symbols that are on in nearly no real kernel, or that change much else. */
const DRASTIC = ["COMPILE_TEST", "EXPERT", "EMBEDDED"];

/**
 * Works back from a goal to the changes that would reach it, taking every other value as it is now.
 * Changes can interact, so a plan is only a proposal: `solve` evaluates it.
 */
export class Planner implements Subgoals {
  private readonly known = new Map<number, Plans>();
  private depth = 0;

  constructor(
    readonly evaluation: Evaluation,
    readonly options: PlannerOptions,
  ) {}

  exactly(symbol: KconfigSymbol, value: string): Plans {
    if (this.evaluation.value(symbol) === value) return AS_IT_IS;
    if (!isLogic(symbol)) return this.remembered(symbol, undefined, () => waysToText(this, symbol, value));
    if (value === "m") return this.remembered(symbol, 0, () => waysToModule(this, symbol));
    return this.symbol(symbol, value === "y" ? atLeast(Level.y) : atMost(Level.n));
  }

  symbol(symbol: KconfigSymbol, goal: Goal): Plans {
    const standing = standingOf(this.evaluation.truth(symbol), goal);
    if (standing === AS_IT_IS || !isLogic(symbol) || this.options.fixed.has(symbol)) return standing;
    const ways = goal.isFloor ? waysToRaise : waysToLower;
    return this.remembered(symbol, goal.isFloor ? 4 + goal.level : 1 + goal.level, () =>
      ways(this, symbol, goal.level),
    );
  }

  expression(expression: Expression | undefined, goal: Goal, isCondition = true): Plans {
    const standing = standingOf(this.evaluation.test(expression, isCondition), goal);
    if (standing === AS_IT_IS || !expression) return standing;
    const { symbols } = this.evaluation.model;
    switch (expression.kind) {
      case "symbol": {
        const symbol = symbols.get(expression.name);
        return symbol ? this.symbol(symbol, goal) : standing;
      }
      case "constant":
        if (expression.name !== "m" || !isCondition || goal.level === Level.y) return standing;
        return this.modules(goal);
      case "not":
        return this.expression(expression.term, { isFloor: !goal.isFloor, level: opposite(goal.level) }, isCondition);
      case "and":
      case "or": {
        const parts = expression.terms.map((term) => () => this.expression(term, goal, isCondition));
        return (expression.kind === "and") === goal.isFloor ? allOf(parts) : anyOf(parts.map((part) => part()));
      }
      case "when":
        return this.expression({ kind: "or", terms: [expression.term, lapseOf(expression.condition)] }, goal);
      case "compare":
        return anyOf([standing, this.comparison(expression, goal.isFloor)]);
      default:
        return standing;
    }
  }

  /** For the node's dependencies, with those of its prompt if `withPrompt`, and `condition`, all together. */
  depends(node: MenuNode, goal: Goal, withPrompt: boolean, condition?: Expression): Plans {
    const now = withPrompt ? this.evaluation.promptVisibility(node) : this.evaluation.depends(node, condition);
    if (standingOf(now, goal) === AS_IT_IS) return AS_IT_IS;
    const parts = requirementsOf(this.evaluation.model, node)
      .flatMap(({ expression, isForPrompt }) => (withPrompt || !isForPrompt ? [expression] : []))
      .concat(condition ?? [])
      .map((expression) => () => this.expression(expression, goal));
    return goal.isFloor ? allOf(parts) : anyOf(parts.map((part) => part()));
  }

  visibility(symbol: KconfigSymbol, goal: Goal): Plans {
    if (standingOf(this.evaluation.visibility(symbol), goal) === AS_IT_IS) return AS_IT_IS;
    const prompts = symbol.definitions
      .filter(({ entry }) => entry.prompts.length > 0)
      .map((node) => () => this.depends(node, goal, true));
    return goal.isFloor ? anyOf(prompts.map((prompt) => prompt())) : allOf(prompts);
  }

  modules(goal: Goal): Plans {
    const { modules } = this.evaluation.model;
    return modules ? this.symbol(modules, goal) : standingOf(N, goal);
  }

  /** A line in the config. */
  ask(symbol: KconfigSymbol, value: string): Plans {
    const { choice, name } = symbol;
    const { wishes } = this.evaluation.input;
    const hasRival = value === "y" && choice?.members.some((other) => other !== symbol && wishes(other)?.value === "y");
    if (wishes(symbol)?.value === value && !hasRival) return AS_IT_IS;
    const pinned = this.options.pinned.get(symbol);
    if (pinned !== undefined && !areCompatible(symbol, pinned, value)) return IMPOSSIBLE;
    const oddness = (DRASTIC.includes(name) ? 2 : 0) + (value === "n" ? 1 : 0);
    return [{ changes: new Map([[symbol, value]]), isDoubtful: false, oddness }];
  }

  private comparison({ left, relation, right }: Comparison, mustHold: boolean): Plans {
    const { evaluation } = this;
    const alternatives: Plans[] = [];
    const sides = [left, right].map((operand) => this.symbolOf(operand));
    for (const a of this.candidates(left, right)) {
      for (const b of this.candidates(right, left)) {
        const [typeA, typeB] = [left, right].map((operand) => evaluation.readings(operand)?.[0]?.type);
        if (holds({ type: typeA, text: a }, relation, { type: typeB, text: b }) !== mustHold) continue;
        const parts = sides.map((side, i) => () => (side ? this.exactly(side, i === 0 ? a : b) : AS_IT_IS));
        alternatives.push(allOf(parts));
      }
    }
    return anyOf(alternatives);
  }

  /** The values worth trying for one side of a comparison: its own, the other side's, and that one's neighbours. */
  private candidates(operand: Operand, other: Operand): string[] {
    const symbol = this.symbolOf(operand);
    if (symbol && isLogic(symbol)) return symbol.type === "bool" ? ["y", "n"] : ["y", "m", "n"];
    const own = this.evaluation.readings(operand)?.[0]?.text;
    const theirs = symbol && this.evaluation.readings(other)?.[0]?.text;
    if (!symbol || theirs === undefined) return own === undefined ? [] : [own];
    const number = symbol.type === "string" ? NaN : Number(theirs);
    const near = Number.isSafeInteger(number) ? [number + 1, number - 1] : [];
    const neighbours = near.map((value) => (symbol.type === "hex" ? `0x${value.toString(16)}` : String(value)));
    const defaults = symbol.definitions.flatMap(({ entry }) =>
      entry.defaults.flatMap(({ value }) =>
        "name" in value ? (this.evaluation.readings(value)?.[0]?.text ?? []) : [],
      ),
    );
    return [...new Set([own ?? theirs, theirs, ...neighbours, ...defaults.slice(0, 16)])];
  }

  private symbolOf({ kind, name }: Operand): KconfigSymbol | undefined {
    return kind === "symbol" ? this.evaluation.model.symbols.get(name) : undefined;
  }

  /** A goal that is met again on the way to itself has no plan there. One with no `slot` is not kept. */
  private remembered(symbol: KconfigSymbol, slot: number | undefined, find: () => Plans): Plans {
    const key = symbol.index * 8 + (slot ?? 3);
    let plans = this.known.get(key);
    if (plans) return plans;
    if (this.depth >= MAX_CHAIN || this.options.fixed.has(symbol)) return IMPOSSIBLE;
    this.known.set(key, IMPOSSIBLE);
    this.depth++;
    plans = find();
    this.depth--;
    if (slot === undefined) this.known.delete(key);
    else this.known.set(key, plans);
    return plans;
  }
}
