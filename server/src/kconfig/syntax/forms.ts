/** The forms of Kconfig that only some kernels, or only other projects, accept. */
import type { Lifetime } from "../../profile/profile";

export interface Form extends Lifetime {
  /** To follow "does not accept". */
  readonly what: string;
  /** The fix, as a sentence. */
  readonly advice: string;
  /** No kernel accepts it. */
  readonly owner?: "Kconfiglib" | "nobody";
  /** The kernels that accept it print a warning. */
  readonly isWarnedOf?: boolean;
  /** Text in `lexer.l` or `parser.y` that shows a tree to accept it whatever its version, as a vendor's may. */
  readonly sign?: string;
}

function keyword(word: string, lifetime: Lifetime, advice: string): Form {
  return { ...lifetime, what: `"${word}"`, advice, sign: `"${word}"` };
}

function ofKconfiglib(what: string, advice: string): Form {
  return { owner: "Kconfiglib", what: `${what}, which is an extension of Kconfiglib's`, advice };
}

function warnedOfUntil(removedIn: string, what: string, advice: string): Form {
  return { removedIn, isWarnedOf: true, what, advice };
}

export const FORMS = {
  dashedHelp: { ...keyword("---help---", { removedIn: "5.9" }, 'Write "help".'), sign: '"---"' },
  boolean: keyword("boolean", { removedIn: "4.16" }, 'Write "bool".'),
  optionEnv: { ...keyword("option env", { removedIn: "4.18" }, 'Write default "$(NAME)".'), sign: '"env"' },
  option: keyword("option", { removedIn: "5.13" }, 'Write "modules" for "option modules", and remove any other.'),
  modules: { ...keyword("modules", { since: "5.13" }, 'Write "option modules".'), sign: "T_MODULES T_EOL" },
  optional: keyword("optional", { removedIn: "6.10" }, 'Add a member that stands for "none" instead.'),
  transitional: keyword("transitional", { since: "6.18" }, "Give the old symbol a prompt instead."),
  conditionalDependency: {
    since: "7.0",
    what: '"depends on A if B"',
    advice: 'Write "depends on A || B = n".',
    sign: "T_ON expr if_expr",
  },
  unquotedPrompt: { removedIn: "5.6", what: "a prompt without quotes", advice: "Put it in double quotes." },
  unquotedPath: { removedIn: "5.0", what: "a path without quotes", advice: "Put it in double quotes." },
  namedChoice: { removedIn: "6.9", what: "a choice with a name", advice: "Remove the name." },
  choiceType: { removedIn: "6.11", what: "a type on a choice", advice: 'Give the choice only a "prompt" line.' },
  choiceBoolPrompt: {
    removedIn: "6.13",
    what: '"bool" for the prompt of a choice',
    advice: 'Write "prompt".',
    sign: "T_BOOL T_WORD_QUOTE if_expr",
  },
  blockInChoice: {
    removedIn: "5.7",
    what: 'a "menu", "menuconfig", "choice" or "source" inside a choice',
    advice: "Move it out of the choice.",
  },
  memberNotBool: { removedIn: "6.11", what: "a member of a choice that is not a bool", advice: "Make it a bool." },
  promptlessChoice: warnedOfUntil("6.9", "a choice without a prompt", 'Add a "prompt" line.'),
  promptlessMember: warnedOfUntil("6.10", "a member of a choice without a prompt", "Add a prompt."),
  memberDefault: warnedOfUntil("6.10", "a default for a member of a choice", "Give the default to the choice."),
  memberPromptOutside: warnedOfUntil(
    "6.10",
    "a prompt for a choice's member outside the choice",
    "Remove this prompt.",
  ),
  // It is in 7.3 and not in 6.18. The later release is named, so that no error is false.
  memberTwice: { removedIn: "7.3", what: "a symbol that is a member of one choice twice", advice: "Join the entries." },
  promptlessMenuconfig: warnedOfUntil("6.13", 'a "menuconfig" without a prompt', 'Add a prompt, or write "config".'),
  blankHelp: warnedOfUntil("6.13", 'a "help" with no text', "Add the text, or remove the line."),
  secondHelp: warnedOfUntil("6.13", 'a second "help" in one entry', "Join the two texts."),
  transitionalWithMore: {
    owner: "nobody",
    what: "a transitional symbol with a prompt, a default, a dependency or a select",
    advice: "Leave only its type and its help.",
  },
  secondModules: { owner: "nobody", what: '"modules" on a second symbol', advice: "Keep it on one symbol." },
  otherSource: ofKconfiglib('"rsource" or "osource"', 'Write "source", with a path from the top of the tree.'),
  configDefault: ofKconfiglib('"configdefault"', 'Write "config".'),
  typedDefault: ofKconfiglib('"def_int", "def_hex" or "def_string"', 'Write the type and a "default" line.'),
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;
