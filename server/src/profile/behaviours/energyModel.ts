import { before, changing, since } from "../behaviour";

export const energyModel = {
  /** Before, power was in milliwatts. The limits on power and on a domain's CPUs changed with it. */
  powerInMicrowatts: since("6.0, 5.19.2", "em_create_perf_table() in kernel/power/energy_model.c"),
  /** Costs from milliwatts are multiplied by 1000 on 64-bit machines. */
  scalesMilliwattCosts: since(
    "5.15, 5.14.4, 5.13.17, 5.10.65, 5.4.146",
    "em_create_perf_table() in kernel/power/energy_model.c",
  ),
  /** What a state's power is divided by to give its cost. EAS then looks states up by the same measure. */
  costPer: changing<"frequency" | "performance">("em_compute_costs() in kernel/power/energy_model.c", "frequency", [
    "6.9",
    "performance",
  ]),
  marksInefficientStates: since("5.16", "em_compute_costs() in kernel/power/energy_model.c"),
  devicesHaveEnergyModels: since("5.11", "em_dev_register_perf_domain() in kernel/power/energy_model.c"),
  /** How `capacity-dmips-mhz` is weighted by the top frequency. */
  capacityWeighting: changing<"boot-capacity" | "megahertz" | "kilohertz">(
    "topology_normalize_cpu_scale() in drivers/base/arch_topology.c",
    "boot-capacity",
    ["5.7", "megahertz"],
    ["6.8, 6.6.103", "kilohertz"],
  ),
  /** EAS does not start when domains × (states + CPUs) is above 2048. */
  limitsEasComplexity: before("6.7", "build_perf_domains() in kernel/sched/topology.c"),
};
