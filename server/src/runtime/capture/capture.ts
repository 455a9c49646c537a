/** What a running kernel showed in sysfs and debugfs. Figures are as it printed them; `undefined` was not captured. */
import type { KernelVersion } from "../../text/kernelVersion";
import type { SourceFile, Span } from "../../text/source";
import type { CaptureLine } from "./lines";
import type { RegisterWords } from "./registerWords";

export interface Capture {
  readonly file: SourceFile;
  readonly lines: readonly CaptureLine[];
  /** From `osrelease`, or else the likeliest for the form of the Energy Model's files. */
  readonly version: KernelVersion | undefined;
  readonly isVersionStated: boolean;
  readonly arch: string | undefined;
  readonly model: string | undefined;
  /** The device tree's root `compatible`. */
  readonly compatibles: readonly string[];
  /** The line of `/proc/cmdline`. */
  readonly commandLine: CaptureLine | undefined;
  /** It is cpupower's text, whose frequencies have three digits. */
  readonly hasRoundedFrequencies: boolean;
  readonly cpus: readonly CapturedCpu[];
  readonly policies: readonly CapturedPolicy[];
  readonly energyModels: readonly CapturedEnergyModel[];
  readonly oppTables: readonly CapturedOppTable[];
  readonly registers: RegisterWords;
  readonly idle: { readonly driver?: string; readonly governor?: string; readonly governors?: readonly string[] };
  readonly isBoostOn: boolean | undefined;
  readonly hasSmt: boolean | undefined;
  /** The `sched_energy_aware` sysctl. */
  readonly isEasAllowed: boolean | undefined;
  /** From an `# EAS:` line. */
  readonly isEasRunning: boolean | undefined;
  /** `/sys/power/mem_sleep`, with the default in brackets. */
  readonly sleepStates: readonly string[] | undefined;
  readonly thermalGovernors: readonly string[];
  /** The parts that were looked at, so that what is not in them is not on the board. */
  readonly covers: { readonly cpufreq: boolean; readonly cpuidle: boolean; readonly energyModel: boolean };
  /** The kernel's complaints, from `# dmesg:` lines. */
  readonly complaints: readonly string[];
  readonly denied: readonly CaptureLine[];
  readonly overlongLine: number | undefined;
}

export interface CapturedCpu {
  readonly id: number;
  readonly capacity?: number;
  /** Indexed by state number, up to the first that is not whole. */
  readonly idleStates: readonly CapturedIdleState[];
}

export interface CapturedIdleState {
  readonly name: string;
  readonly latencyUs: number;
  readonly residencyUs: number;
  /** Older versions of cpupower leave it out. The exit latency then stands in for it. */
  readonly isResidencyUnknown: boolean;
  readonly isDisabled: boolean;
  readonly span: Span;
}

export interface CapturedPolicy {
  readonly cpus: readonly number[];
  readonly span: Span;
  readonly driver?: string;
  readonly governor?: string;
  readonly governors?: readonly string[];
  /** None for a driver with no table, such as intel_pstate. */
  readonly frequenciesKHz?: readonly number[];
  readonly boostFrequenciesKHz: readonly number[];
  /** `cpuinfo_min_freq` and `cpuinfo_max_freq`. */
  readonly lowestKHz?: number;
  readonly highestKHz?: number;
  /** `scaling_min_freq` and `scaling_max_freq`. */
  readonly minKHz?: number;
  readonly maxKHz?: number;
  readonly transitionLatencyNs?: number;
  /** From `stats/time_in_state`. */
  readonly timeUsByKHz?: ReadonlyMap<number, number>;
}

export interface CapturedEnergyModel {
  readonly name: string;
  /** Empty for a device. */
  readonly cpus: readonly number[];
  readonly unit: "microwatts" | "milliwatts" | "abstract";
  /** Nothing in the capture tells the unit but the size of the figures. */
  readonly isUnitGuessed: boolean;
  /** Its states are numbered levels of performance, and not frequencies, as on Intel's hybrid CPUs. */
  readonly hasLevels: boolean;
  readonly states: readonly CapturedState[];
}

export interface CapturedState {
  readonly frequencyKHz: number;
  /** In the model's unit. */
  readonly power?: number;
  readonly cost?: number;
  readonly performance?: number;
  readonly inefficient?: boolean;
  readonly span: Span;
}

export interface CapturedOppTable {
  /** `cpu4`, or a device's name after its parent's: `soc-ff9a0000.gpu`. */
  readonly name: string;
  /** Only those that are available. */
  readonly opps: readonly CapturedOpp[];
}

export interface CapturedOpp {
  readonly frequencyKHz: number;
  readonly microvolts?: number;
  readonly turbo: boolean;
  readonly span: Span;
}
