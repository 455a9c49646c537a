/** Short forms for people, to three significant digits unless told otherwise. Tables keep the kernel's integers. */

export function formatHz(hz: number, digits = 3): string {
  return scaled(hz, ["Hz", "kHz", "MHz", "GHz", "THz"], digits);
}

export function formatKHz(kHz: number, digits = 3): string {
  return formatHz(kHz * 1000, digits);
}

export function formatMicrowatts(microwatts: number, digits = 3): string {
  return scaled(microwatts, ["µW", "mW", "W", "kW"], digits);
}

export function formatKilobytesPerSecond(kilobytes: number, digits = 3): string {
  return scaled(kilobytes, ["kB/s", "MB/s", "GB/s", "TB/s"], digits);
}

export function formatMicrojoules(microjoules: number, digits = 3): string {
  return scaled(microjoules, ["µJ", "mJ", "J", "kJ"], digits);
}

export function formatMicroseconds(microseconds: number, digits = 3): string {
  return scaled(microseconds, ["µs", "ms", "s"], digits);
}

/** Exact, because voltages are compared with data sheets. */
export function formatMicrovolts(microvolts: number): string {
  return scaled(microvolts, ["µV", "mV", "V"], 10);
}

export function formatMillicelsius(millicelsius: number): string {
  return `${millicelsius / 1000} °C`;
}

/** Ascending CPU numbers as the kernel lists them: "0-3,6". */
export function formatCpuList(cpus: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const cpu of cpus) {
    const run = runs.at(-1);
    if (run?.[1] === cpu - 1) run[1] = cpu;
    else runs.push([cpu, cpu]);
  }
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(",");
}

/** "1 CPU", "2 CPUs". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1) ?? ""}`;
}

function scaled(value: number, units: readonly string[], digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  let step = 0;
  while (step < units.length - 1 && Math.abs(rounded) >= 1000 ** (step + 1)) step++;
  return `${Number((rounded / 1000 ** step).toPrecision(digits))} ${units[step] ?? ""}`;
}
