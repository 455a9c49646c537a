/** GPUs, and other devices that scale their frequency under an Energy Model or a thermal zone. */
import { disabledAncestor, displayName, readStrings, readU32 } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import { type BinScheme, guessedScheme } from "../binSchemes";
import { deviceName } from "../deviceName";
import type { Fault } from "../fault";
import { loadOppTable, tableNodeOf } from "../oppTable";
import type { DomainFacts } from "../platform";
import { chooseSpeedBin } from "../speedBins";
import type { GpuDriver } from "./driver";
import { GPU_DRIVERS } from "./gpu";
import { hasOppTable } from "./needs";
import type { BinnedDomains, DriverOptions } from "./readCpufreq";
import { rockchipGrades } from "./rockchipGrades";

export function scalingDevices(tree: DeviceTree): DtNode[] {
  const cpus = tree.root.child("cpus");
  const tables = ["operating-points-v2", "operating-points"].flatMap((name) => tree.propertiesNamed(name));
  return [...new Set(tables.map(({ node }) => node))].filter(
    (node) =>
      hasOppTable(node) &&
      node.parent !== cpus &&
      !disabledAncestor(node) &&
      (node.property("dynamic-power-coefficient") ??
        node.property("#cooling-cells") ??
        gpuDriverOf(node) ??
        tableNodeOf(node)?.children.some((opp) => opp.property("opp-microwatt"))),
  );
}

export function readDevice(node: DtNode, options: DriverOptions): BinnedDomains {
  const { kernel, isHalfTyped, vendorKernel } = options;
  // A vendor's kernel has its own driver for the same GPU.
  const driver = vendorKernel ? undefined : gpuDriverOf(node);
  const tables = [tableNodeOf(node) ?? []].flat();
  const picked = options.pickedSpeedBin?.(node);
  const scheme =
    ownScheme(driver, node, tables, options) ?? (driver && picked === undefined ? undefined : guessedScheme(tables));
  const { bin = {}, choice } = scheme ? chooseSpeedBin(scheme, node, tables, picked) : {};
  const supply = node.property((driver ? driver.supplyName : "mali-supply") ?? "");
  const table = loadOppTable(node, { kernel, isHalfTyped, bin, driverName: driver?.name, supply, isCpu: false });
  if (!table) return { domains: [], tables: [], faults: [], speedBins: [] };

  const whyNoScaling = driver?.whyNoScaling?.(node);
  const consequence = `the kernel refuses the table, and ${displayName(node)} gets no frequency scaling`;
  const faults = table.refusals.map((cause): Fault => ({ ...cause, casualty: "table", consequence }));
  const domain: DomainFacts = {
    name: deviceName(node),
    cpus: [],
    node,
    driver: "devfreq",
    setUpBy: driver?.name,
    whyNotStarted: whyNoScaling ?? faults[0]?.cause,
    supply: driver?.supplyName ? { propertyName: driver.supplyName, regulator: table.regulator } : undefined,
    table,
    opps: table.soundOpps,
    coefficient: readU32(node, "dynamic-power-coefficient"),
    hasNoEnergyModelSupport: driver && !driver.registersEnergyModel,
  };
  const isLoaded = whyNoScaling === undefined;
  return {
    domains: domain.opps.length > 0 ? [domain] : [],
    tables: isLoaded ? [table] : [],
    faults: isLoaded ? faults : [],
    speedBins: choice ? [choice] : [],
  };
}

function ownScheme(
  driver: GpuDriver | undefined,
  node: DtNode,
  tables: readonly DtNode[],
  { vendorKernel }: DriverOptions,
): BinScheme | undefined {
  return vendorKernel?.vendor === "Rockchip" && tables[0]
    ? rockchipGrades(tables[0])
    : driver?.speedBins?.(node, tables);
}

function gpuDriverOf(node: DtNode): GpuDriver | undefined {
  const compatibles = readStrings(node, "compatible");
  return GPU_DRIVERS.find(({ compatible }) => compatibles.some((text) => compatible.test(text)));
}
