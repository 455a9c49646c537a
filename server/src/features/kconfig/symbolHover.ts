import { basename, relative } from "node:path";
import { PREFIX } from "../../kconfig/config/configFile";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { least, M, most, type Truth } from "../../kconfig/evaluate/truth";
import { describeReason } from "../../kconfig/explain/reason";
import { abridged, nearestDefinition, requirementsOf, shownValue, valuesIn } from "../../kconfig/explain/requirements";
import { menuPathOf } from "../../kconfig/model/menus";
import { isLogic, type KconfigSymbol, type MenuNode, nameSpanOf, promptOf } from "../../kconfig/model/model";
import { architecturesOf } from "../../kconfig/model/survey";
import { formatExpression } from "../../kconfig/syntax/expression";
import { type Conditional, helpOf } from "../../kconfig/syntax/tree";
import { codeBlock, escapeMarkdown, inlineCode, linkTo } from "../../text/markdown";
import { listed } from "../../text/units";
import type { SymbolScope } from "./scope";

const MAX_NAMES = 8;
const MAX_REQUIREMENTS = 20;

/** Nothing if no architecture defines the name. */
export function symbolMarkdown(scope: SymbolScope, name: string): string | undefined {
  const symbol = scope.model.symbols.get(name);
  if (symbol) return paragraphsOf(scope, symbol, valueMarkdown(scope, symbol)).join("\n\n");
  const survey = scope.survey();
  const homes = survey ? architecturesOf(survey, name) : [];
  const home = homes[0] === undefined ? undefined : scope.on(homes[0]);
  const foreign = home?.model.symbols.get(name);
  const note = escapeMarkdown(`Exists only on ${listed(homes)}, not on ${scope.model.arch}.`);
  return home && foreign && paragraphsOf(home, foreign, note).join("\n\n");
}

function paragraphsOf(scope: SymbolScope, symbol: KconfigSymbol, value: string | undefined): string[] {
  const evaluation = scope.config?.evaluation;
  const { name, type, definitions, choice } = symbol;
  const prompt = promptOf(symbol);
  const node =
    (evaluation && nearestDefinition(evaluation, symbol)) ?? definitions.find(hasPromptLine) ?? definitions[0];
  const documented = [...definitions, ...(choice?.definitions ?? [])].find(
    ({ entry }) => entry.helpEnd > entry.helpStart,
  );
  const places = definitions.map((one) => {
    const { path } = one.file;
    const shown = scope.root === undefined ? basename(path) : relative(scope.root, path);
    return linkTo(nameSpanOf(one), `${shown}:${one.file.lineAt(one.entry.start) + 1}`);
  });
  return [
    `**${inlineCode(PREFIX + name)}** (${type ?? "no type"}${prompt === undefined ? ", no prompt)" : `): ${escapeMarkdown(prompt)}`}`,
    value,
    node && menuPath(scope, node),
    node && dependencies(scope, node),
    ...selectors(evaluation, symbol, false),
    ...selectors(evaluation, symbol, true),
    documented && helpMarkdown(helpOf(documented.file, documented.entry)),
    details(symbol),
    `Defined in ${listed(abridged(places, 4))}`,
  ].filter((paragraph): paragraph is string => Boolean(paragraph));
}

export function valueMarkdown({ config }: SymbolScope, symbol: KconfigSymbol): string | undefined {
  const evaluation = config?.evaluation;
  if (!evaluation) return undefined;
  const value = shownValue(evaluation, symbol);
  const shown =
    value === undefined ? "unknown" : isLogic(symbol) || evaluation.hasText(symbol) ? inlineCode(value) : "unset";
  const line = config.spanOf(symbol.name);
  const where = line ? linkTo(line) : linkTo(config.own.file.span(0), basename(config.own.file.path));
  return `**Value:** ${shown} with ${where}, because ${escapeMarkdown(describeReason(evaluation, symbol))}.`;
}

function menuPath({ model }: SymbolScope, node: MenuNode): string | undefined {
  const path = menuPathOf(model, node);
  return path.length === 0 ? undefined : `**Menu** ${escapeMarkdown(path.join(" → "))}`;
}

function dependencies({ model, config }: SymbolScope, node: MenuNode): string | undefined {
  const evaluation = config?.evaluation;
  const items = requirementsOf(model, node).map(({ expression, isForPrompt }) => {
    const text = inlineCode(formatExpression(expression)) + (isForPrompt ? " (for its prompt)" : "");
    if (!evaluation) return text;
    const truth = evaluation.test(expression);
    const values = expression.kind === "symbol" ? "" : valuesIn(evaluation, expression);
    const verdict =
      truth === M ? "met as a module" : least(truth) > 0 ? "met" : most(truth) === 0 ? "**not met**" : "unknown";
    return `${markOf(truth)} ${text}: ${verdict}${values === "" ? "" : `, with ${inlineCode(values)}`}`;
  });
  return items.length === 0 ? undefined : ["**Depends on**", ...abridged(items, MAX_REQUIREMENTS)].join("\n- ");
}

/** Those that pull it now come first. */
function selectors(evaluation: Evaluation | undefined, symbol: KconfigSymbol, isWeak: boolean): string[] {
  const all = symbol.selectors.filter((selector) => selector.isWeak === isWeak);
  const active = new Set(
    all.filter((one) => evaluation && least(evaluation.pull(one)) > 0).map((one) => one.symbol.name),
  );
  const idle = new Set(all.map((one) => one.symbol.name).filter((name) => !active.has(name)));
  const names = (set: Set<string>): string => listed(abridged([...set].map(inlineCode), MAX_NAMES));
  const verb = isWeak ? "implied" : "selected";
  const heading = isWeak ? "**Implied by**" : "**Selected by**";
  if (!evaluation) return idle.size > 0 ? [`${heading} ${names(idle)}`] : [];
  const now = active.size > 0 ? `${heading} ${names(active)}.` : "";
  const could = idle.size > 0 ? `Can ${active.size > 0 ? "also " : ""}be ${verb} by ${names(idle)}.` : "";
  return [`${now} ${could}`.trim()];
}

function details({ definitions, choice }: KconfigSymbol): string {
  const entries = definitions.map(({ entry }) => entry);
  const shown = (text: string, { condition }: Conditional): string =>
    inlineCode(condition ? `${text} if ${formatExpression(condition)}` : text);
  const selections = entries.flatMap((entry) => entry.selections);
  const lists: [string, string[]][] = [
    ["Default", entries.flatMap((entry) => entry.defaults).map((one) => shown(formatExpression(one.value), one))],
    ["Range", entries.flatMap((entry) => entry.ranges).map((one) => shown(`${one.low.name} to ${one.high.name}`, one))],
    ["Selects", selections.filter(({ isWeak }) => !isWeak).map((one) => shown(one.target.name, one))],
    ["Implies", selections.filter(({ isWeak }) => isWeak).map((one) => shown(one.target.name, one))],
    ["One of", choice?.members.map(({ name }) => inlineCode(name)) ?? []],
  ];
  return lists
    .flatMap(([title, items]) => (items.length === 0 ? [] : [`**${title}** ${abridged(items, MAX_NAMES).join(", ")}`]))
    .join("  \n");
}

/** Prose reflows. A paragraph with indented lines is a list, a table or an example, and keeps its layout. */
function helpMarkdown(help: string): string {
  const paragraphs = help.split(/\n{2,}/);
  return paragraphs
    .map((text) => (/^ |^[-=]{3}/m.test(text) ? codeBlock(text, "text") : escapeMarkdown(text)))
    .join("\n\n");
}

function markOf(truth: Truth): string {
  return least(truth) > 0 ? "✓" : most(truth) === 0 ? "✗" : "?";
}

function hasPromptLine({ entry }: MenuNode): boolean {
  return entry.prompts.length > 0;
}
