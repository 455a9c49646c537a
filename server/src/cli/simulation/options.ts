/** The options that say what to run and under which governors, for `simulate` and `pstate`. */
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Variations } from "../../features/simulation/plan";
import { isPreset, presets } from "../../features/simulation/runs";
import { Refusal } from "../../text/problem";
import type { Invocation } from "../command";
import { collect } from "../commonOptions";

export interface SimulationOptions {
  readonly workload?: string;
  readonly cpufreq?: string;
  readonly cpuidle?: string;
  readonly thermal?: string;
  readonly latencyLimit?: number;
  readonly duration?: number;
  readonly timeline?: number;
  readonly starts?: number;
  readonly set?: readonly string[];
}

/** What fits a terminal beside the labels. */
const TEXT_TIMELINE_POINTS = 60;

export function declareWorkloadOptions(command: Command): void {
  const names = presets.map(({ name }) => name).join(", ");
  command
    .option("--workload <file>", `rt-app JSON, or a preset: ${names}`)
    .option("--duration <seconds>", "how long to run, in place of the workload's duration", nonNegative)
    .option("--cpufreq <governors>", "the cpufreq governor; to compare, list several with commas, or say all")
    .option("--set <name=values>", "set a tunable; to compare, list several values with commas (repeatable)", collect)
    .option("--starts <count>", "how many start times to run from (5, or fewer for a long run)", nonNegative)
    .option("--timeline <points>", "the most points in the timeline", nonNegative);
}

export function nonNegative(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value) || value < 0) throw new InvalidArgumentError("It takes a number that is not negative.");
  return value;
}

/** A preset's name means the preset; `./idle` means a file. */
export function variationsOf({ terminal, json }: Invocation, workload: string, options: SimulationOptions): Variations {
  const { cpufreq, cpuidle, thermal, latencyLimit, duration, timeline, starts } = options;
  const common = {
    workload: isPreset(workload) ? workload : resolve(terminal.cwd, workload),
    durationUs: duration === undefined ? undefined : Math.round(duration * 1e6),
    latencyLimitUs: latencyLimit,
    timelinePoints: timeline ?? (json ? undefined : TEXT_TIMELINE_POINTS),
    starts,
  };
  return { common, cpufreq, cpuidle, thermal, settings: parseSettings(options.set) };
}

export function parseSettings(settings: readonly string[] = []): [name: string, values: number[]][] {
  return settings.map((setting) => {
    const [, name, values] = /^([^=]+)=(-?\d+(?:,-?\d+)*)$/.exec(setting) ?? [];
    if (name === undefined || values === undefined) {
      throw new Refusal(`--set takes NAME=NUMBER, such as rate_limit_us=500, not "${setting}".`);
    }
    return [name, values.split(",").map(Number)];
  });
}
