import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../../../server/src/platform/simulation/simulate";
import { presetFile, workloadPresets } from "../../../server/src/runtime/workloads/presets";
import { readRtApp } from "../../../server/src/runtime/workloads/rtApp";
import { runToEnd } from "../../../server/src/text/job";
import { Refusal } from "../../../server/src/text/problem";
import { SourceFile } from "../../../server/src/text/source";
import { board } from "../../support/machines";

const read = (text: string) => readRtApp(new SourceFile("/workload.json", text));
const messages = (text: string, kind: string) =>
  read(text).problems.flatMap((problem) => (problem.kind === kind ? [problem.message] : []));

const SAMPLE = `{
  /* Two decoders, a display thread and two mixers. */
  "global": { "duration": 2, "calibration": "CPU0", "default_policy": "SCHED_OTHER", "logdir": "./" },
  "tasks": {
    "decoder": {
      "instance": 2, "cpus": [2, 3], "util_min": 128,
      "run": 100, "sleep": 200, "run": 300, "runtime1": 400, // keys repeat
      "timer0": { "ref": "unique", "period": 5000, "mode": "absolute" },
    },
    "display": {
      "delay": 50, "loop": 4, "policy": "SCHED_FIFO", "cpus": [0],
      "phases": { "draw": { "loop": 3, "run_a": 10, "priority": 50 }, "draw": { "cpus": [1], "sleep": 20 } }
    },
    "mixer": {
      "instance": 2, "resume": "mixer", "barrier": "b", "run": 30,
      "lock": "m", "sync": { "ref": "c", "mutex": "m" }, "broad": "c", "unlock": "m", "suspend"
    }
  }
}`;

test("reads comments, trailing commas, and repeated and numbered keys in order", () => {
  const { durationUs, threads, problems } = read(SAMPLE);
  expect([durationUs, problems.filter(({ kind }) => kind !== "note")]).toEqual([2e6, []]);
  expect(threads.map(({ name }) => name)).toEqual(["decoder-0", "decoder-1", "display", "mixer-0", "mixer-1"]);
  expect(threads[0]).toMatchObject({ loops: Infinity, utilMin: 128, phases: [{ cpus: [2, 3] }] });
  expect(threads[0].phases[0].steps).toEqual([
    { kind: "run", lengthUs: 100 },
    { kind: "sleep", lengthUs: 200 },
    { kind: "run", lengthUs: 300 },
    { kind: "runtime", lengthUs: 400 },
    { kind: "timer", lengthUs: 5000, timer: { name: "unique", isShared: false, isAbsolute: true } },
  ]);
});

test("a phase inherits its thread's CPUs and policy, and loops once", () => {
  expect(read(SAMPLE).threads[2]).toMatchObject({
    delayUs: 50,
    loops: 4,
    scheduling: { policy: "fifo", priority: 10 },
    phases: [
      { loops: 3, cpus: [0], scheduling: { policy: "fifo", priority: 50 } },
      { loops: 1, cpus: [1], scheduling: undefined },
    ],
  });
});

test("names everything that it leaves out", () => {
  const task = `"policy": "SCHED_DEADLINE", "dl-runtime": 1, "yield": "", "mem1": 4, "iorun": 9, "run": 1, "slep": 1`;
  const named = messages(
    `{ "global": { "colour": 1, "pi_enabled": true }, "tasks": { "t": { ${task} } } }`,
    "unsupported",
  ).join("\n");
  for (const key of ["colour", "SCHED_DEADLINE", "dl-runtime", "yield", "mem1", "iorun", "pi_enabled"])
    expect(named).toContain(`"${key}"`);
  expect(named).toContain('Did you mean "sleep"?');
  expect(messages('{ "tasks": { "t": { "run": 5, "phases": { "p": { "run": 1 } } } } }', "unsupported")).toHaveLength(
    1,
  );
});

test.each([
  ["", /no "tasks"/],
  ["[1]", /no "tasks"/],
  ['{ "tasks": { "a": {} "b": {} } }', /comma is missing/],
  ['{ "tasks": { "a": { "run": 1 }', /closing } is missing/],
  ['{ "tasks": { "a": { "run": -1 } } }', /"run" takes a whole number/],
  ['{ "tasks": { "a": { "run": "10" } } }', /"run" takes a whole number/],
  ['{ "tasks": { "a": { "timer": { "ref": "x" } } } }', /needs a "period"/],
  ['{ "tasks": { "a": { "run": 5, "timer": { "period": 0 } } } }', /"period" of 0 never waits/],
  ['{ "tasks": { "a": { "run": 0, "sleep": 0 } } }', /loops without taking any time/],
  ['{ "tasks": { "a": { "run": NaN } } }', /"NaN" is not JSON/],
  ['{ "tasks": { "a": { "lock": 1 } } }', /"lock" takes a string/],
  ['{ "tasks": { "a": { "wait": "queue" } } }', /"wait" takes an object/],
  ['{ "tasks": { "a": { "cpus": [] } } }', /list of CPU numbers/],
  ['{ "tasks": { "a": { "util_min": 9, "util_max": 8 } } }', /above "util_max"/],
  ['{ "tasks": { "a": { "instance": 4000 }, "b": { "instance": 4000 } } }', /more threads than the limit/],
  ['{ "tasks": {}, "global": { "duration": "long" } }', /number of seconds/],
])("refuses %s", (text, message) => {
  expect(messages(text, "invalid")[0]).toMatch(message);
});

test.each(['"run": "10"', '"run": 1, "timer": { "period": "10" }'])(
  "a bad value in %s is the only complaint",
  (task) => {
    expect(messages(`{ "tasks": { "a": { ${task} } } }`, "invalid")).toEqual([expect.stringContaining("whole number")]);
  },
);

test("refuses what is too deep or too large", () => {
  for (const opener of ["[", '{"a":', "[}", '{"a":[}'])
    expect(messages(opener.repeat(100_000), "invalid")[0]).toMatch(/nested deeper/);
  expect(messages(" ".repeat(3e6), "invalid")[0]).toMatch(/larger than the limit/);
});

test("a sleep may stand in for a timer with no period, and the other way round", () => {
  const kinds = (task: string) =>
    read(`{ "tasks": { "t": { ${task} } } }`).threads[0].phases[0].steps.map((s) => s.kind);
  expect(kinds('"run": 1, "sleep": 9, "timer": { "period": 0 }')).toEqual(["run", "sleep"]);
  expect(kinds('"run": 1, "sleep": 0, "timer": { "period": 9 }')).toEqual(["run", "timer"]);
});

test("a suspend waits under the name of its task, whatever its value", () => {
  const { threads } = read('{ "tasks": { "t": { "suspend", "suspend": "", "suspend": "other", "run": 1 } } }');
  expect(threads[0].phases[0].steps.map(({ sync }) => sync?.name)).toEqual(["t", "t", "t", undefined]);
});

test.each(workloadPresets)("the preset $name reads cleanly", ({ name }) => {
  const { threads, problems } = readRtApp(
    presetFile(name, [
      { id: 0, capacity: 400 },
      { id: 1, capacity: 1024 },
    ]),
  );
  expect(problems).toEqual([]);
  expect(threads.length).toBeGreaterThan(0);
});

test("a cut or mutated workload runs or is refused, and nothing else", () => {
  const pieces = [
    "",
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    '"',
    "/*",
    "\n",
    "-1",
    "0",
    "1",
    "9999999999",
    "1e999",
    "null",
    '"loop":-1,',
  ];
  const edit = fc.tuple(
    fc.nat(SAMPLE.length),
    fc.nat(6),
    fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 3 })),
  );
  const renumbering = fc.tuple(fc.nat(24), fc.constantFrom(-1, 0, 1, 2, 19, 1024, 2 ** 31 - 1));
  const property = fc.property(fc.array(renumbering), fc.array(edit, { maxLength: 2 }), (numbers, edits) => {
    let count = 0;
    const changed = new Map(numbers);
    const renumbered = SAMPLE.replace(/\b\d+\b/g, (number) => `${changed.get(count++) ?? number}`);
    const text = edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), renumbered);
    for (const { span } of read(text).problems) expect(span.end).toBeLessThanOrEqual(text.length);
    try {
      const workload = new SourceFile("/mutated.json", text);
      expect(runToEnd(simulate(board(), { workload, durationUs: 3000 })).durationUs).toBe(3000);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  });
  fc.assert(property, { seed: 6, numRuns: Number(process.env.KWATT_FUZZ_RUNS ?? 400) });
});
