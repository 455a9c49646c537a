import { since } from "../behaviour";

export const thermalZones = {
  /** A zone whose `polling-delay-passive` is longer than its `polling-delay` is refused. */
  refusesSlowerPassivePolling: since(
    "6.11",
    "thermal_zone_device_register_with_trips() in drivers/thermal/thermal_core.c",
  ),
};
