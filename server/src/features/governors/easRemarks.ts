import type { CostedState } from "../../engine/scheduler/eas";
import { costedStates, type SimulatedDomain } from "../../engine/simulation/board";
import { type TaskHome, taskHomes } from "../../engine/steadyState";
import { cpusNamed } from "../../platform/easVerdict";
import type { EasReason, Platform } from "../../platform/platform";
import { describedBoard } from "../../platform/simulation/describedBoard";
import { groupedBy } from "../../text/collections";
import { escapeMarkdown, markdownTable } from "../../text/markdown";
import type { SourceFile } from "../../text/source";
import { formatKHz } from "../../text/units";
import { nameIn, type Remark } from "./remark";

const BRIEF_REASONS: Readonly<Record<EasReason["kind"], string>> = {
  symmetric: "equal capacities",
  smt: "SMT",
  "no-cpufreq": "no cpufreq",
  "no-energy-model": "no Energy Model",
  "too-complex": "too many states",
  unknown: "it depends on the firmware",
  governor: "not schedutil",
  system: "the config or the command line",
};

interface Cluster {
  readonly cpus: readonly number[];
  readonly capacity: number;
  readonly states: readonly CostedState[];
}

/** On `cpus`: whether EAS starts and, if so, the task size from which it uses the bigger cores. */
export function easRemarks(platform: Platform, file: SourceFile): Remark[] {
  const subject = nameIn(file, platform.tree?.root.child("cpus"));
  if (!subject || platform.cpus.length < 2) return [];
  const remark = (label: string, explain: () => string): Remark[] => [{ kind: "eas", subject, label, explain }];
  const { running, reasons } = platform.eas;
  if (!running) {
    const brief = [...new Set(reasons.map(({ kind }) => BRIEF_REASONS[kind]))].join(", ");
    const verdict = running === false ? "no EAS" : "EAS unknown";
    const heading =
      running === false ? "**Energy-aware scheduling does not start:**" : "**Energy-aware scheduling may start:**";
    const explain = (): string => [heading, "", ...reasons.map(({ text }) => `- ${escapeMarkdown(text)}`)].join("\n");
    return remark(`${verdict}${platform.tree?.isPartial ? " from this file alone" : ""}: ${brief}`, explain);
  }
  const starts = "**Energy-aware scheduling starts,** given `CONFIG_ENERGY_MODEL` and schedutil on every policy.";
  const { supportsEas, kernel, domains } = describedBoard(platform);
  if (!supportsEas) {
    return remark("EAS runs", () => `${starts} Where it puts a task depends on costs that are not in the tree.`);
  }
  const clusters = distinctClusters(domains);
  const homes = taskHomes(kernel, clusters);
  return remark(`EAS runs${turningPoint(clusters, homes)}`, () => `${starts} ${explainHomes(clusters, homes)}`);
}

/** Domains that are alike are equally good places, so they are named together. */
function distinctClusters(domains: readonly SimulatedDomain[]): Cluster[] {
  const clusters = domains.map((domain) => ({
    cpus: domain.cpus.map(({ id }) => id),
    capacity: domain.cpus[0]?.capacity ?? 0,
    states: costedStates(domain),
  }));
  return groupedBy(clusters, ({ capacity, states }) => JSON.stringify([capacity, states])).map((alike) => ({
    ...alike[0],
    cpus: alike.flatMap(({ cpus }) => cpus),
  }));
}

function nameOf({ cpus }: Cluster): string {
  return cpusNamed(cpus.toSorted((a, b) => a - b));
}

/** From where the smallest cores are no longer picked at any size. */
function turningPoint(clusters: readonly Cluster[], homes: readonly TaskHome[]): string {
  const least = Math.min(...clusters.map(({ capacity }) => capacity));
  const isLittle = (position = -1): boolean => clusters[position]?.capacity === least;
  const home = homes[homes.findLastIndex(({ domain }) => isLittle(domain)) + 1];
  const bigger = clusters[home?.domain ?? -1];
  if (!home || !bigger) return "";
  if (home.from === 1) return ` · ${nameOf(bigger)} cheaper at any util`;
  const stillFits = home.candidates.some(({ cpu }) => isLittle(cpu.id));
  return ` · ${nameOf(bigger)} ${stillFits ? "cheaper" : "needed"} from util ${home.from}`;
}

function explainHomes(clusters: readonly Cluster[], homes: readonly TaskHome[]): string {
  const names = clusters.map(nameOf);
  const rows = homes.map(({ from, to, domain, candidates }) => [
    from === to ? `${from}` : `${from}–${to}`,
    names[domain ?? -1] ?? "overutilised",
    ...clusters.map((_, position) => {
      const candidate = candidates.find(({ cpu }) => cpu.id === position);
      const text = candidate ? `${candidate.energy} at ${formatKHz(candidate.state?.frequencyKHz ?? 0)}` : "too big";
      return position === domain ? `**${text}**` : text;
    }),
  ]);
  return [
    "On an idle system, a waking task goes to:",
    markdownTable(
      ["Utilisation", "Place", ...names.map((name) => `Energy on ${name}`)],
      rows,
      `rl${"r".repeat(clusters.length)}`,
    ),
    "Energies are the scheduler's estimates, in its own unit, at the start of each range. A task fits a CPU while it " +
      "needs under 80% of its capacity; once any CPU is fuller than that, load balancing takes over from EAS.",
  ].join("\n\n");
}
