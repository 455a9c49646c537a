import { type KernelVersion, parseKernelVersion } from "../../text/kernelVersion";
import type { SourceFile } from "../../text/source";
import type { Capture } from "./capture";
import { readCpus, readPolicies } from "./cpuFolders";
import { readCpupower } from "./cpupower";
import { readEnergyModels, readOppTables, versionByForm } from "./debugfs";
import { CapturedFolders } from "./folders";
import { type OtherLine, splitCapture } from "./lines";
import { readRegisterWords } from "./registerWords";
import { impliedTables, readTimeInState } from "./timeInState";

const ROUTINE_MESSAGE = /created perf domain|root domain span|EM: updated/;
const ARCH_BY_MACHINE: readonly [RegExp, string][] = [
  [/^(aarch64|arm64)/, "arm64"],
  [/^arm/, "arm"],
  [/^(x86|i\d86)/, "x86"],
  [/^riscv/, "riscv"],
  [/^ppc/, "powerpc"],
];

/** `told` is the kernel's version, for a capture that does not name it. Throws a `Refusal` past a limit. */
export function readCapture(file: SourceFile, told?: KernelVersion): Capture {
  const lines = splitCapture(file);
  const cpupower = readCpupower(lines.texts);
  const times = readTimeInState(lines.values);
  // Later lines count, so the more exact sources come last.
  const folders = new CapturedFolders([...cpupower.values, ...impliedTables(times), ...lines.values]);
  const text = (name: string, folder?: RegExp): string | undefined => folders.holding(name, folder)?.text(name);
  const flag = (name: string, folder?: RegExp): boolean | undefined => folders.holding(name, folder)?.flag(name);
  const words = (name: string, folder?: RegExp): string[] | undefined => folders.holding(name, folder)?.words(name);

  const release = parseKernelVersion(
    text("osrelease") ?? text("version", /proc$/)?.replace(/^Linux version/, "") ?? "",
  );
  const version = release ?? told ?? versionByForm(folders);
  const policies = readPolicies(folders, times);
  const energyModels = readEnergyModels(folders, version);
  const members = new Set([...policies, ...energyModels].flatMap(({ cpus }) => cpus));
  const cpus = readCpus(folders, members);
  const idleDriver = text("current_driver") ?? text("name", /cpuidle\/driver$/);
  const [eas] = remarks(lines.others, "EAS");
  // Both marks come only with a capture of everything.
  const isWhole = release !== undefined && (eas !== undefined || remarks(lines.others, "kwatt capture").length > 0);
  const isDenied = (part: string): boolean => lines.denied.some(({ path }) => path.endsWith(part));
  const isX86 = [idleDriver, policies[0]?.driver].some((driver) =>
    /^(intel_|amd.pstate|acpi-cpufreq)/.test(driver ?? ""),
  );
  const machine = text("arch", /kernel$/) ?? "";
  const tree = /device-?tree(\/base)?$/;

  return {
    file,
    lines: [...cpupower.values, ...lines.values],
    hasRoundedFrequencies: cpupower.hasRoundedFrequencies,
    version,
    isVersionStated: (release ?? told) !== undefined,
    arch: ARCH_BY_MACHINE.find(([pattern]) => pattern.test(machine))?.[1] ?? (isX86 ? "x86" : undefined),
    model: text("model", tree) ?? text("product_name"),
    compatibles: words("compatible", tree) ?? [],
    commandLine: lines.values.find(({ path }) => path.endsWith("proc/cmdline")),
    cpus,
    policies,
    energyModels,
    oppTables: readOppTables(folders),
    registers: readRegisterWords(file, lines),
    idle: {
      driver: idleDriver === "none" ? undefined : idleDriver,
      governor: text("current_governor") ?? text("current_governor_ro"),
      governors: words("available_governors", /(^|cpuidle)$/),
    },
    isBoostOn: flag("boost"),
    hasSmt: flag("active", /(^|\/)smt$/),
    isEasAllowed: flag("sched_energy_aware"),
    isEasRunning: eas === "running" ? true : eas === "not running" ? false : undefined,
    sleepStates: words("mem_sleep"),
    thermalGovernors: [
      ...new Set(Array.from(folders.matching(/thermal_zone\d+$/)).flatMap(([zone]) => zone.text("policy") ?? [])),
    ],
    covers: {
      cpufreq: isWhole && !isDenied("cpufreq"),
      cpuidle: idleDriver === "none",
      energyModel:
        energyModels.length > 0 ||
        (isWhole && !isDenied("energy_model") && !isDenied("debug") && remarks(lines.others, "debugfs").length === 0),
    },
    complaints: remarks(lines.others, "dmesg").filter((message) => !ROUTINE_MESSAGE.test(message)),
    denied: lines.denied,
    overlongLine: lines.overlongLine,
  };
}

export function isEmptyCapture({ cpus, energyModels, oppTables, registers }: Capture): boolean {
  return (
    [cpus, energyModels, oppTables, registers.tables].every((list) => list.length === 0) && !registers.byAddress.size
  );
}

/** What follows each `# LABEL:`. */
function remarks(lines: readonly OtherLine[], label: string): string[] {
  const start = `# ${label}:`;
  return lines.flatMap(({ text }) => (text.startsWith(start) ? [text.slice(start.length).trim()] : []));
}
