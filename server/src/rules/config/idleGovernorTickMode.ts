import type { Rule } from "../rule";
import { placeOfAdvice } from "./advice";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

export const idleGovernorTickMode: Rule<ConfigSubject> = {
  code: "config-idle-governor-tick-mode",
  severity: "hint",
  summary: "The idle governor does not suit the tick mode",
  explanation:
    "menu and teo choose a state by the time to the next timer, which helps only when the tick stops. ladder moves one state " +
    "at a time, and is meant for a periodic tick.",
  *check({ config, power }) {
    const governor = power?.cpuidle.isOn ? power.cpuidle.defaultGovernor : undefined;
    if (governor === undefined || governor === "haltpoll" || (governor !== "ladder") === power?.isTickless) return;
    const span = placeOfAdvice(config, [
      `CPU_IDLE_GOV_${governor.toUpperCase()}`,
      "HZ_PERIODIC",
      "NO_HZ_IDLE",
      "CPU_IDLE",
    ]);
    if (!span) return;
    const isLadder = governor === "ladder";
    yield {
      span,
      message: isLadder
        ? "The ladder idle governor is meant for a periodic tick, and reaches deep states late on this tickless kernel. Enable menu or teo."
        : `The ${governor} idle governor is meant for a tickless kernel, but the tick is periodic and ends every sleep early. Enable NO_HZ_IDLE, or ladder.`,
      fixes: () =>
        (isLadder ? ["CPU_IDLE_GOV_MENU", "CPU_IDLE_GOV_TEO"] : ["NO_HZ_IDLE", "CPU_IDLE_GOV_LADDER"]).flatMap((name) =>
          enablingFixes(config, name).slice(0, 1),
        ),
    };
  },
};
