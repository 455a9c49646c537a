/** `/etc/default/cpufrequtils`, and the like file of cpupower's service. Both are passed on as options of a command. */
import { basename } from "node:path";
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import type { Recorder } from "../scripts/recorder";
import { shellAssignments } from "./assignments";
import { perfBiasOf, speedInKHz } from "./commands";
import { applyTogether, EACH_POLICY, type Tool, type ToolKey, zeroIsUnset } from "./tool";

export const GOVERNOR: ToolKey = { path: `${EACH_POLICY}/scaling_governor` };
export const MAX_SPEED = limit("scaling_max_freq");
export const MIN_SPEED = limit("scaling_min_freq");

const CPUFREQUTILS: Tool = { name: "cpufrequtils", keys: { GOVERNOR, MAX_SPEED, MIN_SPEED } };
const SERVICE_KEYS: Tool["keys"] = {
  GOVERNOR,
  MAX_FREQ: MAX_SPEED,
  MIN_FREQ: MIN_SPEED,
  PERF_BIAS: perfBiasOf(`${CPUS}/cpu*`),
  EPP: { path: `${EACH_POLICY}/energy_performance_preference` },
};
/** The kernel's own service has them in capitals, and Arch Linux's older one in small letters. */
const CPUPOWER: Tool = {
  name: "cpupower",
  keys: Object.fromEntries(
    Object.entries(SERVICE_KEYS).flatMap(([name, key]) => [name, name.toLowerCase()].map((one) => [one, key])),
  ),
};

function limit(attribute: string): ToolKey {
  return { path: `${EACH_POLICY}/${attribute}`, translate: (value) => zeroIsUnset(value) ?? speedInKHz(value) };
}

export function readCpufrequtils(recorder: Recorder): void {
  const tool = basename(recorder.file.path).startsWith("cpupower") ? CPUPOWER : CPUFREQUTILS;
  recorder.keyOffers.push({ start: 0, keys: tool.keys });
  applyTogether(tool, shellAssignments(recorder.file), recorder);
}
