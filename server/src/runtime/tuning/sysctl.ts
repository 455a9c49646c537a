/** `sysctl.conf`, `sysctl.d` and the arguments of `sysctl`, whose keys are paths below /proc/sys. */
import { computed, joined, outerSpan, sliced } from "../excerpt";
import type { Recorder } from "../scripts/recorder";
import { iniSections } from "./assignments";
import type { Assignment, Tool } from "./tool";

/** Those that are offered in completion. Any other is looked up by its path too. */
export const SYSCTL_KEYS: Tool["keys"] = Object.fromEntries(
  ["energy_aware", "util_clamp_min", "util_clamp_max", "util_clamp_min_rt_default"].map((name) => [
    `kernel.sched_${name}`,
    { path: `/proc/sys/kernel/sched_${name}` },
  ]),
);

export function readSysctlConf(recorder: Recorder): void {
  recorder.keyOffers.push({ start: 0, keys: SYSCTL_KEYS });
  for (const assignment of iniSections(recorder.file).flatMap(({ assignments }) => assignments)) {
    writeSysctl(assignment, recorder);
  }
}

/** A key with no value is only read. */
export function writeSysctl({ key, value }: Pick<Assignment, "key"> & Partial<Assignment>, recorder: Recorder): void {
  // A leading dash hides a failure. Dots are separators only if no slash comes before the first.
  const name = sliced(key, /^-?\/?/.exec(key.text)?.[0].length ?? 0);
  const text = /^[^./]*\//.test(name.text) ? name.text : name.text.replaceAll(".", "/");
  const path = {
    ...joined([computed("/proc/sys/"), { ...name, text }]),
    span: key.span ?? outerSpan(recorder.file, name),
  };
  if (value) recorder.write(path, value);
  else recorder.mention(path);
}
