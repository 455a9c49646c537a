import { readU32 } from "../../devicetree/read";
import { removeProperty } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { statesWith } from "./stateLists";

const NAMES = ["wakeup-latency-us", "entry-latency-us", "exit-latency-us"] as const;

export const wakeupLatency: PowerRule = {
  code: "idle-wakeup-latency",
  severity: "warning",
  summary: "`wakeup-latency-us` is more than entry plus exit latency",
  explanation: `
At worst, a wakeup waits for the entry to finish and then for the exit. \`wakeup-latency-us\` can therefore only be
lower than that sum. The kernel uses a higher value as it is, and keeps CPUs out of the state under latency limits
that the state would meet.`,
  needs: "values",
  about: NAMES,
  *check(board) {
    for (const state of statesWith(board, NAMES[0])) {
      const [wakeupUs = 0, entryUs = Infinity, exitUs = Infinity] = NAMES.map((name) => readU32(state, name));
      const property = state.property(NAMES[0]);
      if (!property || wakeupUs <= entryUs + exitUs) continue;
      yield {
        ...at(state, NAMES[0]),
        message: `wakeup-latency-us (${wakeupUs}) is more than entry plus exit latency (${entryUs} + ${exitUs} = ${entryUs + exitUs}), the worst case. cpuidle avoids ${state.name} under latency limits that it would meet. Lower it, or remove it.`,
        related: [...party(state, "The entry latency", NAMES[1]), ...party(state, "The exit latency", NAMES[2])],
        fixes: () => removeProperty(property),
      };
    }
  },
};
