import { since } from "../behaviour";

export const thermalGovernors = {
  thermalCoreTracksTrips: since("6.10", "__thermal_zone_device_update() in drivers/thermal/thermal_core.c"),
};
