import { sourceArchOf } from "../../kconfig/model/architecture";
import { existsOn } from "../../kconfig/powerOptions";
import type { Rule } from "../rule";
import { placeOfAdvice } from "./advice";
import { enablingFixes } from "./fixes";
import type { ConfigSubject } from "./subject";

/** The usual driver, the newest first. Elsewhere a machine's own code may hold one that has no option. */
const USUAL_DRIVERS: Readonly<Record<string, readonly string[]>> = {
  arm64: ["ARM_PSCI_CPUIDLE", "ARM_CPUIDLE"],
  riscv: ["RISCV_SBI_CPUIDLE"],
  x86: ["ACPI_PROCESSOR"],
};

export const cpuidleWithoutDriver: Rule<ConfigSubject> = {
  code: "config-cpuidle-without-driver",
  severity: "hint",
  summary: "cpuidle is on, but no cpuidle driver is",
  explanation:
    "A governor only chooses among the idle states that a driver registers. With no driver, an idle CPU uses the " +
    "architecture's default instruction, such as WFI, and never powers down.",
  *check({ config, power }) {
    const exists = (name: string): boolean =>
      config.evaluation?.model.symbols.has(name) ?? existsOn(config.version, name);
    const usual = USUAL_DRIVERS[sourceArchOf(config.arch.name)]?.find(exists);
    const isArchKnown = !config.arch.isGuess || (config.evaluation !== undefined && !config.arch.isOpen);
    if (usual === undefined || !isArchKnown || !power?.cpuidle.isOn || power.cpuidle.hasDriver !== false) return;
    const span = placeOfAdvice(config, ["CPU_IDLE", usual]);
    if (!span) return;
    yield {
      span,
      message: `cpuidle has no driver, so idle CPUs never enter a deep idle state. Enable the platform's driver, such as ${usual}.`,
      fixes: () => enablingFixes(config, usual),
    };
  },
};
