import type { Rule } from "../rule";
import type { CommandLineSubject } from "./subject";

/** Kconfig makes these `bool`, so they are never modules. */
const ALWAYS_BUILT_IN =
  /^(?:cpufreq|cpuidle|haltpoll|intel_idle|intel_pstate|amd_pstate|pcie_aspm|workqueue|suspend|hibernate)$/;

export const builtInModule: Rule<CommandLineSubject> = {
  code: "cmdline-built-in-module",
  severity: "warning",
  summary: "`modprobe.d` has options for code that is always built into the kernel",
  explanation:
    "modprobe applies its options only when it loads a module. intel_idle, intel_pstate, cpuidle, cpufreq and " +
    "pcie_aspm cannot be built as modules, so their parameters must be on the kernel command line.",
  *check({ line: { module = "", parameters }, facts }) {
    if (!ALWAYS_BUILT_IN.test(module)) return;
    for (const { name, value, span } of parameters) {
      const known = facts.has(name) ? `${name}${value === undefined ? "" : `=${value}`}` : "the option";
      const message = `${module} is always built into the kernel, so modprobe never applies this. Put ${known} on the kernel command line instead.`;
      yield { span, message };
    }
  },
};
