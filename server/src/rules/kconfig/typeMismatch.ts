import { isLogic, nameSpanOf } from "../../kconfig/model/model";
import type { Rule } from "../rule";
import type { KconfigSubject } from "./subject";

export const typeMismatch: Rule<KconfigSubject> = {
  code: "kconfig-type",
  severity: "warning",
  summary: "A symbol has no type, two types, or one that does not suit its use",
  explanation:
    "A symbol with no type never gets a value. If it has two types, Kconfig uses the first. Only a bool or a tristate can be selected.",
  *check({ model, nodes, tree }) {
    for (const node of nodes) {
      const { symbol, entry, file } = node;
      if (!symbol) continue;
      const span = nameSpanOf(node);
      // In a file on its own, the type may come from a definition elsewhere.
      if (!symbol.type && tree?.model === model && model.files.get(file.path)?.problems.length === 0) {
        yield {
          span,
          message: `${symbol.name} has no type, so it never gets a value. Add bool, tristate, int, hex or string.`,
        };
      } else if (entry.type && symbol.type && entry.type !== symbol.type) {
        yield {
          span,
          message: `${symbol.name} is already defined as ${symbol.type}, so Kconfig ignores "${entry.type}".`,
        };
      }
      for (const { target } of entry.selections) {
        const selected = model.symbols.get(target.name);
        if (!selected?.type || isLogic(selected)) continue;
        const message = `${selected.name} is of type ${selected.type}, so it cannot be selected. Give it a conditional default.`;
        yield { span: file.span(target.start, target.end), message };
      }
    }
  },
};
