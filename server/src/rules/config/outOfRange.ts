import { PREFIX, spanOfValue } from "../../kconfig/config/configFile";
import { type Bounds, boundsOfRange, passedBound } from "../../kconfig/evaluate/textValue";
import { isLogic } from "../../kconfig/model/model";
import type { FindingDraft, Rule } from "../rule";
import { replacing } from "./fixes";
import type { KnownLine } from "./judgedLine";
import type { ConfigSubject } from "./subject";

export const outOfRange: Rule<ConfigSubject> = {
  code: "config-out-of-range",
  severity: "error",
  summary: "A number is outside the symbol's range",
  explanation: "From Linux 6.8 the build takes the nearest bound. Earlier kernels drop the line, and take the default.",
  *check({ known, overruled }) {
    for (const item of overruled) {
      if (item.reason.kind === "range") yield report(item, item.asked, item.reason.bounds, `it will be ${item.result}`);
    }
    // Where the result is unknown, a range that always applies is still broken.
    for (const item of known.filter(({ symbol }) => !isLogic(symbol))) {
      const { symbol, evaluation, asked } = item;
      if (asked === undefined || evaluation.value(symbol) !== undefined) continue;
      const [range] = symbol.definitions.length === 1 ? (symbol.definitions[0]?.entry.ranges ?? []) : [];
      if (!range || range.condition) continue;
      const bounds = boundsOfRange(evaluation, symbol, range);
      if (bounds && passedBound(symbol, asked, bounds))
        yield report(item, asked, bounds, "the build will not keep this value");
    }
  },
};

function report({ line, symbol }: KnownLine, asked: string, bounds: Bounds, consequence: string): FindingDraft {
  const nearest = passedBound(symbol, asked, bounds) ?? bounds.low;
  return {
    span: spanOfValue(line),
    message: `${PREFIX}${symbol.name} must be in the range ${bounds.low.text} to ${bounds.high.text}, so ${consequence}.`,
    fixes: () => [replacing(line, symbol, nearest.text)],
  };
}
