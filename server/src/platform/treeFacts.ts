import { basename } from "node:path";
import { readString } from "../devicetree/read";
import type { DeviceTree, DtNode } from "../devicetree/tree";
import { profileOf } from "../profile/profile";
import type { KernelVersion } from "../text/kernelVersion";
import { touches } from "../text/source";
import { cpuNodes, likelyArch } from "./cpuNodes";
import { readCpuSpeeds } from "./cpuSpeeds";
import { readDeviceDomain, scalingDevices } from "./devices";
import { readIdleSetup } from "./idleStates";
import { type ReadingContext, tableNodeOf } from "./oppTable";
import type { PlatformFacts } from "./platform";
import { joinDomains, readPolicies } from "./policies";
import { type SpeedBinChoice, speedBinChoice } from "./speedBins";
import { readThermalZones } from "./thermalZones";
import type { VendorKernel } from "./vendorKernel";

export interface TreeOptions {
  readonly version: KernelVersion;
  readonly arch?: string;
  readonly vendorKernel?: VendorKernel;
  /** The user's pick for a device or, given none, for the CPUs. */
  readonly pickedSpeedBin?: (device: DtNode | undefined) => string | undefined;
}

export function treeFacts(tree: DeviceTree, options: TreeOptions): PlatformFacts {
  const { version, arch = likelyArch(tree) } = options;
  const kernel = profileOf(version);
  const cpus = cpuNodes(tree);

  const speedBins: SpeedBinChoice[] = [];
  function contextFor(device: DtNode | undefined): ReadingContext {
    const tables = new Set((device ? [device] : cpus).flatMap((consumer) => tableNodeOf(consumer) ?? []));
    const choice = speedBinChoice(device, [...tables], options.pickedSpeedBin?.(device));
    if (choice) speedBins.push(choice);
    return { kernel, bin: choice?.current ?? {}, isHalfTyped: (node) => isHalfTyped(tree, node) };
  }
  const { domains, tables, faults } = joinDomains([
    readPolicies(cpus, contextFor(undefined)),
    ...scalingDevices(tree).map((device) => readDeviceDomain(device, contextFor(device))),
  ]);
  const speeds = readCpuSpeeds(cpus, arch);
  const idle = readIdleSetup(cpus, arch);
  return {
    name: readString(tree.root, "model") ?? basename(tree.file.path),
    kernel,
    arch,
    tree,
    vendorKernel: options.vendorKernel,
    cpus: cpus.map((node, id) => ({
      id,
      node,
      dmipsPerMHz: speeds.dmipsPerMHz?.[id],
      statedCapacity: speeds.statedCapacities?.[id],
      idleStates: idle.states[id] ?? [],
    })),
    domains,
    tables,
    hasSmt: speeds.hasSmt,
    idleDriver: idle.driver,
    idleDomains: idle.domains,
    thermalZones: readThermalZones(tree, kernel, options.vendorKernel),
    speedBins,
    faults: [...faults, ...tables.flatMap((table) => table.losses), ...speeds.faults, ...idle.faults],
  };
}

function isHalfTyped({ problems }: DeviceTree, node: DtNode): boolean {
  return (
    node.properties.some((property) => property.isIncomplete) ||
    problems.some(
      ({ kind, span }) =>
        kind === "syntax" && node.blocks.some(({ bodySpan }) => touches(bodySpan, span.file, span.start)),
    )
  );
}
