import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cpuTimesIn, taskTimesIn } from "../../../server/src/features/timeline/range";
import { recordTrace } from "../../../server/src/features/timeline/recordTrace";
import { runToEnd } from "../../../server/src/text/job";
import { readTrace } from "../../../server/src/workspace/traces";
import { newService, project } from "../../support/project";
import { referenceFolder } from "../../support/referenceCaptures";
import { SMALL_BOARD } from "../../support/smallBoard";
import { TASK_TRACE } from "../../support/smallTrace";

const REFERENCE = join(referenceFolder, "traces/three-tasks.6.12.txt");

const trace = (text: string | Uint8Array, ...options: string[]) =>
  project({ ...SMALL_BOARD, "t.txt": text }).kwatt("trace", "t.txt", "--board", "board.dts", ...options);
const traced = async (text: string | Uint8Array, ...options: string[]) =>
  JSON.parse((await trace(text, "--json", ...options)).stdout);

test("a range cuts the stays at its ends, and counts those that begin in it", async () => {
  const part = await traced(TASK_TRACE, "--from", "2ms", "--to", "6ms");
  // One millisecond at 324 mW, and two at 968 mW.
  expect(part).toMatchObject({ fromUs: 2000, durationUs: 4000, activeEnergyMicrojoules: 324 + 1936 });
  expect(part.domains[1].frequencies.map(({ timeUs }) => timeUs)).toEqual([1000, 3000]);
  expect(part.cpus[0]).toMatchObject({ busyUs: 0, idleStates: { 1: { usage: 0, timeUs: 4000 } } });
  expect(part.cpus[1]).toMatchObject({ busyUs: 3000, idleStates: { 1: { usage: 1, timeUs: 1000 } } });
  expect(part.tasks).toEqual([{ name: "render", pid: 42, runUs: 3000, migrations: 0 }]);
  expect(part.events).toMatchObject({ cpuIdle: 1, cpuFrequency: 1 });
  expect(await traced(TASK_TRACE, "--from", "@500.002", "--to", "0.006")).toEqual(part);
  expect(await traced(TASK_TRACE, "--from", "0", "--to", "99s")).toEqual(await traced(TASK_TRACE));
});

test.each([
  [["--from", "500.002"], /runs from 0 to 10 ms, or in its own timestamps from @500\.000000 to @500\.010000/],
  [["--to", "@3"], /lies outside/],
  [["--from", "5ms", "--to", "5000us"], /must come after/],
  [["--from", "soon"], /takes a time such as/],
])("%j is refused", async (options, message) => {
  expect(await trace(TASK_TRACE, ...options)).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
});

const short = TASK_TRACE.replace(/prev_comm.* next_comm=(\S+) next_pid=(\d+).*/g, "x:1 [120] S ==> $1:$2 [120]");

test.each<[string, string | Uint8Array]>([
  ["ftrace", TASK_TRACE],
  ["a TGID column", TASK_TRACE.replaceAll("-0  [", "-0  (  959) [")],
  ["a name that looks like a CPU", TASK_TRACE.replaceAll("<idle>", "a [7] b")],
  ["trace-cmd report", short.replaceAll(" d..2.", "").replaceAll("sched_switch:", "sched_switch:        ")],
  [
    "perf script",
    short
      .replaceAll(" sched_switch", " sched:sched_switch")
      .replaceAll(" cpu_", " power:cpu_")
      .replaceAll("power:cpu_id=", "cpu_id="),
  ],
  [
    "the latency format",
    TASK_TRACE.replace(/\[00(\d)\] d\.\.2\. 500\.(\d+):/g, (_, cpu, us) => ` ${cpu}d..2. ${Number(us)}us :`),
  ],
  ["UTF-16", Buffer.from(`\ufeff${TASK_TRACE}`, "utf16le")],
])("tasks are read from %s", async (_name, text) => {
  expect((await traced(text)).tasks).toEqual([{ name: "render", pid: 42, runUs: 5000, migrations: 1 }]);
});

test("a task's name may hold spaces, colons and any letter, and stays text in a terminal", async () => {
  expect((await traced(short.replaceAll("render", "Jít pool:2"))).tasks[0]).toMatchObject({
    name: "Jít pool:2",
    pid: 42,
  });
  expect((await trace(TASK_TRACE.replaceAll("render", "\x1b[2J"))).stdout).toMatch(/^\ufffd\[2J-42 +5 ms +50\.0% +1$/m);
});

test("the reference trace's run times equal a plain tally of its lines", async () => {
  const text = readFileSync(REFERENCE, "utf8");
  const usByPid: Record<string, number> = {};
  const since: Record<string, [string, number]> = {};
  const close = (cpu: string, us: number) => {
    const [pid, fromUs] = since[cpu] ?? ["0", 0];
    if (pid !== "0" && us > fromUs) usByPid[pid] = (usByPid[pid] ?? 0) + us - fromUs;
  };
  let us = 0;
  for (const [, cpu, time, rest] of text.matchAll(/\[(\d+)\] \S+ +([\d.]+): (.*)/g)) {
    us = Number(time.replace(".", ""));
    const next = /next_pid=(\d+)/.exec(rest);
    if (!next) continue;
    close(cpu, us);
    since[cpu] = [next[1], us];
  }
  for (const cpu of Object.keys(since)) close(cpu, us);
  expect(Object.fromEntries((await traced(text)).tasks.map(({ pid, runUs }) => [pid, runUs]))).toEqual(usByPid);
});

test.each([true, false])(
  "a selection in the timeline gives what --from and --to give (with a board: %s)",
  (hasBoard) => {
    const path = join(referenceFolder, "cases/clean.dts");
    const board = hasBoard ? newService().boards.open({ path, name: path }) : undefined;
    const recording = runToEnd(recordTrace(REFERENCE, board));
    const time = fc.integer({ min: 0, max: recording.durationNs / 1000 }).map((us) => us * 1000);
    const property = fc.property(fc.uniqueArray(time, { minLength: 2, maxLength: 2 }), (ends) => {
      const [fromNs, toNs] = ends.toSorted((a, b) => a - b);
      const to = toNs < recording.durationNs ? { ns: toNs, isTimestamp: false } : undefined;
      const read = runToEnd(readTrace(REFERENCE, { board, range: { from: { ns: fromNs, isTimestamp: false }, to } }));
      const { durationUs, activeEnergyMicrojoules, cpus, domains } = cpuTimesIn(recording, { fromNs, toNs });
      const used = (all: typeof domains) =>
        all.map(({ frequencies }) => frequencies.filter(({ timeUs }) => timeUs > 0));
      // With no board, a selection has no rows for states that are only used elsewhere in the trace.
      const stays = (all: typeof cpus) =>
        all.map(({ busyUs, idleStates }) => [
          busyUs,
          idleStates.map((it, state) => ({ ...it, state })).filter((it) => it.timeUs + it.usage > 0),
        ]);
      expect(stays(cpus)).toEqual(stays(read.cpus));
      expect(read).toMatchObject({ durationUs, tasks: taskTimesIn(recording, { fromNs, toNs }) });
      expect(activeEnergyMicrojoules ?? -1).toBeCloseTo(read.activeEnergyMicrojoules ?? -1, 2);
      expect(used(domains)).toEqual(used(read.domains));
    });
    fc.assert(property, { numRuns: 30 });
  },
);
