/** Small made-up boards for the simulator, with figures that are easy to work with by hand. */
import { cpufreqGovernors } from "../../server/src/engine/cpufreq/governors";
import type { SimulatedBoard, SimulatedDomain } from "../../server/src/engine/simulation/board";
import { simulate, type SimulationRequest } from "../../server/src/platform/simulation/simulate";
import { runToEnd } from "../../server/src/text/job";
import { SourceFile } from "../../server/src/text/source";
import { linux } from "./kernels";

export const IDLE_STATES = [
  { name: "WFI", latencyUs: 1, residencyUs: 1, isPolling: false },
  { name: "cpu-sleep", latencyUs: 100, residencyUs: 500, isPolling: false },
  { name: "cluster-sleep", latencyUs: 500, residencyUs: 5000, isPolling: false },
];

/** `milliwattsByMHz` ascends. Costs follow Linux 6.12. */
export function domain(ids: number[], capacity: number, milliwattsByMHz: Record<number, number>): SimulatedDomain {
  const entries = Object.entries(milliwattsByMHz).map(([mHz, milliwatts]) => [Number(mHz), milliwatts]);
  const states = entries.map(([mHz, milliwatts]) => {
    const performance = Math.floor((capacity * mHz) / entries.at(-1)[0]);
    const powerMicrowatts = milliwatts * 1000;
    const cost = Math.floor((10 * powerMicrowatts) / performance);
    return { frequencyKHz: mHz * 1000, isBoost: false, inefficient: false, powerMicrowatts, performance, cost };
  });
  const cpus = ids.map((id) => ({ id, capacity, idleStates: IDLE_STATES }));
  return { name: `cpu${ids[0]}`, cpus, states, transitionDelayUs: 1000 };
}

export const little = (ids = [0, 1]) => domain(ids, 512, { 250: 10, 500: 25, 750: 50, 1000: 100 });
export const big = (ids = [2, 3]) => domain(ids, 1024, { 500: 100, 1000: 250, 1500: 500, 2000: 1000 });

export function board(overrides: Partial<SimulatedBoard> = {}): SimulatedBoard {
  return {
    kernel: linux("6.12"),
    hz: 250,
    isTickless: true,
    supportsEas: true,
    domains: [little(), big()],
    devices: [],
    zones: [],
    cpufreqGovernors,
    defaults: { cpufreq: "schedutil", cpuidle: "menu" },
    notes: [],
    ...overrides,
  };
}

export function workloadFile(tasks: object, seconds = 1) {
  return new SourceFile("/workload.json", JSON.stringify({ global: { duration: seconds }, tasks }));
}

export function periodic(runUs: number, periodUs: number, more: object = {}) {
  return { ...more, run: runUs, timer: { ref: "unique", period: periodUs } };
}

/** Runs the tasks for a second, or for `durationUs`. */
export function run(tasks: object, request: Partial<SimulationRequest> = {}, on = board()) {
  return runToEnd(simulate(on, { workload: workloadFile(tasks), ...request }));
}
