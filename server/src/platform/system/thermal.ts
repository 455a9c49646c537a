import { isAvailable, readPhandle } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { groupedBy, groupsByKey } from "../../text/collections";
import { counted, listed } from "../../text/units";
import { placeIn } from "../fault";
import { cpuDomains, type ThermalZone } from "../platform";
import { chooseDriver, driversFor, driverTitle } from "./drivers";
import { type SystemWithPlatform, summaryOf } from "./system";
import { type Assessment, because, isOpen, type Obstacle, unmet, type Verdict } from "./verdict";

export function assessThermal(system: SystemWithPlatform, cpufreq: Verdict, energyModel: Verdict): Assessment {
  const { thermalZones: zones, tree, capture } = system.platform;
  const governor = system.config ? summaryOf(system)?.thermal.defaultGovernor : capture?.thermalGovernors[0];
  const span = zones[0] && placeIn(zones[0].node.parent ?? zones[0].node);
  const framework = unmet(system, [tree ? ["THERMAL", "THERMAL_OF"] : ["THERMAL"]], {
    kind: span ? "driver" : "other",
    what: "thermal management",
    span,
    consequence: "nothing throttles the board or shuts it down when it overheats",
  });
  if (zones.length === 0) {
    // Some drivers for 32-bit SoCs register zones of their own.
    const hasNone = tree !== undefined && system.platform.arch !== "arm";
    const isSeen = (capture?.thermalGovernors.length ?? 0) > 0;
    return {
      governor,
      blockers: hasNone ? [because("the tree has no thermal zones")] : framework,
      isUnknown: !isSeen,
      summary: isSeen ? `zones under ${governor ?? "the config's default governor"}` : "no thermal zones are described",
    };
  }

  const refusals = groupedBy(zones, ({ faults }) => faults[0]?.cause).flatMap(([first, ...others]): Obstacle[] =>
    first.faults.slice(0, 1).map(({ cause, span: at }) => ({
      kind: "board",
      text: `${cause}, so ${neverRegister([first, ...others])}`,
      span: at,
    })),
  );
  const sensors = [...zonesBySensor(zones.filter(({ faults }) => faults.length === 0))].map(([node, served]) => {
    return {
      served,
      ...chooseDriver(
        system,
        driversFor(system, node, ["thermal", "hwmon"]),
        `${neverRegister(served)}, and no trip point there takes effect`,
      ),
    };
  });
  const working = sensors.filter(({ obstacles }) => obstacles.length === 0);
  const sensorObstacles = [...refusals, ...sensors.flatMap(({ obstacles }) => obstacles)];
  const drivers = [...new Set(working.flatMap(({ driver }) => (driver ? [driverTitle(system, driver)] : [])))];
  const live = working.flatMap(({ served }) => served);
  const isUnread = system.config !== undefined && drivers.length === 0;
  const readers =
    drivers.length > 0 ? `, read by ${listed(drivers)}` : isUnread ? ", if their sensors have drivers" : "";
  const lacksModel = governor === "power_allocator" && energyModel.status === "fails";
  return {
    span,
    driver: working.find(({ driver }) => driver)?.driver?.name,
    governor,
    blockers: framework.length > 0 ? framework : working.length === 0 ? sensorObstacles : [],
    flaws: [
      ...sensorObstacles,
      ...coolingObstacles(system, live, cpufreq),
      ...(lacksModel ? [because("power_allocator cannot steer CPUs that have no Energy Model", energyModel.span)] : []),
    ],
    isUnknown: sensors.length + refusals.length === 0 || isOpen(system, [["THERMAL_OF"]]) || isUnread,
    summary: `${counted(live.length, "zone")} under ${governor ?? "the config's default governor"}${readers}`,
  };
}

function neverRegister(zones: readonly ThermalZone[]): string {
  return zones.length === 1 ? `zone ${zones[0]?.name ?? ""} never registers` : `${zones.length} zones never register`;
}

function zonesBySensor(zones: readonly ThermalZone[]): Map<DtNode, ThermalZone[]> {
  return groupsByKey(zones, ({ node }) => readPhandle(node, "thermal-sensors"));
}

function coolingObstacles(system: SystemWithPlatform, zones: readonly ThermalZone[], cpufreq: Verdict): Obstacle[] {
  const { cpus, domains, kernel } = system.platform;
  const devices = zones.flatMap(({ maps }) => maps.flatMap((map) => map.devices));
  const first = (nodes: readonly (DtNode | undefined)[]) =>
    devices.find(({ node }) => nodes.includes(node))?.specifier.phandle.span;
  const cpuSpan = cpuDomains(system.platform).length > 0 ? first(cpus.map(({ node }) => node)) : undefined;
  const deviceSpan = first(domains.flatMap(({ cpus: ids, node }) => (ids.length === 0 ? [node] : [])));
  const uncooled = domains.find(({ hasNoCoolingDevice }) => hasNoCoolingDevice);
  const byCpus = (): Obstacle[] =>
    cpufreq.status === "fails"
      ? [because("the CPUs cannot be throttled, as cpufreq does not start", cpuSpan)]
      : unmet(system, [kernel.cpufreqCoolingHasOwnSymbol ? ["CPU_THERMAL", "CPU_FREQ_THERMAL"] : ["CPU_THERMAL"]], {
          kind: "driver",
          what: "cooling by CPU frequency",
          span: cpuSpan,
          consequence: "the CPUs are not throttled when they get hot",
        });
  const fans = [...new Set(devices.map(({ node }) => node))].filter(
    (node) => node.property("cooling-levels") ?? node.property("gpio-fan,speed-map"),
  );
  return [
    ...(cpuSpan && uncooled
      ? [because(`${uncooled.driver} registers no cooling device, so the CPUs are not throttled`, cpuSpan)]
      : []),
    ...(cpuSpan && !uncooled ? byCpus() : []),
    ...(deviceSpan
      ? unmet(system, [["DEVFREQ_THERMAL"]], {
          kind: "feature",
          what: "cooling by a device's frequency",
          span: deviceSpan,
          consequence: "the device is not throttled when it gets hot",
        })
      : []),
    ...(system.config ? fans.filter(isAvailable) : []).flatMap(
      (fan) =>
        chooseDriver(system, driversFor(system, fan, ["hwmon"]), "the fan does not follow the temperature").obstacles,
    ),
  ];
}
