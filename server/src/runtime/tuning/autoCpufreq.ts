/** `auto-cpufreq.conf`, which has one section for the charger and one for the battery. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import type { Recorder } from "../scripts/recorder";
import { iniSections } from "./assignments";
import { applyTogether, EACH_POLICY, PLATFORM_PROFILE, type Tool } from "./tool";

const BIASES = { performance: "0", balance_performance: "4", default: "6", balance_power: "8", power: "15" };
const TURBO = {
  always: "allows boost",
  auto: "allows boost under load, unless the CPU is hot",
  never: "turns boost off",
};

const AUTO_CPUFREQ: Tool = {
  name: "auto-cpufreq",
  keys: {
    governor: { path: `${EACH_POLICY}/scaling_governor` },
    energy_performance_preference: { path: `${EACH_POLICY}/energy_performance_preference` },
    energy_perf_bias: {
      path: `${CPUS}/cpu*/power/energy_perf_bias`,
      ownType: { words: BIASES, number: { min: 0, max: 15 } },
    },
    platform_profile: { path: PLATFORM_PROFILE },
    scaling_min_freq: { path: `${EACH_POLICY}/scaling_min_freq` },
    scaling_max_freq: { path: `${EACH_POLICY}/scaling_max_freq` },
    turbo: { path: `${CPUS}/cpufreq/boost`, ownType: { words: TURBO } },
  },
};

export function readAutoCpufreq(recorder: Recorder): void {
  for (const { name, start, assignments } of iniSections(recorder.file)) {
    const isProfile = name === "charger" || name === "battery";
    recorder.keyOffers.push({ start, keys: isProfile ? AUTO_CPUFREQ.keys : {} });
    if (isProfile) applyTogether(AUTO_CPUFREQ, assignments, recorder);
  }
}
