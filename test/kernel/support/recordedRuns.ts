/** Workloads that were run on booted kernels, each from five start times, and how far a simulation is from them. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { sum } from "../../../server/src/engine/integers";
import { simulatedBoard } from "../../../server/src/platform/simulation/board";
import { simulate, type SimulationRequest } from "../../../server/src/platform/simulation/simulate";
import { runToEnd } from "../../../server/src/text/job";
import { platformFor } from "../../../server/src/workspace/platforms";
import { Workspace } from "../../../server/src/workspace/workspace";
import type { KernelTree } from "./trees";

const REFERENCE = resolve("test/fixtures/reference");

/** The fields of `kwatt simulate --json` that a recording has too. */
interface Run {
  activeEnergyMicrojoules: number;
  periods: number;
  missedPeriods: number;
  domains: readonly { frequencies: readonly { frequencyKHz: number; busyUs: number }[] }[];
  cpus: readonly { idleStates: readonly { timeUs: number }[] }[];
}

export interface Recording {
  name: string;
  series: string;
  /** Under the fixtures if it starts with `cases/`, and otherwise in the kernel tree. */
  board: string;
  workload: string;
  cpufreq: string;
  cpuidle: string;
  runs: Run[];
}

export function recordings(folder = join(REFERENCE, "runs")): Recording[] {
  const paths = readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? join(folder, name) : []));
  return paths.map((path) => {
    const recording = JSON.parse(readFileSync(path, "utf8"));
    return { ...recording, name: basename(path, ".json"), workload: resolve(dirname(path), recording.workload) };
  });
}

/** Gives a function that simulates a recording of that tree's series. The emulated CPUs wake from idle at once. */
export function simulatorOn(tree: KernelTree) {
  const workspace = new Workspace({ logFailure: console.error, run: (_title, job) => runToEnd(job) });
  workspace.configure({ kernelRoot: tree.root, arch: "arm64" });
  return ({ board, workload, cpufreq, cpuidle }: Recording, more: Partial<SimulationRequest> = {}) => {
    const platform = platformFor(workspace, join(board.startsWith("cases/") ? REFERENCE : tree.root, board));
    const request = { cpufreq, cpuidle, tunables: { wakeup_latency_pct: 0 }, timelinePoints: 2, ...more };
    return runToEnd(simulate(simulatedBoard(platform), { ...request, workload: workspace.files.read(workload) }));
  };
}

/** How far `value` lies outside the range of `others`, with its sign. */
function outside(value: number, others: number[]) {
  return value - Math.min(Math.max(value, Math.min(...others)), Math.max(...others));
}

/** In points: the share of the time that would have to move to match the nearest of the others. */
function splitDistance(partsOf: (run: Run) => [key: string, timeUs: number][]) {
  const between = (a: Run, b: Run) => {
    const gaps = new Map<string, number>();
    for (const [sign, parts] of [[1, partsOf(a)] as const, [-1, partsOf(b)] as const]) {
      const totalUs = sum(parts.map(([, timeUs]) => timeUs)) || 1;
      for (const [key, timeUs] of parts) gaps.set(key, (gaps.get(key) ?? 0) + (sign * timeUs) / totalUs);
    }
    return 50 * sum([...gaps.values()].map(Math.abs));
  };
  return (run: Run, others: Run[]) => Math.min(...others.map((other) => between(run, other)));
}

const missedPercent = ({ missedPeriods, periods }: Run) => (100 * missedPeriods) / (periods || 1);

/** Energy is in percent, and the others in percentage points. */
const MEASURES = {
  energy: {
    bound: 7,
    distance(run: Run, others: Run[]) {
      const energies = others.map((other) => other.activeEnergyMicrojoules);
      return (100 * outside(run.activeEnergyMicrojoules, energies)) / (sum(energies) / energies.length);
    },
  },
  frequency: {
    bound: 10,
    // Domains with the same table count as one.
    distance: splitDistance(({ domains }) =>
      domains.flatMap(({ frequencies }) => {
        const table = frequencies.map(({ frequencyKHz }) => frequencyKHz).join();
        return frequencies.map(({ frequencyKHz, busyUs }): [string, number] => [`${frequencyKHz} of ${table}`, busyUs]);
      }),
    ),
  },
  idle: {
    bound: 10,
    distance: splitDistance(({ cpus }) =>
      cpus.flatMap(({ idleStates }) => idleStates.map(({ timeUs }, state): [string, number] => [`${state}`, timeUs])),
    ),
  },
  missed: { bound: 2, distance: (run: Run, others: Run[]) => outside(missedPercent(run), others.map(missedPercent)) },
};

/** A bound is widened to the distance of the kernel's own most unusual run from its others, where that is larger. */
export function distanceFrom({ runs }: Recording, ours: Run) {
  const measured = Object.entries(MEASURES).map(([name, { bound, distance }]) => {
    const scatter = runs.map((run, index) => Math.abs(distance(run, runs.toSpliced(index, 1))));
    const value = distance(ours, runs);
    return { name, value, isWithin: Math.abs(value) <= Math.max(bound, ...scatter) };
  });
  return {
    values: Object.fromEntries(measured.map(({ name, value }) => [name, value])),
    exceeded: measured.flatMap(({ name, isWithin }) => (isWithin ? [] : name)),
  };
}
