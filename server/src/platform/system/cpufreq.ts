import { counted } from "../../text/units";
import { cpuDomains, startedPolicies } from "../platform";
import { chooseDriver, type Driver, driverNamed, driverTitle } from "./drivers";
import { cpufreqGovernor } from "./governors";
import { supplierObstacles } from "./suppliers";
import type { SystemWithPlatform } from "./system";
import { type Assessment, because, boardFaults, isOpen, switchedOff, unmet } from "./verdict";
import { x86Drivers } from "./x86Drivers";

const CONSEQUENCE = "the CPUs stay at their boot frequency";
/** A driver with one of these calls is of no use where the CPUs have no OPP table. */
const NEEDS_TABLE = /dev_pm_opp_(set_(config|supported_hw|prop_name)|of_cpumask_add_table)\(/;

export function assessCpufreq(system: SystemWithPlatform): Assessment {
  const { tree, cpus, isCpufreqUnknown } = system.platform;
  const policies = startedPolicies(system.platform);
  const faults = boardFaults(system, "cpufreq");
  const { driver, obstacles } = chooseDriver(system, x86Drivers(system) ?? candidates(system), CONSEQUENCE);
  const span = driver?.span ?? policies[0]?.policy?.span;
  const isWanted = policies.length > 0 || driver !== undefined;
  const framework = unmet(system, [["CPU_FREQ"]], {
    kind: isWanted ? "driver" : "other",
    what: "frequency scaling",
    span: span ?? policies[0]?.node?.blocks[0].nameSpan,
    consequence: CONSEQUENCE,
  });
  const hasNone = tree !== undefined && cpus.length > 0 && !isCpufreqUnknown && !isWanted && faults.length === 0;
  const { driverWithoutOpps } = system.platform;
  const noFrequencies =
    driverWithoutOpps === undefined
      ? "the tree gives the CPUs no OPPs, and no driver knows this SoC's frequencies"
      : `${driverWithoutOpps} supports this SoC, but the tree gives the CPUs no OPPs`;
  const blockers = [
    ...switchedOff(system, "cpufreq.off"),
    ...(policies.length === 0 ? faults : []),
    ...(hasNone ? [because(noFrequencies)] : []),
    ...(framework.length > 0 ? framework : [...obstacles, ...supplierObstacles(system, driver, CONSEQUENCE)]),
  ];
  const { governor, flaws } = cpufreqGovernor(system, driver?.name);
  const via = driver?.setUpBy ? ` (set up by ${driver.setUpBy})` : "";
  const setup = `${driver ? driverTitle(system, driver) + via : "an unknown driver"} with ${governor ?? "the config's default governor"}`;
  return {
    span,
    driver: driver?.name,
    governor,
    blockers,
    flaws: [...faults, ...flaws],
    isUnknown: isCpufreqUnknown === true || policies.length === 0 || !driver || isOpen(system, driver.condition ?? []),
    summary:
      policies.length > 0
        ? `${setup}, ${counted(policies.length, "policy", "policies")}`
        : driver
          ? `${setup}, if it finds frequencies outside the tree`
          : "no frequencies are described; a driver may still get them from firmware or a clock",
  };
}

/** The driver that binds, and then any that would take its place. */
function candidates(system: SystemWithPlatform): Driver[] {
  const { cpufreqDriver: bound, kernel } = system.platform;
  if (bound?.file === undefined) {
    const captured = cpuDomains(system.platform)[0]?.policy?.driver;
    return captured === undefined ? [] : [driverNamed(system, captured, undefined)];
  }
  const { id, symbol, span, file } = bound;
  const source = bound.name === "unknown" ? (system.drivers?.read(file)?.text ?? "") : undefined;
  if (source !== undefined && cpuDomains(system.platform).length === 0 && NEEDS_TABLE.test(source)) return [];
  const { name, readsFuses } = source === undefined ? bound : skimmed(source, id);
  const inC = driverNamed(system, "cpufreq-dt", span);
  const ways = inC.condition && [...inC.condition, ...(kernel.hasRustCpufreqDt ? [["CPUFREQ_DT_RUST"]] : [])];
  const generic = { ...inC, condition: ways };
  if (id === "cpufreq-dt") return [generic];
  const own = system.drivers?.conditionOf(file) ?? (symbol ? [[symbol]] : undefined);
  const handsOver = name === "cpufreq-dt";
  const driver: Driver = {
    name,
    setUpBy: handsOver ? id : undefined,
    what: `the driver ${handsOver ? id : name}`,
    condition: handsOver && ways ? own?.flatMap((symbols) => ways.map((more) => [...symbols, ...more])) : own,
    span,
    readsFuses,
  };
  return [driver, ...(bound.hasGenericFallback ? [generic] : [])];
}

/** What the source of a driver that is not modelled shows at a glance. */
function skimmed(source: string, id: string): { name: string; readsFuses: boolean } {
  const own = /struct cpufreq_driver \w+ = \{[^}]*?\.name\s*=\s*"([^"]+)"/.exec(source)?.[1];
  return {
    name: source.includes('"cpufreq-dt"') ? "cpufreq-dt" : (own ?? id),
    readsFuses: source.includes("nvmem_cell_"),
  };
}
