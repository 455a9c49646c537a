import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { kwatt, project } from "../../support/project";
import { SMALL_BOARD } from "../../support/smallBoard";

const BOARD = `${process.cwd()}/examples/board.dts`;
/** `simulate` rounds each time to a microsecond. */
const nearly = (value: number) =>
  expect.toSatisfy((other: number) => Math.abs(other - value) <= 1, `within 1 of ${value}`);

test.each([
  ["ui", "--cpufreq", "schedutil"],
  ["ramp", "--cpufreq", "ondemand", "--cpuidle", "teo"],
  ["bursty", "--cpufreq", "conservative", "--cpuidle", "ladder"],
  ["saturated", "--thermal", "step_wise", "--set", "start_mc=95000"],
  ["idle", "--cpufreq", "performance"],
])("%s, written and read back, has the same residencies", async (...options) => {
  const { kwatt } = project();
  const json = async (...args: string[]) => JSON.parse((await kwatt(...args, "--json")).stdout);
  const run = await json(
    "simulate",
    BOARD,
    "--duration",
    "1",
    "--starts",
    "1",
    "--ftrace",
    "run.txt",
    "--workload",
    ...options,
  );
  const read = await json("trace", "run.txt", "--board", BOARD);

  expect(read).toMatchObject({ durationUs: 1_000_000, notes: [] });
  expect(Math.abs(read.activeEnergyMicrojoules - run.activeEnergyMicrojoules)).toBeLessThanOrEqual(
    run.domains.length / 2,
  );
  expect(read.domains).toEqual(
    run.domains.map(({ name, cpus, frequencies }) => ({
      name,
      cpus,
      frequencies: frequencies.map(({ frequencyKHz, timeUs }) => ({ frequencyKHz, timeUs: nearly(timeUs) })),
    })),
  );
  expect(read.cpus).toEqual(
    run.cpus.map(({ id, busyUs, idleStates }) => ({
      id,
      busyUs: nearly(busyUs),
      idleStates: idleStates.map((state) => ({ ...state, timeUs: nearly(state.timeUs) })),
    })),
  );
  const ran = run.tasks.filter(({ runUs }) => runUs > 0);
  expect(Object.fromEntries(read.tasks.map(({ name, runUs }) => [name, runUs]))).toEqual(
    Object.fromEntries(ran.map(({ name, runUs }) => [name, nearly(runUs)])),
  );
});

test("each line has the kernel's form and time goes forward, whatever the tasks are called", async () => {
  const workload = {
    tasks: { "a b=c\n[7] é": { run: 3000, timer: { ref: "t", period: 2000 } } },
    global: { duration: 1 },
  };
  const { kwatt } = project({ ...SMALL_BOARD, "w.json": JSON.stringify(workload) });
  const { stdout } = await kwatt("simulate", "board.dts", "--workload", "w.json", "--ftrace", "-");
  const [first, ...lines] = stdout
    .trimEnd()
    .split("\n")
    .filter((line, index) => index === 0 || !line.startsWith("#"));
  expect(first).toBe("# tracer: nop");
  const times = lines.map((line) => Number(/^ *\S+-\d+ +\[\d{3}\] \.{4} +(\d+\.\d{9}): \w+: /.exec(line)?.[1]));
  expect(times.filter((time, index) => !(time >= (times[index - 1] ?? 0)))).toEqual([]);
  expect(stdout).toMatch(/ prev_state=R ==> next_comm=a_b_c__7__é next_pid=1000 next_prio=120\n/);
  expect(stdout).toContain("missed period");
});

test("no file is lost to a mistake, and an earlier trace is replaced", async () => {
  const { kwatt, path } = project({ ...SMALL_BOARD, "old.txt": "# tracer: nop\n" });
  const simulate = (...args: string[]) => kwatt("simulate", "board.dts", "--duration", "0.1", ...args);
  const refused = (text: string) => ({ exitCode: 2, stderr: expect.stringContaining(text) });
  expect(await simulate("--ftrace", "soc.dtsi")).toMatchObject(refused("is not a trace"));
  expect(readFileSync(path("soc.dtsi"), "utf8")).toBe(SMALL_BOARD["soc.dtsi"]);
  expect(await simulate("--ftrace", "old.txt", "--cpufreq", "all")).toMatchObject(refused("one run"));
  expect(await simulate("--ftrace", "old.txt", "--cpufreq", "nonesuch")).toMatchObject(refused("nonesuch"));
  expect(await simulate("--ftrace", "absent/t.txt")).toMatchObject(refused("cannot be written: no such file"));
  expect(readFileSync(path("old.txt"), "utf8")).toBe("# tracer: nop\n");
  expect(await simulate("--ftrace", "old.txt")).toMatchObject({ exitCode: 0 });
  expect(readFileSync(path("old.txt"), "utf8")).toContain("sched_switch");
});

test("standard output cannot hold both the trace and JSON", async () => {
  expect(await kwatt(["simulate", BOARD, "--ftrace", "-", "--json"])).toMatchObject({ exitCode: 2, stdout: "" });
});
