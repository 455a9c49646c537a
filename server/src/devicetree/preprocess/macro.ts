import type { SourceFile, Span } from "../../text/source";
import { Char, codeAt, withoutSplices } from "../characters";
import { LimitPassed, LIMITS } from "../limits";
import { spell, type Token, tokensOf } from "./tokens";

export interface Parameters {
  /** Each name's position. The variadic one is last, and is `__VA_ARGS__` unless it was given a name. */
  readonly positions: ReadonlyMap<string, number>;
  readonly isVariadic: boolean;
}

/** One `#define`. Most are never used, so the body is read on demand. */
export class Macro {
  private tokens: readonly Token[] | undefined;
  private spelt: string | undefined;

  private constructor(
    readonly name: string,
    readonly parameters: Parameters | undefined,
    readonly file: SourceFile,
    private readonly nameStart: number,
    private readonly bodyStart: number,
    private readonly end: number,
  ) {}

  /** Nothing if the parameter list is malformed. */
  static read(file: SourceFile, nameStart: number, nameEnd: number, end: number): Macro | undefined {
    const name = file.text.slice(nameStart, nameEnd);
    if (codeAt(file.text, nameEnd) !== Char.openParen) return new Macro(name, undefined, file, nameStart, nameEnd, end);
    const list = readParameters(tokensOf(file.text, nameEnd + 1, end));
    return list && new Macro(name, list.parameters, file, nameStart, list.end, end);
  }

  static same(a: Macro | undefined, b: Macro | undefined): boolean {
    return a === b || (a !== undefined && a.file === b?.file && a.nameStart === b.nameStart);
  }

  get nameSpan(): Span {
    return this.file.span(this.nameStart, this.nameStart + this.name.length);
  }

  /** From the name to the end of the directive. */
  get span(): Span {
    return this.file.span(this.nameStart, this.end);
  }

  /** Its text, if that is the same wherever it is used: it takes no arguments and names nothing. Otherwise empty. */
  get constant(): string {
    return (this.spelt ??=
      this.parameters || this.body.some(({ isName, text }) => isName || text === "##") ? "" : spell(this.body));
  }

  get body(): readonly Token[] {
    if (this.tokens) return this.tokens;
    const tokens: Token[] = [];
    for (const token of tokensOf(withoutSplices(this.file.text.slice(this.bodyStart, this.end)))) {
      if (tokens.push(token) > LIMITS.macroTokens) throw new LimitPassed(TOO_MANY_TOKENS);
    }
    return (this.tokens = tokens);
  }
}

export const TOO_MANY_TOKENS = `Macros expand to more than the limit of ${LIMITS.macroTokens} tokens`;

function readParameters(tokens: Iterable<Token>): { parameters: Parameters; end: number } | undefined {
  const positions = new Map<string, number>();
  let isVariadic = false;
  let wantsName = true;
  for (const { text, isName, end } of tokens) {
    if (text === ")" && (!wantsName || positions.size === 0)) return { parameters: { positions, isVariadic }, end };
    if (isVariadic) return undefined;
    if (text === "...") {
      if (wantsName) positions.set("__VA_ARGS__", positions.size);
      isVariadic = true;
    } else if (wantsName && isName && !positions.has(text)) positions.set(text, positions.size);
    else if (wantsName || text !== ",") return undefined;
    wantsName = text === ",";
  }
  return undefined;
}
