import type { ConfigFile } from "../config/configFile";
import { readValue } from "../config/values";
import { hasPrompt, isLogic, type KconfigModel, type KconfigSymbol, lineageOf } from "../model/model";
import { operandsOf } from "../syntax/expression";
import { inputsOf } from "../syntax/tree";

const MAX_DEPTH = 100;

/** Tells which symbols no line of a config can affect: they follow from the architecture and the toolchain alone. */
export class FixedSymbols {
  private readonly known = new Map<KconfigSymbol, boolean>();

  constructor(private readonly model: KconfigModel) {}

  has(symbol: KconfigSymbol, depth = 0): boolean {
    let isFixed = this.known.get(symbol);
    if (isFixed === undefined) {
      this.known.set(symbol, false);
      isFixed = depth < MAX_DEPTH && !hasPrompt(symbol) && this.hasFixedInputs(symbol, depth + 1);
      this.known.set(symbol, isFixed);
    }
    return isFixed;
  }

  /** Whether a macro decides it, or decides a fixed symbol that does. */
  asksToolchain(symbol: KconfigSymbol): boolean {
    const reached = new Set([symbol]);
    for (const { definitions, selectors } of reached) {
      if (definitions.some(({ entry }) => entry.hasMacros)) return true;
      const inputs = definitions.flatMap(({ entry }) => inputsOf(entry));
      for (const { condition } of selectors) operandsOf(condition, inputs);
      for (const { name } of inputs) {
        const input = this.model.symbols.get(name);
        if (input && this.has(input)) reached.add(input);
      }
    }
    return false;
  }

  private hasFixedInputs({ definitions, selectors }: KconfigSymbol, depth: number): boolean {
    if (!selectors.every(({ symbol }) => this.has(symbol, depth))) return false;
    const inputs = definitions.flatMap(lineageOf).flatMap(({ entry }) => inputsOf(entry));
    for (const { condition } of selectors) operandsOf(condition, inputs);
    return inputs.every(({ kind, name }) => {
      const input = kind === "symbol" ? this.model.symbols.get(name) : undefined;
      return !input || this.has(input, depth);
    });
  }
}

/** The toolchain's answers, as a `.config` that the kernel wrote gives them away. */
export class ToolchainRecord {
  private readonly fixed: FixedSymbols;
  /** Only a whole config of this very release lists every answer that was yes: any other may not have been asked. */
  readonly listsEveryYes: boolean;

  constructor(
    readonly config: ConfigFile,
    model: KconfigModel,
  ) {
    this.fixed = new FixedSymbols(model);
    this.listsEveryYes =
      config.header?.release === model.release &&
      config.lines.some(({ name }) =>
        model.symbols
          .get(name)
          ?.definitions.some(({ entry }) => entry.hasMacros && entry.prompts.length === 0 && entry.defaults.length > 0),
      );
  }

  /** Whether the kernel wrote a line for it, and so found its dependencies met. */
  mentions(symbol: KconfigSymbol): boolean {
    return this.config.byName.has(symbol.name);
  }

  /** The value that the kernel worked out for a symbol with no visible prompt. */
  answerFor(symbol: KconfigSymbol): string | undefined {
    const line = this.config.byName.get(symbol.name);
    if (line) return readValue(symbol.type, line.text);
    return this.listsEveryYes && isLogic(symbol) && this.fixed.has(symbol) ? "n" : undefined;
  }
}

/** Whether the kernel wrote the file, so that it has a line for every symbol that is on. */
export function isGenerated({ header, byName }: ConfigFile): boolean {
  return header !== undefined || byName.has("CC_VERSION_TEXT") || byName.has("GCC_VERSION");
}
