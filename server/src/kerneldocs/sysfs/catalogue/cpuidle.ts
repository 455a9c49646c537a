import { CPUIDLE_GOVERNOR } from "../../governors";
import { BOOLEAN, COUNT, CPUS, type FolderFacts, integer, NAME, readOnly, readWrite } from "../attribute";

export function cpuidleFolders(): FolderFacts[] {
  const common = { config: ["CPU_IDLE"], isComplete: true };
  const suspend = { config: ["CPU_IDLE", "SUSPEND"] };
  return [
    {
      path: `${CPUS}/cpuidle`,
      summary: "The idle driver and governor, which all CPUs share.",
      ...common,
      attributes: [
        readWrite(
          "current_governor",
          CPUIDLE_GOVERNOR,
          "The governor that picks an idle state each time a CPU has nothing to run.",
        ),
        readOnly("available_governors", { text: "a list of names" }, "The idle governors that are built in.", {
          writeInstead: "current_governor",
        }),
        readOnly(
          "current_driver",
          NAME,
          "The driver that supplies the idle states, such as `psci_idle` or `intel_idle`; `none` if there is none.",
        ),
        readOnly("current_governor_ro", NAME, "The idle governor in use, from the time when it could not be changed.", {
          writeInstead: "current_governor",
          obsolete: "Use current_governor.",
        }),
        readWrite(
          "intel_c1_demotion",
          BOOLEAN,
          "With 1, the firmware may put a CPU that wakes often into C1 when the kernel asked for a deeper state. Only on some Xeons.",
          { config: ["INTEL_IDLE"], since: "6.16" },
        ),
        readOnly(
          "low_power_idle_cpu_residency_us",
          integer("µs"),
          "How long the CPU package has spent in its lowest idle state.",
          { config: ["ACPI_LPIT"] },
        ),
        readOnly(
          "low_power_idle_system_residency_us",
          integer("µs"),
          "How long the whole platform has spent in its lowest idle state (S0ix).",
          { config: ["ACPI_LPIT"] },
        ),
      ],
    },
    {
      path: `${CPUS}/cpuN/cpuidle`,
      summary: "This CPU's idle states, from the shallowest, `state0`, to the deepest.",
      ...common,
      attributes: [
        readOnly("driver/name", NAME, "The idle driver of this CPU, on kernels where CPUs may have different ones.", {
          config: ["CPU_IDLE_MULTIPLE_DRIVERS"],
        }),
      ],
    },
    {
      path: `${CPUS}/cpuN/cpuidle/stateN`,
      summary: "One idle state of one CPU: what it costs, and how it has been used.",
      ...common,
      attributes: [
        readWrite(
          "disable",
          integer(undefined, { max: 1, isClamped: true, syntax: "prefixed" }),
          "With 1, the governor never picks this idle state on this CPU. Deeper states stay usable, except under `ladder`.",
        ),
        readOnly("name", NAME, "The idle state's short name, such as `WFI` or `C6`."),
        readOnly("desc", { text: "text" }, "The driver's description of the idle state."),
        readOnly(
          "latency",
          integer("µs"),
          "The exit latency: the longest that waking from this idle state takes. The state is skipped while a PM QoS limit is lower.",
        ),
        readOnly(
          "residency",
          integer("µs"),
          "The target residency: the shortest stay for which this idle state saves energy.",
        ),
        readOnly(
          "power",
          integer("mW"),
          "The power drawn in this idle state. Few drivers know it, so 0 and 4294967295 mean unknown.",
        ),
        readOnly("usage", COUNT, "How many times the CPU has entered this idle state."),
        readOnly(
          "time",
          integer("µs"),
          "The total time that the CPU has spent in this idle state, as the kernel measured it.",
        ),
        readOnly(
          "above",
          COUNT,
          "How many times this idle state was too deep: the CPU woke before the target residency, and a shallower state was available.",
        ),
        readOnly(
          "below",
          COUNT,
          "How many times this idle state was too shallow: the CPU stayed idle long enough for a deeper one.",
        ),
        readOnly("rejected", COUNT, "How many times the driver or firmware declined to enter this idle state."),
        readOnly("default_status", { text: "enabled or disabled" }, "Whether this idle state starts out enabled.", {
          writeInstead: "disable",
        }),
        readOnly(
          "s2idle/usage",
          COUNT,
          "How many times the CPU has entered this idle state during suspend-to-idle.",
          suspend,
        ),
        readOnly("s2idle/time", integer("µs"), "The total time in this idle state during suspend-to-idle.", suspend),
      ],
    },
  ];
}
