/** Which cpufreq driver binds on a board. */
import { basename } from "node:path";
import { isAvailable, readStrings } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import type { DriverSources } from "../system/system";
import { CPUFREQ_DRIVERS } from "./cpufreq";
import { cpufreqDt, unofferedCpufreqDt } from "./cpufreq/cpufreqDt";
import { unknownDriver } from "./cpufreq/unknown";
import type { CpufreqDriver, Probe } from "./driver";
import { machinesOf, PLATDEV } from "./machineLists";
import { hasOppTable } from "./needs";

export interface Binding {
  /** None if no driver binds. */
  readonly driver?: CpufreqDriver;
  /** The node that calls for it, if that is not the CPUs. */
  readonly node?: DtNode;
  /** Its source under `drivers/`, where a kernel tree shows that. */
  readonly file?: string;
}

export interface Surroundings {
  readonly sources: DriverSources | undefined;
  readonly isBlocked: boolean;
  readonly isForVendorKernel: boolean;
}

const PROVIDER_PROPERTIES = ["qcom,freq-domain", "performance-domains"];
/** Older Arm cores often get their cpufreq from board code, which is not modelled. */
const ARM_V7_CORE = /^(arm,cortex-a|qcom,(krait|scorpion)|marvell,(sheeva|pj4)|brcm,brahma|nvidia,)/;

/** By its file's name or by what `scaling_driver` shows. */
export function knownDriver(name: string): CpufreqDriver | undefined {
  const wanted = name.replace(/\.c$/, "");
  return CPUFREQ_DRIVERS.find(({ id }) => id === wanted) ?? CPUFREQ_DRIVERS.find((driver) => driver.name === wanted);
}

export function findDriver(board: Probe, surroundings: Surroundings): Binding {
  const { cpus, cpu0, tree } = board;
  // A kernel tree with no cpufreq folder, such as a package of headers, says nothing about drivers.
  const sources = surroundings.sources?.read(PLATDEV) && surroundings.sources;
  for (const driver of CPUFREQ_DRIVERS) {
    if (driver === cpufreqDt || !servesMachine(driver, board, sources)) continue;
    const found = driver.binds?.(board) ?? driver.binds === undefined;
    if (!found) continue;
    const node = found === true ? undefined : found;
    // A vendor may have moved the driver to another file.
    const file = sources?.read(fileOf(driver)) ? fileOf(driver) : sources && node && fileNaming(node, sources);
    if (file !== undefined || !sources) return { driver, node, file };
  }
  const hasProvider = cpus.some((cpu) => PROVIDER_PROPERTIES.some((name) => cpu.property(name)));
  if (board.getsGenericDriver && !hasProvider) return { driver: cpufreqDt };

  const file = sources && unmodelledDriver(board, sources);
  if (file !== undefined) return { driver: unknownDriver(basename(file, ".c")), file };
  if (hasProvider || surroundings.isForVendorKernel) return { driver: unknownDriver(undefined) };
  if (!cpus.some(hasOppTable)) return hasOnlyKnownDrivers(board) ? {} : { driver: unknownDriver(undefined) };
  // A file with no root compatible is only a part of a board.
  if (machinesOf(tree).length === 0) return { driver: cpufreqDt };
  if (surroundings.isBlocked || !["arm", "arm64", "riscv"].includes(board.arch)) {
    return { driver: unknownDriver(undefined) };
  }
  return { driver: cpu0.property("operating-points") ? unofferedCpufreqDt : cpufreqDt };
}

/** The SoC's own driver, which is there even where the tree gives it nothing to work with. */
export function driverOfSoc(board: Probe, sources: DriverSources | undefined): CpufreqDriver | undefined {
  const insistsOn = (driver: CpufreqDriver, machine: string): boolean | undefined =>
    sources?.read(fileOf(driver))?.text.includes(`!of_machine_is_compatible("${machine}")`);
  return CPUFREQ_DRIVERS.find((driver) =>
    driver.machines
      ? servesMachine(driver, board, sources?.read(PLATDEV) && sources)
      : machinesOf(board.tree).some((machine) => insistsOn(driver, machine)),
  );
}

export function fileOf({ id }: Pick<CpufreqDriver, "id">): string {
  return `cpufreq/${id}.c`;
}

function servesMachine(driver: CpufreqDriver, { tree }: Probe, sources: DriverSources | undefined): boolean {
  const { machines } = driver;
  if (!machines) return true;
  const own = machinesOf(tree);
  if (!sources || !driver.listsMachines) return own.some((machine) => machines.includes(machine));
  const vendors = machines.map((machine) => machine.slice(0, machine.indexOf(",") + 1));
  return own.some(
    (machine) =>
      vendors.some((vendor) => machine.startsWith(vendor)) &&
      sources.read(fileOf(driver))?.text.includes(`"${machine}"`),
  );
}

/** A file in the user's `drivers/cpufreq` that names this machine or one of its nodes. */
function unmodelledDriver({ tree }: Probe, sources: DriverSources): string | undefined {
  const named = sources.compatiblesIn("cpufreq");
  for (const node of tree.nodesCompatible([...tree.compatibles()].filter((text) => named.has(text)))) {
    const file = fileNaming(node, sources);
    if (file !== undefined && isAvailable(node)) return file;
  }
  return undefined;
}

function fileNaming(node: DtNode, sources: DriverSources): string | undefined {
  const filesByCompatible = sources.compatiblesIn("cpufreq");
  return readStrings(node, "compatible")
    .flatMap((compatible) => (compatible.includes(",") && filesByCompatible.get(compatible.toLowerCase())) || [])
    .find((file) => file !== PLATDEV && !CPUFREQ_DRIVERS.some((driver) => fileOf(driver) === file));
}

function hasOnlyKnownDrivers({ arch, cpu0 }: Probe): boolean {
  if (arch === "arm") return readStrings(cpu0, "compatible").some((compatible) => ARM_V7_CORE.test(compatible));
  return arch === "arm64" || arch === "riscv";
}
