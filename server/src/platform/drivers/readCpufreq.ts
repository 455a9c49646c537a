/** A board's CPUs in the order of their numbers, the cpufreq driver that binds, and what that makes of them. */
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import type { KernelProfile } from "../../profile/profile";
import { type BinScheme, guessedScheme, hasSupportedHw } from "../binSchemes";
import { cpuNodes } from "../cpuNodes";
import { placeIn } from "../fault";
import type { ReadingContext } from "../opp";
import { tableNodeOf } from "../oppTable";
import type { PlatformFacts } from "../platform";
import { chooseSpeedBin, type SpeedBinChoice } from "../speedBins";
import type { DriverSources } from "../system/system";
import type { VendorKernel } from "../vendorKernel";
import { cpuNamed, numberedFrom } from "./bootCpu";
import { type Binding, driverOfSoc, fileOf, findDriver, knownDriver } from "./choose";
import { unofferedCpufreqDt } from "./cpufreq/cpufreqDt";
import { unknownDriver } from "./cpufreq/unknown";
import { cpufreqDomains, type Domains, joinDomains } from "./cpufreqDomains";
import type { CpufreqDriver, Probe } from "./driver";
import type { BootCpu, BoundDriver } from "./facts";
import { genericDriverFor, PLATDEV } from "./machineLists";
import { rockchipGrades } from "./rockchipGrades";

/** What the user or a capture says, in place of what the tree suggests. */
export interface Stated {
  readonly name: string;
  readonly from: "user" | "capture";
}

export interface DriverOptions {
  readonly tree: DeviceTree;
  readonly arch: string;
  readonly kernel: KernelProfile;
  readonly vendorKernel?: VendorKernel;
  readonly sources?: DriverSources;
  readonly cpufreqDriver?: Stated;
  readonly bootCpu?: Stated;
  /** The user's pick for a device or a cluster's first CPU or, given none, for all CPUs. */
  readonly pickedSpeedBin?: (device: DtNode | undefined) => string | undefined;
  readonly isHalfTyped: ReadingContext["isHalfTyped"];
}

export interface BinnedDomains extends Domains {
  readonly speedBins: readonly SpeedBinChoice[];
}

export interface Cpufreq
  extends BinnedDomains, Pick<PlatformFacts, "bootCpu" | "cpufreqDriver" | "isCpufreqUnknown" | "driverWithoutOpps"> {
  readonly cpus: readonly DtNode[];
  /** Sentences. */
  readonly notes: readonly string[];
}

export function readCpufreq(options: DriverOptions): Cpufreq {
  const { tree, arch, kernel, sources, vendorKernel, cpufreqDriver: stated } = options;
  const nodes = cpuNodes(tree);
  const named = options.bootCpu && cpuNamed(nodes, options.bootCpu.name);
  const first = named ?? nodes[0];
  if (!first) return { ...joinDomains([]), cpus: [], speedBins: [], notes: [] };

  const generic = genericDriverFor(tree, first, sources);
  const bootedOn = (cpu0: DtNode): Probe => ({
    tree,
    arch,
    kernel,
    cpus: numberedFrom(nodes, cpu0),
    cpu0,
    tables: [...new Set(nodes.flatMap((cpu) => tableNodeOf(cpu) ?? []))],
    getsGenericDriver: generic === "created",
    isComplete: !tree.isPartial && !vendorKernel && !stated && sources?.read(PLATDEV) !== undefined,
  });
  const isForVendorKernel = vendorKernel !== undefined;
  const found = findDriver(bootedOn(first), { sources, isForVendorKernel, isBlocked: generic === "blocked" });
  const binding = stated ? statedBinding(stated, found) : found;
  const { driver } = binding;
  const board = bootedOn(named ?? driver?.usualBootCpu?.(bootedOn(first)) ?? first);
  const bootCpu: BootCpu = { node: board.cpu0, from: (named && options.bootCpu.from) ?? "guess" };
  const notes =
    options.bootCpu && !named
      ? [`This tree has no CPU "${options.bootCpu.name}", so the boot CPU that was asked for is not used.`]
      : [];
  const unused = (): string | undefined => driverOfSoc(board, sources)?.id;
  if (!driver)
    return { ...joinDomains([]), cpus: board.cpus, bootCpu, speedBins: [], notes, driverWithoutOpps: unused() };

  const { speedBins, readingFor } = cpuBins(driver, board, options, binding !== found);
  const domains = cpufreqDomains(driver, board, { readingFor, isForVendorKernel });
  const isCpufreqUnknown = driver.name === "unknown";
  // cpufreq-dt is offered to many boards that give it nothing to work with.
  const isIdle = domains.domains.length === 0 && domains.faults.length === 0 && !(isCpufreqUnknown && binding.file);
  const cpufreqDriver: BoundDriver = {
    id: driver.id,
    name: driver.name,
    file: binding.file ?? (isCpufreqUnknown ? undefined : fileOf(driver)),
    symbol: driver.symbol,
    readsFuses: driver.readsFuses,
    span: binding.node
      ? placeIn(binding.node, "compatible")
      : placeIn(board.cpu0, "operating-points-v2", "operating-points"),
    from: stated && binding !== found ? stated.from : "tree",
    hasGenericFallback: board.getsGenericDriver && binding === found && driver.machines !== undefined,
  };
  return {
    ...domains,
    cpus: board.cpus,
    bootCpu,
    cpufreqDriver: isIdle ? undefined : cpufreqDriver,
    isCpufreqUnknown,
    driverWithoutOpps: isIdle && !isCpufreqUnknown ? unused() : undefined,
    speedBins,
    notes: [...notes, ...(isCpufreqUnknown && domains.tables.length > 0 ? [unknownDriverNote(driver)] : [])],
  };
}

/** A capture shows only `scaling_driver`, which is "cpufreq-dt" for many SoCs' drivers too. */
function statedBinding({ name, from }: Stated, found: Binding): Binding {
  const driver = knownDriver(name);
  if (from === "capture" && (!driver || (found.driver?.name === name && found.driver !== unofferedCpufreqDt)))
    return found;
  return { driver: driver ?? unknownDriver(name), node: driver === found.driver ? found.node : undefined };
}

function unknownDriverNote({ id }: CpufreqDriver): string {
  const which = id === "unknown" ? "which cpufreq driver binds on this board" : `the cpufreq driver ${id}`;
  return `kwatt does not know ${which}. The CPUs' figures are those that cpufreq-dt would give.`;
}

/** Set where a vendor's driver gives each table a bin of its own, as it must if only some of them have masks. */
function vendorSchemes(
  { vendor }: VendorKernel,
  { tables }: Probe,
  ownScheme: BinScheme | undefined,
): ((table: DtNode) => BinScheme | undefined) | undefined {
  if (vendor === "Rockchip") return rockchipGrades;
  const isMixed = hasSupportedHw(tables) && !tables.every((table) => hasSupportedHw([table]));
  return isMixed && (ownScheme?.isGuess ?? true) ? (table) => guessedScheme([table]) : undefined;
}

/** A bin that the user picked counts even where no known driver sets one. */
function cpuBins(
  driver: CpufreqDriver,
  board: Probe,
  { kernel, isHalfTyped, vendorKernel, pickedSpeedBin }: DriverOptions,
  isStated: boolean,
): { speedBins: SpeedBinChoice[]; readingFor: (leader: DtNode) => ReadingContext } {
  const picked = pickedSpeedBin?.(undefined);
  const reading = { kernel, isHalfTyped, driverName: driver.id };
  const ownScheme = driver.speedBins?.(board);
  const schemeOf = vendorKernel && !isStated ? vendorSchemes(vendorKernel, board, ownScheme) : undefined;
  if (schemeOf) {
    const byTable = new Map(
      board.tables.map((table) => {
        const leader = board.cpus.find((cpu) => tableNodeOf(cpu) === table);
        const scheme = schemeOf(table);
        return [table, scheme && chooseSpeedBin(scheme, leader, [table], pickedSpeedBin?.(leader) ?? picked)];
      }),
    );
    return {
      speedBins: [...byTable.values()].flatMap((chosen) => chosen?.choice ?? []),
      readingFor: (leader) => ({ ...reading, bin: byTable.get(tableNodeOf(leader) ?? leader)?.bin ?? {} }),
    };
  }
  const mayBeAny = picked !== undefined || (vendorKernel !== undefined && !isStated);
  const scheme = ownScheme ?? (mayBeAny ? guessedScheme(board.tables) : undefined);
  const tables = board.tables.length > 0 ? board.tables : [board.cpu0];
  const { bin = {}, choice } = scheme ? chooseSpeedBin(scheme, undefined, tables, picked) : {};
  return { speedBins: choice ? [choice] : [], readingFor: () => ({ ...reading, bin }) };
}
