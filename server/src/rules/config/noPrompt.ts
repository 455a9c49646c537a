import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { FixedSymbols, isGenerated } from "../../kconfig/evaluate/toolchain";
import { describeReason } from "../../kconfig/explain/reason";
import { hasPrompt, isTransitional } from "../../kconfig/model/model";
import type { Rule } from "../rule";
import { fixesForLine, removing } from "./fixes";
import { type ConfigSubject, outcomeOf } from "./subject";

export const noPrompt: Rule<ConfigSubject> = {
  code: "config-no-prompt",
  severity: "warning",
  summary: "The symbol has no prompt, so a config cannot set it",
  explanation:
    "Kconfig works such a symbol out from its defaults and from what selects it, and ignores the line. Set an option " +
    "that selects it instead. In a defconfig or a fragment, a line that happens to agree with the result is only a hint.",
  *check(subject) {
    const { config, known, overruled } = subject;
    const isWhole = isGenerated(config.own);
    const fixed = config.evaluation && new FixedSymbols(config.evaluation.model);
    for (const item of overruled) {
      const { line, symbol, evaluation, asked, reason } = item;
      // The kernel wrote this line, with another toolchain than the one that was probed.
      if (reason.kind !== "noPrompt" || (isWhole && fixed?.asksToolchain(symbol))) continue;
      yield {
        span: spanOfLine(line),
        message: `${outcomeOf(item)}: ${describeReason(evaluation, symbol)}.`,
        fixes: () => fixesForLine(config, evaluation, line, asked),
      };
    }
    if (isWhole || config.doubt) return;
    const reported = new Set(subject.byTree.overruled.map(({ line }) => line));
    for (const { line, symbol, evaluation, asked } of known) {
      if (hasPrompt(symbol) || isTransitional(symbol) || asked === undefined || reported.has(line)) continue;
      const elsewhere = config.arch.isGuess ? subject.survey()?.definitions.get(symbol.name) : [];
      if (!elsewhere || elsewhere.some(({ entry }) => entry.prompts.length > 0)) continue;
      yield {
        span: spanOfLine(line),
        severity: config.isPartial && evaluation.value(symbol) !== asked ? "warning" : "hint",
        message: `${PREFIX}${symbol.name} has no prompt, so this line has no effect: other options decide its value. Remove the line.`,
        fixes: () => [removing(line)],
      };
    }
  },
};
