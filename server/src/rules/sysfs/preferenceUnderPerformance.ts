import type { Rule } from "../rule";
import { History } from "./history";
import { type ScriptSubject, valueReport } from "./subject";

const PREFERENCE = "energy_performance_preference";
const GOVERNOR = "scaling_governor";

export const preferenceUnderPerformance: Rule<ScriptSubject> = {
  code: "sysfs-epp-under-performance",
  severity: "warning",
  summary: "An energy preference is written after choosing the `performance` governor",
  explanation:
    "With intel_pstate or amd-pstate in active mode, the `performance` governor pins the energy preference to " +
    "`performance`, and writing any other fails with EBUSY. Choose `powersave`, which with these drivers still " +
    "scales up under load. Nothing is reported once the script has put intel_pstate in passive mode.",
  *check({ knownWrites, settings }) {
    const isPassive = settings.some(
      ({ write, value }) => write.path.endsWith("intel_pstate/status") && value.text === "passive",
    );
    if (isPassive) return;
    const valid = new Set(settings.filter(({ verdict }) => verdict.kind === "fine").map(({ write }) => write));
    const history = new History(knownWrites.filter(({ name }) => name === PREFERENCE || name === GOVERNOR));
    for (const [index, { name, write }] of history.writes.entries()) {
      if (name !== PREFERENCE || !write.value || !valid.has(write) || /^(?:performance|0)$/.test(write.value.text))
        continue;
      if (write.isAlternative) continue;
      const governor = history.inForce(index, GOVERNOR)?.write.value;
      if (governor?.text.toLowerCase() !== "performance") continue;
      const { span, typedSpan } = governor;
      const message =
        `The performance governor pins the energy preference, so in active mode the kernel refuses "${write.value.text}" ` +
        "with EBUSY. Choose the powersave governor first; it still scales up under load.";
      yield {
        ...valueReport(write.value, message),
        related: [{ span, message: "The governor is chosen here." }],
        fixes: () =>
          typedSpan
            ? [{ title: "Choose the powersave governor", edits: [{ span: typedSpan, text: "powersave" }] }]
            : [],
      };
    }
  },
};
