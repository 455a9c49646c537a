import type { KernelProfile } from "../../profile/profile";
import { schedutilRanges, type UtilRange } from "../../engine/steadyState";
import { cpusNamed } from "../../platform/easVerdict";
import { startedPolicies, type Domain, type PerformanceState, type Platform } from "../../platform/platform";
import { simulatedStates } from "../../platform/simulation/describedBoard";
import { formatKernelVersion } from "../../text/kernelVersion";
import { markdownTable } from "../../text/markdown";
import type { SourceFile, Span } from "../../text/source";
import { formatKHz } from "../../text/units";
import { isIn, mergedLabel, type Remark } from "./remark";

interface Choices {
  readonly domain: Domain;
  readonly kernel: KernelProfile;
  readonly capacity: number;
  readonly ranges: ReadonlyMap<number, UtilRange>;
}

/** On each OPP's frequency: the utilisations at which schedutil picks it. */
export function schedutilRemarks(platform: Platform, file: SourceFile): Remark[] {
  const { kernel } = platform;
  const capacities = new Map(platform.cpus.map((cpu) => [cpu.id, cpu.capacity ?? cpu.likelyCapacity]));
  const places = new Map<string, { subject: Span; uses: { choices: Choices; state: PerformanceState }[] }>();
  for (const domain of startedPolicies(platform)) {
    const capacity = capacities.get(domain.cpus[0] ?? 0);
    if (!capacity || !domain.states.some((state) => isIn(file, frequencySpan(state)))) continue;
    const table = simulatedStates(domain).filter(({ isBoost }) => !isBoost);
    const choices = { domain, kernel, capacity, ranges: schedutilRanges(kernel, table, capacity) };
    for (const state of domain.states) {
      const subject = frequencySpan(state);
      if (!isIn(file, subject)) continue;
      const key = `${subject.start} ${state.frequencyKHz}`;
      const place = places.get(key) ?? { subject, uses: [] };
      places.set(key, place);
      // Like CPUs that each load the table for themselves would only repeat each other.
      if (!place.uses.some((use) => use.choices.capacity === capacity)) place.uses.push({ choices, state });
    }
  }
  return [...places.values()].map(({ subject, uses }) => ({
    kind: "schedutil",
    subject,
    label: mergedLabel(uses.map(({ choices, state }) => [choices.domain.name, labelOf(choices, state)])),
    explain: () => uses.map(({ choices, state }) => explain(choices, state)).join("\n\n"),
  }));
}

function frequencySpan({ node, origin }: PerformanceState): Span | undefined {
  return node ? node.property("opp-hz")?.nameSpan : origin.span;
}

function labelOf({ domain, ranges }: Choices, state: PerformanceState): string {
  const range = ranges.get(state.frequencyKHz);
  // A pair in `operating-points` shares its line with the energy figures.
  const prefix = state.node ? "schedutil: " : "";
  return prefix + (range ? `util ${domain.hidden ? "≈ " : ""}${rangeText(range)}` : whyNever(state));
}

function rangeText({ from, to }: UtilRange): string {
  return from === to ? `${from}` : `${from}–${to}`;
}

function whyNever({ turbo, inefficient }: PerformanceState): string {
  return turbo ? "not while boost is off" : inefficient ? "skipped" : "never";
}

function explain({ domain, kernel, capacity, ranges }: Choices, state: PerformanceState): string {
  const percent = (util: number): number => Math.round((100 * util) / capacity);
  const rows = domain.states.map((other) => {
    const range = ranges.get(other.frequencyKHz);
    const share = range && `${rangeText({ from: percent(range.from), to: percent(range.to) })}%`;
    const cells = [formatKHz(other.frequencyKHz, 7), range ? rangeText(range) : whyNever(other), share ?? ""];
    return other === state ? cells.map((cell) => cell && `**${cell}**`) : cells;
  });
  const boost = kernel.fixesReferenceFrequency
    ? " Even with boost on it stops there, because full capacity is reached."
    : "";
  return [
    `**schedutil on ${cpusNamed(domain.cpus)}** (Linux ${formatKernelVersion(kernel.version)}) takes the lowest frequency that gives the busiest CPU ` +
      `1.25 × its utilisation, where the top frequency gives ${capacity}.${state.turbo ? boost : ""}`,
    ...(state.inefficient
      ? ["This OPP is inefficient, so it is used only when a frequency limit rules out the faster ones."]
      : []),
    markdownTable(["Frequency", "Utilisation", "Of capacity"], rows, "rrr"),
    ...(domain.hidden ? [`${domain.hidden.where} These ranges hold if the chip has exactly the tree's OPPs.`] : []),
  ].join("\n\n");
}
