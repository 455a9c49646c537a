import { type Expression, isOperand, type Operand } from "../syntax/expression";
import type { KconfigSymbol, Loop, LoopStep, MenuNode, Selector } from "./model";

type Symbols = ReadonlyMap<string, KconfigSymbol>;

const MAX_LOOPS = 100;
const UNSEEN = 0;
const DONE = -1;

/** A symbol that another needs, and the operand in `node` that makes it so. */
type Visit = (to: KconfigSymbol, node: MenuNode, operand: Operand, selector?: Selector) => void;

/** The loops that the kernel refuses, found by one iterative depth-first walk. */
export function loopsIn(symbols: Symbols): Loop[] {
  const loops: Loop[] = [];
  /** For a symbol on the path, its place there, counting from 1. */
  const places = new Int32Array(symbols.size);
  const path: { symbol: KconfigSymbol; firstNeed: number }[] = [];
  /** What the symbols on the path still need, each one's above the last one's. */
  const needs: KconfigSymbol[] = [];
  const note: Visit = (to) => {
    const needed = representativeOf(to);
    if (places[needed.index] !== DONE) needs.push(needed);
  };
  const enter = (symbol: KconfigSymbol): void => {
    const place = places[symbol.index] ?? DONE;
    if (place === UNSEEN) {
      places[symbol.index] = path.push({ symbol, firstNeed: needs.length });
      if (symbol.choice) for (const member of symbol.choice.members) visitNeeds(symbols, member, note);
      else visitNeeds(symbols, symbol, note);
    } else if (place !== DONE && loops.length < MAX_LOOPS) {
      const ring = path.slice(place - 1).map((step) => step.symbol);
      const loop = ring.flatMap((from, at) => stepBetween(symbols, from, ring[at + 1] ?? symbol) ?? []);
      const isRepeat = loops.some(
        (other) => other[0]?.from === loop[0]?.from && other.at(-1)?.from === loop.at(-1)?.from,
      );
      if (!isRepeat) loops.push(loop);
    }
  };
  for (const symbol of symbols.values()) {
    enter(representativeOf(symbol));
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const needed = needs.length > top.firstNeed ? needs.pop() : undefined;
      if (needed) enter(needed);
      else {
        places[top.symbol.index] = DONE;
        path.pop();
      }
    }
  }
  return loops;
}

/** The members of a choice are decided together, so the first stands for all. */
function representativeOf(symbol: KconfigSymbol): KconfigSymbol {
  return symbol.choice?.members[0] ?? symbol;
}

function stepBetween(symbols: Symbols, start: KconfigSymbol, end: KconfigSymbol): LoopStep | undefined {
  let step: LoopStep | undefined;
  for (const from of start.choice?.members ?? [start]) {
    visitNeeds(symbols, from, (to, { file }, operand, selector) => {
      if (step || representativeOf(to) !== end) return;
      const verb = !selector ? "depends on" : selector.isWeak ? "is implied by" : "is selected by";
      step = { from, to, verb, span: file.span(operand.start, operand.end) };
    });
  }
  return step;
}

/** The kernel does not count the bounds of a range, nor the members that a choice names as its defaults. */
function visitNeeds(symbols: Symbols, symbol: KconfigSymbol, visit: Visit): void {
  for (const definition of symbol.definitions) {
    for (let node: MenuNode | undefined = definition; node; node = node.parent) {
      const { dependsOn, prompts, defaults, ranges, visibleIf } = node.entry;
      for (const expression of dependsOn) visitOperands(symbols, expression, node, visit);
      for (const { condition } of prompts) visitOperands(symbols, condition, node, visit);
      for (const { condition } of ranges) visitOperands(symbols, condition, node, visit);
      for (const { value, condition } of defaults) {
        if (!node.choice) visitOperands(symbols, value, node, visit);
        visitOperands(symbols, condition, node, visit);
      }
      if (definition.entry.prompts.length > 0) for (const one of visibleIf) visitOperands(symbols, one, node, visit);
    }
  }
  for (const selector of symbol.selectors) {
    visit(selector.symbol, selector.node, selector.target, selector);
    visitOperands(symbols, selector.condition, selector.node, visit);
  }
}

/** Builds no lists, since it runs over every expression of the tree after each edit. */
function visitOperands(symbols: Symbols, expression: Expression | undefined, node: MenuNode, visit: Visit): void {
  if (!expression) return;
  if (isOperand(expression)) {
    const symbol = expression.kind === "symbol" ? symbols.get(expression.name) : undefined;
    if (symbol) visit(symbol, node, expression);
  } else if (expression.kind === "compare") {
    visitOperands(symbols, expression.left, node, visit);
    visitOperands(symbols, expression.right, node, visit);
  } else if (expression.kind === "not" || expression.kind === "when") {
    visitOperands(symbols, expression.term, node, visit);
    if (expression.kind === "when") visitOperands(symbols, expression.condition, node, visit);
  } else for (const term of expression.terms) visitOperands(symbols, term, node, visit);
}
