import type { Rule } from "../rule";
import { idleDriversOff } from "./noEffect";
import { type CommandLineSubject, given, integerOf } from "./subject";

export const idleDriver: Rule<CommandLineSubject> = {
  code: "cmdline-idle-driver",
  severity: "info",
  summary: "A `max_cstate` parameter does something other than what it seems to",
  explanation:
    "x86 has two idle drivers, each with its own limit. `intel_idle.max_cstate=0` does not turn idle states off: it " +
    "keeps intel_idle from loading, and the ACPI driver takes over with all its states. `processor.max_cstate` limits " +
    "only that ACPI driver, and takes 0 as 1. For C1 alone, give `intel_idle.max_cstate=0 processor.max_cstate=1`.",
  *check({ line }) {
    if (idleDriversOff(line) || line.module === "intel_idle") return;
    const intel = given(line, "intel_idle.max_cstate");
    const acpi = given(line, "processor.max_cstate");
    const [intelLimit, acpiLimit] = [integerOf(intel), integerOf(acpi)];
    if (intel && intelLimit === 0 && !acpi) {
      const edits = [{ span: intel.span.file.span(intel.span.end), text: " processor.max_cstate=1" }];
      yield {
        span: intel.span,
        message:
          "intel_idle.max_cstate=0 does not turn idle states off: it hands over to the ACPI idle driver (acpi_idle), " +
          "which uses all of its states. Add processor.max_cstate=1 to stay in C1, or use idle=poll for no idle states.",
        fixes: () => [{ title: "Add processor.max_cstate=1", edits }],
      };
    }
    if (acpi && acpiLimit === 0) {
      const message =
        "The ACPI idle driver takes processor.max_cstate=0 as 1, so the CPUs still enter C1. Use idle=poll for no idle states.";
      yield { span: acpi.span, message };
    }
    if (acpi && acpiLimit !== undefined && !intel && !given(line, "idle", /^nomwait$/)) {
      yield {
        span: acpi.span,
        severity: "hint",
        message:
          "processor.max_cstate limits only the ACPI idle driver. On Intel CPUs intel_idle runs instead, " +
          "unless intel_idle.max_cstate=0 is given too.",
      };
    }
  },
};
