/** The events of a trace that say nothing of residencies: which task runs, and the figures that a timeline draws. */

export interface TaskName {
  readonly pid: number;
  readonly name: string;
}

/** `subject` is a thermal zone, a device, a CPU's number or a task's pid. Values are in m°C, kHz, or out of 1024. */
export interface Reading {
  readonly kind: "temperature" | "device" | "utilisation" | "overutilised" | "missed-period";
  readonly subject: string;
  readonly value: number;
}

export const OTHER_EVENT =
  /(sched_(?:switch|pelt_cfs|overutilized)|thermal_temperature|devfreq_frequency|tracing_mark_write): +(.{0,300})/g;

const SWITCH = /==> next_comm=(.*) next_pid=(\d{1,10})/;
/** As the plugin of trace-cmd and perf prints it: `==> name:pid [priority]`. */
const SHORT_SWITCH = /==> (.*):(\d{1,10}) \[-?\d+\]/;
/** In brackets, or in the latency format right before the flags. */
const CPU_COLUMN = /^.*\s\[(\d{1,10})\]\s|-\d+ +(\d{1,10})[a-zA-Z.]/;

export function switchIn(lineHead: string, fields: string): { cpu: number; next: TaskName } | undefined {
  const next = SWITCH.exec(fields) ?? SHORT_SWITCH.exec(fields);
  const cpu = CPU_COLUMN.exec(lineHead);
  if (!next || !cpu) return undefined;
  return { cpu: Number(cpu[1] ?? cpu[2]), next: { name: next[1] ?? "", pid: Number(next[2]) } };
}

/** Each pattern gives the subject, then the value. The markers are those that `kwatt simulate --ftrace` writes. */
const READINGS: readonly (readonly [event: string, kind: Reading["kind"], fields: RegExp, divisor?: number])[] = [
  ["thermal_temperature", "temperature", /^thermal_zone=(\S+) .* temp=(-?\d{1,10})/],
  ["devfreq_frequency", "device", /^dev_name=(\S+) +freq=(\d{1,15})/, 1000],
  ["sched_pelt_cfs", "utilisation", /^cpu=(\d{1,4}) path=\/ .*\butil=(\d{1,10})/],
  ["sched_overutilized", "overutilised", /^()overutilized=([01])/],
  ["tracing_mark_write", "utilisation", /^C\|\d+\|cpu(\d{1,4}) utilisation\|(\d{1,10})/],
  ["tracing_mark_write", "overutilised", /^C\|\d+\|()overutilised\|([01])/],
  ["tracing_mark_write", "missed-period", /^I\|(\d{1,10})\|missed period by (\d{1,15}) ns/],
];

export function readingIn(event: string, fields: string): Reading | undefined {
  for (const [name, kind, pattern, divisor = 1] of READINGS) {
    const match = name === event && pattern.exec(fields);
    if (match) return { kind, subject: match[1] ?? "", value: Math.round(Number(match[2]) / divisor) };
  }
  return undefined;
}
