import type { KernelProfile } from "../../../profile/profile";
import { THERMAL_GOVERNOR } from "../../governors";
import { BOOLEAN, COUNT, type FolderFacts, integer, NAME, readOnly, readWrite, writeOnly } from "../attribute";

export function thermalFolders(kernel: KernelProfile): FolderFacts[] {
  return [zone(), coolingDevice(kernel), powerZone()];
}

function zone(): FolderFacts {
  const temperature = integer("m°C", { min: undefined, usual: { low: 1000, typical: 70_000, high: 300_000 } });
  const signed = integer(undefined, { min: undefined });
  const modes = { enabled: "the kernel acts on trips", disabled: "it does not" };
  return {
    path: "/sys/class/thermal/thermal_zoneN",
    summary: "A thermal zone: a sensor, its trip points, and the cooling devices bound to them.",
    config: ["THERMAL"],
    isComplete: true,
    attributes: [
      readOnly(
        "type",
        NAME,
        "The zone's name, such as `cpu-thermal`. Zone numbers may change between boots; this does not.",
      ),
      readOnly("temp", temperature, "The zone's temperature now.", { writeInstead: "emul_temp" }),
      readWrite("mode", { words: modes }, "Whether the kernel watches this zone and cools it."),
      readWrite("policy", THERMAL_GOVERNOR, "The thermal governor of this zone."),
      readOnly("available_policies", { text: "a list of names" }, "The thermal governors that are built in.", {
        writeInstead: "policy",
      }),
      readWrite(
        "trip_point_N_temp",
        temperature,
        "The temperature at which this trip fires. Writable only where the driver allows it, and on older kernels only with `CONFIG_THERMAL_WRITABLE_TRIPS`.",
      ),
      readWrite(
        "trip_point_N_hyst",
        integer("m°C", { usual: { low: 100, typical: 2000, high: 100_000 } }),
        "How far the temperature must fall below the trip before it clears. Writable only where the driver allows it.",
      ),
      readOnly(
        "trip_point_N_type",
        { text: "active, passive, hot or critical" },
        "What this trip does: starts a fan, throttles, notifies, or shuts down.",
      ),
      writeOnly(
        "emul_temp",
        temperature,
        "A temperature to use instead of the sensor's, for tests; 0 ends that. It overrides the real protection.",
        { config: ["THERMAL_EMULATION"] },
      ),
      readOnly("cdevN", { text: "a link" }, "A cooling device that is bound to this zone."),
      readOnly("cdevN_trip_point", signed, "The trip that this cooling device is bound to."),
      readWrite(
        "cdevN_weight",
        integer(undefined, { min: undefined, syntax: "prefixed" }),
        "This cooling device's share, relative to the others, under `power_allocator` and `fair_share`.",
      ),
      readWrite(
        "sustainable_power",
        integer("mW", { usual: { low: 50, typical: 3000, high: 500_000 } }),
        "The power that the zone can shed at its control temperature; `power_allocator` starts its budget from it.",
      ),
      readWrite("k_po", signed, "`power_allocator`'s proportional gain while above the control temperature."),
      readWrite("k_pu", signed, "`power_allocator`'s proportional gain while below the control temperature."),
      readWrite("k_i", signed, "`power_allocator`'s integral gain."),
      readWrite("k_d", signed, "`power_allocator`'s derivative gain."),
      readWrite(
        "integral_cutoff",
        signed,
        "`power_allocator` adds to its integral only while the control temperature minus the current one is below this.",
      ),
      readWrite("slope", signed, "The factor by which a driver may extrapolate from the sensor to the hot spot."),
      readWrite("offset", signed, "The constant that a driver may add to get from the sensor to the hot spot."),
    ],
  };
}

function coolingDevice(kernel: KernelProfile): FolderFacts {
  const stats = { config: ["THERMAL_STATISTICS"] };
  return {
    path: "/sys/class/thermal/cooling_deviceN",
    summary: "Something that can cool a zone: a fan, or a limit on a CPU's or device's frequency.",
    config: ["THERMAL"],
    isComplete: true,
    attributes: [
      readOnly("type", NAME, "What kind of cooling device this is, such as `cpufreq-cpu0` or `pwm-fan`."),
      readWrite(
        "cur_state",
        integer(undefined, { syntax: kernel.readsCoolingStateStrictly ? "decimal" : "leading" }),
        "How hard it cools now, from 0 (not at all) to `max_state`. A thermal governor may change it again at once.",
      ),
      readOnly("max_state", COUNT, "The state in which it cools hardest.", { writeInstead: "cur_state" }),
      readOnly(
        "stats/time_in_state_ms",
        { text: "lines of a state and a time in milliseconds" },
        "How long it has spent in each state.",
        stats,
      ),
      readOnly("stats/total_trans", COUNT, "How many times its state has changed.", stats),
      readOnly(
        "stats/trans_table",
        { text: "a table of counts" },
        "How many changes there were from each state to each other.",
        stats,
      ),
      writeOnly("stats/reset", { text: "anything" }, "Clears this cooling device's statistics.", stats),
    ],
  };
}

function powerZone(): FolderFacts {
  const limit = integer("µW", { usual: { low: 100_000, typical: 20_000_000, high: 5_000_000_000 } });
  const window = integer("µs", { usual: { low: 200, typical: 10_000_000, high: Infinity } });
  return {
    path: "/sys/class/powercap/.../<zone>",
    summary: "A power zone, such as a RAPL package: its energy counter and its power limits.",
    config: ["POWERCAP"],
    isComplete: false,
    attributes: [
      readOnly("name", NAME, "What the power zone covers, such as `package-0` or `dram`."),
      readWrite("enabled", BOOLEAN, "Whether the power limits are enforced."),
      readWrite(
        "energy_uj",
        integer("µJ"),
        "The energy used so far; it wraps at `max_energy_range_uj`. Only root may read it. Writing 0 clears it where the driver can, which RAPL cannot.",
      ),
      readOnly("max_energy_range_uj", integer("µJ"), "The value at which `energy_uj` wraps to zero."),
      readOnly("power_uw", integer("µW"), "The zone's power now."),
      readOnly("max_power_range_uw", integer("µW"), "The range of `power_uw`."),
      readWrite(
        "constraint_N_power_limit_uw",
        limit,
        "The power that the zone may draw, averaged over this constraint's time window.",
      ),
      readWrite("constraint_N_time_window_us", window, "The time over which this constraint averages power."),
      readOnly("constraint_N_name", NAME, "Which limit this is, such as `long_term` (PL1) or `short_term` (PL2)."),
      readOnly("constraint_N_max_power_uw", integer("µW"), "The highest limit that this constraint is meant for.", {
        writeInstead: "constraint_N_power_limit_uw",
      }),
      readOnly("constraint_N_min_power_uw", integer("µW"), "The lowest limit that this constraint is meant for."),
      readOnly("constraint_N_max_time_window_us", integer("µs"), "The longest time window that this constraint takes."),
      readOnly(
        "constraint_N_min_time_window_us",
        integer("µs"),
        "The shortest time window that this constraint takes.",
      ),
    ],
  };
}
