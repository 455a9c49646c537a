/** The interfaces behind which each cpufreq driver and each GPU driver is modelled. */
import type { DeviceTree, DtNode, DtProperty } from "../../devicetree/tree";
import type { KernelProfile } from "../../profile/profile";
import type { BinScheme } from "../binSchemes";
import type { Cause, Fault } from "../fault";
import type { OppTable } from "../oppTable";
import type { DomainFacts } from "../platform";
import type { DriverFacts } from "./facts";

/** A board as a cpufreq driver meets it. */
export interface Probe {
  readonly tree: DeviceTree;
  readonly arch: string;
  readonly kernel: KernelProfile;
  /** By CPU number. */
  readonly cpus: readonly DtNode[];
  readonly cpu0: DtNode;
  /** The CPUs' `operating-points-v2` tables. */
  readonly tables: readonly DtNode[];
  /** The kernel creates a cpufreq-dt device for this machine by itself. */
  readonly getsGenericDriver: boolean;
  /** It is a whole board in a mainline kernel tree, so nothing gives its CPUs clocks that it does not show. */
  readonly isComplete: boolean;
}

export interface CpufreqDriver {
  /** Its file in `drivers/cpufreq`, without `.c`. */
  readonly id: string;
  /** As `scaling_driver` shows it. Many drivers only prepare the ground for cpufreq-dt. */
  readonly name: string;
  /** What builds it, for use where there are no Makefiles to ask. */
  readonly symbol: string;
  /** It binds only if the root node has one of these compatibles. */
  readonly machines?: readonly string[];
  /** Its own file lists the machines, so the user's copy of that file decides. */
  readonly listsMachines?: boolean;
  /** Any other condition for binding, and the node that calls for the driver if there is one. */
  binds?(board: Probe): DtNode | boolean | undefined;
  /** What its probe misses. The first of them stops every policy. */
  lacks?(board: Probe): Cause[];
  policies(board: Probe): Policy[];
  /** Nothing if it sets none. */
  speedBins?(board: Probe): BinScheme | undefined;
  /** The bin comes from an nvmem cell, whose own driver must be built. */
  readonly readsFuses?: boolean;
  /** For an SoC that does not boot on its first CPU node. */
  usualBootCpu?(board: Probe): DtNode | undefined;
  /** A policy that cannot start leaves the others running. Otherwise the probe fails as a whole. */
  readonly startsEachPolicyAlone?: boolean;
}

export interface CpuGroup {
  readonly ids: readonly number[];
  /** The first CPU, whose properties the driver reads. */
  readonly leader: DtNode;
}

export interface Policy extends CpuGroup, Omit<DriverFacts, "driver" | "setUpBy" | "whyNotStarted"> {
  readonly provider?: DomainFacts["provider"];
  /** Set if the driver loads the first CPU's OPP table. */
  readonly table?: TableUse;
  /** A list of kHz that the driver reads in place of an OPP table. */
  readonly frequencies?: DtProperty;
  /** What the driver misses for this policy. */
  readonly lacks?: readonly Cause[];
  /** What stops this policy alone, even where the probe otherwise fails as a whole. */
  readonly lacksAlone?: readonly Cause[];
  /** What is wrong with a policy that starts. */
  readonly flaws?: readonly Fault[];
}

export interface TableUse {
  /** The `*-supply` that the driver hands to the OPP core, which then drops the OPPs that it cannot give. */
  readonly supply?: DtProperty;
  /** How many supplies each voltage property must cover. It is guessed from the tree where this is not known. */
  readonly supplyCount?: number;
  /** The hardware's voltages replace the table's. */
  readonly ignoresVoltages?: boolean;
  latencyNs?(table: OppTable): number;
}

export interface GpuDriver {
  readonly name: string;
  readonly compatible: RegExp;
  /** The supply that it hands to the OPP core. */
  readonly supplyName?: string;
  readonly registersEnergyModel: boolean;
  /** Nothing if it sets none. */
  speedBins?(gpu: DtNode, tables: readonly DtNode[]): BinScheme | undefined;
  /** A clause, if it runs this GPU at one frequency whatever the table says. */
  whyNoScaling?(gpu: DtNode): string | undefined;
}
