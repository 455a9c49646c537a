import { readU32 } from "../../devicetree/read";
import { at, party, type PowerRule } from "../board/powerRule";
import { statesWith } from "./stateLists";

export const residencyBelowEntry: PowerRule = {
  code: "idle-residency-below-entry",
  severity: "warning",
  summary: "An idle state's residency is shorter than its entry latency",
  explanation: `
\`min-residency-us\` includes the time that it takes to enter the state, so it cannot be less than the entry latency.
The kernel does not check this. Governors then pick the state for sleeps that end before the CPU has reached it, which
wastes energy and adds latency.`,
  needs: "values",
  about: ["entry-latency-us", "min-residency-us"],
  *check(board) {
    for (const state of statesWith(board, "min-residency-us")) {
      const [residencyUs, entryUs] = [readU32(state, "min-residency-us"), readU32(state, "entry-latency-us")];
      if (residencyUs === undefined || entryUs === undefined || residencyUs >= entryUs) continue;
      yield {
        ...at(state, "min-residency-us"),
        message: `min-residency-us (${residencyUs}) is less than entry-latency-us (${entryUs}), which it includes. Governors will pick ${state.name} for sleeps too short to reach it. Make it at least ${entryUs}.`,
        related: party(state, "The entry latency", "entry-latency-us"),
      };
    }
  },
};
