/** Why the kernel never creates a thermal zone. */
import { disabledAncestor, displayName, readSpecifiers, readU32 } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import type { KernelProfile } from "../profile/profile";
import { listed } from "../text/units";
import { placeIn } from "./fault";
import type { ThermalZone, ZoneFault } from "./platform";

type Zone = Omit<ThermalZone, "faults">;

export const MAX_ZONE_NAME_LENGTH = 19;
export const TRIP_TYPES = ["active", "passive", "hot", "critical"];
export const TRIP_PROPERTIES = ["temperature", "hysteresis", "type"];
export const SENSORS = "thermal-sensors";
export const SENSOR_CELLS = "#thermal-sensor-cells";

function faultAt(kind: ZoneFault["kind"], node: DtNode, property: string, cause: string, other?: DtNode): ZoneFault {
  return { kind, node, span: placeIn(node, property), cause, other };
}

/** Models the refusals of thermal_of_zone_register() and thermal_zone_device_register_with_trips(). */
export function* registrationFaults(zone: Zone, kernel: KernelProfile): Iterable<ZoneFault> {
  const { node, name, trips, passiveDelayMs = 0 } = zone;
  if (name.length > MAX_ZONE_NAME_LENGTH) {
    yield faultAt(
      "name",
      node,
      "",
      `${name} has ${name.length} characters, and a zone's name can have ${MAX_ZONE_NAME_LENGTH}`,
    );
  }
  for (const { node: trip, type = "" } of trips) {
    const missing = TRIP_PROPERTIES.filter((property) => !trip.property(property)?.byteLength);
    if (missing.length > 0) yield faultAt("trip-incomplete", trip, "", `${trip.name} has no ${listed(missing, "or")}`);
    else if (!TRIP_TYPES.includes(type.toLowerCase()))
      yield faultAt("trip-type", trip, "type", `"${type}" is not a trip type`);
  }
  const surplus = trips[kernel.maxTripsPerZone]?.node;
  if (surplus) {
    const cause = `${name} has ${trips.length} trips, and this kernel allows ${kernel.maxTripsPerZone}`;
    yield faultAt("too-many-trips", surplus, "", cause);
  }
  const absent = ["polling-delay-passive", "polling-delay"].filter((property) => !node.property(property));
  if (kernel.needsPollingDelays && absent.length > 0) {
    yield faultAt("polling-missing", node, "", `${name} has no ${listed(absent, "or")}`);
  }
  const delayMs = readU32(node, "polling-delay");
  if (kernel.refusesSlowerPassivePolling && delayMs && passiveDelayMs > delayMs) {
    yield faultAt("polling-slower", node, "polling-delay-passive", slowerPolling(passiveDelayMs, delayMs));
  }
}

export function slowerPolling(passiveDelayMs: number, delayMs: number): string {
  return `polling-delay-passive (${passiveDelayMs} ms) is longer than polling-delay (${delayMs} ms)`;
}

/** Models of_thermal_zone_find(), in which each sensor takes the first zone that names it. One result for each zone. */
export function sensorFaults(zones: readonly Zone[], isOwnCore: boolean): (ZoneFault | undefined)[] {
  const zoneBySensor = new Map<string, DtNode>();
  let deadEnd: DtNode | undefined;
  return zones.map(({ node, name }) => {
    const { entries, fault } = readSpecifiers(node.property(SENSORS), SENSOR_CELLS);
    if (fault?.phandle.unresolved || (isOwnCore && !node.property(SENSORS))) return undefined;
    if (fault || entries.length === 0) {
      if (!isOwnCore) deadEnd ??= node;
      if (!fault) return faultAt("sensor-missing", node, SENSORS, `${name} has no ${SENSORS}`);
      const sensor = fault.phandle.target;
      const cause =
        sensor && fault.kind === "no-cell-count"
          ? `${displayName(sensor)} has no ${SENSOR_CELLS}`
          : `${SENSORS} does not match the sensor's ${SENSOR_CELLS}`;
      return faultAt("sensor-unreadable", node, SENSORS, cause, sensor ?? entries.at(-1)?.provider);
    }
    const keys = entries.map(({ provider, args }) => `${provider?.path ?? ""} ${args[0]?.value ?? 0}`);
    const earlier = keys.every((key) => zoneBySensor.has(key)) ? zoneBySensor.get(keys[0] ?? "") : undefined;
    for (const key of keys) if (!zoneBySensor.has(key)) zoneBySensor.set(key, node);
    const sensor = entries[0]?.provider;
    const disabled = entries.every(({ provider }) => disabledDevice(provider)) ? disabledDevice(sensor) : undefined;
    if (earlier && !isOwnCore) {
      return faultAt("sensor-taken", node, SENSORS, `${name} has the same sensor as ${earlier.name}`, earlier);
    }
    if (sensor && disabled) {
      const cause =
        disabled === sensor
          ? `the sensor ${displayName(sensor)} is disabled`
          : `the sensor ${displayName(sensor)} is under ${displayName(disabled)}, which is disabled`;
      return faultAt("sensor-disabled", disabled, "status", cause, sensor);
    }
    const cause = `the search for a zone ends at ${deadEnd?.name ?? ""}, whose sensor cannot be read`;
    return deadEnd && faultAt("not-reached", node, "", cause, deadEnd);
  });
}

/** The disabled node that keeps this one's driver from probing. Below a device, it is up to its driver whether a status counts. */
export function disabledDevice(node: DtNode | undefined): DtNode | undefined {
  let device = node;
  while (device && !device.property("compatible")) device = device.parent;
  return disabledAncestor(device?.parent ? device : node);
}
