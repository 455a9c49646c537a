import type { KernelProfile } from "../../../profile/profile";
import { CPUFREQ_GOVERNOR } from "../../governors";
import {
  type AttributeFacts,
  BOOLEAN,
  COUNT,
  CPU_LIST,
  CPUS,
  type FolderFacts,
  integer,
  NAME,
  POLICY,
  readOnly,
  readWrite,
  syntaxIf,
  writeOnly,
  ZERO_OR_ONE,
} from "../attribute";

export const CPU_FREQUENCIES_KHZ = { low: 10_000, typical: 1_500_000, high: 20_000_000 };

export function cpufreqFolders(kernel: KernelProfile): FolderFacts[] {
  const kHz = integer("kHz");
  const limit = integer("kHz", { syntax: syntaxIf(kernel.readsLimitsStrictly), usual: CPU_FREQUENCIES_KHZ });
  const frequencies = { text: "a list of frequencies in kHz" };
  const stats = { config: ["CPU_FREQ_STAT"] };
  const policy = "A cpufreq policy: the CPUs that change frequency together, with their limits and governor.";
  return [
    {
      path: `${CPUS}/cpufreq`,
      summary: "CPU frequency scaling: a folder for each policy, and the settings that they share.",
      config: ["CPU_FREQ"],
      isComplete: true,
      attributes: [
        readWrite(
          "boost",
          kernel.boostTakesWords ? BOOLEAN : integer(undefined, { max: 1, syntax: "leading" }),
          "Allows boost (turbo) frequencies on every policy. Present only where the driver can boost; intel_pstate has `no_turbo` instead.",
        ),
      ],
    },
    {
      path: `${CPUS}/cpuN/cpufreq`,
      summary: `${policy} This is a link to this CPU's \`cpufreq/policyN\`.`,
      config: ["CPU_FREQ"],
      isComplete: true,
      attributes: [],
    },
    {
      path: POLICY,
      summary: `${policy} N is its first CPU.`,
      config: ["CPU_FREQ"],
      isComplete: true,
      attributes: [
        readWrite(
          "scaling_governor",
          CPUFREQ_GOVERNOR,
          "The governor that picks this policy's frequency. With intel_pstate or amd-pstate in active mode, only `performance` and `powersave` exist.",
        ),
        readWrite(
          "scaling_max_freq",
          limit,
          "The highest frequency that the governor may pick. A write is one request among others, such as thermal ones; a read gives the limit in force.",
        ),
        readWrite(
          "scaling_min_freq",
          limit,
          "The lowest frequency that the governor may pick. Where it is above the maximum, the maximum wins.",
          { atMost: "scaling_max_freq" },
        ),
        readWrite(
          "scaling_setspeed",
          integer("kHz", { syntax: syntaxIf(kernel.readsSetspeedStrictly), usual: CPU_FREQUENCIES_KHZ }),
          "The frequency to run at under the `userspace` governor. Under any other, writes fail and it reads `<unsupported>`.",
          { config: ["CPU_FREQ_GOV_USERSPACE"] },
        ),
        readOnly(
          "scaling_cur_freq",
          kHz,
          "The current frequency as cpufreq knows it: the last one asked for or, on x86, a recent average.",
          { writeInstead: "scaling_setspeed" },
        ),
        readOnly(
          "scaling_available_frequencies",
          frequencies,
          "The frequencies in the driver's table, without the boost ones. Drivers with no table leave it out.",
        ),
        readOnly(
          "scaling_boost_frequencies",
          frequencies,
          "The frequencies in the driver's table that are used only while boost is on.",
        ),
        readOnly(
          "scaling_available_governors",
          { text: "a list of names" },
          "The governors that are built in or loaded, any of which `scaling_governor` takes.",
          { writeInstead: "scaling_governor" },
        ),
        readOnly(
          "scaling_driver",
          NAME,
          "The driver that sets this policy's frequency, such as `cpufreq-dt` or `intel_pstate`.",
        ),
        readOnly(
          "cpuinfo_cur_freq",
          kHz,
          "The current frequency as the driver reads it from the hardware. Only root may read it.",
          { writeInstead: "scaling_setspeed" },
        ),
        readOnly(
          "cpuinfo_avg_freq",
          kHz,
          "The average frequency over the last few milliseconds, from hardware counters.",
          { since: "6.15" },
        ),
        readOnly("cpuinfo_max_freq", kHz, "The maximum frequency that the hardware offers, whatever limits are set.", {
          writeInstead: "scaling_max_freq",
        }),
        readOnly("cpuinfo_min_freq", kHz, "The minimum frequency that the hardware offers, whatever limits are set.", {
          writeInstead: "scaling_min_freq",
        }),
        readOnly(
          "cpuinfo_transition_latency",
          integer("ns"),
          "How long a change of frequency takes. The governors' default rate limits derive from it; 4294967295 means unknown.",
        ),
        readOnly("affected_cpus", CPU_LIST, "The CPUs of this policy that are online."),
        readOnly("related_cpus", CPU_LIST, "All CPUs of this policy, online or not."),
        readOnly(
          "freqdomain_cpus",
          CPU_LIST,
          "The CPUs that share a clock according to ACPI, which may be more than the policy has. Only with acpi-cpufreq and cppc_cpufreq.",
        ),
        readOnly("bios_limit", kHz, "The upper limit that the firmware imposes through ACPI, for instance on battery."),
        readWrite(
          "boost",
          kernel.boostTakesWords ? BOOLEAN : ZERO_OR_ONE,
          "Allows boost frequencies on this policy alone. Writes fail while the global `cpufreq/boost` is off, and on newer kernels where the policy has no boost frequency.",
          { since: "6.6" },
        ),
        readWrite("cpb", ZERO_OR_ONE, "AMD Core Performance Boost, for the whole system despite its place.", {
          config: ["X86_ACPI_CPUFREQ_CPB"],
          obsolete: `Use ${CPUS}/cpufreq/boost.`,
        }),
        readOnly(
          "stats/time_in_state",
          { text: "lines of a frequency in kHz and a time in units of 10 ms" },
          "How long the policy has spent at each frequency.",
          stats,
        ),
        readOnly("stats/total_trans", COUNT, "How many times the frequency has changed.", stats),
        readOnly(
          "stats/trans_table",
          { text: "a table of counts" },
          "How many changes there were from each frequency to each other. Unreadable once it outgrows a page.",
          stats,
        ),
        writeOnly("stats/reset", { text: "anything" }, "Clears this policy's statistics.", stats),
        ...cppc(),
      ],
    },
  ];
}

function cppc(): AttributeFacts[] {
  const driver = { config: ["ACPI_CPPC_CPUFREQ"], since: "6.16" };
  return [
    readWrite(
      "auto_select",
      BOOLEAN,
      "With 1, the firmware picks the frequency by itself, within the policy's limits.",
      driver,
    ),
    readWrite(
      "auto_act_window",
      integer("µs", { max: 1_270_000_000, syntax: "prefixed" }),
      "The time over which the firmware measures load while `auto_select` is 1. With 0 the firmware chooses it.",
      driver,
    ),
    readWrite(
      "energy_performance_preference_val",
      integer(undefined, { max: 255, syntax: "prefixed" }),
      "The energy preference (EPP) while `auto_select` is 1: 0 favours speed, and 255 favours saving energy.",
      driver,
    ),
    readWrite(
      "perf_limited",
      integer(undefined, { max: 3, syntax: "prefixed" }),
      "Shows that the platform throttled the CPU: bit 0 below the desired performance, bit 1 below the minimum. Write a bit to clear it.",
      { ...driver, since: "7.0" },
    ),
  ];
}
