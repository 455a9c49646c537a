import type { Domain, IdleState, PerformanceState, Platform } from "../../platform/platform";
import { relativeToTop } from "../../platform/relativePower";
import { formatSpeedBin } from "../../platform/speedBins";
import { formatKernelVersion } from "../../text/kernelVersion";
import { savesNothing } from "./wording";

/** The stable form of `kwatt energy --json`, where `null` means unknown. */
export function energyJson(platform: Platform): object {
  const idleState = ({ name, latencyUs, residencyUs, isResidencyUnknown }: IdleState): object => ({
    name,
    latencyUs,
    residencyUs: isResidencyUnknown ? null : residencyUs,
  });
  return {
    kernelVersion: formatKernelVersion(platform.kernel.version),
    arch: platform.arch,
    name: platform.name,
    board: platform.tree?.file.path ?? null,
    bootCpu: platform.bootCpu ? { node: platform.bootCpu.node.path, from: platform.bootCpu.from } : null,
    cpus: platform.cpus.map((cpu) => ({
      id: cpu.id,
      node: cpu.node?.path ?? null,
      capacity: cpu.capacity ?? null,
      likelyCapacity: cpu.likelyCapacity,
      capacityAtEqualClocks: cpu.capacityAtEqualClocks,
      idleStates: cpu.idleStates.map(idleState),
    })),
    domains: platform.domains.map((domain) => ({
      name: domain.name,
      cpus: domain.cpus,
      node: domain.node?.path ?? null,
      driver: domain.driver,
      setUpBy: domain.setUpBy,
      whyNotStarted: domain.whyNotStarted,
      transitionLatencyNs: domain.transitionLatencyNs ?? null,
      coolingDevice: domain.hasNoCoolingDevice ? false : undefined,
      energyModelCpus: domain.energyModelCpus,
      energyModel: domain.energyModel ?? null,
      whyNoEnergyModel: domain.whyNoEnergyModel,
      unknown: domain.hidden?.where,
      abstractScale: domain.isAbstractScale,
      states: domain.states.map((state) => ({
        frequencyKHz: state.frequencyKHz,
        microvolts: state.microvolts ?? null,
        powerMicrowatts: state.powerMicrowatts ?? null,
        performance: state.performance ?? null,
        cost: state.cost ?? null,
        inefficient: state.inefficient ?? null,
        ...relativeJson(domain, state),
        turbo: state.turbo,
        origin: state.origin.kind,
      })),
    })),
    idleDomains: platform.idleDomains.map(({ node, cpus, states }) => ({
      node: node.path,
      cpus,
      states: states.map(idleState),
    })),
    speedBins: platform.speedBins.map(({ device, current, label, options }) => ({
      device: device?.path ?? null,
      current: formatSpeedBin(current),
      options: options.map(({ bin }) => formatSpeedBin(bin)),
      label,
      optionLabels: options.map((option) => option.label),
    })),
    eas: { running: platform.eas.running ?? null, reasons: platform.eas.reasons.map(({ text }) => text) },
    refusals: platform.faults.map(({ cause, consequence }) => `${cause}: ${consequence}`),
    assumptions: platform.assumptions ?? [],
    notes: platform.notes,
  };
}

function relativeJson(domain: Domain, state: PerformanceState): object {
  const relative = relativeToTop(domain, state);
  const rounded = (percent: number | undefined): number | null =>
    percent === undefined ? null : Number(percent.toFixed(4));
  return {
    relativePowerPercent: rounded(relative?.powerPercent),
    relativeEnergyPercent: rounded(relative?.energyPercent),
    savesNothing: savesNothing(domain, state) || undefined,
  };
}
