import { formatValue, readValue } from "../../kconfig/config/values";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { N } from "../../kconfig/evaluate/truth";
import { isRead } from "../../kconfig/evaluate/wishes";
import { reasonFor } from "../../kconfig/explain/reason";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { isLogic, type KconfigSymbol } from "../../kconfig/model/model";
import type { TreeSurvey } from "../../kconfig/model/survey";
import { POWER_OPTIONS } from "../../kconfig/powerOptions";
import { type Operand, operandsOf } from "../../kconfig/syntax/expression";
import { type PowerSummary, powerSummaryOf } from "../../platform/configPower";
import { type Cause, causesOf } from "./causes";
import type { KnownLine, OverruledLine } from "./judgedLine";

export interface JudgedLines {
  readonly config: KernelConfig;
  readonly known: readonly KnownLine[];
  readonly overruled: readonly OverruledLine[];
}

/** Its own lines are those of which the tree's answer holds for the kernel that the file is meant for. */
export interface ConfigSubject extends JudgedLines {
  /** Options that each make the build drop several lines. Those lines are not in `overruled`. */
  readonly causes: readonly Cause[];
  /** Every line as the tree sees it, even if the file is for another kernel. */
  readonly byTree: JudgedLines;
  /** Nothing for another project's config. */
  readonly power: PowerSummary | undefined;
  /** Reads the other architectures' files, so ask only when it is needed. Nothing while they are being read. */
  survey(): TreeSurvey | undefined;
}

export function configSubject(evaluated: KernelConfig, survey: () => TreeSurvey | undefined): ConfigSubject {
  const byTree = judged(evaluated);
  const config = evaluated.forOwnKernel();
  const { doubt } = evaluated;
  // Patches and architectures change many drivers' dependencies, but hardly those of the power core.
  const holds = ({ symbol }: KnownLine): boolean => doubt !== "version" && POWER_OPTIONS.has(symbol.name);
  const known = doubt ? byTree.known.filter(holds) : byTree.known;
  const dropped = doubt ? byTree.overruled.filter((item) => holds(item) && isAboutPowerCore(item)) : byTree.overruled;
  const causes = causesOf(dropped);
  const explained = new Set(causes.flatMap(({ victims }) => victims));
  const overruled = dropped.filter((item) => !explained.has(item));
  return {
    config,
    known,
    overruled,
    causes,
    byTree,
    power: config.isForeign ? undefined : powerSummaryOf(config),
    survey,
  };
}

/** Whether the cause is a main power option that the config itself could change. */
function isAboutPowerCore({ reason, evaluation }: OverruledLine): boolean {
  if (reason.kind !== "unmet") return reason.kind === "choice" || reason.kind === "range";
  const isSettable = ({ name }: Operand): boolean => {
    const symbol = evaluation.model.symbols.get(name);
    return symbol !== undefined && POWER_OPTIONS.has(name) && evaluation.visibility(symbol) !== N;
  };
  return reason.requirements.some(({ expression }) => operandsOf(expression).every(isSettable));
}

function judged(config: KernelConfig): JudgedLines {
  const { evaluation, own } = config;
  const known: KnownLine[] = [];
  const overruled: OverruledLine[] = [];
  let at = 0;
  for (const line of own.lines) {
    const symbol = config.symbolOfLine(at++);
    if (!evaluation || !symbol?.type || !isRead(line, evaluation.model.dialect)) continue;
    const asked = readValue(symbol.type, line.text);
    known.push({ line, symbol, evaluation, asked });
    const result = asked === undefined ? undefined : differingResult(evaluation, symbol, asked);
    if (asked === undefined || result === undefined || own.byName.get(line.name) !== line) continue;
    overruled.push({ line, symbol, evaluation, asked, result, reason: reasonFor(evaluation, symbol) });
  }
  return { config, known, overruled };
}

/** What the symbol ends up as, if that is known and is not `asked`. */
export function differingResult(evaluation: Evaluation, symbol: KconfigSymbol, asked: string): string | undefined {
  const value = evaluation.value(symbol);
  if (value === undefined) return undefined;
  if (!isLogic(symbol) && !evaluation.hasText(symbol)) return "unset";
  return value === asked ? undefined : formatValue(symbol.type, value);
}

/** "CONFIG_X will be n, not y". */
export function outcomeOf({ symbol, asked, result }: OverruledLine): string {
  return `CONFIG_${symbol.name} will be ${result}, not ${formatValue(symbol.type, asked)}`;
}
