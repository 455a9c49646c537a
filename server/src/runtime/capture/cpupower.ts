/** The reports of `cpupower frequency-info`, `cpupower idle-info` and `cpufreq-info`, as the sysfs files behind them. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import type { CaptureLine, OtherLine } from "./lines";

type Translate = (value: string) => Readonly<Record<string, string | undefined>>;

const KHZ_PER: Readonly<Record<string, number>> = { k: 1, M: 1e3, G: 1e6 };
const NS_PER: Readonly<Record<string, number>> = { n: 1, u: 1e3, m: 1e6 };

/** Each line's start, and the attributes of the policy that the rest of it gives. */
const FREQUENCY_LINES: readonly (readonly [RegExp, Translate])[] = [
  [/^driver:/, (value) => ({ scaling_driver: value })],
  [/^CPUs which run at the same hardware frequency:/, (value) => ({ related_cpus: value })],
  [/^CPUs which need to have their frequency coordinated by software:/, (value) => ({ affected_cpus: value })],
  [/^maximum transition latency:/, (value) => ({ cpuinfo_transition_latency: nanoseconds(value) })],
  [/^hardware limits:/, (value) => ({ cpuinfo_min_freq: speeds(value)[0], cpuinfo_max_freq: speeds(value)[1] })],
  [/^available frequency steps:/, (value) => ({ scaling_available_frequencies: speeds(value).join(" ") })],
  [/^available cpufreq governors:/, (value) => ({ scaling_available_governors: value.replaceAll(",", "") })],
  [/^current policy:/, (value) => ({ scaling_min_freq: speeds(value)[0], scaling_max_freq: speeds(value)[1] })],
  [/^The governor/, (value) => ({ scaling_governor: /"(.+)"/.exec(value)?.[1] })],
];

export interface CpupowerReport {
  readonly values: CaptureLine[];
  /** cpupower prints three digits of a frequency, unless it is given `--no-rounding`. */
  readonly hasRoundedFrequencies: boolean;
}

export function readCpupower(lines: readonly OtherLine[]): CpupowerReport {
  const values: CaptureLine[] = [];
  let hasRoundedFrequencies = false;
  let cpu: string | undefined;
  let stateNames = new Set<string>();
  let state = -1;
  for (const { text, span } of lines) {
    const add = (folder: string, attributes: ReturnType<Translate>): void => {
      for (const [name, value] of Object.entries(attributes)) {
        if (value && !/^Not Available/.test(value)) values.push({ path: `${CPUS}/${folder}/${name}`, value, span });
      }
    };
    const [, label = "", rest = ""] = /^([^:]*):\s*(.*)/.exec(text) ?? [];
    if (/^CPUidle (?:driver|governor)$/.test(label)) add("cpuidle", { [`current_${label.slice(8)}`]: rest });
    if (/^analyzing CPU \d+$/.test(label)) [cpu, stateNames, state] = [label.slice(14), new Set<string>(), -1];
    if (cpu === undefined) continue;
    const [start, translate] = FREQUENCY_LINES.find(([pattern]) => pattern.test(text)) ?? [];
    const name = label.replace(/ *\(DISABLED\) *$/, "");
    if (start && translate) {
      add(`cpu${cpu}/cpufreq`, translate(text.replace(start, "").trim()));
      hasRoundedFrequencies ||= /\.\d\d GHz|(?<![\d.])\d+(?:\.\d)? MHz/.test(text);
    } else if (label === "Available idle states") stateNames = new Set(rest.split(/\s+/));
    else if (stateNames.has(name.split(" ")[0] ?? "") && rest === "") {
      add(`cpu${cpu}/cpuidle/state${++state}`, { name, disable: name === label ? "0" : "1" });
    } else if (state >= 0 && /^(?:Latency|Residency)$/.test(label)) {
      add(`cpu${cpu}/cpuidle/state${state}`, { [label.toLowerCase()]: rest });
    }
  }
  return { values, hasRoundedFrequencies };
}

/** What cpupower's three digits make of a frequency. */
export function roundedAsCpupower(kHz: number): number {
  const step = kHz > 1_000_000 ? 10_000 : kHz > 100_000 ? 1000 : 100;
  return Math.round(kHz / step) * step;
}

function speeds(text: string): string[] {
  return Array.from(text.matchAll(/(\d{1,7}(?:\.\d{1,6})?) ([kMG])Hz/g), ([, digits, prefix = ""]) =>
    String(Math.round(Number(digits) * (KHZ_PER[prefix] ?? 1))),
  );
}

function nanoseconds(text: string): string | undefined {
  const [, digits, prefix = ""] = /^(\d{1,10}(?:\.\d{1,6})?) ([num])s/.exec(text) ?? [];
  return digits && String(Math.round(Number(digits) * (NS_PER[prefix] ?? 1)));
}
