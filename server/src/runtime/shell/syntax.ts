/** As much of the shell's grammar as it takes to follow what a script writes. Places are offsets into the file. */
import type { Excerpt } from "../excerpt";

export type WordPart =
  | { readonly kind: "text"; readonly text: Excerpt; readonly isQuoted: boolean }
  | {
      readonly kind: "variable";
      readonly name: string;
      /** What follows the name inside braces: `:-default`, `%/*`, `[@]`. */
      readonly modifier: Excerpt;
      readonly isQuoted: boolean;
    }
  | { readonly kind: "output"; readonly body: readonly Statement[]; readonly isQuoted: boolean }
  | { readonly kind: "arithmetic"; readonly expression: string }
  | { readonly kind: "array"; readonly items: readonly Word[] };

export interface Word {
  readonly parts: readonly WordPart[];
  readonly start: number;
  readonly end: number;
}

export interface Redirect {
  /** "string" is `<<<`; "other" is any that neither replaces standard output nor gives text to standard input. */
  readonly kind: "output" | "string" | "other";
  /** With any number that is typed directly in front of it. */
  readonly operator: Excerpt;
  readonly target: Word;
}

/** A body that runs only if its condition says so. An `else`, and an arm of a `case`, have none. */
export interface Arm {
  readonly condition: readonly Statement[];
  readonly body: readonly Statement[];
}

export type Statement =
  | { readonly kind: "command"; readonly words: readonly Word[] }
  /** `[[ … ]]` */
  | { readonly kind: "test"; readonly words: readonly Word[] }
  /** `(( … ))` */
  | { readonly kind: "arithmetic"; readonly expression: string }
  | { readonly kind: "redirected"; readonly statement: Statement; readonly redirects: readonly Redirect[] }
  | { readonly kind: "pipeline"; readonly stages: readonly Statement[] }
  | { readonly kind: "group"; readonly body: readonly Statement[]; readonly isSubshell: boolean }
  | { readonly kind: "function"; readonly name: string; readonly body: Statement }
  | { readonly kind: "for"; readonly name: string; readonly items?: readonly Word[]; readonly body: Statement }
  | { readonly kind: "while"; readonly body: Statement }
  /** `if`, `case` (which has a subject), `&&` and `||` (which is negated). */
  | { readonly kind: "choice"; readonly arms: readonly Arm[]; readonly subject?: Word; readonly isNegated?: boolean };

/** The word's text if it is plain and unquoted, as a keyword or a command's name is. */
export function plainText(word: Word | undefined): string | undefined {
  const [part, other] = word?.parts ?? [];
  return part?.kind === "text" && !part.isQuoted && !other ? part.text.text : undefined;
}

/** For `NAME=…`, `NAME[INDEX]=…` and `NAME+=…`: all up to the `=`, the name, the index and the plus. */
export function assignmentIn({ parts: [first] }: Word): RegExpExecArray | undefined {
  const isPlain = first?.kind === "text" && !first.isQuoted;
  return (isPlain && /^([A-Za-z_]\w*)(\[[^\]]*\]?)?(\+?)(?:=|(?<=\[)$)/.exec(first.text.text)) || undefined;
}
