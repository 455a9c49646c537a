import { isLogic, type KconfigSymbol } from "../model/model";
import { isOperand, type Operand } from "../syntax/expression";
import type { Range } from "../syntax/tree";
import { leadingNumber } from "./compare";
import type { Evaluation } from "./evaluation";
import { least, N } from "./truth";

/** The value of an int, a hex or a string. `undefined` is unknown. */
export interface TextValue {
  readonly written: string | undefined;
  /** What other symbols see. An old `olddefconfig` drops a number out of range only after they have seen it clamped. */
  readonly seen: string | undefined;
  readonly isSet: boolean;
}

export interface Bound {
  readonly text: string;
  readonly number: bigint;
}

export interface Bounds {
  readonly low: Bound;
  readonly high: Bound;
}

const UNKNOWN_TEXT: TextValue = { written: undefined, seen: undefined, isSet: false };

export function textValue(evaluation: Evaluation, symbol: KconfigSymbol): TextValue {
  const { wishes, toolchain, isPartial, isDefconfig } = evaluation.input;
  const wish = wishes(symbol);
  const visibility = evaluation.visibility(symbol);
  if ((isPartial && !wish) || (wish && visibility !== N && least(visibility) === 0)) return UNKNOWN_TEXT;
  const bounds = boundsOf(evaluation, symbol);
  const clamp = (text: string | undefined): string | undefined =>
    text === undefined || bounds === "unknown" ? undefined : (passedBound(symbol, text, bounds)?.text ?? text);

  if (wish && visibility !== N) {
    // A value that the kernel wrote was within its range.
    const isRecorded = bounds === "unknown" && toolchain?.answerFor(symbol) === wish.value;
    const clamped = isRecorded ? wish.value : clamp(wish.value);
    const isDropped = clamped !== undefined && clamped !== wish.value && evaluation.model.dialect.dropsOutOfRange;
    const written = isDropped ? clamp(defaultText(evaluation, symbol).text) : clamped;
    return { written, seen: isDefconfig ? written : clamped, isSet: true };
  }
  const { text, isSet } = defaultText(evaluation, symbol);
  const computed = clamp(text);
  const answer = computed === undefined && visibility === N ? toolchain?.answerFor(symbol) : undefined;
  const written = computed ?? answer;
  return { written, seen: written, isSet: isSet || least(visibility) > 0 || answer !== undefined };
}

/** The first range whose condition holds. */
export function boundsOf(evaluation: Evaluation, symbol: KconfigSymbol): Bounds | "unknown" | undefined {
  if (symbol.type === "string") return undefined;
  for (const node of symbol.definitions) {
    for (const range of node.entry.ranges) {
      const applies = evaluation.depends(node, range.condition);
      if (applies !== N)
        return (least(applies) > 0 ? boundsOfRange(evaluation, symbol, range) : undefined) ?? "unknown";
    }
  }
  return undefined;
}

export function boundsOfRange(evaluation: Evaluation, symbol: KconfigSymbol, range: Range): Bounds | undefined {
  const bound = (operand: Operand): Bound | undefined => {
    const [reading] = evaluation.readings(operand) ?? [];
    const type = reading?.type === "int" || reading?.type === "hex" ? reading.type : symbol.type;
    return reading && { text: reading.text, number: leadingNumber(reading.text, type) };
  };
  const [low, high] = [bound(range.low), bound(range.high)];
  return low && high && { low, high };
}

/** The bound that the value lies beyond, if any. */
export function passedBound({ type }: KconfigSymbol, text: string, bounds: Bounds | undefined): Bound | undefined {
  if (!bounds) return undefined;
  const number = leadingNumber(text, type);
  return number < bounds.low.number ? bounds.low : number > bounds.high.number ? bounds.high : undefined;
}

export function defaultText(
  evaluation: Evaluation,
  symbol: KconfigSymbol,
): { text: string | undefined; isSet: boolean } {
  const zero = symbol.type === "hex" ? "0x0" : "0";
  const empty = symbol.type !== "string" && evaluation.model.dialect.numbersStartAtZero ? zero : "";
  const possible = new Set<string | undefined>();
  const outcome = (isSet: boolean): { text: string | undefined; isSet: boolean } => ({
    text: possible.size === 1 ? [...possible][0] : undefined,
    isSet,
  });
  for (const node of symbol.definitions) {
    for (const { value, condition } of node.entry.defaults) {
      const applies = evaluation.depends(node, condition);
      if (applies === N) continue;
      possible.add(isOperand(value) ? textOfDefault(evaluation, value) : empty);
      if (least(applies) > 0) return outcome(isOperand(value));
    }
  }
  possible.add(empty);
  return outcome(false);
}

/** To the kernel, the text of any bool or tristate symbol is "n". */
function textOfDefault(evaluation: Evaluation, value: Operand): string | undefined {
  const source = value.kind === "symbol" ? evaluation.model.symbols.get(value.name) : undefined;
  return source && isLogic(source) ? "n" : evaluation.readings(value)?.[0]?.text;
}
