import {
  type Choice,
  dependentDefinitions,
  isLogic,
  isTransitional,
  type KconfigModel,
  type KconfigSymbol,
  type MenuNode,
  type Selector,
} from "../model/model";
import {
  type Comparison,
  type Expression,
  isNumber,
  isTristateName,
  lapseOf,
  type Operand,
} from "../syntax/expression";
import { choiceMode, memberVisibility, possiblePicks } from "./choices";
import { holds, type TypedValue } from "./compare";
import { logicValue } from "./logicValue";
import { ReadLog } from "./readLog";
import { type TextValue, textValue } from "./textValue";
import type { ToolchainRecord } from "./toolchain";
import {
  allows,
  asBool,
  either,
  least,
  M,
  most,
  N,
  nameOfTruth,
  not,
  type Truth,
  truthOfName,
  UNKNOWN,
  Y,
} from "./truth";
import { type Changes, type Wish, type Wishes, withChanges } from "./wishes";

export interface EvaluationInput {
  readonly wishes: Wishes;
  readonly toolchain: ToolchainRecord | undefined;
  /** As `make NAME_defconfig` would, not `make olddefconfig`. They differ in two corners, before Linux 6.11. */
  readonly isDefconfig: boolean;
  /** For a fragment with no base: whatever it does not state is unknown. */
  readonly isPartial: boolean;
  /** For such a fragment when nothing names its architecture: a symbol that this one lacks is unknown too. */
  readonly isForAnyArch: boolean;
}

/** Marks in the table of results, beside the four bits of a `Truth`. */
const DONE = 16;
const BUSY = 32;
/** Chains of symbols longer than this are worked through in pieces, to spare the call stack. */
const MAX_CALL_DEPTH = 150;

class TooDeep extends Error {
  constructor(readonly symbol: KconfigSymbol) {
    super();
  }
}

/** What Kconfig makes of one config. Each value is worked out when it is first asked for. */
export class Evaluation {
  /** Each symbol's truth, then each node's dependencies, then a mark for each choice's picks and each line that one reads. */
  private readonly results: Uint8Array;
  private readonly firstNode: number;
  private readonly firstMark: number;
  private texts = new Map<KconfigSymbol, TextValue>();
  private picks = new Map<Choice, ReadonlySet<KconfigSymbol | undefined>>();
  private log = new ReadLog();
  private readonly busy: KconfigSymbol[] = [];

  constructor(
    readonly model: KconfigModel,
    readonly input: EvaluationInput,
  ) {
    this.firstNode = model.symbols.size;
    this.firstMark = this.firstNode + model.nodes.length;
    this.results = new Uint8Array(this.firstMark + model.nodes.length);
  }

  /** Starts from the results of an evaluation whose input differs from this one's only in the lines of `edited`. */
  resume(earlier: Evaluation, edited: readonly KconfigSymbol[]): void {
    if (earlier.log.hasMetLoop) return;
    this.results.set(earlier.results);
    for (const symbol of edited) this.results[symbol.index] = this.results[this.markOf(symbol)] = 0;
    this.log = earlier.log.withdraw(this.results);
    this.texts = new Map([...earlier.texts].filter(([{ index }]) => this.results[index] !== 0));
    this.picks = new Map(earlier.picks);
  }

  changed(changes: Changes): Evaluation {
    return new Evaluation(this.model, { ...this.input, wishes: withChanges(this.input.wishes, changes) });
  }

  /** "y", "m", "n", a number as written, or a string without its quotes; nothing if it is unknown. */
  value(symbol: KconfigSymbol): string | undefined {
    const truth = this.truth(symbol);
    return isLogic(symbol) ? nameOfTruth(truth) : this.texts.get(symbol)?.written;
  }

  /** Only a bool or a tristate can be more than n. A symbol in a dependency loop is unknown. */
  truth(symbol: KconfigSymbol): Truth {
    if (this.isBusy(symbol)) return UNKNOWN;
    if (this.results[symbol.index] === 0) {
      if (this.busy.length >= MAX_CALL_DEPTH) throw new TooDeep(symbol);
      if (this.busy.length === 0) this.settle(symbol);
      else this.compute(symbol);
    }
    return this.read(symbol.index);
  }

  /** For a result that depends on the line of another symbol than its own, as a choice does on its members'. */
  wishFor(symbol: KconfigSymbol): Wish | undefined {
    this.results[this.markOf(symbol)] = DONE;
    this.log.note(this.markOf(symbol));
    return this.input.wishes(symbol);
  }

  /** Whether a number or a string has a visible prompt or a default, without which it gets no line. */
  hasText(symbol: KconfigSymbol): boolean {
    this.truth(symbol);
    return this.texts.get(symbol)?.isSet ?? false;
  }

  get modules(): Truth {
    const { modules } = this.model;
    return !modules || this.isBusy(modules) ? N : this.truth(modules);
  }

  /** Rounds m up to y for a symbol that cannot be a module. */
  rounded(truth: Truth, isTristate: boolean): Truth {
    if (truth === N || truth === Y) return truth;
    const modules = isTristate ? this.modules : N;
    return least(modules) > 0 ? truth : most(modules) === 0 ? asBool(truth) : either(truth, asBool(truth));
  }

  /** In a condition, unlike in a default's value, m is n when modules are off. */
  test(expression: Expression | undefined, isCondition = true): Truth {
    if (!expression) return Y;
    switch (expression.kind) {
      case "symbol": {
        const symbol = this.model.symbols.get(expression.name);
        return symbol ? this.truth(symbol) : this.input.isForAnyArch ? UNKNOWN : N;
      }
      case "constant":
        return expression.name === "m" && isCondition ? M & this.modules : truthOfName(expression.name);
      case "and": {
        let truth = Y;
        for (const term of expression.terms) if ((truth &= this.test(term, isCondition)) === N) break;
        return truth;
      }
      case "or": {
        let truth = N;
        for (const term of expression.terms) if ((truth |= this.test(term, isCondition)) === Y) break;
        return truth;
      }
      case "not":
        return not(this.test(expression.term, isCondition));
      case "when":
        return this.test(expression.term) | this.test(lapseOf(expression.condition));
      case "compare":
        return this.compare(expression);
      default:
        return UNKNOWN;
    }
  }

  /** The node's `depends on` lines with those of every block around it, and then `condition`. */
  depends(node: MenuNode, condition?: Expression): Truth {
    const place = this.firstNode + node.index;
    if (this.results[place] === 0) {
      const outer = this.begin(place);
      const { parent, entry } = node;
      let met = Y;
      if (parent?.choice && this.model.dialect.choicesHaveModes) met = choiceMode(this, parent.choice);
      else if (parent) met = this.depends(parent);
      for (const expression of entry.dependsOn) if (met !== N) met &= this.test(expression);
      this.finish(place, met, outer);
    }
    const truth = this.read(place);
    return truth === N ? N : truth & this.test(condition);
  }

  /** The most that the symbol's dependencies allow, which only a `select` can exceed. */
  allowed(symbol: KconfigSymbol): Truth {
    const nodes = dependentDefinitions(symbol);
    const truth = nodes.reduce((any, node) => any | this.depends(node), nodes.length === 0 ? Y : N);
    return this.rounded(truth, symbol.type === "tristate");
  }

  promptVisibility(node: MenuNode): Truth {
    let truth = N;
    for (const { condition } of node.entry.prompts) truth |= this.depends(node, condition);
    for (let menu = node.parent; menu && truth !== N; menu = menu.parent) {
      for (const condition of menu.entry.visibleIf) truth &= this.test(condition);
    }
    return truth;
  }

  /** The most that a config can ask for. */
  visibility(symbol: KconfigSymbol): Truth {
    let truth = N;
    for (const node of symbol.definitions) {
      if (node.entry.flags.length > 0 && isTransitional(symbol)) return Y;
      const prompt = this.promptVisibility(node);
      truth |= symbol.choice && this.model.dialect.choicesHaveModes ? memberVisibility(this, symbol, prompt) : prompt;
    }
    truth = this.rounded(truth, symbol.type === "tristate");
    const wasVisible = least(truth) !== most(truth) && this.input.toolchain?.mentions(symbol);
    return wasVisible ? truth | most(truth) : truth;
  }

  /** How strongly one `select` or `imply` pulls its target. */
  pull({ symbol, node, condition }: Selector): Truth {
    const truth = this.truth(symbol);
    return truth === N ? N : truth & this.depends(node, condition);
  }

  /** The members that the choice may end on: one, unless something is unknown. `undefined` stands for none. */
  picksOf(choice: Choice): ReadonlySet<KconfigSymbol | undefined> {
    const place = this.markOf(choice);
    let picks = this.results[place] === 0 ? undefined : this.picks.get(choice);
    if (!picks) {
      const outer = this.begin(place);
      this.picks.set(choice, (picks = possiblePicks(this, choice)));
      this.finish(place, N, outer);
    }
    this.log.note(place);
    return picks;
  }

  /** Every value that the operand may have, or nothing if there is no telling. */
  readings(operand: Operand): TypedValue[] | undefined {
    const { kind, name } = operand;
    if (kind === "constant") return [{ type: isTristateName(name) ? "tristate" : undefined, text: name }];
    if (kind !== "symbol") return undefined;
    const symbol = this.model.symbols.get(name);
    if (!symbol?.type)
      return this.input.isForAnyArch && !isNumber(name) ? undefined : [{ type: undefined, text: name }];
    const { type } = symbol;
    const truth = this.truth(symbol);
    if (isLogic(symbol)) {
      return ["n", "m", "y"].flatMap((text) =>
        allows(truth, truthOfName(text)) && (text !== "m" || type === "tristate") ? [{ type, text }] : [],
      );
    }
    const text = this.texts.get(symbol)?.seen;
    return text === undefined ? undefined : [{ type, text }];
  }

  private compare({ left, relation, right }: Comparison): Truth {
    const [lefts, rights] = [this.readings(left), this.readings(right)];
    if (!lefts || !rights) return UNKNOWN;
    const outcomes = lefts.flatMap((a) => rights.map((b) => holds(a, relation, b)));
    return !outcomes.includes(false) ? Y : outcomes.includes(true) ? UNKNOWN : N;
  }

  private markOf({ definitions }: KconfigSymbol | Choice): number {
    return this.firstMark + (definitions[0]?.index ?? 0);
  }

  private isBusy({ index }: KconfigSymbol): boolean {
    const isBusy = this.results[index] === BUSY;
    this.log.hasMetLoop ||= isBusy;
    return isBusy;
  }

  private read(place: number): Truth {
    this.log.note(place);
    return (this.results[place] ?? 0) & Y;
  }

  /** What is read from now on goes into the result at `place`. Gives the reader to go back to. */
  private begin(place: number): number | undefined {
    const outer = this.log.reader;
    this.log.reader = place;
    return outer;
  }

  private finish(place: number, truth: Truth, outer: number | undefined): void {
    this.results[place] = truth | DONE;
    this.log.reader = outer;
  }

  private compute(symbol: KconfigSymbol): void {
    const outer = this.begin(symbol.index);
    this.results[symbol.index] = BUSY;
    this.busy.push(symbol);
    let truth = N;
    if (isLogic(symbol)) truth = logicValue(this, symbol);
    else if (symbol.type) this.texts.set(symbol, textValue(this, symbol));
    this.busy.pop();
    this.finish(symbol.index, truth, outer);
  }

  private settle(wanted: KconfigSymbol): void {
    const { reader } = this.log;
    const waiting = [wanted];
    for (let symbol = waiting.pop(); symbol; symbol = waiting.pop()) {
      try {
        this.compute(symbol);
      } catch (error) {
        if (!(error instanceof TooDeep)) throw error;
        // The first stays busy while it waits, so that a long loop comes to an end.
        for (const interrupted of this.busy.splice(0).slice(1)) this.results[interrupted.index] = 0;
        this.log.reader = reader;
        waiting.push(symbol, error.symbol);
      }
    }
  }
}
