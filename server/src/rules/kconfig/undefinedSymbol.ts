import { likelyName } from "../../kconfig/explain/spelling";
import { type Expression, isNumber, isOperand } from "../../kconfig/syntax/expression";
import { type Entry, referencesOf } from "../../kconfig/syntax/tree";
import type { Rule } from "../rule";
import type { KconfigSubject } from "./subject";

const MAX_SUGGESTIONS = 12;

export const undefinedSymbol: Rule<KconfigSubject> = {
  code: "kconfig-undefined-symbol",
  severity: "warning",
  summary: "No Kconfig file defines the symbol, on any architecture",
  explanation:
    "Kconfig silently treats an undefined symbol as n: a dependency on it can never be met, and selecting it " +
    "does nothing.",
  *check({ parsed: { file, entries }, model, tree }) {
    if (!tree?.model.isComplete) return;
    const typeOf = ({ name, type }: Entry): string | undefined => type ?? model.symbols.get(name?.name ?? "")?.type;
    const strangers = entries.flatMap((entry) => {
      // The default of a string, or of a hex, may be a bare word.
      const isText = typeOf(entry) === "string" || typeOf(entry) === "hex";
      const literals: Expression[] = isText ? entry.defaults.map(({ value }) => value).filter(isOperand) : [];
      return referencesOf(entry).filter(
        (operand) =>
          !model.symbols.has(operand.name) &&
          !tree.model.symbols.has(operand.name) &&
          !isNumber(operand.name) &&
          !literals.includes(operand),
      );
    });
    const survey = strangers.length > 0 ? tree.survey() : undefined;
    if (!survey) return;
    for (const [count, { name, start, end }] of strangers
      .filter((one) => !survey.definitions.has(one.name))
      .entries()) {
      const span = file.span(start, end);
      const meant = /^(?:yes|true)$/i.test(name)
        ? "y"
        : /^(?:[YMN]|no)$/.test(name)
          ? name[0]?.toLowerCase()
          : undefined;
      const nearest = meant ?? (count < MAX_SUGGESTIONS ? likelyName(name, survey.definitions.keys()) : undefined);
      yield {
        span,
        message: `${name} is not defined on any architecture, so it is always n.${nearest ? ` Did you mean ${nearest}?` : ""}`,
        fixes: () => (nearest ? [{ title: `Change to ${nearest}`, edits: [{ span, text: nearest }] }] : []),
      };
    }
  },
};
