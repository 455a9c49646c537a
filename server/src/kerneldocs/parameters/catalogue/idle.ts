import { CPUIDLE_GOVERNOR } from "../../governors";
import type { ValueType } from "../../valueType";
import { BOOLEAN, CPU_LIST, INTEGER, type ParameterFacts, SWITCH } from "../parameter";

export function idleParameters(): ParameterFacts[] {
  const modes = {
    poll: "idle CPUs spin at full power; neither intel_idle nor the ACPI idle driver loads",
    halt: "idle CPUs only halt (C1); neither intel_idle nor the ACPI idle driver loads",
    nomwait: "avoids MWAIT, so intel_idle does not load and the ACPI idle driver takes over",
  };
  return [
    {
      name: "cpuidle.off",
      type: SWITCH,
      config: "CPU_IDLE",
      summary:
        "With 1, no idle driver or governor loads, and idle CPUs use only the architecture's default idle instruction.",
    },
    {
      name: "cpuidle.governor",
      type: { ...CPUIDLE_GOVERNOR, ignoresCase: true },
      config: "CPU_IDLE",
      summary: "The idle governor to use, instead of the best-rated one that is built in.",
    },
    {
      name: "cpuidle_sysfs_switch",
      config: "CPU_IDLE",
      removedIn: "5.8",
      obsolete: "cpuidle/current_governor can now always be written, so no parameter is needed.",
      summary: "Allowed the idle governor to be changed through sysfs.",
    },
    { name: "idle", type: { words: modes }, isX86Only: true, summary: "Overrides how x86 CPUs idle." },
    {
      name: "nohz",
      type: {
        words: { on: "idle CPUs stop their tick", off: "the tick never stops, which cuts idle periods short" },
        isBoolean: true,
      },
      config: "NO_HZ_COMMON",
      summary: "Whether the scheduler tick may stop.",
    },
    {
      name: "nohz_full",
      type: CPU_LIST,
      config: "NO_HZ_FULL",
      summary: "These CPUs also stop their tick while they run a single task.",
    },
    {
      name: "nohlt",
      config: "GENERIC_IDLE_POLL_SETUP",
      summary: "Idle CPUs spin at full power, and enter no idle state.",
    },
  ];
}

export function idleDriverParameters(): ParameterFacts[] {
  const intel = { config: "INTEL_IDLE", isX86Only: true };
  const acpi = { config: "ACPI_PROCESSOR_IDLE" };
  const haltpoll = { config: "CPU_IDLE_GOV_HALTPOLL", isWritable: true };
  const nanoseconds: ValueType = { number: { unit: "ns", min: 0, syntax: "prefixed" } };
  return [
    {
      name: "intel_idle.max_cstate",
      type: INTEGER,
      ...intel,
      summary:
        "How many of its idle states intel_idle uses, counting table entries and not C-state names. 0 does not turn idle states off: it hands over to the ACPI idle driver.",
    },
    {
      name: "intel_idle.states_off",
      type: INTEGER,
      ...intel,
      summary: "A bit mask of idle states that start out disabled; bit N is `stateN`.",
    },
    {
      name: "intel_idle.preferred_cstates",
      removedIn: "7.0",
      obsolete: "Use intel_idle.states_off to disable idle states.",
      type: INTEGER,
      ...intel,
      summary: "A bit mask that chooses between C1 and C1E where only one can be used.",
    },
    { name: "intel_idle.no_acpi", type: BOOLEAN, ...intel, summary: "Makes intel_idle ignore the ACPI tables." },
    {
      name: "intel_idle.use_acpi",
      type: BOOLEAN,
      ...intel,
      summary: "Makes intel_idle enable only the states that the ACPI tables list.",
    },
    {
      name: "processor.max_cstate",
      type: INTEGER,
      ...acpi,
      summary: "The deepest C-state that the ACPI idle driver uses; 0 counts as 1. It does not limit intel_idle.",
    },
    {
      name: "processor.nocst",
      type: BOOLEAN,
      ...acpi,
      summary: "Makes the ACPI idle driver ignore the firmware's _CST tables.",
    },
    {
      name: "intel_idle.no_native",
      type: BOOLEAN,
      ...intel,
      since: "6.15",
      summary: "Makes intel_idle use the idle states of the ACPI tables instead of its own.",
    },
    {
      name: "intel_idle.force_irq_on",
      type: BOOLEAN,
      ...intel,
      since: "6.3",
      summary: "Keeps interrupts on in every idle state, for measuring wake-up latency.",
    },
    {
      name: "intel_idle.ibrs_off",
      type: BOOLEAN,
      ...intel,
      since: "6.7",
      summary: "Turns the IBRS mitigation off on an idle CPU, so that its sibling thread runs faster.",
    },
    {
      name: "intel_idle.table",
      type: { text: "a list of NAME:LATENCY:RESIDENCY, with commas between" },
      ...intel,
      since: "7.0",
      summary: "Replaces the exit latency and the target residency of the named idle states, in microseconds.",
    },
    {
      name: "processor.latency_factor",
      type: INTEGER,
      ...acpi,
      isWritable: true,
      summary: "The ACPI idle driver multiplies a state's exit latency by this to get its target residency.",
    },
    {
      name: "processor.bm_check_disable",
      type: BOOLEAN,
      ...acpi,
      summary: "Lets the ACPI idle driver enter C3 without checking for bus-master activity.",
    },
    {
      name: "cpuidle_haltpoll.force",
      type: BOOLEAN,
      config: "HALTPOLL_CPUIDLE",
      summary: "Loads the haltpoll driver even if the host does not give the guest its own CPUs.",
    },
    {
      name: "haltpoll.guest_halt_poll_ns",
      type: nanoseconds,
      ...haltpoll,
      summary: "The longest that an idle virtual CPU polls before it halts.",
    },
    {
      name: "haltpoll.guest_halt_poll_grow_start",
      type: nanoseconds,
      ...haltpoll,
      summary: "The polling time that haltpoll starts from when it grows from zero.",
    },
    {
      name: "haltpoll.guest_halt_poll_grow",
      type: INTEGER,
      ...haltpoll,
      summary: "Multiplies the polling time when a wake-up came soon after the poll ended.",
    },
    {
      name: "haltpoll.guest_halt_poll_shrink",
      type: INTEGER,
      ...haltpoll,
      summary: "Divides the polling time when a wake-up came later than the longest poll.",
    },
    {
      name: "haltpoll.guest_halt_poll_allow_shrink",
      type: BOOLEAN,
      ...haltpoll,
      summary: "Whether the polling time may become shorter again.",
    },
  ];
}
