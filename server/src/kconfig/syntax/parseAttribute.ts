import type { Operand } from "./expression";
import type { FormName } from "./forms";
import type { ExpressionParser } from "./parseExpression";
import type { Scanner } from "./scanner";
import { type Entry, newEntry, type SymbolType } from "./tree";

export interface AttributeContext {
  readonly scanner: Scanner;
  readonly expressions: ExpressionParser;
  expected(what: string): void;
  report(start: number, end: number, message: string): void;
  /** Notes a form that not every kernel accepts. Unless told, it ends with the last token taken. */
  spelled(form: FormName, start: number, end?: number): void;
  prompt(): Operand;
  endLine(): void;
}

/** Reads the line into `entry`, the scanner being just past `keyword`. False if that is not an attribute's. */
export function readAttribute(
  context: AttributeContext,
  entry: Entry | undefined,
  keyword: string,
  start: number,
): boolean {
  const owners = ownersOf(keyword);
  if (!owners) return false;
  const fits = entry !== undefined && owners.includes(entry.kind);
  if (!fits) {
    const places = owners.map((kind) => `"${kind}"`).join(" or ");
    context.report(start, start + keyword.length, `"${keyword}" belongs under ${places}.`);
  }
  read(context, fits ? entry : newEntry("config", start), keyword, start);
  // The lines after a stray attribute are most likely the rest of an entry whose first line is missing.
  if (!entry) context.scanner.skipIndentedLines();
  return true;
}

const CONFIG: readonly Entry["kind"][] = ["config"];
const MAY_DEPEND: readonly Entry["kind"][] = ["config", "choice", "menu", "comment"];
const CONFIG_OR_CHOICE: readonly Entry["kind"][] = ["config", "choice"];

function ownersOf(keyword: string): readonly Entry["kind"][] | undefined {
  switch (keyword) {
    case "depends":
      return MAY_DEPEND;
    case "help":
    case "---help---":
    case "bool":
    case "boolean":
    case "tristate":
    case "default":
    case "prompt":
      return CONFIG_OR_CHOICE;
    case "select":
    case "imply":
    case "int":
    case "hex":
    case "string":
    case "def_bool":
    case "def_tristate":
    case "def_int":
    case "def_hex":
    case "def_string":
    case "range":
    case "option":
    case "modules":
    case "transitional":
      return CONFIG;
    case "optional":
      return ["choice"];
    case "visible":
      return ["menu"];
    default:
      return undefined;
  }
}

function read(context: AttributeContext, entry: Entry, keyword: string, start: number): void {
  const { scanner, expressions } = context;
  switch (keyword) {
    case "depends": {
      if (!scanner.take("on")) context.expected('"on"');
      const term = expressions.expression();
      const condition = expressions.condition();
      entry.dependsOn.push(condition ? { kind: "when", term, condition } : term);
      if (condition) context.spelled("conditionalDependency", start);
      return;
    }
    case "select":
    case "imply":
      entry.selections.push({
        target: expressions.name(),
        isWeak: keyword === "imply",
        condition: expressions.condition(),
      });
      return;
    case "help":
    case "---help---":
      if (keyword !== "help") context.spelled("dashedHelp", start);
      if (entry.helpStart > 0) context.spelled("secondHelp", start);
      context.endLine();
      entry.helpStart = scanner.nextLineStart;
      entry.helpEnd = Math.max(entry.helpStart, scanner.skipHelp());
      if (entry.helpEnd === entry.helpStart) context.spelled("blankHelp", start, start + keyword.length);
      return;
    case "default":
      entry.defaults.push({
        value: expressions.expression(),
        condition: expressions.condition(),
      });
      return;
    case "prompt":
      entry.prompts.push({ text: context.prompt(), condition: expressions.condition() });
      return;
    case "range":
      entry.ranges.push({
        low: expressions.operand(),
        high: expressions.operand(),
        condition: expressions.condition(),
      });
      return;
    case "visible": {
      const condition = expressions.condition();
      if (condition) entry.visibleIf.push(condition);
      return;
    }
    case "option":
      readOption(context, entry, start);
      return;
    case "modules":
    case "optional":
    case "transitional":
      entry.flags.push(keyword);
      context.spelled(keyword, start);
      return;
    default:
      readType(context, entry, keyword, start);
  }
}

function readType(context: AttributeContext, entry: Entry, keyword: string, start: number): void {
  const { expressions } = context;
  const hasDefault = keyword.startsWith("def_");
  const type = (keyword === "boolean" ? "bool" : hasDefault ? keyword.slice(4) : keyword) as SymbolType;
  if (keyword === "boolean") context.spelled(keyword, start);
  else if (hasDefault && type !== "bool" && type !== "tristate") context.spelled("typedDefault", start);
  else if (entry.kind === "choice") {
    context.spelled(type === "bool" && context.scanner.kind !== "end" ? "choiceBoolPrompt" : "choiceType", start);
  }
  entry.type ??= type;
  if (hasDefault) read(context, entry, "default", start);
  else if (context.scanner.kind !== "end") {
    entry.prompts.push({ text: context.prompt(), condition: expressions.condition() });
  }
}

function readOption(context: AttributeContext, entry: Entry, start: number): void {
  const { scanner, expressions } = context;
  if (scanner.take("env")) {
    if (!scanner.take("=")) context.expected('"="');
    const variable = expressions.text();
    entry.defaults.push({
      value: { ...variable, kind: "quotedMacro", name: `$(${variable.name})` },
      condition: undefined,
    });
    expressions.sawMacro = true;
    entry.flags.push("unwritten");
    context.spelled("optionEnv", start);
    return;
  }
  if (scanner.take("modules")) entry.flags.push("modules");
  else if (scanner.take("defconfig_list")) entry.flags.push("unwritten");
  else if (!scanner.take("allnoconfig_y")) context.expected("env, modules, defconfig_list or allnoconfig_y");
  context.spelled("option", start);
}
