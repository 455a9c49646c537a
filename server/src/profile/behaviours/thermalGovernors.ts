import { changing, since } from "../behaviour";

const STEP_WISE = "get_target_state() in drivers/thermal/gov_step_wise.c";

export const thermalGovernors = {
  /** The core applies each trip's hysteresis, decides when to poll faster, and calls the governor once for all trips. */
  thermalCoreTracksTrips: since("6.10", "__thermal_zone_device_update() in drivers/thermal/thermal_core.c"),
  /** step_wise steps back as soon as the temperature falls, while it is still above the trip. */
  stepWiseEasesAboveTrip: since("6.17, 6.12.58", STEP_WISE),
  /** How step_wise lets go of a cooling device once the temperature is below the trip and falling. */
  stepWiseLetsGo: changing<"step-by-step" | "via-lowest-state" | "at-once">(
    STEP_WISE,
    "step-by-step",
    ["6.10", "via-lowest-state"],
    ["7.3, 6.12.112", "at-once"],
  ),
  /** Before, power_allocator ignored the trips that follow the first hot or critical one. */
  allocatorReadsAllTrips: since("6.7", "get_governor_trips() in drivers/thermal/gov_power_allocator.c"),
  /** When no device requests power, each gets its maximum. Before, each got nothing. */
  allocatorFreesIdleDevices: since("6.13", "divvy_up_power() in drivers/thermal/gov_power_allocator.c"),
};
