import { PREFIX, withoutPrefix } from "../../kconfig/config/configFile";
import { EXPECTED_VALUES, formatLine, formatValue, readValue } from "../../kconfig/config/values";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import type { Changes } from "../../kconfig/evaluate/wishes";
import { blockersOf } from "../../kconfig/explain/blockers";
import { describeReason } from "../../kconfig/explain/reason";
import { shownValue } from "../../kconfig/explain/requirements";
import { type SideEffect, sideEffectsOf, type Solution, solve } from "../../kconfig/explain/solve";
import { likelyName } from "../../kconfig/explain/spelling";
import { isLogic, type KconfigSymbol } from "../../kconfig/model/model";
import { architecturesOf } from "../../kconfig/model/survey";
import { Refusal } from "../../text/problem";
import { listed } from "../../text/units";
import { configPathFor } from "../../workspace/kconfig/finding";
import { kconfigRootFor, surveyOf } from "../../workspace/kconfig/trees";
import { type CliCommand, Exit, type Invocation } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";
import { evaluateConfigs } from "./configInput";

interface Answer {
  readonly symbol: string;
  readonly value: string | undefined;
  /** The symbol and its value, as the first line shows them. */
  readonly headline: string;
  readonly reason: string;
  readonly wanted: string | undefined;
  readonly solutions: readonly Solution[];
  /** Of the first solution. */
  readonly sideEffects: readonly SideEffect[];
  readonly blockers: readonly string[];
}

export const why: CliCommand = {
  usage: "why <symbol[=value]>",
  summary: "say why a Kconfig symbol has its value, and the smallest change that gives it another",
  example: "why ENERGY_MODEL=y --config build/.config",
  uses: [...CONFIG_OPTIONS, "config"],
  run(invocation) {
    const { workspace } = invocation;
    const cwd = invocation.resolvePath(".");
    const path = configPathFor(workspace, cwd);
    if (path === undefined) throw new Refusal("No .config was found. Name one with --config.");
    const evaluation = evaluateConfigs(invocation, [path]);
    const [, given = "", text] = /^([^=]*)(?:=(.*))?$/s.exec(invocation.args[0] ?? "") ?? [];
    const name = withoutPrefix(given);
    const symbol = evaluation.model.symbols.get(name);
    const root = kconfigRootFor(workspace, path) ?? kconfigRootFor(workspace, cwd) ?? "";
    const answer = symbol
      ? answerFor(evaluation, symbol, text)
      : answerForAbsent(invocation, evaluation, root, name, text);
    if (invocation.json) invocation.printJson(asJson(answer));
    else invocation.terminal.out(`${asText(answer).join("\n")}\n`);
    return answer.blockers.length > 0 && text !== undefined ? Exit.found : Exit.done;
  },
};

function answerFor(evaluation: Evaluation, symbol: KconfigSymbol, text: string | undefined): Answer {
  const isUnset = !isLogic(symbol) && evaluation.value(symbol) !== undefined && !evaluation.hasText(symbol);
  const value = isUnset ? undefined : evaluation.value(symbol);
  // Whoever asks about an option that is off most likely wants it on.
  const wanted = text === undefined ? (value === "n" && isLogic(symbol) ? "y" : undefined) : wantedValue(symbol, text);
  const solutions = wanted === undefined ? [] : solve(evaluation, symbol, wanted);
  return {
    symbol: symbol.name,
    value,
    headline: `${PREFIX}${symbol.name} is ${isUnset ? "not set" : (shownValue(evaluation, symbol) ?? "unknown")}`,
    reason: describeReason(evaluation, symbol),
    wanted,
    solutions,
    sideEffects: solutions[0] ? sideEffectsOf(evaluation, solutions[0], symbol) : [],
    blockers: wanted !== undefined && solutions.length === 0 ? blockersOf(evaluation, symbol, wanted) : [],
  };
}

function answerForAbsent(
  invocation: Invocation,
  { model }: Evaluation,
  root: string,
  name: string,
  text = "y",
): Answer {
  const survey = surveyOf(invocation.workspace, root);
  if (!survey?.definitions.has(name)) {
    const nearest = likelyName(name, model.symbols.keys());
    throw new Refusal(`No Kconfig file defines ${name}.${nearest === undefined ? "" : ` Did you mean ${nearest}?`}`);
  }
  const reason = `it exists only on ${listed(architecturesOf(survey, name))}, and this config is for ${model.arch}`;
  const blockers = text === "n" ? [] : [reason];
  const headline = `${PREFIX}${name} is n`;
  return { symbol: name, value: "n", headline, reason, wanted: text, solutions: [], sideEffects: [], blockers };
}

function wantedValue({ name, type }: KconfigSymbol, text: string): string {
  if (type === "string") return readValue(type, text) ?? text;
  if (readValue(type, text) === text) return text;
  throw new Refusal(`${PREFIX}${name} ${type ? `takes ${EXPECTED_VALUES[type]}, not "${text}"` : "has no type"}.`);
}

function asJson({
  symbol,
  value,
  reason,
  wanted,
  solutions: [best, ...others],
  sideEffects,
  blockers,
}: Answer): object {
  const list = (changes: Changes = new Map()): object[] =>
    [...changes].map(([{ name }, to]) => ({ symbol: name, value: to }));
  return {
    symbol,
    value: value ?? null,
    reason,
    wanted: wanted ?? null,
    possible: best?.isDoubtful ? null : blockers.length === 0,
    changes: list(best?.changes),
    sideEffects: sideEffects.map((one) => ({ symbol: one.symbol.name, from: one.from ?? null, to: one.to ?? null })),
    alternatives: others.map(({ changes }) => list(changes)),
    blockers,
  };
}

function asText({
  headline,
  reason,
  wanted = "",
  solutions: [best, ...others],
  sideEffects,
  blockers,
}: Answer): string[] {
  const lines = [`${headline} because ${reason}.`];
  const section = (title: string, items: readonly string[]): void => {
    if (items.length > 0) lines.push("", title, ...items.map((item) => `  ${item}`));
  };
  const linesOf = ({ changes }: Solution): string[] => [...changes].map((change) => formatLine(...change));
  const doubt = ({ isDoubtful }: Solution): string => (isDoubtful ? ", if the toolchain allows" : "");
  const shown = ({ type }: KconfigSymbol, value: string | undefined): string =>
    value === undefined ? "-" : formatValue(type, value);
  section(`No change makes it ${wanted}:`, blockers);
  if (best) section(`To make it ${wanted}${doubt(best)}, set:`, linesOf(best));
  section(
    "That also changes:",
    sideEffects.map(
      ({ symbol, from, to }) => `${PREFIX}${symbol.name}: ${shown(symbol, from)} -> ${shown(symbol, to)}`,
    ),
  );
  for (const other of others) section(`Or instead${doubt(other)}:`, linesOf(other));
  return lines;
}
