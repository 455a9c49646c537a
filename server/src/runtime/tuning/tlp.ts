/** TLP's `tlp.conf` and its drop-ins. Each setting has a key for each power profile. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import { computed } from "../excerpt";
import type { Recorder } from "../scripts/recorder";
import { groupOf, shellAssignments } from "./assignments";
import {
  applyTogether,
  EACH_POLICY,
  INTEL_PSTATE,
  keyOf,
  PLATFORM_PROFILE,
  type Tool,
  type ToolKey,
  zeroIsUnset,
} from "./tool";

const PROFILES = ["AC", "BAT", "SAV"];

/** TLP also takes the words of the Energy and Performance Bias. */
const PREFERENCES = new Map([
  ["balance-performance", "balance_performance"],
  ["normal", "default"],
  ["balance-power", "balance_power"],
  ["powersave", "power"],
]);
const preference: ToolKey = {
  path: `${EACH_POLICY}/energy_performance_preference`,
  translate: (word) => PREFERENCES.get(word),
};

const MODES = {
  active: "the driver, or the CPU itself, picks the frequency",
  passive: "a cpufreq governor picks it",
  guided: "a governor sets the lower bound; only amd-pstate has it",
};

const SETTINGS: Readonly<Record<string, ToolKey>> = {
  CPU_DRIVER_OPMODE: { path: `${INTEL_PSTATE}/status`, ownType: { words: MODES } },
  CPU_SCALING_GOVERNOR: { path: `${EACH_POLICY}/scaling_governor` },
  CPU_SCALING_MIN_FREQ: { path: `${EACH_POLICY}/scaling_min_freq`, translate: zeroIsUnset },
  CPU_SCALING_MAX_FREQ: { path: `${EACH_POLICY}/scaling_max_freq`, translate: zeroIsUnset },
  CPU_MIN_PERF: { path: `${INTEL_PSTATE}/min_perf_pct` },
  CPU_MAX_PERF: { path: `${INTEL_PSTATE}/max_perf_pct` },
  CPU_BOOST: { path: `${CPUS}/cpufreq/boost`, ownType: { number: { min: 0, max: 1 } } },
  CPU_HWP_DYN_BOOST: { path: `${INTEL_PSTATE}/hwp_dynamic_boost` },
  CPU_ENERGY_PERF_POLICY: preference,
  CPU_HWP: preference,
  PLATFORM_PROFILE: { path: PLATFORM_PROFILE, alternatives: /\S+/g },
  MEM_SLEEP: { path: "/sys/power/mem_sleep" },
  PCIE_ASPM: { path: "/sys/module/pcie_aspm/parameters/policy" },
  RUNTIME_PM: { path: "/sys/bus/pci/devices/*/power/control" },
  AHCI_RUNTIME_PM: { path: "/sys/block/*/device/power/control" },
};

const TLP: Tool = {
  name: "TLP",
  keys: Object.fromEntries(
    Object.entries(SETTINGS).flatMap(([name, key]) => PROFILES.map((profile) => [`${name}_ON_${profile}`, key])),
  ),
};

export function readTlp(recorder: Recorder): void {
  const { file } = recorder;
  recorder.keyOffers.push({ start: 0, keys: TLP.keys });
  const assignments = shellAssignments(file);
  for (const profile of [...PROFILES, undefined]) {
    const own = assignments.filter(({ key }) => PROFILES.find((one) => key.text.endsWith(`_ON_${one}`)) === profile);
    applyTogether(TLP, own, recorder);
  }
  // The file is shipped with every key commented out, and those have a hover too.
  for (const match of file.text.matchAll(/^(?:# ?(\w+)=|([ \t]*(\w+)[ \t]*=[ \t]*)(?=[^\s#]))/dgm)) {
    const [whole, commented, typed, name = commented ?? ""] = match;
    const known = keyOf(TLP, name);
    if (!known) continue;
    const [start = 0] = groupOf(file, match, 1, 3).offsets;
    recorder.mention({ ...computed(known.path), span: file.span(start, start + name.length) });
    if (typed !== undefined && typed !== `${name}=`) {
      const span = file.span(match.index, match.index + whole.length);
      recorder.lostWrites.push({ kind: "key-spacing", span, tool: TLP.name, meant: `${name}=` });
    }
  }
}
