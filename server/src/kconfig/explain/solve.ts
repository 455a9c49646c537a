import type { Evaluation } from "../evaluate/evaluation";
import { FixedSymbols } from "../evaluate/toolchain";
import { allows, truthOfName } from "../evaluate/truth";
import type { Changes } from "../evaluate/wishes";
import { isLogic, type KconfigSymbol } from "../model/model";
import { Planner } from "./planner";
import { comparePlans, isSubset, type Plan } from "./plans";

/** Changes that were evaluated and found to give the value, and of which none can be left out. */
export interface Solution extends Plan {
  readonly after: Evaluation;
}

export interface SideEffect {
  readonly symbol: KconfigSymbol;
  readonly from: string | undefined;
  readonly to: string | undefined;
}

const MAX_TRIALS = 80;
const SOLUTIONS_SOUGHT = 6;
const SOLUTIONS_OFFERED = 3;

/** The smallest first, and then a few other ways. None, if no way was found. */
export function solve(before: Evaluation, symbol: KconfigSymbol, value: string): Solution[] {
  const search = new Search(before, symbol, value);
  const plain = search.run(false, Infinity);
  const size = plain[0] && !plain[0].isDoubtful ? plain[0].changes.size : Infinity;
  // Turning on some driver for the sake of what it selects is a strange way, so it counts only if it is shorter.
  const shorter = size > 1 ? search.run(true, size - 1).slice(0, 1) : [];
  return distinct([...plain, ...shorter])
    .slice(0, SOLUTIONS_OFFERED)
    .map((solution) => withRivalsUnset(before, solution));
}

/** The best way that sets options for their own sake, and without COMPILE_TEST if there is such a way. */
export function solvePlainly(before: Evaluation, symbol: KconfigSymbol, value: string): Solution | undefined {
  const solutions = new Search(before, symbol, value).run(false, Infinity);
  return (
    solutions.find(({ changes }) => ![...changes.keys()].some(({ name }) => name === "COMPILE_TEST")) ?? solutions[0]
  );
}

export function plannerFor(evaluation: Evaluation): Planner {
  const fixed = new FixedSymbols(evaluation.model);
  return new Planner(evaluation, { fixed, pinned: new Map(), triesEverySelector: false, prefersModules: false });
}

/** What else ends up different. A number or a string that has no line counts as `undefined`, as an unknown does. */
export function sideEffectsOf(before: Evaluation, { changes, after }: Solution, wanted?: KconfigSymbol): SideEffect[] {
  const effects: SideEffect[] = [];
  for (const symbol of before.model.symbols.values()) {
    const [from, to] = [valueIfSet(before, symbol), valueIfSet(after, symbol)];
    if (from !== to && symbol !== wanted && !changes.has(symbol)) effects.push({ symbol, from, to });
  }
  return effects;
}

class Search {
  private readonly fixed: FixedSymbols;

  constructor(
    private readonly before: Evaluation,
    private readonly symbol: KconfigSymbol,
    private readonly value: string,
  ) {
    this.fixed = new FixedSymbols(before.model);
  }

  /** Tries plans from the smallest up. One that falls short is planned on from where it led. */
  run(triesEverySelector: boolean, maxSize: number): Solution[] {
    const solutions: Solution[] = [];
    const queue: Plan[] = [{ changes: new Map(), isDoubtful: false, oddness: 0 }];
    const tried: Changes[] = [];
    for (let plan = queue.shift(); plan && tried.length < MAX_TRIALS; plan = queue.shift()) {
      const { changes } = plan;
      if (tried.some((other) => other.size === changes.size && isSubset(other, changes))) continue;
      tried.push(changes);
      const after = this.before.changed(changes);
      const outcome = this.outcome(after);
      if (outcome !== "missed") solutions.push(this.pruned({ ...plan, after, isDoubtful: outcome === "perhaps" }));
      if (solutions.filter(({ isDoubtful }) => !isDoubtful).length >= SOLUTIONS_SOUGHT) break;
      if (outcome === "reached") continue;
      const planner = new Planner(after, {
        fixed: this.fixed,
        pinned: changes,
        triesEverySelector: triesEverySelector && changes.size === 0,
        prefersModules: this.value === "m",
      });
      for (const next of planner.exactly(this.symbol, this.value)) {
        const merged = new Map([...changes, ...next.changes]);
        if (merged.size <= maxSize + 1) queue.push({ ...next, changes: merged, oddness: plan.oddness + next.oddness });
      }
      queue.sort(comparePlans);
    }
    return distinct(solutions.filter(({ changes }) => changes.size <= maxSize));
  }

  private outcome(after: Evaluation): "reached" | "perhaps" | "missed" {
    const { symbol, value } = this;
    const result = valueIfSet(after, symbol);
    if (result === value) return "reached";
    if (after.value(symbol) !== undefined) return "missed";
    const isPossible = isLogic(symbol) ? allows(after.truth(symbol), truthOfName(value)) : true;
    // An unknown default is no reason to leave out the line that would settle it.
    return isPossible && (after.input.wishes(symbol)?.value === value || after.visibility(symbol) === 0)
      ? "perhaps"
      : "missed";
  }

  /** Drops each change that the others make needless, and asks for the rest only what they will get. */
  private pruned(solution: Solution): Solution {
    let best = solution;
    const adopt = (changes: Changes): void => {
      const after = this.before.changed(changes);
      const outcome = this.outcome(after);
      const isNoWorse = outcome === "reached" || (outcome === "perhaps" && best.isDoubtful);
      if (isNoWorse) best = { ...best, changes, after, isDoubtful: outcome === "perhaps" };
    };
    for (let size = Infinity; best.changes.size < size;) {
      size = best.changes.size;
      for (const needless of best.changes.keys()) adopt(new Map([...best.changes].filter(([one]) => one !== needless)));
    }
    adopt(new Map([...best.changes].map(([symbol, value]) => [symbol, best.after.value(symbol) ?? value])));
    return best;
  }
}

function distinct(solutions: Solution[]): Solution[] {
  const kept: Solution[] = [];
  for (const solution of solutions.sort(comparePlans)) {
    if (!kept.some(({ changes }) => isSubset(changes, solution.changes))) kept.push(solution);
  }
  return kept;
}

/** In a choice the last line wins. With the rival's line unset, the changes work wherever in the file they are put. */
export function withRivalsUnset(before: Evaluation, solution: Solution): Solution {
  const changes = new Map<KconfigSymbol, string>();
  for (const [symbol, value] of solution.changes) {
    for (const rival of value === "y" ? (symbol.choice?.members ?? []) : []) {
      if (!solution.changes.has(rival) && before.input.wishes(rival)?.value === "y") changes.set(rival, "n");
    }
    changes.set(symbol, value);
  }
  return { ...solution, changes };
}

/** Nothing if it is unknown, or is a number or a string that gets no line. */
export function valueIfSet(evaluation: Evaluation, symbol: KconfigSymbol): string | undefined {
  return isLogic(symbol) || evaluation.hasText(symbol) ? evaluation.value(symbol) : undefined;
}
