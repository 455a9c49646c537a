/** What differs between two configs after evaluation. */
import { PREFIX } from "../../kconfig/config/configFile";
import { formatValue, readUntypedValue } from "../../kconfig/config/values";
import { abridged } from "../../kconfig/explain/requirements";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { isLogic, isTransitional, type KconfigSymbol } from "../../kconfig/model/model";
import { counted, listed } from "../../text/units";
import { isPowerOption } from "./sections";

export interface ConfigChange {
  /** Without `CONFIG_`. */
  readonly symbol: string;
  /** `null` is unknown, or a number or a string that gets no line. */
  readonly before: string | null;
  readonly after: string | null;
  readonly isPower: boolean;
  /** "n -> y". */
  readonly text: string;
}

export interface ConfigDiff {
  /** The power options first, and within each group in the order of the menus. */
  readonly changes: readonly ConfigChange[];
  /** What the comparison could not cover, as sentences. */
  readonly notes: readonly string[];
}

const UNSET = Symbol("unset");

type Value = string | typeof UNSET | undefined;

/** The two may be of different trees or architectures. With no tree, or no base, it compares what they state. */
export function diffConfigs(before: KernelConfig, after: KernelConfig): ConfigDiff {
  const sides = [before, after];
  const isEvaluated = sides.every(({ evaluation, isPartial }) => evaluation && !isPartial);
  const names = new Set(
    [after, before].flatMap(({ evaluation, bases, own }) =>
      isEvaluated
        ? [...(evaluation?.model.symbols.keys() ?? [])]
        : [...bases, own].flatMap(({ lines }) => lines.map(({ name }) => name)),
    ),
  );
  const changes: ConfigChange[] = [];
  const open: string[] = [];
  for (const name of names) {
    const symbol = after.evaluation?.model.symbols.get(name) ?? before.evaluation?.model.symbols.get(name);
    if (symbol && isTransitional(symbol)) continue;
    const [was, now] = sides.map((config) =>
      isEvaluated && symbol ? resultOf(config, symbol) : statedIn(config, name),
    );
    if (was === now && was !== undefined) continue;
    if (was === undefined || now === undefined) {
      const [asked, askedNow] = sides.map((config) => config.lineOf(name)?.text);
      // The toolchain's own answers are no change of the user's.
      const isChosen =
        asked !== askedNow && (!isEvaluated || (asked !== undefined && askedNow !== undefined) || was === now);
      if (!isChosen && was !== now) open.push(name);
      if (!isChosen) continue;
    }
    const shown = (value: Value): string =>
      value === undefined ? "unknown" : value === UNSET ? "unset" : formatValue(symbol?.type, value);
    const json = (value: Value): string | null => (typeof value === "string" ? value : null);
    changes.push({
      symbol: name,
      before: json(was),
      after: json(now),
      isPower: isPowerOption(name, symbol),
      text: `${shown(was)} -> ${shown(now)}`,
    });
  }
  const lack = sides.every(({ evaluation }) => evaluation) ? "A fragment has no base" : "There is no kernel tree";
  const notes = [
    ...(isEvaluated ? [] : [`${lack}, so only the lines themselves are compared, without their side effects.`]),
    ...(open.length > 0
      ? [
          `${counted(open.length, "value depends", "values depend")} on the toolchain on one side, and cannot be compared: ${listed(abridged(open, 6))}.`,
        ]
      : []),
  ];
  return { changes: changes.sort((a, b) => Number(b.isPower) - Number(a.isPower)), notes };
}

function resultOf({ evaluation }: KernelConfig, like: KconfigSymbol): Value {
  const symbol = evaluation?.model.symbols.get(like.name);
  if (!evaluation || !symbol) return isLogic(like) ? "n" : UNSET;
  const value = evaluation.value(symbol);
  return value === undefined || isLogic(symbol) || evaluation.hasText(symbol) ? value : UNSET;
}

function statedIn(config: KernelConfig, name: string): Value {
  const line = config.lineOf(name);
  return line ? readUntypedValue(line.text) : config.evaluation ? undefined : config.value(name);
}

export function configDiffJson({ changes, notes }: ConfigDiff): object {
  return {
    changes: changes.map(({ symbol, before, after, isPower }) => ({ symbol, before, after, power: isPower })),
    notes,
  };
}

export function configDiffLines({ changes }: ConfigDiff): string[] {
  const group = (title: string, isPower: boolean): string[] => {
    const lines = changes
      .filter((change) => change.isPower === isPower)
      .map(({ symbol, text }) => `  ${PREFIX}${symbol}: ${text}`);
    return lines.length === 0 ? [] : ["", title, ...lines];
  };
  return [...group("Power options:", true), ...group("Other options:", false)].slice(1);
}
