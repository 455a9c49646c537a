/** What a config gives for power management. In every field, `undefined` is unknown. */
import { bootCpuidleGovernor } from "../engine/cpuidle/governors";
import type { ConfigLine } from "../kconfig/config/configFile";
import type { KernelConfig } from "../kconfig/kernelConfig";
import type { KconfigModel } from "../kconfig/model/model";

export interface PowerSummary {
  readonly suspend: boolean | undefined;
  readonly hibernation: boolean | undefined;
  readonly cpufreq: {
    readonly isOn: boolean | undefined;
    /** As sysfs names them: "schedutil". */
    readonly defaultGovernor: string | undefined;
    /** Those known to be built in or modules. */
    readonly governors: readonly string[];
    /** Symbols; nothing if none is known to be on, but some may be. */
    readonly drivers: readonly string[] | undefined;
  };
  readonly cpuidle: {
    readonly isOn: boolean | undefined;
    readonly hasDriver: boolean | undefined;
    readonly governors: readonly string[];
    /** The one that the kernel starts with, unless its command line says otherwise. */
    readonly defaultGovernor: string | undefined;
  };
  /** Whether the tick stops on an idle CPU. */
  readonly isTickless: boolean | undefined;
  readonly energyModel: boolean | undefined;
  /** Whether the scheduler's energy-aware code is built. */
  readonly eas: boolean | undefined;
  readonly thermal: {
    readonly isOn: boolean | undefined;
    readonly defaultGovernor: string | undefined;
    readonly governors: readonly string[];
  };
}

const CPUFREQ_GOVERNORS = ["performance", "powersave", "userspace", "ondemand", "conservative", "schedutil"];
const THERMAL_GOVERNORS = ["step_wise", "fair_share", "bang_bang", "user_space", "power_allocator"];
const CPUIDLE_GOVERNORS = ["menu", "teo", "ladder", "haltpoll"];

const DRIVER_NAME = /CPU_?FREQ|_PSTATE$|POWERNOW|SPEEDSTEP|LONGHAUL|LONGRUN|P4_CLOCKMOD|E_POWERSAVER|GX_SUSPMOD/;
const NOT_A_DRIVER =
  /^CPU_FREQ$|^CPU_FREQ_(?:GOV|DEFAULT|STAT|THERMAL|TIMES)|_(?:PLATDEV|PSS|CPB|FIE|LIB|GOVERNOR|UT)$|SUPPORTS|_HAS_|DEBUG|_TABLE$|_CHECK$|SENSITIVITY/;
const IDLE_DRIVERS = ["ARM_PSCI_CPUIDLE", "RISCV_SBI_CPUIDLE", "INTEL_IDLE", "ACPI_PROCESSOR", "APM_CPU_IDLE"];
/** Vendors' drivers too. */
const IDLE_DRIVER_NAME = /^(?!ARCH_).*CPUIDLE|_CPU_IDLE$|^(?:MSM|QTI)_PM$|^MTK_LPM/;
/** A tree this small is searched whole. */
const FEW_FILES = 100;
/** Machines whose driver is built with them, and has no symbol of its own. */
const MACHINES_WITH_DRIVER = ["ARCH_DAVINCI", "PXA3xx"];
/** By the model, or with none, by the config. */
const driverCandidates = new WeakMap<KconfigModel | KernelConfig, readonly string[]>();

export function powerSummaryOf(config: KernelConfig): PowerSummary {
  const those = (prefix: string, names: readonly string[]): string[] =>
    names.filter((name) => config.isOn(prefix + name.toUpperCase()));
  const isTickless = anyOn(config, ["NO_HZ_COMMON", "NO_HZ_IDLE", "NO_HZ_FULL"]) ?? negated(config.isOn("HZ_PERIODIC"));
  const idleGovernors = those("CPU_IDLE_GOV_", CPUIDLE_GOVERNORS);
  const knowsIdleGovernors = ["MENU", "TEO", "LADDER"].every(
    (name) => config.isOn(`CPU_IDLE_GOV_${name}`) !== undefined,
  );
  const [energyModel, schedutil] = [config.isOn("ENERGY_MODEL"), config.isOn("CPU_FREQ_GOV_SCHEDUTIL")];
  return {
    suspend: config.isOn("SUSPEND"),
    hibernation: config.isOn("HIBERNATION"),
    cpufreq: {
      isOn: config.isOn("CPU_FREQ"),
      defaultGovernor: those("CPU_FREQ_DEFAULT_GOV_", CPUFREQ_GOVERNORS)[0],
      governors: those("CPU_FREQ_GOV_", CPUFREQ_GOVERNORS),
      drivers: cpufreqDriversOf(config),
    },
    cpuidle: {
      isOn: config.isOn("CPU_IDLE"),
      hasDriver: hasIdleDriver(config),
      governors: idleGovernors,
      defaultGovernor:
        knowsIdleGovernors && isTickless !== undefined
          ? bootCpuidleGovernor({ built: idleGovernors, isTickless })
          : undefined,
    },
    isTickless,
    energyModel,
    eas: energyModel === false || schedutil === false ? false : energyModel && schedutil,
    thermal: {
      isOn: config.isOn("THERMAL"),
      defaultGovernor: those("THERMAL_DEFAULT_GOV_", THERMAL_GOVERNORS)[0],
      governors: those("THERMAL_GOV_", THERMAL_GOVERNORS),
    },
  };
}

/** One phrase for each of suspend, cpufreq, cpuidle, the Energy Model and thermal. Nothing, if all are unknown. */
export function describePower({
  suspend,
  hibernation,
  cpufreq,
  cpuidle,
  energyModel,
  thermal,
}: PowerSummary): string[] {
  const switches = [suspend, cpufreq.isOn, cpuidle.isOn, energyModel, thermal.isOn];
  if (switches.every((isOn) => isOn === undefined)) return [];
  const state = (isOn: boolean | undefined, detail?: string): string =>
    isOn === undefined ? "?" : isOn ? (detail ?? "on") : "off";
  const drivers = cpufreq.drivers?.length === 0 ? ", no driver" : "";
  return [
    `Suspend: ${hibernation ? (suspend ? "to RAM and disk" : "to disk") : state(suspend, "to RAM")}`,
    `cpufreq: ${state(cpufreq.isOn, (cpufreq.defaultGovernor ?? "on") + drivers)}`,
    `cpuidle: ${state(cpuidle.isOn, cpuidle.defaultGovernor)}`,
    `Energy Model: ${state(energyModel)}`,
    `Thermal: ${state(thermal.isOn, thermal.defaultGovernor)}`,
  ];
}

function cpufreqDriversOf(config: KernelConfig): string[] | undefined {
  const model = config.evaluation?.model;
  let candidates = driverCandidates.get(model ?? config);
  if (!candidates) {
    const stated = (): string[] => [...config.bases, config.own].flatMap(({ lines }) => lines.map(({ name }) => name));
    const named = model ? driversDefinedIn(model) : stated().filter((name) => DRIVER_NAME.test(name));
    candidates = [...new Set([...MACHINES_WITH_DRIVER, ...named.filter((name) => !NOT_A_DRIVER.test(name))])];
    driverCandidates.set(model ?? config, candidates);
  }
  return anyOn(config, candidates) === undefined ? undefined : candidates.filter((name) => config.isOn(name));
}

/** A vendor's driver can have any name, but it is defined beside the others. A few are with their architecture. */
function driversDefinedIn({ files }: KconfigModel): string[] {
  return [...files.values()].flatMap(({ file: { path }, entries }) => {
    if (files.size > FEW_FILES && !/cpufreq|[/\\]arch[/\\]/.test(path)) return [];
    const isBeside = /[/\\]cpufreq[/\\][^/\\]*$/.test(path);
    return entries.flatMap(({ name, prompts }) =>
      name && prompts.length > 0 && (isBeside || DRIVER_NAME.test(name.name)) ? [name.name] : [],
    );
  });
}

function hasIdleDriver(config: KernelConfig): boolean | undefined {
  const usual = anyOn(config, IDLE_DRIVERS);
  if (usual) return true;
  const model = config.evaluation?.model;
  const isAsked = ({ name, text }: ConfigLine): boolean =>
    text !== "n" && IDLE_DRIVER_NAME.test(name) && (!model?.symbols.has(name) || config.isOn(name) !== false);
  if ([...config.bases, config.own].some(({ lines }) => lines.some(isAsked))) return true;
  const defined = [...(model?.files.values() ?? [])].flatMap(({ file, entries }) =>
    /[/\\]cpuidle[/\\]/.test(file.path) ? entries.flatMap(({ name }) => name?.name ?? []) : [],
  );
  return anyOn(config, [...IDLE_DRIVERS, ...defined.filter((name) => IDLE_DRIVER_NAME.test(name))]);
}

function anyOn(config: KernelConfig, names: readonly string[]): boolean | undefined {
  const states = names.map((name) => config.isOn(name));
  return states.includes(true) ? true : states.includes(undefined) ? undefined : false;
}

function negated(value: boolean | undefined): boolean | undefined {
  return value === undefined ? undefined : !value;
}
