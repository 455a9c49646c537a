import { readU32 } from "../../devicetree/read";
import { slowerPolling } from "../../platform/zoneFaults";
import { at, party, type PowerRule, zoneFaultsOf } from "../board/powerRule";

export const pollingDelay: PowerRule = {
  code: "thermal-polling-delay",
  severity: "error",
  summary: "A zone's polling delays are missing, or the passive delay is the longer one",
  explanation: `
\`polling-delay-passive\` applies while a passive trip is exceeded, so it should be the shorter delay. From Linux 6.11, the
kernel refuses a zone in which it is longer than a \`polling-delay\` that is not 0. On earlier kernels this is a warning.
Before 6.9 (and 6.6.27 and 6.1.86), the kernel also refuses a zone that does not have both properties.`,
  needs: "values",
  about: ["polling-delay", "polling-delay-passive"],
  *check(board) {
    for (const { node, passiveDelayMs = 0, faults } of board.platform.thermalZones) {
      const delayMs = readU32(node, "polling-delay");
      if (!delayMs || passiveDelayMs <= delayMs) continue;
      const isRefused = faults.some(({ kind }) => kind === "polling-slower");
      const consequence = isRefused
        ? "The kernel refuses the zone."
        : "The kernel checks the zone less often when it is hot, and Linux 6.11 and later refuse the zone.";
      yield {
        ...at(node, "polling-delay-passive"),
        severity: isRefused ? "error" : "warning",
        message: `${slowerPolling(passiveDelayMs, delayMs)}. ${consequence} Make the passive delay the shorter one.`,
        related: party(node, "The usual delay", "polling-delay"),
      };
    }
    for (const { node, span, cause } of zoneFaultsOf(board, "polling-missing")) {
      const message = `${cause}. This kernel refuses a zone without both delays. Add what is missing; use 0 if the sensor has an interrupt.`;
      yield { node, span, message, needs: "board" };
    }
  },
};
