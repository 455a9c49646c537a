import { cpuDomains } from "../../platform/platform";
import { listed } from "../../text/units";
import { at, type PowerRule } from "../board/powerRule";

export const easBlocked: PowerRule = {
  code: "eas-blocked",
  severity: "info",
  summary: "The CPUs differ in capacity, but energy-aware scheduling will not start",
  explanation: `
EAS needs CPUs of different capacities, no SMT, and a cpufreq policy and an Energy Model for every CPU. Older kernels
also need a model that is not too complex. This note gives the reasons that are in the device tree, unless another
finding already gives them.`,
  needs: "board",
  about: [],
  *check({ platform, cpus }) {
    const { eas, faults } = platform;
    const container = cpus[0]?.parent;
    if (!container || eas.running !== false || new Set(platform.cpus.map((cpu) => cpu.dmipsPerMHz)).size < 2) return;
    const isExplained =
      faults.some(({ casualty }) => ["cpufreq", "energy-model", "capacity"].includes(casualty)) ||
      new Set(cpuDomains(platform).map(({ energyModel }) => energyModel === false)).size > 1;
    if (isExplained) return;
    const reasons = eas.reasons.map(({ kind, text }) =>
      kind === "no-energy-model" && !cpus.some((cpu) => cpu.property("dynamic-power-coefficient"))
        ? "no CPU has a dynamic-power-coefficient or opp-microwatt"
        : text,
    );
    yield {
      ...at(container),
      message: `The CPUs differ in capacity, but with this device tree EAS will not start: ${listed([...new Set(reasons)])}. Tasks are placed by capacity alone.`,
    };
  },
};
