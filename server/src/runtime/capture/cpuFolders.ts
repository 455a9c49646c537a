/** What is under `/sys/devices/system/cpu`: capacities, idle states and cpufreq policies. */
import type { CapturedCpu, CapturedIdleState, CapturedPolicy } from "./capture";
import { type CapturedFolder, type CapturedFolders, cpuNumber } from "./folders";
import type { TimeInState } from "./timeInState";

const POLICY_ATTRIBUTES = [
  ...["related_cpus", "affected_cpus", "scaling_driver", "scaling_governor"],
  ...["scaling_available_frequencies", "cpuinfo_max_freq"],
];

/** `others` are the CPUs that policies and Energy Models name. */
export function readCpus(folders: CapturedFolders, others: Iterable<number>): CapturedCpu[] {
  const capacities = new Map<number, number | undefined>(Array.from(others, (id) => [id, undefined]));
  for (const [folder, digits = ""] of folders.matching(/(?:^|\/)cpu(\d+)$/)) {
    if (folder.has("cpu_capacity")) capacities.set(cpuNumber(digits), folder.number("cpu_capacity"));
  }
  const stateFolders = new Map<string, CapturedFolder>();
  for (const [folder, digits = "0", index] of folders.matching(/(?:^|(?:^|\/)(?:cpu(\d+)\/)?cpuidle\/)state(\d+)$/)) {
    const id = cpuNumber(digits);
    stateFolders.set(`${id} ${index ?? ""}`, folder);
    if (!capacities.has(id)) capacities.set(id, undefined);
  }
  return Array.from(capacities, ([id, capacity]) => {
    const idleStates: CapturedIdleState[] = [];
    const next = (): CapturedIdleState | undefined => idleState(stateFolders.get(`${id} ${idleStates.length}`));
    for (let state = next(); state; state = next()) idleStates.push(state);
    return { id, capacity, idleStates };
  }).sort((a, b) => a.id - b.id);
}

function idleState(folder: CapturedFolder | undefined): CapturedIdleState | undefined {
  const [name, latencyUs, residencyUs] = [folder?.text("name"), folder?.number("latency"), folder?.number("residency")];
  if (!folder || name === undefined || latencyUs === undefined) return undefined;
  const isDisabled = folder.flag("disable") ?? false;
  const isResidencyUnknown = residencyUs === undefined;
  return {
    name,
    latencyUs,
    residencyUs: residencyUs ?? latencyUs,
    isResidencyUnknown,
    isDisabled,
    span: folder.span("name"),
  };
}

/** A policy may show twice, as `cpufreq/policy4` and through the link `cpu5/cpufreq`. */
export function readPolicies(folders: CapturedFolders, times: ReadonlyMap<string, TimeInState>): CapturedPolicy[] {
  const policies: CapturedPolicy[] = [];
  const claimed = new Set<number>();
  for (const [folder, policy, cpu] of folders.matching(/(?:^|\/)(?:policy(\d+)|cpu(\d+)\/cpufreq|cpufreq)$|^$/)) {
    const own = cpuNumber(policy ?? cpu ?? "0");
    if (!folder.has(...POLICY_ATTRIBUTES) || claimed.has(own)) continue;
    const cpus = (folder.cpus("related_cpus") ?? folder.cpus("affected_cpus") ?? [own]).filter(
      (id) => !claimed.has(id),
    );
    for (const id of [own, ...cpus]) claimed.add(id);
    if (cpus.length === 0) continue;
    policies.push({
      cpus,
      span: folder.span("scaling_available_frequencies", "cpuinfo_max_freq"),
      driver: folder.text("scaling_driver"),
      governor: folder.text("scaling_governor"),
      governors: folder.words("scaling_available_governors"),
      frequenciesKHz: folder.numbers("scaling_available_frequencies"),
      boostFrequenciesKHz: folder.numbers("scaling_boost_frequencies") ?? [],
      lowestKHz: folder.number("cpuinfo_min_freq"),
      highestKHz: folder.number("cpuinfo_max_freq"),
      minKHz: folder.number("scaling_min_freq"),
      maxKHz: folder.number("scaling_max_freq"),
      transitionLatencyNs: folder.number("cpuinfo_transition_latency"),
      timeUsByKHz: times.get(folder.path)?.timeUsByKHz,
    });
  }
  return policies.sort((a, b) => (a.cpus[0] ?? 0) - (b.cpus[0] ?? 0));
}
