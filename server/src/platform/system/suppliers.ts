/** What a cpufreq driver waits for. If a supplier's own driver is not built, it waits for ever. */
import { readPhandle, readSpecifiers } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { cpuDomains, type Domain } from "../platform";
import { chooseDriver, type Driver, driversFor } from "./drivers";
import { regulatorCellOf } from "./pmicCells";
import type { SystemWithPlatform, System } from "./system";
import type { Obstacle } from "./verdict";

interface Supplier {
  readonly role: string;
  /** Under `drivers/`. */
  readonly folders: readonly string[];
  nodes(domain: Domain, system: SystemWithPlatform, driver: Driver | undefined): (DtNode | undefined)[];
  /** Where the device's compatible does not name them. */
  drivers?(device: DtNode, system: System): Driver[];
}

const SUPPLIERS: readonly Supplier[] = [
  { role: "the CPUs' supply", folders: ["regulator", "mfd"], nodes: ({ supply }) => [supply?.regulator] },
  {
    role: "the CPUs' supply",
    folders: [],
    nodes: ({ supply }) => [supply?.regulator],
    drivers: (device, system) =>
      driversFor(system, device, ["regulator"]).length > 0
        ? []
        : driversFor(system, device, ["mfd"]).flatMap((pmic) => regulatorCellOf(system, pmic)),
  },
  {
    role: "the I2C bus of the CPUs' supply",
    folders: ["i2c"],
    nodes: ({ supply }) =>
      [deviceOf(supply?.regulator)?.parent].filter((bus) => bus?.name.startsWith("i2c@") && bus.property("compatible")),
  },
  {
    role: "the fuses that give the speed bin",
    folders: ["nvmem"],
    nodes: ({ node, table }, _system, driver) =>
      driver?.readsFuses ? [readPhandle(node, "nvmem-cells"), readPhandle(table?.node, "nvmem-cells")] : [],
  },
  {
    role: "the CPUs' interconnect",
    folders: ["interconnect"],
    // The OPP core asks for paths only where the first OPP has a bandwidth, and gets none without the framework.
    nodes: ({ node, table }, { config }) =>
      config?.isOn("INTERCONNECT") && table?.node.children[0]?.property("opp-peak-kBps")
        ? readSpecifiers(node?.property("interconnects"), "#interconnect-cells").entries.map(({ provider }) => provider)
        : [],
  },
];

export function supplierObstacles(
  system: SystemWithPlatform,
  driver: Driver | undefined,
  consequence: string,
): Obstacle[] {
  if (!system.config) return [];
  const obstacles = SUPPLIERS.flatMap((supplier) => {
    const nodes = cpuDomains(system.platform).flatMap((domain) => supplier.nodes(domain, system, driver));
    return [...new Set(nodes.flatMap((node) => deviceOf(node) ?? []))].flatMap(
      (device) =>
        chooseDriver(
          system,
          supplier.drivers?.(device, system) ?? driversFor(system, device, supplier.folders),
          `cpufreq waits for ${supplier.role} and never starts, so ${consequence}`,
        ).obstacles,
    );
  });
  // One symbol builds the drivers of all of an SoC's interconnects.
  return obstacles.filter(({ symbol }, index) => obstacles.findIndex((other) => other.symbol === symbol) === index);
}

/** A PMIC's regulators and a fuse bank's cells have no compatible; the chip around them has. */
function deviceOf(node: DtNode | undefined): DtNode | undefined {
  let device = node;
  while (device && !device.property("compatible")) device = device.parent;
  return device?.parent && device;
}
