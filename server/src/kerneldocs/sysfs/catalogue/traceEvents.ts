import { type AttributeDetails, type FolderFacts, integer, readWrite } from "../attribute";

const EVENTS = "/sys/kernel/tracing/events/power";
const CLOCK_EVENT = { removedIn: "6.16", obsolete: "Use the events in events/clk instead." };

/** Each name, and what completes "The trace event NAME fires …". */
const POWER_EVENTS: readonly (readonly [string, string, AttributeDetails?])[] = [
  ["cpu_idle", "when a CPU enters an idle state, and with state 4294967295 when it leaves one"],
  ["cpu_idle_miss", "when a CPU wakes from an idle state that was too deep (above) or too shallow (below)"],
  ["cpu_frequency", "for each CPU of a policy when its frequency changes; the state is in kHz"],
  ["cpu_frequency_limits", "when a policy's lower or upper limit changes"],
  ["pstate_sample", "each time intel_pstate samples a CPU's load and picks a P-state"],
  ["psci_domain_idle_enter", "when a CPU asks PSCI for an idle state in OS-initiated mode", { since: "6.15" }],
  ["psci_domain_idle_exit", "when a CPU returns from that state", { since: "6.15" }],
  ["suspend_resume", "at the start and the end of each phase of suspend and resume"],
  ["device_pm_callback_start", "before each device's suspend or resume callback"],
  ["device_pm_callback_end", "after each device's suspend or resume callback, with its result"],
  ["wakeup_source_activate", "when a wakeup source starts to keep the system awake"],
  ["wakeup_source_deactivate", "when a wakeup source stops keeping the system awake"],
  ["pm_qos_add_request", "when a CPU latency limit is added"],
  ["pm_qos_update_request", "when a CPU latency limit is changed"],
  ["pm_qos_remove_request", "when a CPU latency limit is removed"],
  ["pm_qos_update_target", "when the limit that results from all PM QoS requests is worked out again"],
  ["pm_qos_update_flags", "when a device's PM QoS flags are worked out again"],
  ["dev_pm_qos_add_request", "when a PM QoS request is added to a device"],
  ["dev_pm_qos_update_request", "when a device's PM QoS request is changed"],
  ["dev_pm_qos_remove_request", "when a device's PM QoS request is removed"],
  ["guest_halt_poll_ns", "when the haltpoll governor changes how long it polls"],
  ["power_domain_target", "when OMAP's own code sets a power domain's next state"],
  ["clock_enable", "only where a vendor's clock driver calls it, as a clock starts", CLOCK_EVENT],
  ["clock_disable", "only where a vendor's clock driver calls it, as a clock stops", CLOCK_EVENT],
  ["clock_set_rate", "only where a vendor's clock driver calls it, as a clock changes its rate", CLOCK_EVENT],
];

export function traceEventFolders(): FolderFacts[] {
  const common = { config: ["EVENT_TRACING"], isComplete: false };
  const onOrOff = integer(undefined, { max: 1 });
  return [
    {
      path: EVENTS,
      summary: "The trace events of power management. `kwatt trace` reads a trace of `cpu_idle` and `cpu_frequency`.",
      ...common,
      attributes: [readWrite("enable", onOrOff, "With 1, all trace events of power management are recorded.")],
    },
    ...POWER_EVENTS.map(([name, when, details]) => {
      const summary = `The trace event \`power:${name}\` fires ${when}.`;
      const attributes = [readWrite("enable", onOrOff, `With 1, this event is recorded. ${summary}`, details)];
      return { path: `${EVENTS}/${name}`, summary, ...common, attributes };
    }),
  ];
}
