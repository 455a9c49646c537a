/** `cpupower`, `cpufreq-set` and `sysctl`, in a script or in a unit. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import { computed, isKnown, sliced } from "../excerpt";
import type { Given, Recorder } from "../scripts/recorder";
import { commandName } from "../shell/commands";
import type { Field } from "../shell/expansion";
import { writeSysctl } from "./sysctl";
import { apply, type Assignment, keyOf, type Tool, type ToolKey } from "./tool";

/** Each row is an option's spellings, and what it sets. `cpu` is the folder of the chosen CPUs. */
type Options = (cpu: string) => readonly (readonly [string, ToolKey])[];

const frequencySet: Options = (cpu) => [
  ["-g --governor", { path: `${cpu}/cpufreq/scaling_governor` }],
  ["-u --max", { path: `${cpu}/cpufreq/scaling_max_freq`, translate: speedInKHz }],
  ["-d --min", { path: `${cpu}/cpufreq/scaling_min_freq`, translate: speedInKHz }],
  ["-f --freq", { path: `${cpu}/cpufreq/scaling_setspeed`, translate: speedInKHz }],
];

export function perfBiasOf(cpu: string): ToolKey {
  return { path: `${cpu}/power/energy_perf_bias`, ownType: { number: { min: 0, max: 15 } } };
}

const set: Options = (cpu) => [
  ["-b --perf-bias", perfBiasOf(cpu)],
  ["-e --epp", { path: `${cpu}/cpufreq/energy_performance_preference` }],
  ["-m --amd-pstate-mode", { path: `${CPUS}/amd_pstate/status` }],
  ["-t --turbo-boost --boost", { path: `${CPUS}/cpufreq/boost`, ownType: { number: { min: 0, max: 1 } } }],
];

const POWERS_OF_TEN: Readonly<Record<string, number>> = { h: -3, k: 0, m: 3, g: 6, t: 9 };

/** Both tools take `1.8GHz`, and any start of a unit such as `1800M`. A bare number is in kHz. */
export function speedInKHz(text: string): string | undefined {
  const [, digits, unit = "k"] = /^(\d+\.?\d*|\.\d+)(hz?|[kmgt](?:hz?)?)?$/.exec(text.toLowerCase()) ?? [];
  return digits && String(Math.round(Number(`${digits}e${POWERS_OF_TEN[unit.charAt(0)] ?? 0}`)));
}

export function followToolCommand(fields: readonly Field[], recorder: Recorder): void {
  const [name, args] = [commandName(fields), fields.slice(1)];
  if (name === "sysctl") followSysctl(args, recorder);
  else if (name === "cpufreq-set") followOptions(name, frequencySet, "0", args, recorder);
  else if (name === "cpupower") {
    const has = (word: string): boolean => args.some(({ text }) => text === word);
    if (has("frequency-set")) followOptions(name, frequencySet, "*", args, recorder);
    else if (has("set")) followOptions(name, set, "*", args, recorder);
    else if (has("idle-set")) followIdleSet(args, recorder);
  }
}

function followSysctl(args: readonly Field[], recorder: Recorder): void {
  for (const argument of args.filter(({ text }) => /^\w+[./]/.test(text))) {
    const equals = argument.text.indexOf("=");
    const [key, value] = equals < 0 ? [argument] : [sliced(argument, 0, equals), sliced(argument, equals + 1)];
    writeSysctl({ key, value }, recorder);
  }
}

function followOptions(
  name: string,
  table: Options,
  defaultCpus: string,
  args: readonly Field[],
  recorder: Recorder,
): void {
  const options = optionsIn(args);
  const rows = table(cpuFolder(options, defaultCpus));
  const tool: Tool = {
    name,
    keys: Object.fromEntries(rows.flatMap(([names, key]) => names.split(" ").map((one) => [one, key]))),
  };
  for (const option of options) {
    if (!keyOf(tool, option.key.text)) continue;
    // Asking for one frequency also chooses the userspace governor.
    if (/^(?:-f|--freq)$/.test(option.key.text))
      apply(tool, { key: at(option.key, "-g"), value: at(option.key, "userspace") }, recorder);
    apply(tool, option, recorder);
  }
}

function followIdleSet(args: readonly Field[], recorder: Recorder): void {
  const options = optionsIn(args);
  for (const { key, value } of options) {
    if (!/^(?:-[de]|--disable|--enable)$/.test(key.text) || !/^\d+$/.test(value.text)) continue;
    const path = computed(`${cpuFolder(options, "*")}/cpuidle/state${value.text}/disable`);
    recorder.write({ ...path, span: key.span }, at(key, /^-+d/.test(key.text) ? "1" : "0"));
  }
}

/** Text that the option implies. */
function at({ span }: Given, text: string): Given {
  return { ...computed(text), span };
}

function cpuFolder(options: readonly Assignment[], defaultCpus: string): string {
  const list = options.find(({ key }) => key.text === "-c" || key.text === "--cpu")?.value;
  const cpus = !list ? defaultCpus : list.text === "all" || !isKnown(list) ? "*" : list.text;
  return `${CPUS}/cpu${/^(?:\d+|\*)$/.test(cpus) ? cpus : `[${cpus}]`}`;
}

/** As getopt reads them: `-u 1`, `-u1`, `--max 1` and `--max=1`. Of the options here, only `-r` takes no value. */
function optionsIn(args: readonly Field[]): Assignment[] {
  return args.flatMap((argument, index) => {
    const [whole, long, letter] = /^(?:(--[\w-]+)=?|-r?([a-qs-zA-Z]))/.exec(argument.text) ?? [];
    if (whole === undefined) return [];
    const { file, start, end } = argument.span;
    const key = {
      ...computed(long ?? `-${letter ?? ""}`),
      span: file.span(start, Math.min(end, start + (long ?? whole).length)),
    };
    const value = whole === argument.text ? args[index + 1] : sliced(argument, whole.length);
    return value ? [{ key, value }] : [];
  });
}
