import { SourceFile } from "../../text/source";
import { MAX_THREADS } from "./rtApp";

export interface WorkloadPreset {
  readonly name: string;
  readonly summary: string;
  /** The `tasks` of an rt-app file. `speeds` has each CPU's top speed, where the fastest has 1. */
  tasks(speeds: readonly number[]): object;
}

const PRESET_SECONDS = 10;
/** Percent of a CPU, for half a second each. The top stays under the 80% at which a CPU counts as overutilised. */
const RAMP_PERCENTS = [3, 10, 18, 26, 34, 42, 50, 58, 66, 72, 66, 58, 50, 42, 34, 26, 18, 10, 3, 1];
const RAMP_PERIOD_US = 10_000;
const MAX_RAMP_THREADS = 32;

function every(periodUs: number, runUs: number): object {
  return { run: runUs, timer: { ref: "unique", period: periodUs } };
}

function rampFor(speed: number, index: number): object {
  const step = (percent: number): object => ({
    loop: (PRESET_SECONDS * 1e6) / RAMP_PERCENTS.length / RAMP_PERIOD_US,
    ...every(RAMP_PERIOD_US, Math.ceil((speed * percent * RAMP_PERIOD_US) / 100)),
  });
  const phases = Object.fromEntries(RAMP_PERCENTS.map((percent, at) => [`step${at}`, step(percent)]));
  return { delay: (1300 * index) % RAMP_PERIOD_US, phases };
}

/** Made-up shapes, not recordings of any program. */
export const workloadPresets: readonly WorkloadPreset[] = [
  {
    name: "idle",
    summary: "Housekeeping only: 0.2 ms of work twice a second",
    tasks: () => ({ housekeeping: every(500_000, 200) }),
  },
  {
    name: "audio",
    summary: "Playback: a mixer every 5 ms and a decoder every 25 ms",
    tasks: () => ({ mixer: every(5000, 150), decoder: every(25_000, 900) }),
  },
  {
    name: "ui",
    summary: "A 60 fps interface: application, renderer and compositor",
    tasks: () => ({
      application: every(16_667, 3000),
      renderer: { delay: 4000, ...every(16_667, 5000) },
      compositor: { delay: 10_000, ...every(16_667, 1000) },
    }),
  },
  {
    name: "bursty",
    summary: "Two threads that work hard for 0.2 s of every second, and one that waits for I/O",
    tasks: () => ({
      burst: {
        instance: 2,
        phases: { heavy: { loop: 10, ...every(20_000, 14_000) }, light: { loop: 8, ...every(100_000, 500) } },
      },
      reader: { phases: { read: { loop: 40, run: 100, iowait: 600 }, pause: { sleep: 950_000 } } },
    }),
  },
  {
    name: "ramp",
    summary: "One thread for each CPU, rising to 72% of that CPU's capacity and falling again",
    tasks: (speeds) =>
      Object.fromEntries(speeds.slice(0, MAX_RAMP_THREADS).map((speed, at) => [`ramp${at}`, rampFor(speed, at)])),
  },
  {
    name: "saturated",
    summary: "One thread for each CPU that never sleeps",
    tasks: (speeds) => ({ worker: { instance: Math.min(speeds.length, MAX_THREADS), run: 100_000 } }),
  },
];

/** A preset as an rt-app file for a board with these CPUs. */
export function presetFile(
  name: string,
  cpus: readonly { readonly id: number; readonly capacity: number }[],
): SourceFile | undefined {
  const preset = workloadPresets.find((candidate) => candidate.name === name);
  if (!preset) return undefined;
  const fastest = cpus.reduce((best, cpu) => (cpu.capacity > best.capacity ? cpu : best), { id: 0, capacity: 0 });
  const global = { duration: PRESET_SECONDS, calibration: `CPU${fastest.id}` };
  const tasks = preset.tasks(cpus.map(({ capacity }) => capacity / fastest.capacity));
  return new SourceFile(name, `${JSON.stringify({ global, tasks }, null, 2)}\n`);
}
