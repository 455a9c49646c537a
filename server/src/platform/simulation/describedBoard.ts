/** A `Platform` as the engine sees it. */
import { readU32 } from "../../devicetree/read";
import { bootCapacities } from "../../engine/capacity";
import { cpufreqGovernors } from "../../engine/cpufreq/governors";
import { transitionDelayUs } from "../../engine/cpufreq/policy";
import type {
  SimulatedBoard,
  SimulatedCpu,
  SimulatedDomain,
  SimulatedState,
  SimulatedZone,
} from "../../engine/simulation/board";
import { deepestCoolingState } from "../../engine/thermal/cooling";
import { easVerdict } from "../easVerdict";
import {
  type CoolingDevice,
  type CoolingMap,
  type Cpu,
  cpuDomains,
  type Domain,
  domainOfNode,
  type Platform,
  type ThermalZone,
} from "../platform";

/** The default of CONFIG_HZ. */
export const USUAL_HZ = 250;
/** What intel_pstate asks of the generic governors, without HWP. */
export const PSTATE_DELAY_US = 500;

/** Of the drivers, by `scaling_driver`: those that switch from the scheduler itself, and those that any CPU may ask. */
const FAST_SWITCHING =
  /^(qcom-cpufreq-hw|mtk-cpufreq-hw|apple-cpufreq|acpi-cpufreq|amd-pstate|intel_cpufreq|powernv-cpufreq)$/;
const OPEN_TO_ANY_CPU = /^(cpufreq-dt|qcom-cpufreq-hw|apple-cpufreq|scmi|scpi-cpufreq|cppc_cpufreq|unknown)$/;

/** With a usual kernel's tick and governors. */
export function describedBoard(platform: Platform): SimulatedBoard {
  const { kernel } = platform;
  const policies = cpuDomains(platform);
  const atEqualClocks = bootCapacities(platform.cpus.map(({ dmipsPerMHz = 1 }) => dmipsPerMHz));
  const cpusById = new Map(platform.cpus.map((cpu, index) => [cpu.id, simulatedCpu(cpu, atEqualClocks[index] ?? 0)]));
  const domains = policies.map((domain): SimulatedDomain => {
    const latencyNs = governingLatencyNs(platform, domain);
    return {
      name: domain.name,
      cpus: domain.cpus.flatMap((id) => cpusById.get(id) ?? []),
      states: simulatedStates(domain),
      transitionDelayUs: domain.driver.startsWith("intel_") ? PSTATE_DELAY_US : transitionDelayUs(kernel, latencyNs),
      hasFastSwitch: FAST_SWITCHING.test(domain.driver),
      needsLocalCpu: !OPEN_TO_ANY_CPU.test(domain.driver),
    };
  });
  const covered = new Set(policies.flatMap(({ cpus }) => cpus));
  const unscaled = [...cpusById.values()]
    .filter(({ id }) => !covered.has(id))
    .map((cpu) => ({ name: `cpu${cpu.id}`, cpus: [cpu], states: [], transitionDelayUs: 0 }));
  const supportsEas = startsEasUnderSchedutil(platform) && policies.every(hasCosts);
  return {
    kernel,
    hz: USUAL_HZ,
    isTickless: true,
    supportsEas,
    hidesEas: !supportsEas && platform.eas.running !== false,
    domains: [...domains, ...unscaled].sort((a, b) => (a.cpus[0]?.id ?? 0) - (b.cpus[0]?.id ?? 0)),
    devices: platform.domains
      .filter(({ cpus, states }) => cpus.length === 0 && states.length > 0)
      .map((device) => ({ name: device.name, states: simulatedStates(device) })),
    zones: platform.thermalZones.map((zone) => simulatedZone(platform, zone)),
    cpufreqGovernors,
    defaults: { cpufreq: "schedutil", cpuidle: "menu" },
    notes: [],
  };
}

/** A capture made under another governor, or with the sysctl off, shows no EAS on a board that has it. */
function startsEasUnderSchedutil(platform: Platform): boolean {
  const hasOtherGovernor = platform.domains.some(({ policy }) => (policy?.governor ?? "schedutil") !== "schedutil");
  const wasKeptOff = hasOtherGovernor || platform.capture?.isEasAllowed === false;
  return (wasKeptOff ? easVerdict(platform) : platform.eas).running === true;
}

function hasCosts({ states }: Domain): boolean {
  return states.length > 0 && states.every(({ cost }) => cost !== undefined);
}

function simulatedCpu({ id, capacity, likelyCapacity, idleStates }: Cpu, standInCapacity: number): SimulatedCpu {
  return {
    id,
    capacity: Math.max(capacity ?? likelyCapacity ?? standInCapacity, 1),
    idleStates: idleStates.map(({ name, latencyUs, residencyUs }, index) => {
      return { name, latencyUs, residencyUs, isPolling: index === 0 && name === "POLL" };
    }),
  };
}

/** cpufreq counts in kHz, so OPPs that differ by less are one entry. */
export function simulatedStates({ states, isAbstractScale }: Domain): SimulatedState[] {
  return states
    .filter(({ frequencyKHz }, index) => frequencyKHz > (states[index - 1]?.frequencyKHz ?? 0))
    .map(({ frequencyKHz, microvolts, turbo, inefficient = false, powerMicrowatts, performance, cost }) => ({
      frequencyKHz,
      microvolts,
      isBoost: turbo,
      inefficient,
      powerMicrowatts: isAbstractScale ? undefined : powerMicrowatts,
      performance,
      cost,
    }));
}

/** The transition latency that a policy's tunables start from. */
function governingLatencyNs(platform: Platform, domain: Domain): number {
  const sharesTunables = domain.sharesTunables ?? domain.driver === "cpufreq-dt";
  return (sharesTunables ? cpuDomains(platform)[0] : domain)?.transitionLatencyNs ?? 0;
}

export interface BoundCooling {
  readonly device: CoolingDevice;
  readonly domain: Domain;
  readonly lowerState: number;
  readonly upperState: number;
  readonly weight: number;
}

/**
 * The frequency-scaling devices that a map binds. A policy has one cooling device, under its first CPU's node,
 * and limits outside its states are refused.
 */
export function boundCooling(platform: Platform, map: CoolingMap): BoundCooling[] {
  return map.devices.flatMap((device) => {
    const { node, minState: lowerState = 0, maxState } = device;
    const domain = domainOfNode(platform, node);
    if (domain?.node !== node || domain.hasNoCoolingDevice) return [];
    const deepest = deepestCoolingState(domain);
    const upperState = maxState ?? deepest;
    const isAccepted = lowerState <= upperState && upperState <= deepest;
    return isAccepted ? [{ device, domain, lowerState, upperState, weight: map.contribution ?? 0 }] : [];
  });
}

export function simulatedZone(platform: Platform, zone: ThermalZone): SimulatedZone {
  const trips = zone.trips.flatMap((trip) => {
    const { type, millicelsius, hysteresisMillicelsius = 0 } = trip;
    const bound = zone.maps.filter((map) => map.trip === trip).flatMap((map) => boundCooling(platform, map));
    const cooling = bound
      .filter(({ domain }, index) => bound.findIndex((other) => other.domain === domain) === index)
      .map(({ domain, ...limits }) => ({ ...limits, device: domain.name }));
    return type === undefined || millicelsius === undefined
      ? []
      : [{ type, millicelsius, hysteresisMillicelsius, cooling }];
  });
  return {
    name: zone.name,
    trips,
    sustainablePowerMilliwatts: zone.sustainablePowerMilliwatts,
    pollingDelayMs: readU32(zone.node, "polling-delay") ?? 0,
    passiveDelayMs: zone.passiveDelayMs ?? 0,
  };
}
