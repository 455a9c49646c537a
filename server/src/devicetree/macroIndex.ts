import { type SourceFile, type Span, touches } from "../text/source";
import { LimitPassed, LIMITS } from "./limits";
import { isBuiltIn } from "./preprocess/builtIn";
import { Expander } from "./preprocess/expander";
import type { Macro } from "./preprocess/macro";
import type { MacroTable } from "./preprocess/macroTable";
import type { Preprocessed } from "./preprocess/preprocessor";
import { spell, tokenAt, tokensOf } from "./preprocess/tokens";
import type { MacroMention, Macros } from "./tree";

/** Answers questions about the macros of a board, from the notes that the preprocessor took. */
export class MacroIndex implements Macros {
  constructor(private readonly sources: readonly Pick<Preprocessed, "macroNotes" | "macros">[]) {}

  at(file: SourceFile, offset: number): MacroMention | undefined {
    const isHere = (span: Span): boolean => touches(span, file, offset);
    for (const { macroNotes, macros } of this.sources) {
      for (const notes of macroNotes.filter((candidate) => candidate.file.path === file.path)) {
        const use = notes.uses.find(({ start, macro }) => start <= offset && offset <= start + macro.name.length);
        if (use)
          return mention(file.span(use.start, use.start + use.macro.name.length), use.macro, macros, use.expansion);
        const enclosing = notes.definitions.find(({ span }) => isHere(span));
        if (!enclosing) continue;
        if (isHere(enclosing.nameSpan)) return mention(enclosing.nameSpan, enclosing, macros);
        const named = namesInBody(enclosing).find(({ span }) => isHere(span));
        const macro = named && macros.get(named.name);
        if (macro) return mention(named.span, macro, macros);
      }
    }
    return undefined;
  }

  mentionsOf(name: string): Span[] {
    return this.sources
      .flatMap(({ macroNotes }) => macroNotes)
      .flatMap(({ file, definitions, uses }) => [
        ...definitions.filter((macro) => macro.name === name).map(({ nameSpan }) => nameSpan),
        ...uses.filter(({ macro }) => macro.name === name).map(({ start }) => file.span(start, start + name.length)),
        ...definitions
          .filter(({ span }) => file.text.slice(span.start + 1, span.end).includes(name))
          .flatMap(namesInBody)
          .filter((named) => named.name === name)
          .map(({ span }) => span),
      ]);
  }
}

function mention(span: Span, macro: Macro, macros: MacroTable, expansion?: string): MacroMention {
  return {
    span,
    name: macro.name,
    definition: isBuiltIn(macro) ? undefined : macro.span,
    expansion: () => expansion ?? (macro.parameters ? undefined : expandAlone(macro, macros)),
  };
}

function namesInBody({ span: { file, start, end }, parameters }: Macro): { name: string; span: Span }[] {
  return [...tokensOf(file.text, tokenAt(file.text, start, false).end, end)]
    .filter(({ isName, text }) => isName && !parameters?.positions.has(text))
    .map((token) => ({ name: token.text, span: file.span(token.start, token.end) }));
}

/** A hover must be quick, so it gets a small part of a board's allowance. */
const TOKENS_FOR_A_HOVER = LIMITS.macroTokens / 100;

function expandAlone(macro: Macro, macros: MacroTable): string | undefined {
  let spent = 0;
  const ignore = (): undefined => undefined;
  const spend = (count: number): void => {
    if ((spent += count) > TOKENS_FOR_A_HOVER) throw new LimitPassed();
  };
  try {
    return spell(new Expander({ macros, spend, reject: ignore, noteUse: ignore, computed: ignore }).expand(macro.body));
  } catch (error) {
    if (error instanceof LimitPassed) return undefined;
    throw error;
  }
}
