import { readU32 } from "../../devicetree/read";
import { at, type PowerRule } from "../board/powerRule";
import { statesWith } from "./stateLists";

const PARAMETER = "arm,psci-suspend-param";
/** The extended format's bits, which include all of the original format's. */
const DEFINED_BITS = 0x4fffffff;

export const suspendParameter: PowerRule = {
  code: "idle-suspend-param",
  severity: "error",
  summary: "A PSCI suspend parameter sets reserved bits",
  explanation: `
Bits 28, 29 and 31 are reserved in both formats of PSCI's \`power_state\`. The kernel refuses a state that sets one
("Invalid PSCI power state"), and then uses none of the other states either.`,
  needs: "values",
  about: [],
  *check(board) {
    for (const state of statesWith(board, PARAMETER)) {
      const reserved = ((readU32(state, PARAMETER) ?? 0) & ~DEFINED_BITS) >>> 0;
      if (reserved === 0) continue;
      yield {
        ...at(state, PARAMETER),
        message: `${PARAMETER} sets the reserved bits 0x${reserved.toString(16)}. The kernel refuses this state and all the other idle states. Use the value that the firmware documents.`,
      };
    }
  },
};
