import { type SystemWithPlatform, parameterOf } from "./system";
import { type Assessment, because, isOpen, unmet, type Verdict } from "./verdict";

/** Suspend-to-idle needs only the config. Whether firmware offers a deeper state, only a capture can say. */
export function assessSuspend(system: SystemWithPlatform, cpuidle: Verdict): Assessment {
  const { config, platform } = system;
  const listing = platform.capture?.sleepStates;
  const parameter = parameterOf(system, "mem_sleep_default");
  const asked = /^(s2idle|shallow|deep)$/.test(parameter?.value ?? "") ? parameter?.value : undefined;
  const isOffered = asked === "s2idle" || listing?.some((state) => state.replace(/[[\]]/g, "") === asked);
  const isRefused = asked !== undefined && isOffered === false;
  const current = listing?.find((state) => state.startsWith("["))?.slice(1, -1);
  // The kernel keeps a state that was asked for even if nothing offers it, and writing "mem" then fails.
  const fallback = asked === undefined ? "s2idle" : "refused";
  const state = asked === undefined ? current : isOffered ? asked : isRefused ? fallback : undefined;
  const mem = state ?? `${asked ?? "deep"} if the firmware offers it, and otherwise ${fallback}`;
  return {
    span: parameter?.span ?? config?.spanOf("SUSPEND"),
    blockers: unmet(system, [["SUSPEND"]], { kind: "other", what: "suspend" }),
    flaws: [
      ...(isRefused ? [because(`the board does not offer ${asked}`, parameter?.span)] : []),
      ...(state === "s2idle" && cpuidle.status === "fails"
        ? [because("s2idle saves little without cpuidle", cpuidle.span)]
        : []),
    ],
    isUnknown: isOpen(system, [["SUSPEND"]]),
    summary: `mem is ${mem}${config?.isOn("HIBERNATION") ? "; hibernation is built" : ""}`,
  };
}
