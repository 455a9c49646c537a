import { cpusNamed } from "../../platform/easVerdict";
import { cpuDomains, type Domain, type PerformanceState } from "../../platform/platform";
import { at, party, type PowerRule } from "../board/powerRule";

const COEFFICIENT = "dynamic-power-coefficient";

export const littleDearer: PowerRule = {
  code: "energy-little-dearer",
  severity: "warning",
  summary: "A little core costs more than a big one at every performance level",
  explanation: `
EAS puts a task on the CPU where its work costs the least energy. If the big core can do the work of each of the
little core's OPPs for less energy, EAS prefers the big cores for every task. The usual cause is that two coefficients
have been swapped, or are on different scales.`,
  needs: "nodes",
  about: [COEFFICIENT, "capacity-dmips-mhz"],
  *check({ platform }) {
    const policies = cpuDomains(platform).filter(({ states }) => states.length > 0 && states.every(isRated));
    for (const little of policies) {
      const big = policies.find((other) => capacityOf(other) > capacityOf(little) && isDearer(little, other));
      if (!big || !little.node) continue;
      yield {
        ...at(little.node, COEFFICIENT),
        message: `At every performance level, the same work takes more energy on ${cpusNamed(little.cpus)} (capacity ${capacityOf(little)}) than on ${cpusNamed(big.cpus)} (capacity ${capacityOf(big)}). EAS will prefer the big cores even for light tasks. Check that the power figures are not swapped, and are on one scale.`,
        related: party(big.node, "The bigger core", COEFFICIENT),
      };
    }
  },
};

function isRated({ performance, powerMicrowatts }: PerformanceState): boolean {
  return Boolean(performance && powerMicrowatts);
}

function capacityOf({ states }: Domain): number {
  return states.at(-1)?.performance ?? 0;
}

function isDearer(little: Domain, big: Domain): boolean {
  const energyPerWork = ({ powerMicrowatts = 0, performance = 1 }: PerformanceState): number =>
    powerMicrowatts / performance;
  return little.states.every((state) => {
    const match = big.states.find(({ performance = 0 }) => performance >= (state.performance ?? 0));
    return match !== undefined && energyPerWork(state) > energyPerWork(match);
  });
}
