/** The names of the Energy Model's C interface, and the releases that have them. */
import type { Release } from "../../profile/behaviour";
import type { Lifetime } from "../../profile/profile";

export interface ApiName extends Lifetime {
  /** Markdown, in our own words. */
  readonly summary: string;
  /** What to use in kernels from `removedIn` on. */
  readonly successor?: string;
  /** What to use in kernels before `since`. */
  readonly predecessor?: string;
}

/** Where a tree declares and documents them. */
export const ENERGY_MODEL_SOURCES = ["kernel/power/energy_model.c", "include/linux/energy_model.h", "drivers/opp/of.c"];

export const ENERGY_MODEL_NAME = /\b(?:em_[a-z_]+|EM_[A-Z_]+|dev_pm_opp_(?:of_(?:un)?register_em|calc_power))\b/;

export function energyModelApi(): ReadonlyMap<string, ApiName> {
  const runtime = { since: "6.9" };
  return new Map<string, ApiName>([
    ...renamed(
      "em_register_perf_domain",
      "em_dev_register_perf_domain",
      "5.9",
      "Registers a performance domain, asking a callback for the power of each state.",
    ),
    ...renamed(
      "em_pd_energy",
      "em_cpu_energy",
      "5.9",
      "Estimates the energy that a domain's CPUs use for a given utilization.",
    ),
    ...renamed(
      "em_cap_state",
      "em_perf_state",
      "5.9",
      "One state of a performance domain: its frequency, power and cost.",
    ),
    ...renamed("em_pd_nr_cap_states", "em_pd_nr_perf_states", "5.9", "How many states a performance domain has."),
    ...renamed("EM_CPU_MAX_POWER", "EM_MAX_POWER", "5.9", "The highest power that a state may have."),
    ...renamed(
      "EM_PERF_DOMAIN_MILLIWATTS",
      "EM_PERF_DOMAIN_MICROWATTS",
      "6.0",
      "Marks a domain whose power is in real units, not on an abstract scale.",
    ),
    [
      "em_perf_domain",
      { summary: "A set of CPUs, or a device, that changes frequency as one, with its table of states." },
    ],
    [
      "em_data_callback",
      { summary: "The driver's functions that supply each state's power, and optionally its cost." },
    ],
    ["em_cpu_get", { summary: "The performance domain of a CPU, or NULL." }],
    ["em_pd_get", { summary: "The performance domain of a device, or NULL.", since: "5.9", predecessor: "em_cpu_get" }],
    [
      "em_dev_unregister_perf_domain",
      { summary: "Removes a device's performance domain; those of CPUs stay.", since: "5.9" },
    ],
    ["em_span_cpus", { summary: "The mask of a performance domain's CPUs.", since: "5.9" }],
    [
      "em_pd_get_efficient_state",
      { summary: "The slowest state that is fast enough, skipping inefficient ones.", since: "5.16" },
    ],
    ["em_is_artificial", { summary: "Whether a domain's costs come from the driver, not from power.", since: "5.19" }],
    [
      "em_estimate_energy",
      {
        summary: "Scales a state's cost by utilization.",
        since: "6.0",
        removedIn: "6.9",
        successor: "em_cpu_energy",
      },
    ],
    [
      "em_perf_table",
      {
        summary: "A domain's states, in a table that can be replaced at run time.",
        ...runtime,
        predecessor: "em_perf_domain.table",
      },
    ],
    [
      "em_perf_state_from_pd",
      {
        summary: "A domain's current states; valid only under `rcu_read_lock()`.",
        ...runtime,
        predecessor: "em_perf_domain.table",
      },
    ],
    ["em_table_alloc", { summary: "Allocates a table for updating a domain.", ...runtime }],
    ["em_table_free", { summary: "Drops a reference to a table.", ...runtime }],
    ["em_dev_compute_costs", { summary: "Fills in the costs of a new table.", ...runtime }],
    ["em_dev_update_perf_domain", { summary: "Replaces a domain's table at run time.", ...runtime }],
    [
      "em_dev_update_chip_binning",
      { summary: "Recomputes a domain's power after its OPP voltages have changed.", since: "6.10" },
    ],
    ["em_update_performance_limits", { summary: "Tells a domain the frequency limits in force.", since: "6.13" }],
    ["em_adjust_cpu_capacity", { summary: "Recomputes a CPU's domain after its capacity has changed.", since: "6.16" }],
    [
      "em_dev_register_pd_no_update",
      {
        summary: "Registers a performance domain without then updating capacities.",
        since: "6.17",
        predecessor: "em_dev_register_perf_domain",
      },
    ],
    ["EM_DATA_CB", { summary: "Initializes an `em_data_callback` with its power function." }],
    [
      "EM_ADV_DATA_CB",
      {
        summary: "Initializes an `em_data_callback` with power and cost functions.",
        since: "5.19",
        predecessor: "EM_DATA_CB",
      },
    ],
    [
      "dev_pm_opp_of_register_em",
      {
        summary:
          "Registers an Energy Model from the device tree: from `opp-microwatt`, or else from `dynamic-power-coefficient` and the OPP voltages.",
      },
    ],
    [
      "dev_pm_opp_of_unregister_em",
      { summary: "Removes the Energy Model that `dev_pm_opp_of_register_em` made.", since: "5.9" },
    ],
    [
      "dev_pm_opp_calc_power",
      { summary: "An OPP's power from `dynamic-power-coefficient`, its voltage and its frequency.", since: "6.10" },
    ],
  ]);
}

function renamed(before: string, after: string, release: Release, summary: string): [string, ApiName][] {
  return [
    [before, { summary, removedIn: release, successor: after }],
    [after, { summary, since: release, predecessor: before }],
  ];
}
