import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { distributionOf } from "../../kconfig/config/origin";
import { configEdits } from "../../kconfig/edit/configEdits";
import { describeReason } from "../../kconfig/explain/reason";
import { abridged, relatedRequirement } from "../../kconfig/explain/requirements";
import { isGenerated } from "../../kconfig/evaluate/toolchain";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { hasPrompt } from "../../kconfig/model/model";
import { existsOn, POWER_OPTIONS } from "../../kconfig/powerOptions";
import { operandsOf } from "../../kconfig/syntax/expression";
import { groupsByKey } from "../../text/collections";
import { counted, listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { isSilenced } from "../silencing";
import { asksFor } from "./advice";
import type { Cause } from "./causes";
import { enablingFixes, fixesForLine, removing } from "./fixes";
import type { OverruledLine } from "./judgedLine";
import { type ConfigSubject, outcomeOf } from "./subject";

const CODE = "config-unmet-dependency";
const MAX_PLACES = 50;

export const unmetDependency: Rule<ConfigSubject> = {
  code: "config-unmet-dependency",
  severity: "error",
  summary: "The build drops or lowers a value, because a dependency is not met",
  explanation:
    "`make olddefconfig` and `make defconfig` silently drop a line whose symbol has an unmet dependency or a hidden " +
    "prompt, and turn y into m where a dependency is a module. The quick fix enables the option with its dependencies, " +
    "or names the dependency that blocks it. If one option makes the build drop several lines, only that option is " +
    "marked. With no tree, the main power options are still checked, and the finding is a warning.",
  *check({ config, overruled, causes }) {
    if (!config.evaluation) yield* reportsWithoutTree(config);
    for (const cause of causes) yield* reportsOnCause(config, cause);
    for (const item of overruled) yield* reportsOnLine(config, item);
  },
};

function* reportsOnLine(config: KernelConfig, item: OverruledLine): Generator<FindingDraft> {
  const { line, symbol, evaluation, asked, reason } = item;
  if (reason.kind !== "unmet") return;
  const { symbols, isComplete } = evaluation.model;
  const names = reason.requirements.flatMap(({ expression }) => operandsOf(expression));
  if (!isComplete && names.some(({ kind, name }) => kind === "symbol" && !symbols.has(name))) return;
  const lines = [...new Set(names.map(({ name }) => name))].flatMap((name) => config.lineOf(name) ?? []);
  yield {
    span: spanOfLine(line),
    severity: isByDesign(
      config,
      names.map(({ name }) => name),
    )
      ? "hint"
      : undefined,
    message: `${outcomeOf(item)}: ${describeReason(evaluation, symbol)}.`,
    related: [
      ...reason.requirements.slice(0, 4).map(relatedRequirement),
      ...lines.slice(0, 4).map((other) => ({
        span: spanOfLine(other),
        message: `${other.name} is ${other.text === "n" ? "turned off" : "set"} here`,
      })),
    ],
    fixes: () => fixesForLine(config, evaluation, line, asked),
  };
}

/** On the option's own line, or with none in this file, on the first line that suffers. */
function* reportsOnCause(config: KernelConfig, { symbol, remedy, remedied, victims }: Cause): Generator<FindingDraft> {
  const shown = victims.filter(({ line }) => !isSilenced({ span: spanOfLine(line), code: CODE }));
  const [first] = shown;
  if (!first) return;
  const { evaluation } = first;
  const value = evaluation.value(symbol) ?? "n";
  const names = shown
    .toSorted((a, b) => Number(hasPrompt(b.symbol)) - Number(hasPrompt(a.symbol)))
    .map(({ line }) => line.name);
  const state = value === "n" ? "off" : value === "m" ? "a module" : "on";
  const lines = counted(shown.length, "line");
  yield {
    span: spanOfLine(config.own.byName.get(symbol.name) ?? first.line),
    severity: isByDesign(config, [symbol.name]) ? "hint" : undefined,
    message:
      `${PREFIX}${symbol.name} is ${state}, so the build drops or changes ${lines}: ${listed(abridged(names, 5))}. ` +
      `Set it to ${remedy}, or update those lines.`,
    related: shown.slice(0, MAX_PLACES).map((item) => ({ span: spanOfLine(item.line), message: outcomeOf(item) })),
    fixes() {
      const edits = configEdits(config, { before: remedied, after: evaluation, changes: new Map() });
      const accepting = {
        title: `Keep ${PREFIX}${symbol.name} ${state}, and update the lines that depend on it`,
        edits,
      };
      const undoing = enablingFixes(config, symbol.name, remedy).slice(0, 1);
      // Whoever wrote a line for the option most likely meant it.
      return config.own.byName.has(symbol.name) ? [accepting, ...undoing] : [...undoing, accepting];
    },
  };
}

function* reportsWithoutTree(config: KernelConfig): Generator<FindingDraft> {
  const { own, version } = config;
  // config-hibernation-without-swap says more.
  const asked = [...POWER_OPTIONS.keys()].filter((name) => name !== "HIBERNATION" && asksFor(config, name));
  const missing = (name: string): string | undefined =>
    POWER_OPTIONS.get(name)?.needs?.find(
      (need) =>
        existsOn(version, name) && existsOn(version, need) && config.isOn(need) === false && isStatedOff(config, need),
    );
  for (const [need, names] of groupsByKey(asked, missing)) {
    const lines = names.flatMap((name) => own.byName.get(name) ?? []);
    const place = (lines.length > 1 ? own.byName.get(need) : undefined) ?? lines[0];
    if (!place) continue;
    yield {
      span: spanOfLine(place),
      severity: isByDesign(config, [need]) ? "hint" : "warning",
      message: `${PREFIX}${need} is off, so the build drops ${listed(abridged(names, 5))}. Enable ${need}.`,
      related: lines.map((line) => ({ span: spanOfLine(line), message: `${line.name} depends on ${need}` })),
      fixes: () => [
        ...enablingFixes(config, need),
        { title: `Remove what depends on ${PREFIX}${need}`, edits: lines.flatMap((line) => removing(line).edits) },
      ],
    };
  }
}

/** Fedora lists options for all architectures at once. In OpenWrt, a package may turn on what a lower layer has off. */
function isByDesign({ own }: KernelConfig, dependencies: readonly string[]): boolean {
  const distribution = distributionOf(own);
  return (
    distribution === "Fedora" || (distribution === "OpenWrt" && !dependencies.some((name) => own.byName.has(name)))
  );
}

/** An excerpt of a config may keep the header, so a line that is missing proves nothing in a short file. */
function isStatedOff(config: KernelConfig, name: string): boolean {
  return config.lineOf(name) !== undefined || (isGenerated(config.own) && config.own.lines.length > 500);
}
