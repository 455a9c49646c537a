import { spawnSync } from "node:child_process";
import { KWATT } from "./server";

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs the command line in a process of its own. It must succeed. */
export function measureCommand(args: string[], cwd?: string) {
  const before = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, KWATT, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const ms = performance.now() - before;
  if (status !== 0) throw new Error(`kwatt ${args.join(" ")} exited with ${status}: ${stderr}`);
  return { stdout, ms, peakMB: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export async function milliseconds(work: () => unknown) {
  const before = performance.now();
  await work();
  return performance.now() - before;
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function repeated<T>(count: number, measure: (run: number) => Promise<T>) {
  const results: T[] = [];
  for (let run = 0; run < count; run++) results.push(await measure(run));
  return results;
}

export async function medianMs(count: number, work: (run: number) => unknown) {
  return median(await repeated(count, (run) => milliseconds(() => work(run))));
}

export function figure(value: number, unit: string) {
  return `${value.toFixed(value < 20 ? 1 : 0)} ${unit}`;
}

/** As Markdown, for docs/measurements.md. The first row is the heading, and the first `textColumns` are not figures. */
export function printTable(title: string, [heading, ...rows]: string[][], textColumns = 1) {
  const rule = heading.map((_, column) => (column < textColumns ? "---" : "---:"));
  const lines = [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

/** The median time of each piece of work. They take turns, so that a change in the machine's speed reaches them all. */
export async function mediansInTurns(count: number, works: (() => unknown)[]) {
  const rounds = await repeated(count, () => repeated(works.length, (index) => milliseconds(works[index])));
  return works.map((_, index) => median(rounds.map((times) => times[index])));
}
