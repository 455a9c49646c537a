import { baseName, isAvailable, readPhandle, readS32, readSpecifiers, readString, readU32 } from "../devicetree/read";
import type { Cell, DeviceTree, DtNode } from "../devicetree/tree";
import type { KernelProfile } from "../profile/profile";
import type { CoolingMap, ThermalZone, Trip } from "./platform";
import { hasOwnThermalCore } from "./vendorIdioms";
import type { VendorKernel } from "./vendorKernel";
import { registrationFaults, sensorFaults } from "./zoneFaults";

const THERMAL_NO_LIMIT = 0xffffffff;

export function readThermalZones(
  tree: DeviceTree,
  kernel: KernelProfile,
  vendorKernel: VendorKernel | undefined,
): ThermalZone[] {
  const [container] = tree.nodesNamed("thermal-zones");
  const zones = (container?.children ?? []).filter(isAvailable).map((node) => {
    const trips = (node.child("trips")?.children ?? []).map(readTrip);
    return {
      name: baseName(node),
      node,
      sustainablePowerMilliwatts: readU32(node, "sustainable-power"),
      passiveDelayMs: readU32(node, "polling-delay-passive"),
      trips,
      maps: (node.child("cooling-maps")?.children ?? []).map((map) => readMap(map, trips, kernel)),
    };
  });
  const ofSensors = sensorFaults(zones, hasOwnThermalCore(vendorKernel));
  return zones.map((zone, index) => ({
    ...zone,
    faults: [ofSensors[index] ?? [], ...registrationFaults(zone, kernel)].flat(),
  }));
}

function readTrip(node: DtNode): Trip {
  return {
    node,
    millicelsius: readS32(node, "temperature"),
    hysteresisMillicelsius: readU32(node, "hysteresis"),
    type: readString(node, "type"),
  };
}

function readMap(node: DtNode, trips: readonly Trip[], kernel: KernelProfile): CoolingMap {
  const limit = (cell: Cell | undefined): number | undefined =>
    cell?.value === THERMAL_NO_LIMIT ? undefined : cell?.value;
  const tripNode = readPhandle(node, "trip");
  return {
    node,
    trip: trips.find((trip) => trip.node === tripNode),
    contribution: readU32(node, "contribution"),
    devices: readSpecifiers(node.property("cooling-device"), "#cooling-cells").entries.flatMap((specifier) => {
      const { provider, args } = specifier;
      const limits = kernel.coolingCellsMayHaveIndex && args.length === 3 ? args.slice(1) : args.slice(0, 2);
      return provider
        ? { node: provider, specifier, limits, minState: limit(limits[0]), maxState: limit(limits[1]) }
        : [];
    }),
  };
}
