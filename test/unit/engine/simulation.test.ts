/** Expected values are worked by hand from the tables in support/machines.ts. */
import { describe, expect, test } from "vitest";
import type { SimulatedZone } from "../../../server/src/engine/simulation/board";
import { simulate, type SimulationResult, tunablesOf } from "../../../server/src/platform/simulation/simulate";
import { SourceFile } from "../../../server/src/text/source";
import { big, board, domain, IDLE_STATES, little, periodic, run, workloadFile } from "../../support/machines";
import { linux } from "../../support/kernels";

const onBig = { cpus: [2] };
const spin = (more: object = {}) => ({ ...more, run: 1_000_000 });
/** Here a clamp acts from the wake-up on. */
const on73 = board({ kernel: linux("7.3") });
const performance = { cpufreq: "performance" };

function timeAt({ domains, devices }: SimulationResult, name: string, mHz: number) {
  const { frequencies } = [...domains, ...devices].find((domain) => domain.name === name);
  return frequencies.find(({ frequencyKHz }) => frequencyKHz === mHz * 1000).timeUs;
}

function usualMHz({ domains }: SimulationResult, name: string) {
  const { frequencies } = domains.find((domain) => domain.name === name);
  return frequencies.reduce((a, b) => (b.timeUs > a.timeUs ? b : a)).frequencyKHz / 1000;
}

const openEnded = (tasks: object) => ({ workload: new SourceFile("/open.json", JSON.stringify({ tasks })) });

describe("work and energy", () => {
  test("run is work at the fastest CPU's top frequency", () => {
    const result = run({ task: periodic(2000, 10_000, onBig) }, performance);
    expect(result.cpus[2].busyUs).toBe(200_000);
    expect(result.activeEnergyMicrojoules).toBe(200_000);
    expect([result.periods, result.missedPeriods]).toEqual([100, 0]);
  });

  test("it takes longer on a small core and at a low frequency, and runtime does not", () => {
    const slow = { cpufreq: "powersave" };
    const result = run({ task: periodic(1000, 10_000, { cpus: [0] }) }, slow);
    expect([result.cpus[0].busyUs, result.activeEnergyMicrojoules]).toEqual([800_000, 8000]);
    const timed = { cpus: [0], runtime: 1000, timer: { ref: "unique", period: 10_000 } };
    expect(run({ timed }, slow).cpus[0].busyUs).toBe(100_000);
  });

  test("energy is unknown once a CPU without an Energy Model has run", () => {
    const unpowered = {
      ...little(),
      states: little().states.map((state) => ({ ...state, powerMicrowatts: undefined })),
    };
    const partly = board({ domains: [unpowered, big()], supportsEas: false });
    expect(run({ task: spin(onBig) }, performance, partly).activeEnergyMicrojoules).toBe(1_000_000);
    expect(run({ task: spin({ cpus: [0] }) }, performance, partly).activeEnergyMicrojoules).toBeNull();
  });

  test("idle energy is left out unless it is given", () => {
    expect(run({}).idleEnergyMicrojoules).toBeNull();
    expect(run({}, { tunables: { "state2.power_uw": 500 } }).idleEnergyMicrojoules).toBe(4 * 500);
  });

  test("without a duration, the run ends with its last thread", () => {
    const task = { ...onBig, delay: 500, loop: 3, phases: { a: { loop: 2, run: 1000 }, b: { run: 4000 } } };
    const result = run({}, { ...openEnded({ task }), ...performance, tunables: { wakeup_latency_pct: 0 } });
    expect(result.durationUs).toBe(500 + 3 * 6000);
  });

  test("a phase can move its thread", () => {
    const task = { loop: 1, phases: { a: { cpus: [3], run: 1000 }, b: { cpus: [1], run: 1000 } } };
    expect(run({ task }, performance).cpus.map(({ busyUs }) => busyUs)).toEqual([0, 2000, 0, 1000]);
  });
});

describe("rt-app's meanings", () => {
  const calibrated = (calibration: unknown) => {
    const workload = { global: { duration: 1, calibration }, tasks: { task: periodic(2000, 10_000, { cpus: [0] }) } };
    const { cpus, notes } = run({}, { ...performance, workload: new SourceFile("/w.json", JSON.stringify(workload)) });
    return [cpus[0].busyUs, notes.filter((note) => note.includes("calibration")).length];
  };

  test("a run takes its stated time on the CPU that calibration names", () => {
    expect(["CPU0", 0, "CPU2"].map(calibrated)).toEqual([
      [200_000, 0],
      [200_000, 0],
      [400_000, 0],
    ]);
  });

  test.each([undefined, 128, "CPU9", "big"])("with a calibration of %j it is the fastest CPU, with a note", (value) => {
    expect(calibrated(value)).toEqual([400_000, 1]);
  });

  test("a clamp of -1 keeps the one before", () => {
    const task = { ...onBig, util_max: 100, phases: { a: { util_max: -1, ...spin() } } };
    expect(usualMHz(run({ task }), "cpu2")).toBe(500);
  });

  test("suspend waits under the name of its task", () => {
    const boss = { timer: { ref: "unique", period: 10_000 }, resume: "worker" };
    expect(run({ worker: { suspend: "anything", runtime: 1000 }, boss }).tasks[0].runUs).toBe(99_000);
  });
});

test("a phase that takes no time still sets its clamp", () => {
  const task = { ...onBig, loop: 1, phases: { cap: { util_max: 100, run: 0 }, work: spin() } };
  expect(timeAt(run({ task }, {}, on73), "cpu2", 500)).toBe(1e6);
});

describe("timers", () => {
  const overrun = (mode: string) => {
    const timer = { ref: "unique", period: 10_000, mode };
    const task = { ...onBig, loop: 1, phases: { late: { run: 35_000, timer }, calm: { loop: 9, run: 3000, timer } } };
    return run({ task }, performance).tasks[0];
  };

  test("a relative timer starts afresh after a miss, and an absolute one has to catch up", () => {
    expect(overrun("relative")).toMatchObject({ periods: 10, missedPeriods: 1, worstSlackUs: -25_000 });
    // The work ends at 35, 38, 41, 44 and 47 ms, against expiries at 10, 20, 30, 40 and 50.
    expect(overrun("absolute")).toMatchObject({ periods: 10, missedPeriods: 4 });
  });

  test("threads that share a timer take turns at it", () => {
    const result = run({ task: { instance: 2, run: 100, timer: { ref: "tick", period: 10_000 } } }, performance);
    expect(result.periods).toBe(101);
    expect(result.notes.join()).toContain("shared by several threads");
  });

  test("a thread that never reaches its timer has missed it", () => {
    const tasks = { hog: spin({ ...onBig, policy: "SCHED_FIFO" }), starved: periodic(1000, 10_000, onBig) };
    expect(run(tasks).tasks[1]).toMatchObject({ runUs: 0, missedPeriods: 1 });
  });
});

describe("cpufreq", () => {
  // On the big cores 1000 MHz is capacity 512, so with headroom it serves utilisations from 206 to 410.
  test.each([
    [1000, 500],
    [3000, 1000],
    [5000, 1500],
    [7500, 2000],
  ])("schedutil runs %i µs in every 10 ms at %i MHz", (runUs, mHz) => {
    expect(usualMHz(run({ task: periodic(runUs, 10_000, onBig) }), "cpu2")).toBe(mHz);
  });

  test("util_max caps the frequency, with headroom on top in 6.1 alone", () => {
    const tasks = { task: spin({ ...onBig, util_max: 500 }) };
    expect(usualMHz(run(tasks), "cpu2")).toBe(1000);
    expect(usualMHz(run(tasks, {}, board({ kernel: linux("6.1") })), "cpu2")).toBe(1500);
  });

  test.each([{ util_min: 1024 }, { policy: "SCHED_FIFO" }])("%o runs a small task at the top", (attributes) => {
    const { frequencies } = run({ task: periodic(1500, 20_000, { ...onBig, ...attributes }) }, {}, on73).domains[1];
    expect(frequencies.map(({ busyUs }) => busyUs)).toEqual([0, 0, 0, 75_000]);
  });

  test("waking from I/O raises the frequency, and waking from a timer does not", () => {
    const usual = (pause: string) => usualMHz(run({ task: { ...onBig, run: 50, [pause]: 1500 } }), "cpu2");
    expect(usual("sleep")).toBe(500);
    expect(usual("iowait")).toBeGreaterThan(1000);
  });

  test("a sleeping CPU's stale load holds its policy up only until it is decayed", () => {
    const result = run({ once: { ...onBig, run: 200_000, sleep: 2e6 }, small: periodic(100, 5000, { cpus: [3] }) });
    const clock = result.timeline.domains[1].frequencyKHz;
    const end = result.timeline.cpus[2].busyPercent.indexOf(0);
    expect([clock[end], clock[end + 30]]).toEqual([2_000_000, 500_000]);
  });

  test("an inefficient state is skipped by schedutil, but not by powersave", () => {
    const wasteful = { ...big(), states: big().states.map((state, index) => ({ ...state, inefficient: index === 0 })) };
    const lowest = (cpufreq: string) =>
      timeAt(run({ task: periodic(100, 10_000) }, { cpufreq }, board({ domains: [little(), wasteful] })), "cpu2", 500);
    expect([lowest("schedutil"), lowest("powersave")]).toEqual([0, 1e6]);
  });

  test("conservative climbs by 5% of the top at the first tick after each interval", () => {
    // From 500 MHz, five steps of 100 MHz reach the next entry.
    const timeWith = (tunables: Record<string, number>) =>
      timeAt(run({ task: spin(onBig) }, { cpufreq: "conservative", tunables }), "cpu2", 1000);
    expect(timeWith({ sampling_rate: 11_000 })).toBe(5 * 12_000);
    // An interval of exactly two ticks ends at the second or the third, by chance.
    expect([0, 1, 2, 3, 4, 5].map((late) => 5 * 8000 + late * 4000)).toContain(timeWith({}));
  });

  test("limits and userspace's speed can be set for one policy", () => {
    const tunables = { "cpu2.scaling_max_freq": 1_700_000, "cpu0.scaling_setspeed": 600_000 };
    const result = run({}, { cpufreq: "userspace", tunables });
    expect([usualMHz(result, "cpu0"), usualMHz(result, "cpu2")]).toEqual([750, 1500]);
  });

  test("boost frequencies need the switch, and 6.12's schedutil never asks for them", () => {
    const boosted = {
      ...big(),
      states: [...big().states, { ...big().states[3], frequencyKHz: 2_400_000, isBoost: true }],
    };
    const top = (series: "6.1" | "6.12", cpufreq: string, boost: number) =>
      usualMHz(
        run(
          { task: spin(onBig) },
          { cpufreq, tunables: { boost } },
          board({ kernel: linux(series), domains: [boosted] }),
        ),
        "cpu2",
      );
    expect([top("6.12", "performance", 0), top("6.12", "performance", 1)]).toEqual([2000, 2400]);
    expect([top("6.12", "schedutil", 1), top("6.1", "schedutil", 1)]).toEqual([2000, 2400]);
  });
});

describe("placement", () => {
  test("EAS puts a small task on a little core, and one too big for it on a big core", () => {
    const busy = (runUs: number) =>
      run({ task: periodic(runUs, 10_000) }, { durationUs: 2e6 }).domains.map(({ frequencies }) =>
        frequencies.reduce((us, { busyUs }) => us + busyUs, 0),
      );
    const [small, large] = [busy(500), busy(6000)];
    expect(small[1] / small[0]).toBeLessThan(0.02);
    expect(large[0] / large[1]).toBeLessThan(0.1);
  });

  test("a full CPU turns EAS off, and so does another governor", () => {
    expect(run({ task: spin() }).eas.overutilisedUs).toBeGreaterThan(800_000);
    expect(run({ task: spin() }, { cpufreq: "ondemand" }).eas.running).toBe(false);
  });

  test("balancing gives every CPU one of as many busy threads", () => {
    const result = run({ short: { instance: 3, loop: 1, run: 10_000 }, long: spin({ instance: 4 }) }, performance);
    for (const { busyPercent } of result.timeline.cpus) expect(Math.min(...busyPercent.slice(50))).toBe(100);
  });

  test("threads on one CPU share it by their nice values", () => {
    const [nice0, nice5] = run({ a: spin(onBig), b: spin({ ...onBig, priority: 5 }) }).tasks;
    expect(nice0.runUs / nice5.runUs).toBeCloseTo(1024 / 335, 0);
  });
});

describe("cpuidle", () => {
  const usage = (sleepUs: number, request = {}, on = board()) =>
    run({ task: { ...onBig, run: 1000, sleep: sleepUs } }, { ...performance, ...request }, on).cpus[2].idleStates;
  const mostUsed = (states: { usage: number; name: string }[]) =>
    states.reduce((a, b) => (b.usage > a.usage ? b : a)).name;

  test.each(["menu", "teo"])("%s takes the deepest state that pays off", (cpuidle) => {
    expect([300, 4500, 50_000].map((sleepUs) => mostUsed(usage(sleepUs, { cpuidle })))).toEqual([
      "WFI",
      "cpu-sleep",
      "cluster-sleep",
    ]);
  });

  test("ladder spends four sleeps on each rung", () => {
    // Each round takes 1 + 49 ms and the wake-up, and the first choice counts a sleep that never was.
    expect(usage(49_000, { cpuidle: "ladder" }).map((state) => state.usage)).toEqual([3, 4, 13]);
  });

  test.each([{ latencyLimitUs: 499 }, { tunables: { "state2.disable": 1 } }])("%o keeps a state out", (request) => {
    expect(usage(49_000, request).map((state) => state.usage)).toEqual([0, 20, 0]);
  });

  test("below counts sleeps that a forbidden state would have served, but not a disabled one", () => {
    expect(usage(49_000, { latencyLimitUs: 499 })[1].below).toBe(19);
    expect(usage(49_000, { tunables: { "state2.disable": 1 } })[1].below).toBe(0);
  });

  test("an interrupt that no timer foretold counts as above", () => {
    const task = { ...onBig, loop: 1, run: 100, iowait: 1000, run2: 100 };
    expect(run({ task }, performance).cpus[2].idleStates[2].above).toBe(1);
  });

  test("a periodic tick wakes an idle CPU 250 times a second", () => {
    const wakeups = (nohz: number) =>
      run({}, { tunables: { nohz } }).cpus[0].idleStates.reduce((n, state) => n + state.usage, 0);
    expect([wakeups(1), wakeups(0)]).toEqual([1, 251]);
  });

  test("with no latency allowed a CPU polls, for at most a sixteenth of a tick at a time", () => {
    const idleStates = [{ name: "POLL", latencyUs: 0, residencyUs: 0, isPolling: true }, ...IDLE_STATES.slice(1)];
    const x86 = board({ domains: [{ ...big([0]), cpus: [{ id: 0, capacity: 1024, idleStates }] }] });
    const [poll] = run({}, { latencyLimitUs: 0 }, x86).cpus[0].idleStates;
    // A third of a tick before the first tick, and two thirds after the last.
    expect(poll).toMatchObject({ timeUs: 1e6, usage: 6 + 249 * 16 + 11 });
  });
});

describe("heat", () => {
  const cooling = [{ device: "cpu2", lowerState: 0, upperState: 3, weight: 0 }];
  const trip = (type: string, celsius: number, bound = []) => ({
    type,
    millicelsius: celsius * 1000,
    hysteresisMillicelsius: 2000,
    cooling: bound,
  });
  const zone: SimulatedZone = {
    name: "soc",
    sustainablePowerMilliwatts: 1000,
    pollingDelayMs: 250,
    passiveDelayMs: 50,
    trips: [trip("passive", 60), trip("passive", 75, cooling), trip("critical", 100)],
  };
  const heated = (thermal: string, tunables = {}, trips = zone.trips) =>
    run(
      { task: spin({ instance: 2, cpus: [2, 3] }) },
      { ...performance, thermal, tunables, durationUs: 20e6 },
      board({ zones: [{ ...zone, trips }] }),
    );

  test("an uncooled chip follows its time constant", () => {
    // 2 W through 50 °C/W heads for 125 °C, and passes 100 °C after 2 s × ln 4 = 2.77 s, to be seen at the next poll.
    const { thermal } = heated("step_wise", {}, [trip("critical", 100)]);
    expect(thermal.assumptions.millicelsiusPerWatt).toBe(20_000);
    expect(thermal.finalMillicelsius).toBeCloseTo(65_000, -2);
    const hot = heated("step_wise", { resistance_mc_per_w: 50_000 }, [trip("critical", 100)]).thermal;
    expect(hot.critical).toEqual({ zone: "soc", atUs: 3e6 });
  });

  test.each(["step_wise", "power_allocator"])(
    "%s holds it near the control trip, at about the sustainable power",
    (name) => {
      const { thermal, activeEnergyMicrojoules } = heated(name);
      expect(thermal.assumptions.millicelsiusPerWatt).toBe(50_000);
      expect(Math.abs(thermal.finalMillicelsius - 75_000)).toBeLessThan(4000);
      expect(Math.abs(activeEnergyMicrojoules / 20e6 - 1.05)).toBeLessThan(0.1);
      expect(thermal.critical).toBeNull();
    },
  );
});

test("simple_ondemand settles at the lowest frequency that keeps a device under its threshold", () => {
  const gpu = { name: "gpu", states: domain([0], 1024, { 200: 100, 400: 300, 800: 1000 }).states };
  const loaded = (load_pct: number) => run({}, { tunables: { load_pct } }, board({ devices: [gpu] }));
  // It starts full at 200 MHz, jumps to the top for one interval, and comes down.
  expect([200, 800, 400].map((mHz) => timeAt(loaded(40), "gpu", mHz))).toEqual([50_000, 50_000, 900_000]);
  expect(loaded(40).devices[0].activeEnergyMicrojoules).toBe(5000 + 20_000 + 216_000);
  expect(loaded(0).devices).toEqual([]);
});

describe("asking", () => {
  test("tunables come with the board's defaults", () => {
    const defaults = (cpufreq: string) =>
      Object.fromEntries(tunablesOf(board(), { cpufreq }).map((t) => [t.name, t.default]));
    expect(defaults("schedutil")).toMatchObject({ rate_limit_us: 1000, sched_energy_aware: 1 });
    expect(defaults("ondemand")).toMatchObject({ sampling_rate: 8000, up_threshold: 95, powersave_bias: 0 });
    expect(defaults("conservative")).toMatchObject({ up_threshold: 80, down_threshold: 20, freq_step: 5 });
  });

  test("the job reports rising progress", () => {
    const steps = [...simulate(board(), { workload: workloadFile({ task: periodic(100, 1000) }, 2) })];
    expect(steps.length).toBeGreaterThan(3);
    expect(steps).toEqual(steps.toSorted());
  });

  test.each([
    [{ cpufreq: "turbo" }, /not one of the cpufreq governors: schedutil/],
    [{ tunables: { rate_limit_ms: 1 } }, /Did you mean rate_limit_us/],
    [{ cpufreq: "ondemand", tunables: { up_threshold: 101 } }, /from 1 to 100, not 101/],
    [{ cpufreq: "conservative", tunables: { up_threshold: 10 } }, /must be below up_threshold/],
    [{ durationUs: 3601e6 }, /limit is 3600 s/],
    [{ workload: workloadFile({ task: { run: 1, sleep: 1 } }, 60) }, /about 60,000,000 events/],
    [{ workload: workloadFile({ t: periodic(9, 1000, { instance: 4096 }) }) }, /is 2,500,000 with 4096 threads/],
    [openEnded({ task: { instance: 40, loop: 1, run: 400e6 } }), /limit is 3600 s/],
    [openEnded({}), /nothing to do/],
    [openEnded({ task: { loop: 2e9, sleep: 2e9 } }), /limit is 3600 s/],
    [{ workload: workloadFile({ task: spin({ cpus: [8, 9] }) }) }, /asks for CPU 8-9, but the board has CPU 0-3/],
  ])("refuses %j before it starts", (request, message) => {
    expect(() => simulate(board(), { workload: workloadFile({}), ...request })).toThrow(message);
  });

  test("a workload without an end runs for ten seconds, and says so", () => {
    const { durationUs, notes } = run({}, openEnded({ task: periodic(100, 100_000) }));
    expect(durationUs).toBe(10e6);
    expect(notes.join()).toContain("never ends");
  });
});
