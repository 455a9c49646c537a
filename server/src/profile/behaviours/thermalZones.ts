import { before, changing, since } from "../behaviour";

const REGISTER = "thermal_zone_device_register_with_trips() in drivers/thermal/thermal_core.c";

export const thermalZones = {
  /** A zone whose `polling-delay-passive` is longer than its `polling-delay` is refused. */
  refusesSlowerPassivePolling: since("6.11", REGISTER),
  /** A zone's writable trips were the bits of an `int`. */
  maxTripsPerZone: changing<number>(REGISTER, 31, ["6.9", Infinity]),
  /** A zone without both polling delays is refused. */
  needsPollingDelays: before("6.9, 6.8.6, 6.6.27, 6.1.86", "thermal_of_monitor_init() in drivers/thermal/thermal_of.c"),
  /** A cooling map that cannot be read also keeps the zone's later maps from binding. */
  badCoolingMapEndsBinding: before("6.12", "thermal_of_for_each_cooling_maps() in drivers/thermal/thermal_of.c"),
  /** Of three cooling cells, the first picks one of the node's cooling devices, and more than three are refused. */
  coolingCellsMayHaveIndex: since("7.3", "thermal_of_get_cooling_spec() in drivers/thermal/thermal_of.c"),
};
