import { displayName } from "../../devicetree/read";
import { cpusNamed } from "../../platform/easVerdict";
import { startedPolicies } from "../../platform/platform";
import { cpusOf } from "../board/board";
import { at, party, type PowerRule } from "../board/powerRule";

const COEFFICIENT = "dynamic-power-coefficient";

export const modelPartial: PowerRule = {
  code: "energy-model-partial",
  severity: "warning",
  summary: "Some cpufreq policies have power figures and others have none",
  explanation: `
EAS needs an Energy Model for every CPU, and power_allocator needs one for every device that it controls. A policy without
\`dynamic-power-coefficient\` or \`opp-microwatt\` gets none, and the kernel prints no message.`,
  needs: "nodes",
  about: [COEFFICIENT],
  *check(board) {
    const policies = startedPolicies(board.platform);
    const example = policies.find(({ energyModel }) => energyModel)?.node;
    for (const policy of example ? policies : []) {
      const { node, energyModel, opps } = policy;
      const hasFigures =
        cpusOf(board, policy).some((cpu) => cpu.property(COEFFICIENT)?.cells[0]?.value) ||
        opps.some(({ statedMicrowatts }) => statedMicrowatts);
      if (!node || !example || energyModel !== false || hasFigures) continue;
      yield {
        ...at(node, COEFFICIENT),
        message: `${displayName(node)} has no power figures, but ${displayName(example)} does. The kernel registers no Energy Model for ${cpusNamed(policy.cpus)}, so EAS cannot start. Give these CPUs a ${COEFFICIENT}.`,
        related: party(example, "This policy has an Energy Model", COEFFICIENT),
      };
    }
  },
};
