/** A profile of tuned. Its `[bootloader]` section is read as a kernel command line. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import { type Excerpt, sliced } from "../excerpt";
import type { Recorder } from "../scripts/recorder";
import { iniSections } from "./assignments";
import { SYSCTL_KEYS, writeSysctl } from "./sysctl";
import { applyTogether, EACH_POLICY, INTEL_PSTATE, PLATFORM_PROFILE, type Tool } from "./tool";

const alternatives = /[^|\s]+/g;

/** By the type of plug-in. */
const PLUG_INS = new Map<string, Tool["keys"]>([
  [
    "cpu",
    {
      governor: { path: `${EACH_POLICY}/scaling_governor`, alternatives },
      sampling_down_factor: { path: `${CPUS}/cpufreq/ondemand/sampling_down_factor` },
      energy_perf_bias: {
        path: `${CPUS}/cpu*/power/energy_perf_bias`,
        alternatives,
        // The name that x86_energy_perf_policy had for it.
        translate: (word) => (word === "powersave" ? "power" : undefined),
      },
      energy_performance_preference: { path: `${EACH_POLICY}/energy_performance_preference`, alternatives },
      min_perf_pct: { path: `${INTEL_PSTATE}/min_perf_pct` },
      max_perf_pct: { path: `${INTEL_PSTATE}/max_perf_pct` },
      no_turbo: { path: `${INTEL_PSTATE}/no_turbo`, translate: asDigit },
      boost: { path: `${CPUS}/cpufreq/boost`, translate: asDigit },
      pm_qos_resume_latency_us: { path: `${CPUS}/cpu*/power/pm_qos_resume_latency_us` },
      // tuned takes names of idle states here, and keeps the file open.
      force_latency: { path: "/dev/cpu_dma_latency", translate: () => "" },
    },
  ],
  ["acpi", { platform_profile: { path: PLATFORM_PROFILE, alternatives } }],
]);

export function readTuned(recorder: Recorder): void {
  for (const { name, start, assignments } of iniSections(recorder.file, /(?<!\S)#/)) {
    const type = assignments.find(({ key }) => key.text === "type")?.value.text ?? name;
    const keys = PLUG_INS.get(type);
    recorder.keyOffers.push({ start, keys: keys ?? (type === "sysctl" ? SYSCTL_KEYS : {}) });
    if (keys) applyTogether({ name: "tuned", keys }, assignments, recorder);
    for (const { key, value } of assignments) {
      if (type === "sysfs") recorder.write(key, withoutComparison(value));
      if (type === "sysctl") writeSysctl({ key, value: withoutComparison(value) }, recorder);
    }
  }
}

/** `>100` writes 100 only if that raises the value. tuned also takes a value in quotes. */
function withoutComparison(value: Excerpt): Excerpt {
  return /^(["']).*\1$/.test(value.text) ? sliced(value, 1, -1) : sliced(value, /^[<>]/.test(value.text) ? 1 : 0);
}

function asDigit(word: string): string | undefined {
  return /^(?:y|yes|t|true)$/i.test(word) ? "1" : /^(?:n|no|f|false)$/i.test(word) ? "0" : undefined;
}
