import {
  type AttributeFacts,
  COUNT,
  type FolderFacts,
  integer,
  LOOSE_FLAG,
  NAME,
  readOnly,
  readWrite,
  ZERO_OR_ONE,
} from "../attribute";

export const MEM_SLEEP_WORDS = {
  s2idle: "suspend-to-idle: devices sleep and the CPUs idle; always available",
  shallow: "standby, where the platform has it",
  deep: "suspend-to-RAM, where the platform has it",
};

const STATES = {
  freeze: "suspend-to-idle",
  standby: "standby, where the platform has it",
  mem: "what mem_sleep selects",
  disk: "hibernation",
};

export function sleepFolders(): FolderFacts[] {
  return [
    {
      path: "/sys/power",
      summary: "System sleep: suspend and hibernation.",
      config: ["PM_SLEEP"],
      isComplete: true,
      attributes: [...suspend(), ...hibernation(), ...debugging()],
    },
    statistics(),
    wakeupSources(),
  ];
}

function suspend(): AttributeFacts[] {
  const locks = { config: ["PM_WAKELOCKS"] };
  return [
    readWrite(
      "state",
      { words: STATES },
      "A write puts the system into that sleep state, and returns after it wakes. A read lists the states that it has.",
      { config: ["SUSPEND or HIBERNATION"] },
    ),
    readWrite(
      "mem_sleep",
      { words: MEM_SLEEP_WORDS },
      "Which kind of suspend writing `mem` to `state` starts. A read shows the current one in brackets.",
      { config: ["SUSPEND"] },
    ),
    readWrite(
      "autosleep",
      { words: { ...STATES, off: "stops it" } },
      "Makes the system enter this sleep state whenever no wakeup source is active.",
      { config: ["PM_AUTOSLEEP"] },
    ),
    readWrite(
      "wakeup_count",
      integer(undefined, { syntax: "leading" }),
      "The number of wakeup events so far. Write back what you read before suspending: the write, or the suspend, then fails if another event has come.",
    ),
    readWrite(
      "wake_lock",
      { text: "a name, and optionally a timeout in nanoseconds" },
      "Activates a wakeup source of this name, which holds off autosleep.",
      locks,
    ),
    readWrite("wake_unlock", NAME, "Releases a wakeup source that `wake_lock` activated.", locks),
    readWrite("pm_async", ZERO_OR_ONE, "With 1, devices that allow it suspend and resume in parallel."),
    readWrite("sync_on_suspend", ZERO_OR_ONE, "With 1, file systems are synced before each suspend.", {
      config: ["SUSPEND"],
    }),
    readWrite("freeze_filesystems", ZERO_OR_ONE, "With 1, file systems are frozen during suspend and hibernation.", {
      config: ["SUSPEND or HIBERNATION"],
      since: "6.16",
    }),
    readWrite("pm_freeze_timeout", integer("ms"), "How long tasks get to freeze before the suspend is given up.", {
      config: ["FREEZER"],
    }),
  ];
}

function hibernation(): AttributeFacts[] {
  const needs = { config: ["HIBERNATION"] };
  const bytes = integer("bytes", { syntax: "leading" });
  const modes = {
    platform: "lets the firmware power down (ACPI S4)",
    shutdown: "powers off",
    reboot: "restarts",
    suspend: "suspends, with the image as a safety net",
    test_resume: "restores the image at once, as a test",
  };
  return [
    readWrite(
      "disk",
      { words: modes, listedIn: [{ file: "kernel/power/hibernate.c", symbol: "hibernation_modes" }] },
      "What the system does once the hibernation image is written.",
      needs,
    ),
    readWrite(
      "image_size",
      bytes,
      "The size that the hibernation image is shrunk towards; 0 makes it as small as can be.",
      needs,
    ),
    readWrite(
      "hibernate_compression_threads",
      integer(undefined, { min: 1, syntax: "prefixed" }),
      "How many threads compress and decompress the hibernation image.",
      { ...needs, since: "6.19" },
    ),
    readWrite("reserved_size", bytes, "Memory kept free for drivers while the hibernation image is made.", needs),
    readWrite(
      "resume",
      { text: "a block device, as a path or MAJOR:MINOR" },
      "The swap device for hibernation. A write also resumes from an image found there.",
      needs,
    ),
    readWrite(
      "resume_offset",
      integer(undefined, { syntax: "prefixed" }),
      "Where a swap file's header lies on the resume device, in pages.",
      needs,
    ),
  ];
}

function debugging(): AttributeFacts[] {
  const debug = { config: ["PM_SLEEP_DEBUG"] };
  const trace = { config: ["PM_TRACE"] };
  const levels = {
    none: "really sleeps",
    freezer: "stops after freezing tasks",
    devices: "stops after suspending devices",
    platform: "stops after the platform's preparations",
    processors: "stops after taking the other CPUs offline",
    core: "stops just before sleeping",
  };
  return [
    readWrite(
      "pm_test",
      { words: levels, listedIn: [{ file: "kernel/power/main.c", symbol: "pm_tests" }] },
      "Makes suspend and hibernation stop at a stage, wait a few seconds and come back.",
      debug,
    ),
    readWrite("pm_print_times", ZERO_OR_ONE, "With 1, logs how long each device takes to suspend and resume.", debug),
    readWrite("pm_debug_messages", ZERO_OR_ONE, "With 1, logs each step of suspend and hibernation.", debug),
    readOnly("pm_wakeup_irq", COUNT, "The interrupt that last woke the system.", debug),
    readWrite(
      "pm_trace",
      LOOSE_FLAG,
      "With 1, leaves a trace of the last device handled in the real-time clock, to find a hang after a reboot. It ruins the time of day.",
      trace,
    ),
    readOnly(
      "pm_trace_dev_match",
      { text: "a list of names" },
      "The devices that fit the trace left by `pm_trace`.",
      trace,
    ),
  ];
}

function statistics(): FolderFacts {
  const steps = [
    "freeze",
    "prepare",
    "suspend",
    "suspend_late",
    "suspend_noirq",
    "resume_noirq",
    "resume_early",
    "resume",
  ];
  const recent = { since: "6.4" };
  return {
    path: "/sys/power/suspend_stats",
    summary: "How suspends have gone since boot.",
    config: ["PM_SLEEP"],
    isComplete: true,
    attributes: [
      readOnly("success", COUNT, "How many suspends succeeded."),
      readOnly("fail", COUNT, "How many suspends failed."),
      ...steps.map((step) => readOnly(`failed_${step}`, COUNT, `How many times the \`${step}\` step failed.`)),
      readOnly("last_failed_dev", NAME, "The device that last failed to suspend or resume."),
      readOnly("last_failed_errno", { text: "a negative error number" }, "The error of the last failed suspend."),
      readOnly("last_failed_step", NAME, "The step at which the last failed suspend stopped."),
      readOnly(
        "last_hw_sleep",
        integer("µs"),
        "How long the hardware was in its deepest state during the last suspend.",
        recent,
      ),
      readOnly(
        "total_hw_sleep",
        integer("µs"),
        "How long the hardware has been in its deepest state during all suspends.",
        recent,
      ),
      readOnly("max_hw_sleep", integer("µs"), "The longest sleep that the hardware's counter can report.", recent),
    ],
  };
}

function wakeupSources(): FolderFacts {
  const ms = integer("ms");
  return {
    path: "/sys/class/wakeup/wakeupN",
    summary: "A wakeup source: something that can wake the system, or keep it from sleeping.",
    config: ["PM_SLEEP"],
    isComplete: true,
    attributes: [
      readOnly("name", NAME, "The wakeup source's name."),
      readOnly("event_count", COUNT, "How many wakeup events it has signalled."),
      readOnly("active_count", COUNT, "How many times it has become active."),
      readOnly("relax_count", COUNT, "How many times it has become inactive.", { since: "6.16" }),
      readOnly("wakeup_count", COUNT, "How many of its events came at a time when they could abort a suspend."),
      readOnly("expire_count", COUNT, "How many times its timeout ran out."),
      readOnly("active_time_ms", ms, "How long it has been active now; 0 if it is not."),
      readOnly("total_time_ms", ms, "How long it has been active in all."),
      readOnly("max_time_ms", ms, "Its longest active stretch."),
      readOnly("last_change_ms", ms, "When it last became active or inactive, on the monotonic clock."),
      readOnly("prevent_suspend_time_ms", ms, "How long it has held off autosleep in all."),
    ],
  };
}
