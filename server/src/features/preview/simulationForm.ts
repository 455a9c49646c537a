/** The controls of the panel's Simulation tab, and the request that their settings make. */
import type { SimulatedBoard } from "../../engine/simulation/board";
import type { OfferedTunable } from "../../engine/tunables";
import { simulatedBoard } from "../../platform/simulation/board";
import { governorsOf, tunablesOf } from "../../platform/simulation/simulate";
import type { SystemWithPlatform } from "../../platform/system/system";
import { domainTitle } from "../energy/wording";
import { presets } from "../simulation/runs";
import type { RunSettings, SimulationForm, TunableField } from "./query";

export function simulationForm(system: SystemWithPlatform, settings: RunSettings): SimulationForm {
  const { platform } = system;
  const board = simulatedBoard(platform, system);
  const groups = new Map<string, TunableField[]>();
  for (const tunable of tunablesOf(board, fitTo(board, settings))) {
    const { name, description, min, max, scope } = tunable;
    const domain = platform.domains.find((candidate) => candidate.name === scope);
    const title = domain ? domainTitle(domain) : (scope ?? "Whole system");
    const fields = groups.get(title) ?? [];
    if (!fields.some((field) => field.name === name)) {
      groups.set(title, [...fields, { key: keyOf(tunable), name, description, default: tunable.default, min, max }]);
    }
  }
  return {
    workloads: presets,
    governors: governorsOf(board),
    defaults: board.defaults,
    tunables: [...groups].map(([title, fields]) => ({ title, fields })),
  };
}

/** Settings outlive a change of board or governor, so whatever no longer applies is dropped. */
export function fitTo(board: SimulatedBoard, settings: RunSettings): RunSettings {
  const offered = board.cpufreqGovernors.some(({ name }) => name === settings.cpufreq);
  const cpufreq = (offered ? settings.cpufreq : undefined) ?? board.defaults.cpufreq;
  const governed = { ...settings, cpufreq, cpuidle: settings.cpuidle ?? board.defaults.cpuidle };
  const keys = new Set(tunablesOf(board, governed).map(keyOf));
  return {
    ...governed,
    tunables: Object.fromEntries(Object.entries(settings.tunables).filter(([key]) => keys.has(key))),
  };
}

function keyOf({ scope, name }: OfferedTunable): string {
  return scope === undefined ? name : `${scope}.${name}`;
}
