import { cpuDomains } from "../../platform/platform";
import { distinctBy } from "../../text/collections";
import { formatKHz } from "../../text/units";
import { type PowerRule, someOf } from "../board/powerRule";

export const inefficient: PowerRule = {
  code: "opp-inefficient",
  severity: "hint",
  summary: "A faster OPP does the same work for no more energy",
  explanation: `
The Energy Model marks a state inefficient if a faster one costs no more, as when both have one voltage. Governors then
skip it, unless a frequency limit leaves no choice. It is still of use for cooling.`,
  needs: "nodes",
  about: [],
  *check({ platform }) {
    for (const policy of distinctBy(cpuDomains(platform), ({ table }) => table?.node)) {
      let better = policy.states.at(-1);
      for (const state of policy.states.toReversed()) {
        if (!state.inefficient) better = state;
        const node = state.node ?? policy.node;
        if (!state.inefficient || !better || !node || !state.origin.span) continue;
        yield {
          node,
          span: state.origin.span,
          message: `${formatKHz(state.frequencyKHz, 10)} is inefficient: ${formatKHz(better.frequencyKHz, 10)} does the same work for no more energy, so governors skip it. Lower its voltage, or keep it only for cooling.`,
          fold: {
            cause: policy.name,
            label: formatKHz(state.frequencyKHz, 10),
            message: (frequencies) =>
              `${someOf(frequencies)} are inefficient: a faster OPP does the same work for no more energy, so governors skip them. Lower their voltages, or keep them only for cooling.`,
          },
        };
      }
    }
  },
};
