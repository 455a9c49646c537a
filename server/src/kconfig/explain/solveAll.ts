/** Changes that give several symbols their values at once. */
import type { Evaluation } from "../evaluate/evaluation";
import type { Changes } from "../evaluate/wishes";
import type { KconfigSymbol } from "../model/model";
import { blockersOf } from "./blockers";
import { type Solution, solvePlainly, withRivalsUnset } from "./solve";

export interface JointSolution {
  /** For the goals that can be reached. */
  readonly solution: Solution;
  /** Why the others cannot, as clauses. */
  readonly blockers: readonly string[];
}

/** Takes the goals in order, and then drops each change that the later ones made needless. */
export function solveAll(before: Evaluation, goals: Changes): JointSolution {
  let changes = new Map<KconfigSymbol, string>();
  let isDoubtful = false;
  const blockers: string[] = [];
  const reached = new Map<KconfigSymbol, string | undefined>();
  const holdsWith = (trial: Changes): boolean => {
    const after = before.changed(trial);
    return [...reached].every(([symbol, value]) => after.value(symbol) === value);
  };
  for (const [symbol, value] of goals) {
    const now = before.changed(changes);
    const step = solvePlainly(now, symbol, value);
    const next = new Map([...changes, ...(step?.changes ?? [])]);
    if (!step) blockers.push(...blockersOf(now, symbol, value));
    else if (!holdsWith(next)) blockers.push(`${symbol.name} cannot be ${value} together with the other options`);
    else {
      changes = next;
      isDoubtful ||= step.isDoubtful;
      if (!step.isDoubtful) reached.set(symbol, value);
    }
  }
  for (const needless of isDoubtful ? [] : [...changes.keys()]) {
    const rest = new Map([...changes].filter(([symbol]) => symbol !== needless));
    if (holdsWith(rest)) changes = rest;
  }
  const solution = { changes, isDoubtful, oddness: 0, after: before.changed(changes) };
  return { solution: withRivalsUnset(before, solution), blockers: [...new Set(blockers)] };
}
