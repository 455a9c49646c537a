import { roleOf } from "../../kconfig/config/kinds";
import { describeReason } from "../../kconfig/explain/reason";
import { describePower } from "../../platform/configPower";
import { configRules } from "../../rules/config";
import { type ConfigSubject, configSubject, differingResult } from "../../rules/config/subject";
import { runRules } from "../../rules/rule";
import { escapeMarkdown } from "../../text/markdown";
import { configAt } from "../../workspace/kconfig/configs";
import { kconfigRootFor, surveyOf } from "../../workspace/kconfig/trees";
import type { Derivation } from "../../workspace/workspace";
import type { ChoicePoint, Document, Hint, Language, Lens } from "../language";
import { configCompletions } from "./completion";
import { archChoice, baseChoice } from "./configChoices";
import { prefixedMentionAt, symbolNavigation } from "./navigation";
import { scopeOn, type SymbolScope } from "./scope";

/** `.config`, defconfigs and fragments. */
export const configLanguage: Language = {
  accepts: ({ file }) => roleOf(file) !== undefined,
  comment: ["#", ""],

  whyUnchecked({ workspace, file }) {
    const config = configAt(workspace, file.path);
    return config?.isForeign ? "its options are not those of Linux" : undefined;
  },

  findings({ workspace, file }) {
    const subject = workspace.get(subjects, file.path);
    return subject ? runRules(configRules, subject, workspace.host.logFailure.bind(workspace.host)) : [];
  },

  ...symbolNavigation((document, offset) => prefixedMentionAt(document.file, offset, () => scopeOf(document))),

  completions(document, offset) {
    const scope = scopeOf(document);
    return scope ? configCompletions(scope, document.file, offset) : [];
  },

  hints({ workspace, file }) {
    return (workspace.get(subjects, file.path)?.known ?? []).flatMap(({ line, symbol, evaluation, asked }): Hint[] => {
      const result = differingResult(evaluation, symbol, asked ?? line.text);
      if (result === undefined) return [];
      const tooltip = (): string =>
        escapeMarkdown(`The build makes it ${result}, because ${describeReason(evaluation, symbol)}.`);
      return [{ kind: "configValues", offset: line.end, label: `→ ${result}`, tooltip }];
    });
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

function scopeOf({ workspace, file }: Document): SymbolScope | undefined {
  const config = configAt(workspace, file.path);
  return config?.evaluation && scopeOn(workspace, (config.bases[0] ?? config.own).file.path, config.arch.name, config);
}

function choicesOf(document: Document): ChoicePoint[] {
  const config = configAt(document.workspace, document.file.path);
  if (!config || config.isForeign) return [];
  const base = roleOf(document.file) === "fragment" ? baseChoice(document, config) : undefined;
  // A fragment with no base is taken to be for any architecture.
  const arch = config.isPartial ? undefined : archChoice(document, config);
  return [base, arch].filter((choice) => choice !== undefined);
}
