import { spanOfLine } from "../../kconfig/config/configFile";
import { selectorNames } from "../../kconfig/explain/reason";
import { spanOfSelector } from "../../kconfig/model/model";
import type { Rule } from "../rule";
import { fixesForLine } from "./fixes";
import { type ConfigSubject, outcomeOf } from "./subject";

export const overriddenBySelect: Rule<ConfigSubject> = {
  code: "config-overridden-by-select",
  severity: "warning",
  summary: "A `select` forces the symbol above what its line asks for",
  explanation:
    "A symbol that is on forces every symbol that it selects to at least its own value (m or y), whatever the config says. To turn " +
    "the symbol off, or to make it a module, first do the same to all that select it.",
  *check({ config, overruled }) {
    for (const item of overruled) {
      const { line, evaluation, asked, reason } = item;
      if (reason.kind !== "selected") continue;
      yield {
        span: spanOfLine(line),
        message: `${outcomeOf(item)}: it is selected by ${selectorNames(reason.selectors)}.`,
        related: reason.selectors
          .slice(0, 5)
          .map((one) => ({ span: spanOfSelector(one), message: `${one.symbol.name} selects it` })),
        fixes: () => fixesForLine(config, evaluation, line, asked),
      };
    }
  },
};
