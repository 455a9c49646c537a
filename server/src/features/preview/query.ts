/** What the preview panel can ask for, and the controls that it offers for a simulation. */

export type Tab = "energy" | "topology" | "simulation" | "changes" | "trace";

export interface RunSettings {
  /** A preset's name, or an rt-app file's URI. */
  readonly workload: string;
  /** The board's defaults, where not given. */
  readonly cpufreq?: string;
  readonly cpuidle?: string;
  readonly thermal?: string;
  readonly latencyLimitUs?: number;
  readonly durationSeconds?: number;
  /** By `NAME` or `SCOPE.NAME`. One that the chosen governors do not have is skipped. */
  readonly tunables: Readonly<Record<string, number>>;
}

export interface SimulationQuery {
  readonly run: RunSettings;
  /** What stands beside the run: the other governors of a subsystem, or the runs that the user kept. */
  readonly compare: "cpufreq" | "cpuidle" | "kept";
  readonly kept: readonly RunSettings[];
}

export interface Named {
  readonly name: string;
  readonly summary: string;
}

export interface SimulationForm {
  readonly workloads: readonly Named[];
  readonly governors: Readonly<Record<"cpufreq" | "cpuidle" | "thermal", readonly Named[]>>;
  readonly defaults: { readonly cpufreq: string; readonly cpuidle: string };
  readonly tunables: readonly { readonly title: string; readonly fields: readonly TunableField[] }[];
}

export interface TunableField {
  /** Its key in `RunSettings.tunables`. */
  readonly key: string;
  readonly name: string;
  readonly description: string;
  readonly default: number;
  readonly min: number;
  readonly max: number;
}
