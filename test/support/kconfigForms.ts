/** One small Kconfig file for each form, and what `conf` does with it on 6.1, 6.6, 6.12, 6.18 and 7.3. */
import type { FormName } from "../../server/src/kconfig/syntax/forms";

const choice = (head: string, more = "") =>
  `choice${head}\nconfig ONE\n\tbool "One"\nconfig TWO\n\tbool "Two"\n${more}endchoice\n`;
const PICK = '\n\tprompt "Pick"';

/** A letter for each series: it accepts the file, warns, or stops. */
export const FORM_SAMPLES: Record<FormName, readonly [outcomes: string, kconfig: string]> = {
  dashedHelp: ["sssss", "config A\n\tbool\n\t---help---\n\t  Text.\n"],
  boolean: ["sssss", "config A\n\tboolean\n"],
  optionEnv: ["sssss", 'config A\n\tstring\n\toption env="A"\n'],
  option: ["sssss", "config A\n\tbool\n\toption modules\n"],
  modules: ["aaaaa", "config A\n\tbool\n\tmodules\n"],
  optional: ["aasss", choice(`${PICK}\n\toptional`)],
  transitional: ["sssaa", "config A\n\tbool\n\ttransitional\n"],
  conditionalDependency: ["ssssa", "config B\n\tbool\nconfig A\n\tbool\n\tdepends on B if B\n"],
  unquotedPrompt: ["sssss", "config A\n\tbool Word\n"],
  unquotedPath: ["sssss", "source fs/ext2/Kconfig\n"],
  namedChoice: ["aasss", choice(` NAME${PICK}`)],
  choiceType: ["aasss", choice(`\n\tbool${PICK}`)],
  choiceBoolPrompt: ["aaass", choice('\n\tbool "Pick"')],
  blockInChoice: ["sssss", choice(PICK, 'menu "More"\nendmenu\n')],
  memberNotBool: ["aasss", choice(PICK).replaceAll("bool", "tristate")],
  promptlessChoice: ["wwsss", choice("")],
  promptlessMember: ["wwsss", choice(PICK, "config THREE\n\tbool\n")],
  memberDefault: ["wwsss", choice(PICK, "\tdefault y\n")],
  memberPromptOutside: ["wwsss", `${choice(PICK)}config ONE\n\tbool "Again"\n`],
  memberTwice: ["aaaas", choice(PICK, 'config ONE\n\tbool "Again"\n')],
  promptlessMenuconfig: ["wwwss", "menuconfig A\n\tbool\n"],
  blankHelp: ["wwwss", "config A\n\tbool\n\thelp\n\nconfig B\n\tbool\n"],
  secondHelp: ["wwwss", "config A\n\tbool\n\thelp\n\t  One.\n\thelp\n\t  Two.\n"],
  transitionalWithMore: ["sssss", "config A\n\tbool\n\ttransitional\n\tdefault y\n"],
  secondModules: ["sssss", "config A\n\tbool\n\tmodules\nconfig B\n\tbool\n\tmodules\n"],
  otherSource: ["sssss", 'osource "none"\n'],
  configDefault: ["sssss", "config A\n\tbool\nconfigdefault A\n\tdefault y\n"],
  typedDefault: ["sssss", "config A\n\tdef_int 1\n"],
};

/** The letter for kwatt's findings of these rules. */
export function outcomeOf(findings: readonly { code: string; severity: string }[]) {
  const severities = findings.filter(({ code }) => code === "kconfig-other-version").map(({ severity }) => severity);
  return severities.includes("error") ? "s" : severities.includes("warning") ? "w" : "a";
}
