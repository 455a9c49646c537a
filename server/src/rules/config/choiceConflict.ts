import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { describeReason } from "../../kconfig/explain/reason";
import { type Choice, promptOf } from "../../kconfig/model/model";
import { append } from "../../text/collections";
import type { Fix, FindingDraft, Rule } from "../rule";
import { fixesForLine, replacing } from "./fixes";
import type { KnownLine } from "./judgedLine";
import { type ConfigSubject, outcomeOf } from "./subject";

export const choiceConflict: Rule<ConfigSubject> = {
  code: "config-choice-conflict",
  severity: "error",
  summary: "Two members of one choice are set, or the choice overrules a line",
  explanation:
    "Exactly one member of a choice is y. If several are set, the last line wins. If none is, the choice takes its default, even if the config turns that member off. From Linux 6.11 it does so only if the config turns off every member.",
  *check({ config, known, overruled, byTree }) {
    const contenders = new Map<Choice, KnownLine[]>();
    for (const item of known.filter(({ symbol, asked }) => asked === "y" && symbol.choice)) {
      const { line, symbol } = item;
      if (!symbol.choice || config.own.byName.get(line.name) !== line) continue;
      append(contenders, symbol.choice, item);
    }
    // A member whose dependencies are unmet is out of the running, and has a diagnostic of its own.
    const hidden = new Set(byTree.overruled.flatMap(({ line, reason }) => (reason.kind === "unmet" ? [line] : [])));
    const losers = new Set<KnownLine["line"]>();
    for (const [choice, items] of contenders) {
      const running = items.filter(({ line }) => !hidden.has(line));
      const winner = running.pop();
      for (const loser of running) {
        losers.add(loser.line);
        if (winner) yield conflict(choice, loser, winner);
      }
    }
    for (const item of overruled) {
      const { line, symbol, evaluation, asked, reason } = item;
      if (reason.kind !== "choice" || losers.has(line)) continue;
      yield {
        span: spanOfLine(line),
        message: `${outcomeOf(item)}: ${describeReason(evaluation, symbol)}.`,
        fixes: () => fixesForLine(config, evaluation, line, asked),
      };
    }
  },
};

function conflict(choice: Choice, loser: KnownLine, winner: KnownLine): FindingDraft {
  const [lost, won] = [PREFIX + loser.symbol.name, PREFIX + winner.symbol.name];
  const prompt = promptOf(choice);
  const keeping = (name: string, { line, symbol }: KnownLine): Fix => ({
    ...replacing(line, symbol, "n"),
    title: `Keep ${name}`,
  });
  return {
    span: spanOfLine(loser.line),
    message: `${lost} and ${won} are members of one choice${prompt ? `, "${prompt}"` : ""}. The later line wins, so ${lost} will be n. Keep only one.`,
    related: [{ span: spanOfLine(winner.line), message: "The later member" }],
    fixes: () => [keeping(lost, winner), keeping(won, loser)],
  };
}
