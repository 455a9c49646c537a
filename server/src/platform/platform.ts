/**
 * What the kernel makes of a board. `undefined` means unknown. The `Facts` types hold what the inputs state;
 * `completePlatform` works out the rest.
 */
import type { KernelProfile } from "../profile/profile";
import type { Specifier } from "../devicetree/read";
import type { Cell, DeviceTree, DtNode } from "../devicetree/tree";
import type { Capture, CapturedPolicy } from "../runtime/capture/capture";
import type { Span } from "../text/source";
import type { BootCpu, BoundDriver, DriverFacts } from "./drivers/facts";
import type { Fault } from "./fault";
import type { Opp } from "./opp";
import type { OppTable } from "./oppTable";
import type { Origin } from "./origin";
import type { SpeedBinChoice } from "./speedBins";
import type { VendorKernel } from "./vendorKernel";

export type { HiddenFigures } from "./drivers/facts";

export interface PlatformFacts {
  /** The board's model, or else its file's name. */
  readonly name: string;
  readonly kernel: KernelProfile;
  readonly arch: string;
  readonly tree?: DeviceTree;
  /** Set if the tree is meant for a vendor's kernel, where mainline's thermal and OPP rules need not hold. */
  readonly vendorKernel?: VendorKernel;
  /** With no tree, the source of everything; with one, of what the tree cannot know. */
  readonly capture?: Capture;
  readonly cpus: readonly CpuFacts[];
  readonly bootCpu?: BootCpu;
  /** None if no driver binds, or if there is no tree. */
  readonly cpufreqDriver?: BoundDriver;
  /** A driver that kwatt does not know may bind, so a CPU with no domain here may still have cpufreq. */
  readonly isCpufreqUnknown?: boolean;
  /** The SoC's cpufreq driver, where the tree gives it no frequencies. */
  readonly driverWithoutOpps?: string;
  /** Caveats about the driver and the boot CPU, as sentences. */
  readonly driverNotes?: readonly string[];
  /** cpufreq policies in the order of their CPUs, then devices. */
  readonly domains: readonly DomainFacts[];
  /** Every OPP table that a driver tries to load, also those that it refuses. */
  readonly tables: readonly OppTable[];
  readonly hasSmt: boolean;
  /** The cpuidle driver's name, where one registers. */
  readonly idleDriver?: string;
  /** Power domains above the CPUs' own, lowest first. */
  readonly idleDomains: readonly IdleDomain[];
  readonly thermalZones: readonly ThermalZone[];
  readonly speedBins: readonly SpeedBinChoice[];
  readonly faults: readonly Fault[];
}

export interface Platform extends PlatformFacts {
  readonly cpus: readonly Cpu[];
  readonly domains: readonly Domain[];
  readonly eas: EasVerdict;
  /** Caveats that apply to the whole result, as sentences. */
  readonly notes: readonly string[];
  /** What the user assumed, as sentences. Only a what-if platform has any, and no rule sees one. */
  readonly assumptions?: readonly string[];
}

export interface CpuFacts {
  readonly id: number;
  readonly node?: DtNode;
  /** `capacity-dmips-mhz`, only if the kernel uses it. */
  readonly dmipsPerMHz?: number;
  /** A capacity that needs no working out: from a capture, or 32-bit Arm's fallback. */
  readonly statedCapacity?: number;
  /** Indexed by state number; empty where cpuidle has no driver. */
  readonly idleStates: readonly IdleState[];
}

export interface Cpu extends CpuFacts {
  readonly capacity: number | undefined;
  /** Where the capacity is unknown: what it would be if each domain's top OPP in the tree is its top in hardware. */
  readonly likelyCapacity?: number;
  /** Where the capacity is unknown: what it would be if all CPUs had the same top frequency. */
  readonly capacityAtEqualClocks?: number;
  readonly isCapacityAssumed?: boolean;
}

export interface IdleState {
  readonly name: string;
  readonly latencyUs: number;
  readonly residencyUs: number;
  /** A capture did not show it, so `residencyUs` is only a lower bound. */
  readonly isResidencyUnknown?: boolean;
  /** Switched off in sysfs when the capture was made. */
  readonly isDisabled?: boolean;
  readonly node?: DtNode;
  readonly origin: Origin;
}

export interface IdleDomain {
  readonly node: DtNode;
  readonly cpus: readonly number[];
  /** Their latency is entry plus exit, as genpd's governor counts it. */
  readonly states: readonly IdleState[];
}

export interface PerformanceState extends Opp {
  /** A whole number of milliwatts on kernels that count in those. */
  readonly powerMicrowatts?: number;
  readonly performance?: number;
  readonly cost?: number;
  readonly inefficient?: boolean;
  /** An early kernel's "hertz/watts ratio" complaint. */
  readonly efficiencyRises?: boolean;
}

export interface DomainFacts extends DriverFacts {
  /** As in the Energy Model's debugfs: `cpu4`, `ff9a0000.gpu`. */
  readonly name: string;
  /** Empty for a device. */
  readonly cpus: readonly number[];
  /** The first CPU, or the device. */
  readonly node?: DtNode;
  /** The hardware or firmware domain that the CPUs point at. */
  readonly provider?: { readonly node: DtNode; readonly index: number };
  readonly table?: OppTable;
  /** Ascending. */
  readonly opps: readonly Opp[];
  readonly coefficient?: number;
  /** The power figures are on a scale of their own, not in microwatts. */
  readonly isAbstractScale?: boolean;
  /** Set where a capture, not the tree, says whether there is an Energy Model. */
  readonly isRegistered?: boolean;
  /** The policy as a capture shows it, with its governor and limits. */
  readonly policy?: CapturedPolicy;
  /** What the hardware offers and the tree's table lacks. */
  readonly unlisted?: readonly Opp[];
}

export interface Domain extends DomainFacts {
  /** Whether the kernel registers one. */
  readonly energyModel: boolean | undefined;
  /** A clause, where `energyModel` is false. */
  readonly whyNoEnergyModel?: string;
  readonly powerFrom?: "coefficient" | "stated";
  readonly isCoefficientAssumed?: boolean;
  readonly states: readonly PerformanceState[];
}

export interface EasVerdict {
  readonly running: boolean | undefined;
  /** Why it does not run, or why that is unknown. */
  readonly reasons: readonly EasReason[];
}

export interface EasReason {
  readonly kind:
    "symmetric" | "smt" | "no-cpufreq" | "no-energy-model" | "too-complex" | "unknown" | "governor" | "system";
  /** A clause. */
  readonly text: string;
}

export interface ThermalZone {
  readonly name: string;
  readonly node: DtNode;
  readonly sustainablePowerMilliwatts?: number;
  readonly passiveDelayMs?: number;
  readonly trips: readonly Trip[];
  readonly maps: readonly CoolingMap[];
  /** Why the kernel never creates it; none if it does. */
  readonly faults: readonly ZoneFault[];
}

export interface ZoneFault {
  readonly kind:
    | "name"
    | "trip-incomplete"
    | "trip-type"
    | "too-many-trips"
    | "polling-slower"
    | "polling-missing"
    | "sensor-missing"
    | "sensor-unreadable"
    | "sensor-taken"
    | "sensor-disabled"
    /** An earlier zone ended the search for sensors. */
    | "not-reached";
  readonly node: DtNode;
  readonly span: Span;
  /** A clause, with no full stop. */
  readonly cause: string;
  /** The sensor, or the earlier zone. */
  readonly other?: DtNode;
}

export interface Trip {
  readonly node: DtNode;
  readonly millicelsius?: number;
  readonly hysteresisMillicelsius?: number;
  readonly type?: string;
}

export interface CoolingMap {
  readonly node: DtNode;
  readonly trip?: Trip;
  readonly contribution?: number;
  readonly devices: readonly CoolingDevice[];
}

export interface CoolingDevice {
  readonly node: DtNode;
  readonly specifier: Specifier;
  /** The cells of the lowest and the highest state. */
  readonly limits: readonly Cell[];
  /** Cooling states; none for THERMAL_NO_LIMIT. */
  readonly minState?: number;
  readonly maxState?: number;
}

/** The cpufreq policies, with those whose driver will not start. */
export function cpuDomains<D extends DomainFacts>(platform: { readonly domains: readonly D[] }): D[] {
  return platform.domains.filter((domain) => domain.cpus.length > 0);
}

/** The cpufreq policies that the kernel really creates. */
export function startedPolicies<D extends DomainFacts>(platform: { readonly domains: readonly D[] }): D[] {
  return cpuDomains(platform).filter(({ whyNotStarted }) => whyNotStarted === undefined);
}

/** The domain of a CPU's or a device's node. */
export function domainOfNode(platform: Platform, node: DtNode): Domain | undefined {
  const cpu = platform.cpus.find((candidate) => candidate.node === node);
  return platform.domains.find((domain) => (cpu ? domain.cpus.includes(cpu.id) : domain.node === node));
}

/** `cpuinfo_max_freq` when the policy is created. */
export function topFrequencyKHz(domain: DomainFacts): number | undefined {
  return domain.opps.findLast((opp) => !opp.turbo || domain.isBoostOn)?.frequencyKHz;
}
