import { DEVFREQ_GOVERNOR } from "../../governors";
import {
  type AttributeFacts,
  COUNT,
  CPU_LIST,
  type FolderFacts,
  integer,
  NAME,
  readOnly,
  readWrite,
  ZERO_OR_ONE,
} from "../attribute";

const CONTROL = { auto: "lets the device suspend when it is idle", on: "keeps the device powered" };

export function deviceFolders(): FolderFacts[] {
  return [
    {
      path: "/sys/devices/.../power",
      summary: "A device's runtime power management, wakeup and latency settings.",
      config: ["PM"],
      // Buses add their own.
      isComplete: false,
      attributes: [...runtime(), ...qos(), ...wakeup()],
    },
    ...buses(),
    devfreq(),
  ];
}

function runtime(): AttributeFacts[] {
  const debug = { config: ["PM_ADVANCED_DEBUG"] };
  return [
    readWrite(
      "control",
      { words: CONTROL },
      "Whether runtime PM may suspend the device while the system runs. It does not affect system sleep.",
    ),
    readWrite(
      "autosuspend_delay_ms",
      integer("ms", { min: undefined }),
      "How long the device must be idle before runtime PM suspends it; a negative value means never. Fails with EIO where the driver does not use autosuspend.",
    ),
    readOnly(
      "runtime_status",
      { text: "active, suspended, suspending, resuming, error or unsupported" },
      "The device's runtime PM state now.",
      { writeInstead: "control" },
    ),
    readOnly("runtime_active_time", integer("ms"), "How long the device has been active in all."),
    readOnly("runtime_suspended_time", integer("ms"), "How long the device has been runtime-suspended in all."),
    readOnly("runtime_usage", COUNT, "How many users hold the device active.", debug),
    readOnly("runtime_active_kids", COUNT, "How many of the device's children are active.", debug),
    readOnly(
      "runtime_enabled",
      { text: "enabled, disabled, forbidden, or both of the last" },
      "Whether the driver and the user allow runtime PM.",
      { ...debug, writeInstead: "control" },
    ),
    readWrite(
      "async",
      { words: { enabled: "in parallel", disabled: "in order" } },
      "Whether the device suspends and resumes in parallel with others during system sleep.",
      debug,
    ),
  ];
}

function qos(): AttributeFacts[] {
  const latency = { unit: "µs", min: 0, syntax: "prefixed" } as const;
  return [
    readWrite(
      "pm_qos_resume_latency_us",
      { number: latency, words: { "n/a": "no latency at all is tolerated" } },
      "The longest that the device may take to resume. On a CPU, idle states with a longer exit latency are skipped. **0 means no limit**; write `n/a` for zero latency.",
    ),
    readWrite(
      "pm_qos_latency_tolerance_us",
      { number: latency, words: { auto: "the hardware decides", any: "no limit, and the hardware does not decide" } },
      "The delay that the device tolerates while it is active, which its hardware uses to pick low-power modes.",
    ),
    readWrite(
      "pm_qos_no_power_off",
      integer(undefined, { max: 1, syntax: "prefixed" }),
      "With 1, the device's power is never cut entirely.",
    ),
  ];
}

function wakeup(): AttributeFacts[] {
  const sleep = { config: ["PM_SLEEP"] };
  const ms = integer("ms");
  return [
    readWrite(
      "wakeup",
      { words: { enabled: "may wake the system", disabled: "may not" } },
      "Whether the device may wake the system from sleep. Only devices that can do so have the file.",
      sleep,
    ),
    readOnly(
      "wakeup_count",
      COUNT,
      "How many of the device's wakeup events came at a time when they could abort a suspend.",
      sleep,
    ),
    readOnly("wakeup_active_count", COUNT, "How many times the device's wakeup source has become active.", sleep),
    readOnly("wakeup_abort_count", COUNT, "How many suspends the device may have aborted.", sleep),
    readOnly("wakeup_expire_count", COUNT, "How many of the device's wakeup events timed out.", sleep),
    readOnly("wakeup_active", ZERO_OR_ONE, "1 while a wakeup event of the device is being handled.", sleep),
    readOnly("wakeup_total_time_ms", ms, "How long the device's wakeup events have taken in all.", sleep),
    readOnly("wakeup_max_time_ms", ms, "The longest that one of the device's wakeup events took.", sleep),
    readOnly("wakeup_last_time_ms", ms, "When the device's wakeup source last changed, on the monotonic clock.", sleep),
    readOnly("wakeup_prevent_sleep_time_ms", ms, "How long the device has held off autosleep in all.", {
      config: ["PM_AUTOSLEEP"],
    }),
  ];
}

function buses(): FolderFacts[] {
  return [
    {
      path: "/sys/bus/usb/devices/<device>/power",
      summary: "A USB device's runtime power management and wakeup settings.",
      config: ["USB", "PM"],
      isComplete: false,
      attributes: [
        readWrite(
          "level",
          { words: CONTROL },
          "The old name of `control`. The kernel logs a warning when it is used.",
          { obsolete: "Use power/control, which takes the same words." },
        ),
        readWrite(
          "autosuspend",
          integer("s", { min: undefined, syntax: "leading" }),
          "`autosuspend_delay_ms` in whole seconds; a negative value means never.",
        ),
      ],
    },
    {
      path: "/dev",
      config: ["CPU_IDLE"],
      isComplete: false,
      attributes: [
        readWrite(
          "cpu_dma_latency",
          { text: "microseconds, as four binary bytes or as hexadecimal text" },
          "A PM QoS limit on the exit latency of every CPU's idle states. **It holds only while the file stays open**, so a plain `echo` does nothing; use `exec 3>`.",
        ),
        readWrite(
          "cpu_wakeup_latency",
          { text: "microseconds, as four binary bytes or as hexadecimal text" },
          "A PM QoS limit on the exit latency of idle states that also holds during suspend-to-idle. **It holds only while the file stays open.**",
          { config: ["PM_QOS_CPU_SYSTEM_WAKEUP"], since: "6.19" },
        ),
      ],
    },
  ];
}

function devfreq(): FolderFacts {
  const usual = { low: 5_000_000, typical: 400_000_000, high: 50_000_000_000 };
  const limit = integer("Hz", { syntax: "leading", usual });
  const timers = { deferrable: "does not wake an idle CPU", delayed: "fires on time" };
  return {
    path: "/sys/class/devfreq/<device>",
    summary: "Frequency scaling of a device such as a GPU or a memory bus. Unlike cpufreq, it counts in Hz.",
    config: ["PM_DEVFREQ"],
    isComplete: true,
    attributes: [
      readWrite("governor", DEVFREQ_GOVERNOR, "The governor that picks the device's frequency."),
      readWrite("min_freq", limit, "The lowest frequency that the governor may pick; 0 lifts the limit.", {
        atMost: "max_freq",
      }),
      readWrite("max_freq", limit, "The highest frequency that the governor may pick; 0 lifts the limit."),
      readWrite(
        "userspace/set_freq",
        integer("Hz", { syntax: "prefixed", usual }),
        "The frequency to run at under the `userspace` governor.",
        { config: ["DEVFREQ_GOV_USERSPACE"] },
      ),
      readOnly("cur_freq", integer("Hz"), "The device's frequency now.", { writeInstead: "userspace/set_freq" }),
      readOnly("target_freq", integer("Hz"), "The frequency that was last set.", {
        writeInstead: "userspace/set_freq",
      }),
      readOnly(
        "available_frequencies",
        { text: "a list of frequencies in Hz" },
        "The frequencies in the device's table.",
      ),
      readOnly("available_governors", { text: "a list of names" }, "The governors that this device can change to.", {
        writeInstead: "governor",
      }),
      readOnly("name", NAME, "The device's name."),
      readOnly("related_cpus", CPU_LIST, "The CPUs whose speed depends on this device. Only some drivers have it.", {
        since: "6.17",
      }),
      readWrite(
        "polling_interval",
        integer("ms", { syntax: "leading" }),
        "The time between two looks at the load; 0 stops them. Only under governors that poll.",
      ),
      readWrite("timer", { words: timers }, "The kind of timer that polling uses."),
      readWrite(
        "trans_stat",
        integer(undefined, { max: 0 }),
        "A read gives the time at each frequency and the changes between them; writing 0 clears them.",
      ),
    ],
  };
}
