/** A capture shows that a machine suits Intel's or AMD's own driver. The config and command line give its mode. */
import { intelPstateMode } from "../../engine/intelPstate/mode";
import { cpuDomains } from "../platform";
import { type Driver, driverNamed } from "./drivers";
import { type SystemWithPlatform, parameterOf } from "./system";

const ACPI = "acpi-cpufreq";
const AMD_MODES = new Map([
  ["disable", ACPI],
  ["passive", "amd-pstate"],
  ["guided", "amd-pstate"],
  ["active", "amd-pstate-epp"],
]);

/** Nothing for any other machine. */
export function x86Drivers(system: SystemWithPlatform): Driver[] | undefined {
  const captured = cpuDomains(system.platform)[0]?.driver ?? "";
  if (captured.startsWith("intel_")) return [intelDriver(system, captured)];
  if (!captured.startsWith("amd-pstate")) return undefined;
  const name = AMD_MODES.get(parameterOf(system, "amd_pstate")?.value ?? "") ?? captured;
  return [name, ACPI].map((candidate) => driverNamed(system, candidate, undefined));
}

function intelDriver(system: SystemWithPlatform, captured: string): Driver {
  const { platform, config, commandLine } = system;
  const hasHwp = platform.capture?.lines.some(({ path }) => /energy_performance_|hwp_/.test(path)) ?? false;
  const { status } = intelPstateMode({
    isBuilt: config?.isOn("X86_INTEL_PSTATE") ?? true,
    parameters:
      commandLine?.parameters.flatMap(({ name, value }) => (name === "intel_pstate" ? (value ?? []) : [])) ?? [],
    hwp: hasHwp || captured === "intel_pstate" ? "supported" : "none",
  });
  if (status === "off") return driverNamed(system, ACPI, undefined);
  const name = status === "active" ? "intel_pstate" : "intel_cpufreq";
  return { name, what: "intel_pstate", condition: [["X86_INTEL_PSTATE"]], span: undefined };
}
