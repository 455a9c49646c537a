import { groupedBy } from "../text/collections";
import { formatCpuList } from "../text/units";
import { type Cpu, type Domain, type EasReason, type EasVerdict, type Platform, startedPolicies } from "./platform";

/** Whether energy-aware scheduling starts, given a suitable config and schedutil on every policy. */
export function easVerdict(platform: Omit<Platform, "eas" | "notes">): EasVerdict {
  const { cpus, faults } = platform;
  const policies = startedPolicies(platform);
  const isAsymmetric = asymmetry(cpus);
  const blockers: EasReason[] = [];
  const because = (casualty: string): string => {
    const fault = faults.find((candidate) => candidate.casualty === casualty);
    return fault ? ` (${fault.cause})` : "";
  };

  if (cpus.length === 0) return { running: false, reasons: [{ kind: "symmetric", text: "no CPUs are described" }] };
  if (isAsymmetric === false) {
    blockers.push({ kind: "symmetric", text: `all CPUs have the same capacity${because("capacity")}` });
  }
  if (platform.hasSmt) blockers.push({ kind: "smt", text: "the cores have several threads (SMT)" });
  const covered = new Set(policies.flatMap((policy) => policy.cpus));
  const uncovered = cpus.map(({ id }) => id).filter((id) => !covered.has(id));
  if (uncovered.length > 0 && !platform.isCpufreqUnknown) {
    blockers.push({
      kind: "no-cpufreq",
      text: `no cpufreq policy covers ${cpusNamed(uncovered)}${because("cpufreq") || (platform.tree ? " (the tree describes none)" : "")}`,
    });
  }
  for (const { ids, why } of lackingEnergyModel(policies)) {
    blockers.push({
      kind: "no-energy-model",
      text: `there is no Energy Model for ${cpusNamed(ids)}${why && ` (${why})`}`,
    });
  }
  const maxEasComplexity = platform.kernel.limitsEasComplexity ? 2048 : Infinity;
  const complexity = policies.length * policies.reduce((sum, policy) => sum + policy.states.length, cpus.length);
  if (complexity > maxEasComplexity) {
    blockers.push({
      kind: "too-complex",
      text: `domains × (states + CPUs) is ${complexity}, above this kernel's limit of ${maxEasComplexity}`,
    });
  }
  if (blockers.length > 0) return { running: false, reasons: blockers };

  const doubts = [
    ...(isAsymmetric === undefined
      ? ["whether the CPUs differ in capacity depends on frequencies that are not in the tree"]
      : []),
    ...(platform.isCpufreqUnknown ? ["it depends on a cpufreq driver that kwatt does not know"] : []),
    ...(!platform.isCpufreqUnknown && policies.some((policy) => policy.energyModel === undefined)
      ? ["it depends on the power figures that the firmware gives"]
      : []),
  ];
  return {
    running: doubts.length === 0 ? true : undefined,
    reasons: doubts.map((text) => ({ kind: "unknown", text })),
  };
}

/** The policies with no Energy Model, joined where the cause is the same. */
export function lackingEnergyModel(policies: readonly Domain[]): { first: Domain; ids: number[]; why: string }[] {
  const lacking = policies.filter(({ energyModel }) => energyModel === false);
  const causeOf = (policy: Domain): string => policy.whyNoEnergyModel ?? "";
  return groupedBy(lacking, causeOf).map((group) => ({
    first: group[0],
    ids: group.flatMap(({ cpus }) => cpus).sort((a, b) => a - b),
    why: causeOf(group[0]),
  }));
}

/** With frequencies hidden, unlike cores still count as asymmetric: no real pair of clocks cancels them exactly. */
function asymmetry(cpus: readonly Cpu[]): boolean | undefined {
  const differ = (figure: (cpu: Cpu) => number | undefined): boolean => new Set(cpus.map(figure)).size > 1;
  if (cpus.every((cpu) => cpu.capacity !== undefined)) return differ((cpu) => cpu.capacity);
  return differ((cpu) => cpu.dmipsPerMHz) || undefined;
}

export function cpusNamed(ids: readonly number[]): string {
  return `${ids.length === 1 ? "CPU" : "CPUs"} ${formatCpuList(ids)}`;
}
