import { withoutPrefix } from "../../kconfig/config/configFile";
import { roleOf } from "../../kconfig/config/kinds";
import { describeReason } from "../../kconfig/explain/reason";
import { POWER_OPTIONS } from "../../kconfig/powerOptions";
import { describePower } from "../../platform/configPower";
import { configRules } from "../../rules/config";
import { type ConfigSubject, configSubject, differingResult } from "../../rules/config/subject";
import { type Finding, runRules } from "../../rules/rule";
import { escapeMarkdown } from "../../text/markdown";
import { textOf } from "../../text/source";
import { configAt } from "../../workspace/kconfig/configs";
import { isOfTree } from "../../workspace/kconfig/fit";
import { kconfigRootFor, surveyOf } from "../../workspace/kconfig/trees";
import type { Derivation, Workspace } from "../../workspace/workspace";
import type { ChoicePoint, Document, Hint, Language, Lens } from "../language";
import { builtInMarkdown } from "./builtInHover";
import { configCompletions } from "./completion";
import { archChoice, baseChoice } from "./configChoices";
import { enableAction } from "./enableAction";
import { prefixedMentionAt, symbolNavigation, wordAt } from "./navigation";
import { scopeOn, type SymbolScope } from "./scope";

const navigation = symbolNavigation((document, offset) =>
  prefixedMentionAt(document.file, offset, () => scopeOf(document)),
);

/** `.config`, defconfigs and fragments. */
export const configLanguage: Language = {
  accepts: ({ file }) => roleOf(file) !== undefined,
  comment: ["#", ""],

  whyUnchecked({ workspace, file }) {
    const config = configAt(workspace, file.path);
    if (!config) return undefined;
    if (config.isForeign) return "its options are not those of this Linux tree";
    const isKnown = config.own.header !== undefined || config.own.lines.some(({ name }) => POWER_OPTIONS.has(name));
    if (config.evaluation || isKnown || findingsOf(workspace, file.path).length > 0) return undefined;
    return "it sets no power option, and other options can be checked only against a kernel tree";
  },

  findings: ({ workspace, file }) => findingsOf(workspace, file.path),

  ...navigation,

  hover(document, offset) {
    const span = wordAt(document.file, offset);
    const config = configAt(document.workspace, document.file.path);
    if (!config || config.isForeign) return undefined;
    if (config.evaluation) return navigation.hover?.(document, offset);
    const markdown = textOf(span).startsWith("CONFIG_")
      ? builtInMarkdown(withoutPrefix(textOf(span)), config)
      : undefined;
    return markdown === undefined ? undefined : { span, markdown };
  },

  actions({ workspace, file }, offset) {
    const name = /^(?:# CONFIG_(\w+) is not set|CONFIG_(\w+)=n\b)/
      .exec(file.lineText(file.lineAt(offset)))
      ?.slice(1)
      .join("");
    return name === undefined ? [] : enableAction(configAt(workspace, file.path)?.forOwnKernel(), name, file);
  },

  completions(document, offset) {
    const scope = scopeOf(document);
    return scope ? configCompletions(scope, document.file, offset) : [];
  },

  hints({ workspace, file }) {
    const subject = workspace.get(subjects, file.path);
    const root = kconfigRootFor(workspace, file.path);
    // A tree's own config of another version is about to be built with it, so what becomes of each line still matters.
    const isBuiltHere = root !== undefined && isOfTree(workspace, file.path, root);
    return ((isBuiltHere ? subject?.byTree.known : subject?.known) ?? []).flatMap(
      ({ line, symbol, evaluation, asked }): Hint[] => {
        const result = differingResult(evaluation, symbol, asked ?? line.text);
        if (result === undefined) return [];
        const tooltip = (): string =>
          escapeMarkdown(`The build makes it ${result}, because ${describeReason(evaluation, symbol)}.`);
        return [{ kind: "configValues", offset: line.end, label: `→ ${result}`, tooltip }];
      },
    );
  },

  lenses(document) {
    const { workspace, file } = document;
    const power = workspace.get(subjects, file.path)?.power;
    const title = power ? describePower(power).join(" · ") : "";
    const span = file.span(0);
    return [
      ...(title === "" ? [] : [{ kind: "configSummary", span, title }]),
      ...choicesOf(document).map(({ key, title: what, current }): Lens => ({
        kind: "configSummary",
        span,
        title: `${what}: ${current}`,
        action: { kind: "choose", key },
      })),
    ];
  },

  choices: choicesOf,
};

const subjects: Derivation<ConfigSubject | undefined> = {
  keep: 3,
  compute(workspace, path) {
    const config = configAt(workspace, path);
    const root = kconfigRootFor(workspace, path) ?? kconfigRootFor(workspace, config?.bases[0]?.file.path ?? path);
    return config && configSubject(config, () => (root === undefined ? undefined : surveyOf(workspace, root)));
  },
};

function findingsOf(workspace: Workspace, path: string): Finding[] {
  const subject = workspace.get(subjects, path);
  return subject && !subject.config.isForeign
    ? runRules(configRules, subject, workspace.host.logFailure.bind(workspace.host))
    : [];
}

function scopeOf({ workspace, file }: Document): SymbolScope | undefined {
  const config = configAt(workspace, file.path);
  if (!config?.evaluation) return undefined;
  // The tree's help serves for another version too, but its values do not.
  const valued = config.doubt === "version" ? undefined : config;
  return scopeOn(workspace, (config.bases[0] ?? config.own).file.path, config.arch.name, valued);
}

function choicesOf(document: Document): ChoicePoint[] {
  const config = configAt(document.workspace, document.file.path);
  if (!config || config.isForeign) return [];
  const base = roleOf(document.file) === "fragment" ? baseChoice(document, config) : undefined;
  // A fragment with no base is taken to be for any architecture.
  const arch = config.isPartial ? undefined : archChoice(document, config);
  return [base, arch].filter((choice) => choice !== undefined);
}
