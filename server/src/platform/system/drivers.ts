/** From a node to the driver that binds to it, and to the symbols that build that. */
import { basename } from "node:path";
import type { DtNode } from "../../devicetree/tree";
import type { BuildCondition } from "../../kconfig/kbuild";
import type { Span } from "../../text/source";
import { fileOf, knownDriver } from "../drivers/choose";
import type { System } from "./system";
import { type Obstacle, unmet } from "./verdict";

export interface Driver {
  readonly name: string;
  /** The SoC's driver that starts this one. */
  readonly setUpBy?: string;
  /** As messages name it: `the driver for "qcom,cpufreq-hw"`. */
  readonly what: string;
  /** Nothing where the Makefiles do not say. */
  readonly condition: BuildCondition | undefined;
  /** What in the board calls for it. */
  readonly span: Span | undefined;
  /** It takes the chip's speed bin from an nvmem cell. */
  readonly readsFuses?: boolean;
}

/** For drivers that no compatible leads to, and outside a kernel tree: each one's source and usual symbol. */
const BY_NAME: Readonly<Record<string, readonly [file: string, symbol: string]>> = {
  cppc_cpufreq: ["cpufreq/cppc_cpufreq.c", "ACPI_CPPC_CPUFREQ"],
  "acpi-cpufreq": ["cpufreq/acpi-cpufreq.c", "X86_ACPI_CPUFREQ"],
  "amd-pstate": ["cpufreq/amd-pstate.c", "X86_AMD_PSTATE"],
  "amd-pstate-epp": ["cpufreq/amd-pstate.c", "X86_AMD_PSTATE"],
  psci_idle: ["cpuidle/cpuidle-psci.c", "ARM_PSCI_CPUIDLE"],
  "psci-cpuidle-domain": ["cpuidle/cpuidle-psci-domain.c", "ARM_PSCI_CPUIDLE_DOMAIN"],
  sbi_cpuidle: ["cpuidle/cpuidle-riscv-sbi.c", "RISCV_SBI_CPUIDLE"],
  qcom_spm: ["cpuidle/cpuidle-qcom-spm.c", "ARM_QCOM_SPM_CPUIDLE"],
  intel_idle: ["idle/intel_idle.c", "INTEL_IDLE"],
  acpi_idle: ["acpi/processor_idle.c", "ACPI_PROCESSOR_IDLE"],
};

export function driverNamed({ drivers }: System, name: string, span: Span | undefined): Driver {
  const modelled = knownDriver(name);
  const [file, symbol] =
    (Object.hasOwn(BY_NAME, name) ? BY_NAME[name] : modelled && [fileOf(modelled), modelled.symbol]) ?? [];
  // A tree that has the driver's folder but not its file is too old for it.
  const isAbsent = file !== undefined && drivers?.read(file.replace(/[^/]+$/, "Makefile")) !== undefined;
  const usual = symbol === undefined || isAbsent ? undefined : [[symbol]];
  return { name, what: `the driver ${name}`, condition: (file && drivers?.conditionOf(file)) || usual, span };
}

/** The drivers in the first of these folders that has any for one of the node's compatibles. */
export function driversFor({ drivers }: System, node: DtNode, folders: readonly string[]): Driver[] {
  const compatibles = node.property("compatible")?.strings ?? [];
  for (const folder of drivers && compatibles.length > 0 ? folders : []) {
    const found = compatibles.flatMap(({ text, span }) =>
      onBusOf(node, drivers?.compatiblesIn(folder).get(text.toLowerCase()) ?? []).map((file) => ({
        name: basename(file, ".c"),
        what: `the driver for "${text}"`,
        condition: drivers?.conditionOf(file),
        span,
      })),
    );
    if (found.length > 0) return found;
  }
  return [];
}

/** A chip that can sit on I2C or SPI often has a file for each. */
function onBusOf({ parent }: DtNode, files: readonly string[]): readonly string[] {
  const bus = /i2c|spi/.exec(parent?.name ?? "")?.[0];
  const fitting = files.filter((file) => bus !== undefined && basename(file).includes(bus));
  return fitting.length > 0 ? fitting : files;
}

/** The first of the candidates that may be built. If none is, the first, and what it lacks. */
export function chooseDriver(
  system: System,
  candidates: readonly Driver[],
  consequence: string,
): { driver: Driver | undefined; obstacles: Obstacle[] } {
  const judged = candidates.map((driver) => {
    const { what, span, condition } = driver;
    return { driver, obstacles: unmet(system, condition, { kind: "driver", what, span, consequence }) };
  });
  return judged.find(({ obstacles }) => obstacles.length === 0) ?? judged[0] ?? { driver: undefined, obstacles: [] };
}

/** "cpufreq-dt", or "cpufreq-dt (a module)". */
export function driverTitle({ config }: System, { name, condition }: Driver): string {
  return condition?.every((symbols) => symbols.some((symbol) => config?.value(symbol) === "m"))
    ? `${name} (a module)`
    : name;
}
