/** Writes changes into a config, in the style of that file. */
import { groupsByKey } from "../../text/collections";
import type { ConfigLine } from "../config/configFile";
import { readValue } from "../config/values";
import { Evaluation } from "../evaluate/evaluation";
import { isWritten } from "../evaluate/result";
import { savedValue } from "../evaluate/saved";
import { isGenerated } from "../evaluate/toolchain";
import { N } from "../evaluate/truth";
import type { Changes } from "../evaluate/wishes";
import { valueIfSet } from "../explain/solve";
import type { KernelConfig } from "../kernelConfig";
import { hasPrompt, type KconfigSymbol } from "../model/model";
import { type LineEdit, lineFor, removed, rewritten } from "./lines";
import { placementIn } from "./placement";

export interface Transition {
  readonly before: Evaluation;
  readonly after: Evaluation;
  /** What was asked for to get from one to the other. */
  readonly changes: Changes;
}

/** What becomes of a symbol's line. */
type Outcome = { readonly value: string } | "remove" | "keep";

/** What the file has for a symbol: its line, and the value there. */
interface Stated {
  readonly line: ConfigLine | undefined;
  readonly value: string | undefined;
}

type Style = (symbol: KconfigSymbol, stated: Stated) => Outcome;

/**
 * A whole config gets the lines that `olddefconfig` would write, a defconfig those of `savedefconfig`, and a fragment
 * only what differs from its base. Lines on which the changes have no bearing stay as they are. `near` is the
 * line that is being fixed.
 */
export function configEdits(config: KernelConfig, transition: Transition, near?: ConfigLine): LineEdit[] {
  const { own, role } = config;
  const style = { whole: asWhole, defconfig: asDefconfig, fragment: asFragment }[role](config, transition);
  const offLines = own.lines.filter(({ text }) => /^n\b/.test(text));
  const spellsOutNo =
    role !== "whole" && 2 * offLines.filter(({ form }) => form === "assignment").length > offLines.length;
  const edits: LineEdit[] = [];
  const added = new Map<KconfigSymbol, string>();
  const gone = new Set<string>();
  for (const symbol of transition.after.model.symbols.values()) {
    const { name, type } = symbol;
    const line = own.byName.get(name);
    const value = line && readValue(type, line.text);
    const isIdle = line !== undefined && line === near && role !== "whole" && !hasPrompt(symbol);
    const outcome = isIdle ? "remove" : style(symbol, { line, value });
    if (outcome === "remove") gone.add(name);
    else if (outcome === "keep" || outcome.value === value) continue;
    else if (line) edits.push(rewritten(line, type, outcome.value, spellsOutNo));
    else added.set(symbol, lineFor(name, type, outcome.value, spellsOutNo));
  }
  edits.push(...own.lines.filter(({ name }) => gone.has(name)).map(removed));
  return withInsertions(config, edits, added, near);
}

function asWhole({ own }: KernelConfig, { before, after, changes }: Transition): Style {
  const written = (evaluation: Evaluation, symbol: KconfigSymbol): string | undefined | false =>
    isWritten(evaluation, symbol) && evaluation.value(symbol);
  return (symbol, { line, value }) => {
    const [was, now] = [written(before, symbol), written(after, symbol)];
    const asked = changes.get(symbol);
    if (asked !== undefined) return { value: asked };
    // A line that asks for the new value stays, and so does one whose fate is unknown.
    if (was === now || now === undefined || (!line && !isGenerated(own))) return "keep";
    return now === false ? (value === was || was === undefined ? "remove" : "keep") : { value: now };
  };
}

function asDefconfig(_config: KernelConfig, { before, after, changes }: Transition): Style {
  return (symbol, { line, value }) => {
    const [was, now] = [savedValue(before, symbol), savedValue(after, symbol)];
    const isTrue = value === valueIfSet(after, symbol);
    const hasTurnedFalse = !isTrue && after.value(symbol) !== undefined && value === valueIfSet(before, symbol);
    if (was === now && !changes.has(symbol) && !(line && hasTurnedFalse)) return "keep";
    if (now !== undefined) return { value: now };
    // Only a line that this change makes needless goes.
    return isTrue && (was === undefined || was !== value) ? "keep" : "remove";
  };
}

function asFragment(config: KernelConfig, { before, after, changes }: Transition): Style {
  const fromBases = config.wishesOfBases();
  const leftToBase = new Set<KconfigSymbol>();
  const needsNoLine = (symbol: KconfigSymbol, value: string): boolean => {
    const wishes = (one: KconfigSymbol): ReturnType<typeof fromBases> =>
      one === symbol || leftToBase.has(one) ? fromBases(one) : after.input.wishes(one);
    const without = new Evaluation(after.model, { ...after.input, wishes });
    const isSame =
      without.value(symbol) === value && [...changes.keys()].every((one) => without.value(one) === after.value(one));
    if (isSame) leftToBase.add(symbol);
    return isSame;
  };
  return (symbol, { line, value }) => {
    const asked = changes.get(symbol);
    if (asked !== undefined)
      return value !== asked && !config.isPartial && needsNoLine(symbol, asked) ? "remove" : { value: asked };
    const now = line && valueIfSet(after, symbol);
    if (!line || after.value(symbol) === undefined || value === now) return "keep";
    // With no base the old value may be unknown, but then the line was not known to be false either.
    if (before.value(symbol) !== undefined && value !== valueIfSet(before, symbol)) return "keep";
    return now === undefined || after.visibility(symbol) === N ? "remove" : { value: now };
  };
}

function withInsertions(
  config: KernelConfig,
  edits: readonly LineEdit[],
  added: ReadonlyMap<KconfigSymbol, string>,
  near: ConfigLine | undefined,
): LineEdit[] {
  const { file } = config.own;
  const byStart = new Map(edits.map((edit) => [edit.span.start, edit]));
  if (added.size === 0) return [...byStart.values()];
  const placement = placementIn(config, near);
  const symbols = [...added.keys()].sort((a, b) => placement.compare(a, b));
  for (const [at, group] of groupsByKey(symbols, (symbol) => placement.offsetFor(symbol))) {
    const isLastLineGone = edits.some(({ span, text }) => span.end === at && text === "");
    const lead = at > 0 && file.text[at - 1] !== "\n" && !isLastLineGone ? file.newline : "";
    const text = lead + group.map((symbol) => `${added.get(symbol) ?? ""}${file.newline}`).join("");
    // Two edits may not start at one place.
    const there = byStart.get(at) ?? { span: file.span(at), text: "" };
    byStart.set(at, { span: there.span, text: text + there.text });
  }
  return [...byStart.values()];
}
