import type { Problem } from "../../text/problem";
import type { SourceFile, Span } from "../../text/source";
import type { IncludeRequest } from "../includes";
import type { SyntaxProblemKind } from "../syntax/syntax";
import { computedText, isBuiltIn, type Site } from "./builtIn";
import { Expander, type ExpansionHost } from "./expander";
import type { Macro } from "./macro";
import type { MacroTable } from "./macroTable";
import type { Token } from "./tokens";

export interface MacroUse {
  readonly macro: Macro;
  /** Of the name. */
  readonly start: number;
  /** What the call came to, unless it stood in another's arguments or in a directive. */
  expansion?: string;
}

/** The macros that one pass over a file defined and used. */
export interface MacroNotes {
  readonly file: SourceFile;
  readonly definitions: Macro[];
  readonly uses: MacroUse[];
}

/** What the reading of one file needs from the reading of the whole board. */
export interface ReadingHost {
  readonly macros: MacroTable;
  spendTokens(count: number): void;
  report(problem: Problem<SyntaxProblemKind>): void;
  exists(request: IncludeRequest, from: Span): boolean;
  siteAt(file: SourceFile, offset: number): Site;
}

/** What the text and the directives of one file share while it is read. */
export class Reading implements ExpansionHost {
  readonly macros: MacroTable;
  readonly expander = new Expander(this);
  readonly notes: MacroNotes;

  constructor(
    readonly host: ReadingHost,
    readonly file: SourceFile,
  ) {
    this.macros = host.macros;
    this.notes = { file, definitions: [], uses: [] };
  }

  spend(tokenCount: number): void {
    this.host.spendTokens(tokenCount);
  }

  report(kind: SyntaxProblemKind, start: number, end: number, message: string): void {
    this.host.report({ kind, span: this.file.span(start, end), message });
  }

  reject(name: Token, message: string): void {
    this.report("syntax", name.start, name.end, message);
  }

  noteUse({ start }: Pick<Token, "start">, macro: Macro): void {
    this.notes.uses.push({ macro, start, expansion: undefined });
  }

  computed({ start }: Token, macro: Macro): string | undefined {
    return isBuiltIn(macro) ? computedText(macro, this.host.siteAt(this.file, start)) : undefined;
  }

  /** The tokens of part of a directive, counted towards the limit. */
  collect(tokens: Iterable<Token>): Token[] {
    return Array.from(tokens, (token) => {
      this.spend(1);
      return token;
    });
  }
}
