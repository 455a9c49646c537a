/** Which `capacity-dmips-mhz` values the kernel takes up. */
import { displayName, isCompatible, readU32 } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import { ratedCapacities } from "../engine/capacity";
import { readCpuMap } from "./cpuMap";
import { type Cause, type Fault, placeIn } from "./fault";

export interface CpuSpeeds {
  readonly dmipsPerMHz?: readonly number[];
  readonly statedCapacities?: readonly number[];
  readonly hasSmt: boolean;
  readonly faults: readonly Fault[];
}

const PROPERTY = "capacity-dmips-mhz";
const ALL_EQUAL = "the kernel ignores every capacity-dmips-mhz and gives all CPUs 1024";
const ARM_EFFICIENCIES = [
  ["arm,cortex-a15", 3891],
  ["arm,cortex-a7", 2048],
] as const;

export function readCpuSpeeds(cpus: readonly DtNode[], arch: string): CpuSpeeds {
  if (arch === "arm") return fromCpuNodes(cpus);
  return arch === "arm64" || arch === "riscv" ? throughCpuMap(cpus) : { hasSmt: false, faults: [] };
}

/** arm64 and RISC-V read the property only on their way through `cpu-map`. */
function throughCpuMap(cpus: readonly DtNode[]): CpuSpeeds {
  const rated = cpus.find((cpu) => cpu.property(PROPERTY));
  const mapNode = cpus[0]?.parent?.child("cpu-map");
  if (!mapNode) {
    const cause = `/cpus has no cpu-map, and this architecture reads ${PROPERTY} only through that map`;
    const faults = rated
      ? [lost({ kind: "capacity-no-cpu-map", node: rated, span: placeIn(rated, PROPERTY), cause })]
      : [];
    return { hasSmt: false, faults };
  }
  const map = readCpuMap(mapNode);
  const reached = cpus.filter((cpu) => map.cpus.has(cpu));
  const partial = partialFaults(reached);
  const isUsed = reached.length > 0 && reached.every((cpu) => readU32(cpu, PROPERTY) !== undefined);
  const consequence = `the kernel discards the map's topology${isUsed ? ", and CPUs that it did not reach get capacity 0" : ""}`;
  const causes: Cause[] = map.invalid
    ? [{ ...map.invalid, kind: "cpu-map-invalid", span: placeIn(map.invalid.node) }]
    : cpus
        .filter((cpu) => !map.cpus.has(cpu))
        .map((node) => ({
          kind: "cpu-not-in-map",
          node,
          span: placeIn(node),
          other: mapNode,
          cause: `cpu-map does not reach ${displayName(node)} (clusters and cores must count from 0, with no gaps)`,
        }));
  return {
    dmipsPerMHz: isUsed ? cpus.map((cpu) => (map.cpus.has(cpu) ? (readU32(cpu, PROPERTY) ?? 0) : 0)) : undefined,
    hasSmt: map.hasThreads && causes.length === 0,
    faults: [...partial, ...causes.map((cause) => lost(cause, consequence))],
  };
}

function fromCpuNodes(cpus: readonly DtNode[]): CpuSpeeds {
  const speeds = cpus.map((cpu) => readU32(cpu, PROPERTY));
  if (speeds.every((speed) => speed !== undefined)) return { dmipsPerMHz: speeds, hasSmt: false, faults: [] };
  const firstUnrated = speeds.indexOf(undefined);
  const ratings = cpus.map((cpu, id) => {
    const efficiency = ARM_EFFICIENCIES.find(([compatible]) => isCompatible(cpu, compatible))?.[1];
    const clockHz = readU32(cpu, "clock-frequency");
    return id >= firstUnrated && efficiency && clockHz ? { clockHz, efficiency } : undefined;
  });
  const statedCapacities = ratings.some(Boolean) ? ratedCapacities(ratings) : undefined;
  return { statedCapacities, hasSmt: false, faults: partialFaults(cpus) };
}

function partialFaults(cpus: readonly DtNode[]): Fault[] {
  const other = cpus.find((cpu) => readU32(cpu, PROPERTY) !== undefined);
  if (!other) return [];
  return cpus
    .filter((cpu) => readU32(cpu, PROPERTY) === undefined)
    .map((node) => {
      const cause = `${displayName(node)} has no ${PROPERTY}, but ${displayName(other)} has one`;
      return lost({ kind: "capacity-partial", node, span: placeIn(node), other, cause });
    });
}

function lost(cause: Cause, consequence = ALL_EQUAL): Fault {
  return { ...cause, casualty: "capacity", consequence };
}
