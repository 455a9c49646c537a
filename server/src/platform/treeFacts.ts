import { basename } from "node:path";
import { readString } from "../devicetree/read";
import type { DeviceTree, DtNode } from "../devicetree/tree";
import { profileOf } from "../profile/profile";
import type { KernelVersion } from "../text/kernelVersion";
import { touches } from "../text/source";
import { likelyArch } from "./cpuNodes";
import { readCpuSpeeds } from "./cpuSpeeds";
import { joinDomains } from "./drivers/cpufreqDomains";
import { readDevice, scalingDevices } from "./drivers/deviceDomains";
import { type DriverOptions, readCpufreq } from "./drivers/readCpufreq";
import { readIdleSetup } from "./idleStates";
import type { PlatformFacts } from "./platform";
import { readThermalZones } from "./thermalZones";

export interface TreeOptions extends Omit<DriverOptions, "tree" | "arch" | "kernel" | "isHalfTyped"> {
  readonly version: KernelVersion;
  readonly arch?: string;
}

export function treeFacts(tree: DeviceTree, options: TreeOptions): PlatformFacts {
  const { version, arch = likelyArch(tree) } = options;
  const kernel = profileOf(version);
  const forDrivers = { ...options, tree, arch, kernel, isHalfTyped: (node: DtNode) => isHalfTyped(tree, node) };
  const cpufreq = readCpufreq(forDrivers);
  const { cpus, bootCpu, cpufreqDriver, isCpufreqUnknown, notes } = cpufreq;
  const parts = [cpufreq, ...scalingDevices(tree).map((device) => readDevice(device, forDrivers))];
  const { domains, tables, faults } = joinDomains(parts);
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
    bootCpu,
    cpufreqDriver,
    isCpufreqUnknown,
    driverWithoutOpps: cpufreq.driverWithoutOpps,
    driverNotes: notes,
    domains,
    tables,
    hasSmt: speeds.hasSmt,
    idleDriver: idle.driver,
    idleDomains: idle.domains,
    thermalZones: readThermalZones(tree, kernel, options.vendorKernel),
    speedBins: parts.flatMap(({ speedBins }) => speedBins),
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
