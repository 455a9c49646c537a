import { PREFIX, spanOfName } from "../../kconfig/config/configFile";
import { isOneKeyAway, likelyName } from "../../kconfig/explain/spelling";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { architecturesOf } from "../../kconfig/model/survey";
import { POWER_OPTIONS } from "../../kconfig/powerOptions";
import { listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { removing } from "./fixes";
import type { ConfigSubject } from "./subject";

/** A config from another release has hundreds of unknown names, and each search takes a millisecond or two. */
const MAX_SUGGESTIONS = 12;
const MIN_TELLING_LENGTH = 7;
const POWER_WORD = /^CPU|FREQ|^THERM|^ENE|MODEL$|^U_?CL|^HIB|^SUS|^NO_?HZ|PSCI_CPU|P_?STATE$/;

export const unknownSymbol: Rule<ConfigSubject> = {
  code: "config-unknown-symbol",
  severity: "warning",
  summary: "The tree has no such symbol, or only on other architectures",
  explanation:
    'The build silently drops the line. The name is misspelled, or belongs to another kernel version or architecture. An "is not set" line for a name that resembles no other does no harm, and is only a hint.',
  *check(subject) {
    const { config } = subject;
    const model = config.evaluation?.model;
    if (!model || config.doubt) {
      yield* misspeltPowerOptions(config);
      return;
    }
    const lines = model.isComplete ? config.own.lines.filter((_, at) => !config.symbolOfLine(at)) : [];
    const survey = lines.length > 0 ? subject.survey() : undefined;
    if (!survey) return;
    let searches = 0;
    for (const line of lines) {
      const { name } = line;
      const span = spanOfName(line);
      const isHarmless = line.text === "n";
      if (survey.definitions.has(name)) {
        if (config.arch.isGuess && config.isPartial) continue;
        const homes = listed(architecturesOf(survey, name));
        const message = `${PREFIX}${name} exists only on ${homes}, so a build for ${model.arch} drops this line.`;
        yield { span, message, severity: isHarmless ? "hint" : undefined, fixes: () => [removing(line)] };
        continue;
      }
      const search = (): string | undefined => likelyName(name, model.symbols.keys());
      const nearest = searches++ < MAX_SUGGESTIONS ? search() : undefined;
      const advice = nearest === undefined ? "" : ` Did you mean ${PREFIX}${nearest}?`;
      yield {
        span,
        severity: isHarmless && (nearest === undefined || config.own.byName.has(nearest)) ? "hint" : undefined,
        message: `Unknown symbol: Linux ${model.release} has no ${PREFIX}${name}, so the build drops this line.${advice}`,
        fixes() {
          const text = PREFIX + (nearest ?? search() ?? "");
          return [
            ...(text === PREFIX ? [] : [{ title: `Change to ${text}`, edits: [{ span, text }] }]),
            removing(line),
          ];
        },
      };
    }
  },
};

/** Without the right tree, a name is surely a mistake only if it is almost that of a main power option. */
function* misspeltPowerOptions({ own, evaluation }: KernelConfig): Generator<FindingDraft> {
  for (const line of own.lines) {
    const { name } = line;
    if (name.length < MIN_TELLING_LENGTH || !POWER_WORD.test(name) || POWER_OPTIONS.has(name)) continue;
    const meant = evaluation?.model.symbols.has(name) ? undefined : likelyName(name, POWER_OPTIONS.keys());
    if (meant === undefined || own.byName.has(meant) || !isOneKeyAway(name, meant)) continue;
    const [span, text] = [spanOfName(line), PREFIX + meant];
    yield {
      span,
      message: `Mainline Linux has no ${PREFIX}${name}, so the build drops this line. Did you mean ${text}?`,
      fixes: () => [{ title: `Change to ${text}`, edits: [{ span, text }] }],
    };
  }
}
