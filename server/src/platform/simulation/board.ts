import type { SimulatedBoard } from "../../engine/simulation/board";
import { onceStarted } from "../complete";
import { cpusNamed, lackingEnergyModel } from "../easVerdict";
import { cpuDomains, type Platform } from "../platform";
import type { System } from "../system/system";
import { bootedAs } from "./boot";
import { capturedSetup } from "./capturedSetup";
import { describedBoard } from "./describedBoard";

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
  const described = describedBoard(platform);
  return {
    ...described,
    ...booted.kernel,
    supportsEas: described.supportsEas && booted.allowsEas,
    hidesEas: described.hidesEas && booted.allowsEas,
    settings: captured.settings,
    defaults: { cpufreq: captured.cpufreq ?? booted.cpufreq, cpuidle: captured.cpuidle ?? booted.cpuidle },
    notes: [
      ...new Set([...ifFixed, ...platform.notes, ...caveats(platform, described), ...booted.notes, ...captured.notes]),
    ],
  };
}

function* caveats(platform: Platform, board: SimulatedBoard): Generator<string> {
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
  if (board.hidesEas) {
    yield `EAS ${platform.eas.running ? "runs" : "may run"} on this board, but its costs are unknown, so the simulation places tasks without it.`;
  }
  if (platform.cpus.every(({ idleStates }) => idleStates.length === 0)) {
    yield "No idle states are known, so the report gives no time for each state.";
  }
  if (platform.idleDomains.some(({ states }) => states.length > 0)) {
    yield "The idle states of power domains above the CPUs are not simulated.";
  }
}
