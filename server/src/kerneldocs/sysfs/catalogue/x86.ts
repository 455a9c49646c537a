import type { ValueType } from "../../valueType";
import {
  BOOLEAN,
  COUNT,
  CPUS,
  DEBUG,
  type FolderFacts,
  integer,
  LOOSE_FLAG,
  NAME,
  POLICY,
  readOnly,
  readWrite,
} from "../attribute";
import { CPU_FREQUENCIES_KHZ } from "./cpufreq";

export const PREFERRED_CORES = "6.9, 6.6.51";

const ENERGY_PREFERENCE: ValueType = {
  words: {
    default: "what the firmware set at boot",
    performance: "speed at any cost (0)",
    balance_performance: "leans to speed",
    balance_power: "leans to saving energy",
    power: "saves the most energy",
    dynamic: "follows the platform profile, and whether the machine is on battery; only amd-pstate has it",
  },
  wordsSince: { dynamic: "7.2" },
  listedIn: ["intel_pstate", "amd-pstate"].map((driver) => ({
    file: `drivers/cpufreq/${driver}.c`,
    symbol: "energy_perf_strings",
    except: ["custom"],
  })),
  number: { min: 0, max: 255 },
};

export function x86Folders(): FolderFacts[] {
  return [policyAdditions(), intelPstate(), amdPstate(), energyBias(), uncore(), ...platformProfile(), pidController()];
}

function policyAdditions(): FolderFacts {
  const amd = { config: ["X86_AMD_PSTATE"] };
  const either = { config: ["X86_INTEL_PSTATE or X86_AMD_PSTATE"] };
  return {
    path: POLICY,
    config: ["X86_INTEL_PSTATE"],
    isComplete: true,
    attributes: [
      readWrite(
        "energy_performance_preference",
        ENERGY_PREFERENCE,
        "The hint (EPP) by which the CPU trades speed against energy when it picks its own frequency. In active mode the `performance` governor pins it, and other values fail with EBUSY. intel_pstate also takes a number, and so does amd-pstate from Linux 7.1.",
        either,
      ),
      readOnly(
        "energy_performance_available_preferences",
        { text: "a list of names" },
        "The words that `energy_performance_preference` takes.",
        { ...either, writeInstead: "energy_performance_preference" },
      ),
      readOnly(
        "base_frequency",
        integer("kHz"),
        "The frequency that the CPU can sustain; anything above it is turbo. Only with hardware-managed P-states (HWP).",
      ),
      readOnly(
        "amd_pstate_highest_perf",
        COUNT,
        "The top of this CPU's abstract performance scale, boost included.",
        amd,
      ),
      readOnly(
        "amd_pstate_max_freq",
        integer("kHz"),
        "The frequency at the top of the performance scale, boost included.",
        { ...amd, writeInstead: "scaling_max_freq" },
      ),
      readOnly(
        "amd_pstate_lowest_nonlinear_freq",
        integer("kHz"),
        "The frequency below which slowing down no longer saves energy for the work done.",
        amd,
      ),
      readOnly(
        "amd_pstate_prefcore_ranking",
        COUNT,
        "How fast this core is among its peers; the scheduler prefers higher ones.",
        { ...amd, since: "6.9" },
      ),
      readOnly("amd_pstate_hw_prefcore", { text: "enabled or disabled" }, "Whether the hardware ranks its cores.", {
        ...amd,
        since: PREFERRED_CORES,
      }),
      readWrite(
        "amd_pstate_floor_freq",
        integer("kHz", { syntax: "prefixed", usual: CPU_FREQUENCIES_KHZ }),
        "The frequency that the firmware first throttles this CPU to, when it must meet a power or thermal limit. The kernel refuses one outside the policy's range.",
        { ...amd, since: "7.1" },
      ),
      readOnly(
        "amd_pstate_floor_count",
        COUNT,
        "How many different floor frequencies the platform can keep; 0 means any number.",
        { ...amd, since: "7.1" },
      ),
    ],
  };
}

function intelPstate(): FolderFacts {
  const share = integer("%", { max: 100, isClamped: true, syntax: "leading" });
  const status = {
    active: "the driver, or the CPU itself, picks P-states",
    passive: "a cpufreq governor picks them; the driver is then called intel_cpufreq",
    off: "unregisters the driver; refused while HWP is on",
  };
  return {
    path: `${CPUS}/intel_pstate`,
    summary: "The intel_pstate driver's settings for all CPUs.",
    config: ["X86_INTEL_PSTATE"],
    isComplete: true,
    attributes: [
      readWrite(
        "status",
        { words: status },
        "The mode that intel_pstate works in. Changing it resets the driver's settings.",
      ),
      readWrite(
        "no_turbo",
        LOOSE_FLAG,
        "With 1, no CPU uses turbo P-states. Writing 0 fails where the firmware has turned turbo off.",
      ),
      readWrite(
        "max_perf_pct",
        share,
        "The upper limit for all CPUs, as a share of the highest turbo P-state. It cannot go below `min_perf_pct`.",
      ),
      readWrite(
        "min_perf_pct",
        share,
        "The lower limit for all CPUs, as a share of the highest turbo P-state. It cannot go above `max_perf_pct`.",
        { atMost: "max_perf_pct" },
      ),
      readWrite(
        "hwp_dynamic_boost",
        integer(undefined, { max: 1, isClamped: true }),
        "With 1, a CPU's lower limit rises briefly when a task wakes from I/O. Only in active mode with HWP.",
      ),
      readWrite(
        "energy_efficiency",
        BOOLEAN,
        "Turns on the processor's energy-efficiency optimization, which may hold back the top frequency. Only on Kaby Lake and Coffee Lake desktops.",
      ),
      readOnly("num_pstates", COUNT, "How many P-states there are, turbo ones included."),
      readOnly("turbo_pct", integer("%"), "The share of all P-states that are turbo ones."),
    ],
  };
}

function amdPstate(): FolderFacts {
  const status = {
    active: "the firmware picks the frequency, guided by the energy preference",
    passive: "a cpufreq governor picks it",
    guided: "a governor sets the lower bound, and the firmware picks above it",
    disable: "unregisters the driver",
  };
  return {
    path: `${CPUS}/amd_pstate`,
    summary: "The amd-pstate driver's settings for all CPUs.",
    config: ["X86_AMD_PSTATE"],
    isComplete: true,
    attributes: [
      readWrite("status", { words: status }, "The mode that amd-pstate works in.", { since: "6.5" }),
      readWrite(
        "dynamic_epp",
        BOOLEAN,
        "Made the energy preference follow the power supply and the platform profile.",
        {
          since: "7.1",
          removedIn: "7.2",
          obsolete: "Write dynamic to energy_performance_preference instead.",
        },
      ),
      readOnly(
        "prefcore",
        { text: "enabled or disabled" },
        "Whether the scheduler is told which cores are fastest. `amd_prefcore=disable` turns it off.",
        { since: PREFERRED_CORES },
      ),
    ],
  };
}

function energyBias(): FolderFacts {
  const words = { performance: "0", "balance-performance": "4", normal: "6", "balance-power": "8", power: "15" };
  return {
    path: `${CPUS}/cpuN/power`,
    summary: "This CPU's power settings as a device.",
    config: ["CPU_SUP_INTEL"],
    isComplete: false,
    attributes: [
      readWrite(
        "energy_perf_bias",
        { words, number: { min: 0, max: 15, syntax: "prefixed" } },
        "Intel's Energy and Performance Bias (EPB): 0 favours speed and 15 saving energy. Its words have hyphens where EPP's have underscores.",
      ),
    ],
  };
}

function uncore(): FolderFacts {
  const latencyControl = { since: "6.12" };
  const share = integer("%", { max: 100 });
  const limit = integer("kHz", { usual: { low: 10_000, typical: 2_000_000, high: 20_000_000 } });
  return {
    path: `${CPUS}/intel_uncore_frequency/<domain>`,
    summary: "The clock of a package's caches and interconnect.",
    config: ["INTEL_UNCORE_FREQ_CONTROL"],
    isComplete: false,
    attributes: [
      readWrite("max_freq_khz", limit, "The highest frequency that the uncore may run at."),
      readWrite("min_freq_khz", limit, "The lowest frequency that the uncore may run at.", { atMost: "max_freq_khz" }),
      readOnly("initial_max_freq_khz", integer("kHz"), "The upper limit at boot.", { writeInstead: "max_freq_khz" }),
      readOnly("initial_min_freq_khz", integer("kHz"), "The lower limit at boot.", { writeInstead: "min_freq_khz" }),
      readOnly("current_freq_khz", integer("kHz"), "The uncore's frequency now."),
      readWrite(
        "elc_floor_freq_khz",
        limit,
        "The least frequency while the load is below `elc_low_threshold_percent`.",
        latencyControl,
      ),
      readWrite(
        "elc_low_threshold_percent",
        share,
        "The load below which the uncore may fall to `elc_floor_freq_khz`.",
        latencyControl,
      ),
      readWrite(
        "elc_high_threshold_percent",
        share,
        "The load above which the uncore's frequency is raised step by step.",
        latencyControl,
      ),
      readWrite("elc_high_threshold_enable", BOOLEAN, "Whether `elc_high_threshold_percent` is used.", latencyControl),
    ],
  };
}

function platformProfile(): FolderFacts[] {
  const profile: ValueType = {
    words: {
      "low-power": "saves energy",
      cool: "keeps the case cool",
      quiet: "keeps the fans quiet",
      balanced: "between speed and saving",
      "balanced-performance": "balanced, leaning to speed",
      performance: "as fast as the cooling allows",
      "max-power": "faster still, and may draw more than the battery can give",
    },
    wordsSince: { "max-power": "6.19" },
    listedIn: [{ file: "drivers/acpi/platform_profile.c", symbol: "profile_names", except: ["custom"] }],
  };
  const common = { config: ["ACPI_PLATFORM_PROFILE"], isComplete: false };
  const names = { text: "a list of names" };
  const since = "6.14";
  return [
    {
      path: "/sys/firmware/acpi",
      summary: "What ACPI firmware offers.",
      ...common,
      attributes: [
        readWrite(
          "platform_profile",
          profile,
          "The firmware's own trade-off between speed, heat and noise. A machine offers only some of the words.",
        ),
        readOnly("platform_profile_choices", names, "The profiles that this machine offers.", {
          writeInstead: "platform_profile",
        }),
      ],
    },
    {
      path: "/sys/class/platform-profile/platform-profile-N",
      summary:
        "One driver's platform profile. `/sys/firmware/acpi/platform_profile` sets those of all drivers at once.",
      ...common,
      attributes: [
        readWrite(
          "profile",
          { ...profile, words: { ...profile.words, custom: "uses the driver's own detailed settings" } },
          "This driver's trade-off between speed, heat and noise.",
          { since },
        ),
        readOnly("choices", names, "The profiles that this driver offers.", { since, writeInstead: "profile" }),
        readOnly("name", NAME, "The driver that provides this profile.", { since }),
      ],
    },
  ];
}

function pidController(): FolderFacts {
  const obsolete =
    "intel_pstate no longer has a PID controller. Tune it with energy_performance_preference, or use passive mode with schedutil.";
  const settings = {
    setpoint: "the load that it aimed for",
    deadband: "the error that it ignored",
    p_gain_pct: "its proportional gain",
    i_gain_pct: "its integral gain",
    d_gain_pct: "its derivative gain",
    sample_rate_ms: "the time between its samples",
  };
  return {
    path: `${DEBUG}/pstate_snb`,
    summary: `**Removed in Linux 4.14.** ${obsolete}`,
    config: ["X86_INTEL_PSTATE"],
    isComplete: false,
    attributes: Object.entries(settings).map(([name, meaning]) =>
      readWrite(name, COUNT, `Tuned intel_pstate's PID controller: ${meaning}.`, { obsolete, removedIn: "4.14" }),
    ),
  };
}
