import { counted } from "../../text/units";
import { LimitPassed, LIMITS } from "../limits";
import { Macro, type Parameters } from "./macro";
import type { MacroTable } from "./macroTable";
import { substitute } from "./substitution";
import { madeAt, type Token, withSpacing } from "./tokens";

export interface ExpansionHost {
  readonly macros: MacroTable;
  spend(tokenCount: number): void;
  /** A call that cannot be expanded. */
  reject(name: Token, message: string): void;
  noteUse(name: Token, macro: Macro): void;
  /** The text of a macro such as `__LINE__`; nothing for any other. */
  computed(name: Token, macro: Macro): string | undefined;
}

/** The text after a macro's name, from which a call may take its arguments. */
export interface Continuation {
  /** Whether a `(` comes next, which is then taken. */
  takeOpening(): boolean;
  next(): Token | undefined;
  /** Gives back everything since the `(`. */
  rewind(): void;
}

/** A macro on the stack marks the end of its own expansion, after which it may be expanded again. */
type Pending = (Token | Macro)[];

export class Expander {
  private readonly active = new Set<Macro>();
  private depth = 0;

  constructor(private readonly host: ExpansionHost) {}

  expand(tokens: readonly Token[], continuation?: Continuation): Token[] {
    return this.rescan(tokens, continuation, false);
  }

  /** Leaves the operand of each `defined` alone, even of one that a macro made. */
  expandCondition(tokens: readonly Token[]): Token[] {
    return this.rescan(tokens, undefined, true);
  }

  private rescan(tokens: readonly Token[], continuation: Continuation | undefined, isCondition: boolean): Token[] {
    const pending: Pending = tokens.toReversed();
    const result: Token[] = [];
    let owesSpace = false;
    for (let token = this.take(pending); token; token = this.take(pending)) {
      if (owesSpace) token = withSpacing(token, true);
      const isOperand = isCondition && result.at(result.at(-1)?.text === "(" ? -2 : -1)?.text === "defined";
      const macro = token.isName && !isOperand ? this.host.macros.get(token.text) : undefined;
      const body = macro && this.call(token, macro, pending, continuation);
      owesSpace = body !== undefined && token.isSpaced;
      if (!macro || !body) result.push(token);
      else {
        if (token.isWritten) this.host.noteUse(token, macro);
        if (body[0]) body[0] = withSpacing(body[0], false);
        this.active.add(macro);
        pending.push(macro);
        for (const made of body.reverse()) pending.push(made);
      }
    }
    return result;
  }

  private take(pending: Pending): Token | undefined {
    let next = pending.pop();
    for (; next instanceof Macro; next = pending.pop()) this.active.delete(next);
    const macro = next?.isName && this.active.size > 0 ? this.host.macros.get(next.text) : undefined;
    return next && macro && this.active.has(macro) ? { ...next, isName: false } : next;
  }

  /** Nothing if the name is not a call after all. */
  private call(name: Token, macro: Macro, pending: Pending, continuation?: Continuation): Token[] | undefined {
    const computed = this.host.computed(name, macro);
    if (computed !== undefined) return [madeAt({ ...name, text: computed, isName: false }, name)];
    const list = macro.parameters ? this.argumentList(name, macro.parameters, pending, continuation) : NO_ARGUMENTS;
    if (!list) return undefined;
    const expansions: (readonly Token[] | undefined)[] = [];
    return substitute({
      macro,
      place: { start: name.start, end: Math.max(name.end, list.end) },
      args: list.args,
      expanded: (position) => (expansions[position] ??= this.expandArgument(list.args[position] ?? [])),
      spend: (tokenCount) => {
        this.host.spend(tokenCount);
      },
    });
  }

  private expandArgument(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some(({ isName }) => isName)) return tokens;
    if (++this.depth > LIMITS.nesting) {
      throw new LimitPassed(`Macro calls are nested deeper than the limit of ${LIMITS.nesting}`);
    }
    const expanded = this.expand(tokens);
    this.depth--;
    return expanded;
  }

  private argumentList(
    name: Token,
    { positions, isVariadic }: Parameters,
    pending: Pending,
    continuation?: Continuation,
  ): ArgumentList | undefined {
    const opening = this.take(pending);
    if (opening && opening.text !== "(") pending.push(opening);
    if (opening ? opening.text !== "(" : !continuation?.takeOpening()) return undefined;
    let current: Token[] = [];
    const args = [current];
    for (let depth = 0; ;) {
      const token = this.take(pending) ?? continuation?.next();
      this.host.spend(1);
      if (!token) {
        this.host.reject(name, `The arguments of ${name.text} are not closed: add ")".`);
        continuation?.rewind();
        return undefined;
      }
      if (token.text === ")" && depth === 0) {
        const given = positions.size === 0 && args.length === 1 && current.length === 0 ? 0 : args.length;
        const needed = isVariadic ? positions.size - 1 : positions.size;
        if (given < needed || given > positions.size) {
          const takes = `${isVariadic ? "at least " : ""}${counted(needed, "argument")}`;
          this.host.reject(name, `${name.text} takes ${takes}, but is given ${given}.`);
          return undefined;
        }
        return { args: given < positions.size ? [...args, []] : args, end: token.end };
      }
      if (token.text === "(") depth++;
      else if (token.text === ")") depth--;
      const separates = token.text === "," && depth === 0 && !(isVariadic && args.length === positions.size);
      if (separates) args.push((current = []));
      else current.push(token);
    }
  }
}

interface ArgumentList {
  readonly args: readonly (readonly Token[])[];
  readonly end: number;
}

const NO_ARGUMENTS: ArgumentList = { args: [], end: 0 };
