import type { Choice, KconfigSymbol } from "../model/model";
import type { Evaluation } from "./evaluation";
import { asBool, either, least, M, N, not, type Truth, truthOfName, UNKNOWN, Y } from "./truth";
import type { Wish } from "./wishes";

/** A member, and whether its turn comes if no earlier candidate's does. */
type Candidate = readonly [member: KconfigSymbol, applies: Truth];

export function possiblePicks(evaluation: Evaluation, choice: Choice): Set<KconfigSymbol | undefined> {
  const { wishes, isPartial } = evaluation.input;
  const { members } = choice;
  const picks = new Set<KconfigSymbol | undefined>();
  const ifVisible = (member: KconfigSymbol): Candidate => [member, evaluation.visibility(member)];
  const history = historyOf(evaluation, choice);

  if (evaluation.model.dialect.choicesHaveModes) {
    const asked = history.findLast(([, wish]) => wish.value === "y");
    if (asked && offer(picks, [ifVisible(asked[0])])) return picks;
    if (isPartial) return new Set([undefined, ...members]);
    return offer(picks, defaultsOf(evaluation, choice)) ? picks : picks.add(undefined);
  }

  const stated = history.filter(([member, wish]) => wishes(member)?.order === wish.order);
  const asked = stated.filter(([, wish]) => wish.value === "y").map(([member]) => ifVisible(member));
  if (offer(picks, asked.reverse())) return picks;
  if (isPartial) return new Set([undefined, ...members]);
  // Next comes the default unless it was refused, then any member not refused, and last the one refused first.
  const defaults = new Set<KconfigSymbol | undefined>();
  const hasDefault = offer(defaults, defaultsOf(evaluation, choice));
  const unrefused = [...defaults].filter((member) => member && wishes(member)?.value !== "n");
  for (const member of unrefused) picks.add(member);
  if (hasDefault && unrefused.length === defaults.size) return picks;
  const rest = [...members.filter((member) => !wishes(member)), ...stated.map(([member]) => member)];
  return offer(picks, rest.map(ifVisible)) ? picks : picks.add(undefined);
}

/** The member that a config which says nothing gets. Nothing if that is none, or is unknown. */
export function defaultPick(evaluation: Evaluation, choice: Choice): KconfigSymbol | undefined {
  const picks = new Set<KconfigSymbol | undefined>();
  const isOptional = choice.definitions.some(({ entry }) => entry.flags.includes("optional"));
  const isDecided = !isOptional && !isTristateChoice(choice) && offer(picks, defaultsOf(evaluation, choice));
  return isDecided && picks.size === 1 ? [...picks][0] : undefined;
}

/** Before Linux 6.11: y if one member is built in, m if any number may be modules, n if the choice is off. */
export function choiceMode(evaluation: Evaluation, choice: Choice): Truth {
  const isTristate = isTristateChoice(choice);
  const prompts = choice.definitions.reduce((any, node) => any | evaluation.promptVisibility(node), N);
  const isOptional = choice.definitions.some(({ entry }) => entry.flags.includes("optional"));
  if (!isOptional && !isTristate) return asBool(prompts);
  let asked = N;
  let isContradictory = false;
  for (const [, { value }] of historyOf(evaluation, choice)) {
    isContradictory ||= value === "m" && asked === Y;
    asked |= truthOfName(value);
  }
  if (isContradictory && !evaluation.input.isDefconfig) asked = N;
  if (evaluation.input.isPartial) asked |= UNKNOWN;
  return evaluation.rounded((asked | (isOptional ? N : M)) & prompts, isTristate);
}

/** Before Linux 6.11, a tristate choice hides the members that do not suit its mode. */
export function memberVisibility(evaluation: Evaluation, member: KconfigSymbol, prompt: Truth): Truth {
  if (!member.choice || prompt === N || !isTristateChoice(member.choice)) return prompt;
  const isBuiltIn = not(asBool(not(choiceMode(evaluation, member.choice))));
  if (member.type !== "tristate") return prompt & isBuiltIn;
  const inFull = not(asBool(not(prompt)));
  return isBuiltIn === Y ? inFull : isBuiltIn === N ? prompt : either(prompt, inFull);
}

function isTristateChoice({ definitions, members }: Choice): boolean {
  return (definitions.find(({ entry }) => entry.type)?.entry.type ?? members[0]?.type) === "tristate";
}

/** Adds the candidates up to the first that is certain, and says whether there was one. */
function offer(picks: Set<KconfigSymbol | undefined>, candidates: readonly Candidate[]): boolean {
  for (const [member, applies] of candidates) {
    if (applies !== N) picks.add(member);
    if (least(applies) > 0) return true;
  }
  return false;
}

/** The choice's `default` lines, and then its members in order. */
function defaultsOf(evaluation: Evaluation, { definitions, members }: Choice): Candidate[] {
  const candidates: Candidate[] = [];
  for (const node of definitions) {
    for (const { value, condition } of node.entry.defaults) {
      const member = value.kind === "symbol" ? evaluation.model.symbols.get(value.name) : undefined;
      if (!member) continue;
      // A default may name a symbol that is no member, and so is not in the history.
      evaluation.wishFor(member);
      candidates.push([member, evaluation.depends(node, condition) & evaluation.visibility(member)]);
    }
  }
  return [...candidates, ...members.map((member): Candidate => [member, evaluation.visibility(member)])];
}

/** Every wish for a member, repeated ones too, in the order of their lines. */
function historyOf(evaluation: Evaluation, { members }: Choice): [KconfigSymbol, Wish][] {
  const history: [KconfigSymbol, Wish][] = [];
  for (const member of members) {
    for (let wish = evaluation.wishFor(member); wish; wish = wish.earlier) history.push([member, wish]);
  }
  return history.sort((a, b) => a[1].order - b[1].order);
}
