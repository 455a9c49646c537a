/** Ten simulated seconds of 8 CPUs and 20 periodic tasks. */
import { big, board, little, periodic, run } from "../test/support/machines";
import { figure, medianMs, milliseconds, printTable } from "./measure";

const RUNS = 7;

const eightCpus = board({ domains: [little([0, 1, 2, 3]), big([4, 5, 6, 7])] });
// Periods from 4 to 23 ms, each task using 4 to 16% of the fastest CPU: about 19,000 activations.
const tasks = Object.fromEntries(
  Array.from({ length: 20 }, (_, index) => {
    const periodUs = 4000 + 1000 * index;
    return [`task${index}`, periodic((periodUs * (4 + 3 * (index % 5))) / 100, periodUs)];
  }),
);

const under = (cpufreq: string, cpuidle: string) => () => run(tasks, { cpufreq, cpuidle, durationUs: 10e6 }, eightCpus);

const rows = [
  ["Governors", "Time"],
  ["schedutil, menu: the first run, while V8 compiles", figure(await milliseconds(under("schedutil", "menu")), "ms")],
];
for (const [cpufreq, cpuidle] of [
  ["schedutil", "menu"],
  ["schedutil", "teo"],
  ["ondemand", "menu"],
]) {
  rows.push([`${cpufreq}, ${cpuidle}`, figure(await medianMs(RUNS, under(cpufreq, cpuidle)), "ms")]);
}
printTable("Simulation", rows);
