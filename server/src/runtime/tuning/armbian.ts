/** Armbian's board and family files. The build copies these variables into `/etc/default/cpufrequtils`. */
import type { Recorder } from "../scripts/recorder";
import { groupOf } from "./assignments";
import { GOVERNOR, MAX_SPEED, MIN_SPEED } from "./cpufrequtils";
import { applyTogether, type Assignment, type Tool } from "./tool";

const ARMBIAN: Tool = { name: "Armbian", keys: { GOVERNOR, CPUMAX: MAX_SPEED, CPUMIN: MIN_SPEED } };

/** A comment; the end of a block; or an assignment, which may give a default as in `CPUMIN=${CPUMIN:=408000}`. */
const TOKEN =
  /(?<!\S)#.*|(;;|^[ \t]*(?:\}|(?:if|elif|else|fi)\b))|(?<![\w{$])(GOVERNOR|CPUMIN|CPUMAX)=["']?(?:\$\{\2:?[-=]["']?)?([^\s;"'}]*)/dgm;

export function readArmbian(recorder: Recorder): void {
  const { file } = recorder;
  const blocks: Assignment[][] = [[]];
  for (const match of file.text.matchAll(TOKEN)) {
    if (match[1] !== undefined) blocks.push([]);
    else if (match[2] !== undefined && !match[3]?.includes("$")) {
      blocks.at(-1)?.push({ key: groupOf(file, match, 2), value: groupOf(file, match, 3) });
    }
  }
  for (const block of blocks) applyTogether(ARMBIAN, block, recorder);
}
