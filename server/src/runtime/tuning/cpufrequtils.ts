/** `/etc/default/cpufrequtils`, and the like file of cpupower's service. Both are passed on as options of a command. */
import { basename } from "node:path";
import type { Recorder } from "../scripts/recorder";
import { shellAssignments } from "./assignments";
import { speedInKHz } from "./commands";
import { applyTogether, EACH_POLICY, type Tool, type ToolKey, zeroIsUnset } from "./tool";

export const GOVERNOR: ToolKey = { path: `${EACH_POLICY}/scaling_governor` };
export const MAX_SPEED = limit("scaling_max_freq");
export const MIN_SPEED = limit("scaling_min_freq");

const CPUFREQUTILS: Tool = { name: "cpufrequtils", keys: { GOVERNOR, MAX_SPEED, MIN_SPEED } };
const CPUPOWER: Tool = {
  name: "cpupower",
  keys: {
    GOVERNOR,
    MAX_FREQ: MAX_SPEED,
    MIN_FREQ: MIN_SPEED,
    governor: GOVERNOR,
    max_freq: MAX_SPEED,
    min_freq: MIN_SPEED,
  },
};

function limit(attribute: string): ToolKey {
  return { path: `${EACH_POLICY}/${attribute}`, translate: (value) => zeroIsUnset(value) ?? speedInKHz(value) };
}

export function readCpufrequtils(recorder: Recorder): void {
  const tool = basename(recorder.file.path).startsWith("cpupower") ? CPUPOWER : CPUFREQUTILS;
  recorder.keyOffers.push({ start: 0, keys: tool.keys });
  applyTogether(tool, shellAssignments(recorder.file), recorder);
}
