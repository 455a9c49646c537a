/** Why an option or a feature has its value, and the changes that give it another. */
import { PREFIX, withoutPrefix } from "../../kconfig/config/configFile";
import { EXPECTED_VALUES, formatLine, formatValue, readValue } from "../../kconfig/config/values";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { blockersOf } from "../../kconfig/explain/blockers";
import { describeReason } from "../../kconfig/explain/reason";
import { shownValue } from "../../kconfig/explain/requirements";
import { type SideEffect, sideEffectsOf, type Solution, solve, valueIfSet } from "../../kconfig/explain/solve";
import { likelyName } from "../../kconfig/explain/spelling";
import { isLogic, type KconfigSymbol } from "../../kconfig/model/model";
import { architecturesOf } from "../../kconfig/model/survey";
import { nearestName } from "../../text/nearest";
import { Refusal } from "../../text/problem";
import { listed } from "../../text/units";
import { surveyOf } from "../../workspace/kconfig/trees";
import type { Workspace } from "../../workspace/workspace";
import type { EvaluatedConfig } from "./evaluated";
import { ConfigFeatures, featureNamed, POWER_FEATURES, type PowerFeature } from "./powerFeatures";

export interface Answer {
  /** An option without `CONFIG_`, or a feature. */
  readonly name: string;
  /** Nothing for a feature, and for an option of another architecture. */
  readonly symbol?: KconfigSymbol;
  readonly value: string | undefined;
  /** The subject and its value, as a clause. */
  readonly headline: string;
  readonly reason: string;
  readonly wanted: string | undefined;
  /** What the solutions do, as a verb phrase: "make it y". */
  readonly aim: string;
  readonly solutions: readonly Solution[];
  /** Of the first solution. */
  readonly sideEffects: readonly SideEffect[];
  readonly blockers: readonly string[];
  /** Sentences that cast doubt on the answer. */
  readonly notes?: readonly string[];
}

/** `text` is the value that is wanted. Without one, whoever asks about something that is off most likely wants it on. */
export function answerAbout(workspace: Workspace, evaluated: EvaluatedConfig, given: string, text?: string): Answer {
  const { evaluation } = evaluated;
  const name = withoutPrefix(given);
  const symbol = evaluation.model.symbols.get(name);
  if (symbol) return aboutOption(evaluation, symbol, text);
  const feature = featureNamed(given);
  return feature ? aboutFeature(workspace, evaluated, feature, text) : aboutAbsent(workspace, evaluated, name, text);
}

function aboutOption(evaluation: Evaluation, symbol: KconfigSymbol, text: string | undefined): Answer {
  const value = valueIfSet(evaluation, symbol);
  const isUnset = value === undefined && evaluation.value(symbol) !== undefined;
  const wanted = text === undefined ? (value === "n" && isLogic(symbol) ? "y" : undefined) : wantedValue(symbol, text);
  const solutions = wanted === undefined ? [] : solve(evaluation, symbol, wanted);
  return {
    name: symbol.name,
    symbol,
    value,
    headline: `${PREFIX}${symbol.name} is ${isUnset ? "not set" : (shownValue(evaluation, symbol) ?? "unknown")}`,
    reason: describeReason(evaluation, symbol),
    wanted,
    aim: `make it ${wanted ?? ""}`,
    solutions,
    sideEffects: solutions[0] ? sideEffectsOf(evaluation, solutions[0], symbol) : [],
    blockers: wanted !== undefined && solutions.length === 0 ? blockersOf(evaluation, symbol, wanted) : [],
  };
}

function aboutFeature(
  workspace: Workspace,
  { config, evaluation }: EvaluatedConfig,
  feature: PowerFeature,
  text?: string,
): Answer {
  const features = new ConfigFeatures(workspace, config);
  const { isOn, reason, missing } = features.stateOf(feature);
  const unasked = isOn && missing.length === 0 ? undefined : "y";
  const wanted =
    text === undefined ? unasked : /^(?:y|on)$/.test(text) ? "y" : /^(?:n|off)$/.test(text) ? "n" : undefined;
  if (text !== undefined && !wanted) throw new Refusal(`${feature.id} takes y or n, not "${text}".`);
  const plan = wanted && features.planFor(feature, wanted);
  return {
    name: feature.id,
    value: isOn === undefined ? undefined : isOn ? "y" : "n",
    headline: `${feature.title} is ${isOn === undefined ? "unknown" : isOn ? "on" : "off"}`,
    reason,
    wanted,
    aim: wanted === "n" ? "turn it off" : isOn ? "build all that it needs" : "turn it on",
    solutions: plan ? [plan.solution] : [],
    sideEffects: plan ? sideEffectsOf(evaluation, plan.solution) : [],
    blockers: plan?.blockers ?? [],
    notes: features.notes,
  };
}

function aboutAbsent(
  workspace: Workspace,
  { root, evaluation: { model } }: EvaluatedConfig,
  name: string,
  text = "y",
): Answer {
  const survey = surveyOf(workspace, root);
  if (!survey?.definitions.has(name)) {
    const ids = POWER_FEATURES.map(({ id }) => id);
    const isWord = name === name.toLowerCase();
    const nearest = (isWord ? nearestName(name, ids) : undefined) ?? likelyName(name, model.symbols.keys());
    const advice =
      nearest === undefined ? (isWord ? ` The features are ${listed(ids)}.` : "") : ` Did you mean ${nearest}?`;
    throw new Refusal(`No Kconfig file defines ${name}.${advice}`);
  }
  const reason = `it exists only on ${listed(architecturesOf(survey, name))}, and this config is for ${model.arch}`;
  const rest = { solutions: [], sideEffects: [], blockers: text === "n" ? [] : [reason] };
  return { name, value: "n", headline: `${PREFIX}${name} is n`, reason, wanted: text, aim: `make it ${text}`, ...rest };
}

function wantedValue({ name, type }: KconfigSymbol, text: string): string {
  if (type === "string") return readValue(type, text) ?? text;
  if (readValue(type, text) === text) return text;
  throw new Refusal(`${PREFIX}${name} ${type ? `takes ${EXPECTED_VALUES[type]}, not "${text}"` : "has no type"}.`);
}

/** "n -> y", with "unset" for a number or a string that has no line. */
export function describeEffect({ symbol: { type }, from, to }: SideEffect, arrow = "->"): string {
  return [from, to].map((value) => (value === undefined ? "unset" : formatValue(type, value))).join(` ${arrow} `);
}

export function answerJson({
  name,
  value,
  reason,
  wanted,
  solutions: [best, ...others],
  sideEffects,
  blockers,
}: Answer): object {
  const list = (solution?: Solution): object[] =>
    [...(solution?.changes ?? [])].map(([symbol, to]) => ({ symbol: symbol.name, value: to }));
  return {
    symbol: name,
    value: value ?? null,
    reason,
    wanted: wanted ?? null,
    possible: blockers.length > 0 ? false : best?.isDoubtful ? null : true,
    changes: list(best),
    sideEffects: sideEffects.map((one) => ({ symbol: one.symbol.name, from: one.from ?? null, to: one.to ?? null })),
    alternatives: others.map(list),
    blockers,
  };
}

export function answerLines({
  headline,
  reason,
  aim,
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
  section(`No change to the config can ${aim}:`, blockers);
  if (best)
    section(blockers.length > 0 ? "It would also need these changes:" : `To ${aim}${doubt(best)}, set:`, linesOf(best));
  section(
    "That also changes:",
    sideEffects.map((effect) => `${PREFIX}${effect.symbol.name}: ${describeEffect(effect)}`),
  );
  for (const other of others) section(`Or instead${doubt(other)}:`, linesOf(other));
  return lines;
}
