import { type CpufreqGovernorKind, cpufreqGovernors } from "../../engine/cpufreq/governors";
import type { Machine } from "../../engine/simulation/machine";
import { onceStarted } from "../complete";
import { cpusNamed, lackingEnergyModel } from "../easVerdict";
import { cpuDomains, type Platform } from "../platform";
import type { System } from "../system/system";
import { bootedAs } from "./boot";
import { capturedSetup } from "./capturedSetup";
import { machineOf } from "./machine";

/** What a workload is run on. */
export interface SimulatedBoard {
  readonly machine: Machine;
  readonly cpufreqGovernors: readonly CpufreqGovernorKind[];
  /** The governors that it boots with. */
  readonly defaults: { readonly cpufreq: string; readonly cpuidle: string };
  /** What the simulation has to assume about it, as sentences. */
  readonly notes: readonly string[];
}

/** What a capture shows comes before the command line, and that before the config. */
export function simulatedBoard(asItIs: Platform, system: System = { notes: [] }): SimulatedBoard {
  const platform = onceStarted(asItIs);
  const stop = cpuDomains(asItIs).find(({ whyNotStarted }) => whyNotStarted)?.whyNotStarted;
  const ifFixed =
    stop === undefined
      ? []
      : [`cpufreq does not start (${stop}). The board is simulated as it will be once that is fixed.`];
  const booted = bootedAs(system);
  const captured = capturedSetup(platform);
  const described = machineOf(platform);
  return {
    machine: {
      ...described,
      ...booted.kernel,
      supportsEas: described.supportsEas && booted.allowsEas,
      settings: captured.settings,
    },
    cpufreqGovernors,
    defaults: { cpufreq: captured.cpufreq ?? booted.cpufreq, cpuidle: captured.cpuidle ?? booted.cpuidle },
    notes: [
      ...new Set([...ifFixed, ...platform.notes, ...caveats(platform, described), ...booted.notes, ...captured.notes]),
    ],
  };
}

function* caveats(platform: Platform, machine: Machine): Generator<string> {
  const policies = cpuDomains(platform);
  for (const { hidden, states, isAbstractScale } of policies) {
    if (hidden) {
      const standIn = states.length > 0 ? "The tree's OPPs stand in for them" : "Such CPUs run at full speed here";
      yield `${hidden.where} ${standIn}; a capture from the board gives the real figures.`;
    } else if (isAbstractScale) {
      yield "The Energy Model's powers are on a scale of their own, so the energy is unknown.";
    }
  }
  for (const { ids, why } of lackingEnergyModel(policies.filter(({ hidden }) => !hidden))) {
    yield `The energy of ${cpusNamed(ids)} is unknown: ${why}.`;
  }
  const unscaled = platform.cpus.map(({ id }) => id).filter((id) => !policies.some(({ cpus }) => cpus.includes(id)));
  if (unscaled.length > 0) yield `No cpufreq policy covers ${cpusNamed(unscaled)}: full speed, and unknown energy.`;
  if (platform.cpus.some(({ capacity, likelyCapacity }) => (capacity ?? likelyCapacity) === undefined)) {
    const isRated = platform.cpus.every(({ dmipsPerMHz }) => dmipsPerMHz !== undefined);
    const standIn = isRated ? "from capacity-dmips-mhz, as if all had one top frequency" : "as equal";
    yield `The CPUs' capacities are unknown, and taken ${standIn}.`;
  }
  if (platform.eas.running !== false && !machine.supportsEas) {
    yield `EAS ${platform.eas.running ? "runs" : "may run"} on this board, but its costs are unknown, so the simulation places tasks without it.`;
  }
  if (platform.cpus.every(({ idleStates }) => idleStates.length === 0)) {
    yield "No idle states are known, so idle time is not divided among any.";
  }
  if (platform.idleDomains.some(({ states }) => states.length > 0)) {
    yield "The idle states of power domains above the CPUs are not simulated.";
  }
}
