import { readU32 } from "../../devicetree/read";
import { at, party, type PowerRule } from "../board/powerRule";

export const pollingDelay: PowerRule = {
  code: "thermal-polling-delay",
  severity: "error",
  summary: "A zone is polled less often while it throttles than while it does not",
  explanation: `
\`polling-delay-passive\` applies while a passive trip is exceeded, and should be the shorter delay. From 6.11 on, the
kernel refuses a zone in which it is longer than a non-zero \`polling-delay\`. On earlier kernels this is a warning.`,
  needs: "values",
  about: ["polling-delay"],
  *check({ platform }) {
    const isRefused = platform.kernel.refusesSlowerPassivePolling;
    for (const { node, passiveDelayMs = 0 } of platform.thermalZones) {
      const delayMs = readU32(node, "polling-delay");
      if (!delayMs || passiveDelayMs <= delayMs) continue;
      yield {
        ...at(node, "polling-delay-passive"),
        severity: isRefused ? "error" : "warning",
        message: `polling-delay-passive (${passiveDelayMs} ms) is longer than polling-delay (${delayMs} ms): ${isRefused ? "the kernel refuses the zone" : "the zone is watched less closely when it is hot, and later kernels refuse it"}. Make it the shorter of the two.`,
        related: party(node, "The usual delay", "polling-delay"),
      };
    }
  },
};
