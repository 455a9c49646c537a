import fc from "fast-check";
import { expect, test } from "vitest";
import { cpufreqGovernors } from "../../../server/src/engine/cpufreq/governors";
import { sum } from "../../../server/src/engine/integers";
import type { SimulatedZone } from "../../../server/src/engine/simulation/board";
import type { SimulationRequest } from "../../../server/src/platform/simulation/simulate";
import { SourceFile } from "../../../server/src/text/source";
import { big, board, little, run } from "../../support/machines";
import { linux, supportedSeries } from "../../support/kernels";

const numRuns = Number(process.env.KWATT_FUZZ_RUNS ?? 60);

const between = (min: number, max: number) => fc.integer({ min, max });
const lengthUs = fc.oneof(between(0, 300), between(100, 5000), between(1000, 60_000));
const attributes = {
  cpus: fc.uniqueArray(between(0, 3), { minLength: 1 }),
  util_min: between(0, 500),
  util_max: between(500, 1024),
  policy: fc.constantFrom("SCHED_OTHER", "SCHED_OTHER", "SCHED_FIFO", "SCHED_RR"),
  priority: between(1, 19),
};
const timer = fc.record({
  ref: fc.constantFrom("unique", "shared"),
  period: lengthUs.map((us) => us + 1),
  mode: fc.constantFrom("relative", "absolute"),
});
const phase = fc.record(
  {
    ...attributes,
    loop: between(0, 5),
    run: between(50, 8000),
    iowait: lengthUs,
    runtime: lengthUs,
    timer,
    sleep: lengthUs,
  },
  { requiredKeys: ["run"] },
);
const phases = fc.array(phase, { minLength: 1, maxLength: 3 }).map((list) => ({ ...list }));
const task = fc.record(
  { ...attributes, instance: between(0, 4), delay: lengthUs, loop: between(1, 4), phases },
  { requiredKeys: ["phases"] },
);

const zone: SimulatedZone = {
  name: "soc",
  pollingDelayMs: 0,
  passiveDelayMs: 20,
  trips: [
    {
      type: "passive",
      millicelsius: 25_500,
      hysteresisMillicelsius: 100,
      cooling: ["cpu0", "cpu2"].map((device) => ({ device, lowerState: 0, upperState: 3, weight: 0 })),
    },
  ],
};

const name = fc.constantFrom("a", "b");
const condition = fc.record({ ref: name, mutex: name });
const events = { lock: name, signal: name, wait: condition, sync: condition, broad: name, unlock: name, resume: name };
const meeting = fc.record({ ...events, barrier: name, suspend: name }, { requiredKeys: [] });
/** The same, with its first phase waking and waiting for others. */
const sociable = fc
  .tuple(task, meeting)
  .map(([each, more]) => ({ ...each, phases: { ...each.phases, 0: { ...each.phases[0], ...more } } }));

const circumstances = {
  series: fc.constantFrom(...supportedSeries),
  isShared: fc.boolean(),
  durationUs: between(1, 300_000),
  cpufreq: fc.constantFrom("schedutil", "schedutil", ...cpufreqGovernors.map(({ name }) => name)),
  cpuidle: fc.constantFrom("menu", "teo", "ladder"),
  thermal: fc.constantFrom(undefined, undefined, "step_wise", "power_allocator"),
  latencyLimitUs: fc.option(between(0, 700), { nil: undefined }),
  timelinePoints: between(2, 50),
  floorKHz: fc.constantFrom(0, 500_000, 1_000_000),
  ceilingKHz: between(1_000_000, 2_200_000),
  hz: fc.constantFrom(100, 250, 1000),
  nohz: between(0, 1),
  isDeepestOff: between(0, 1),
};
const situations = (kind) => fc.record({ ...circumstances, tasks: fc.array(kind, { maxLength: 5 }) });

function play(situation, more: Partial<SimulationRequest> = {}) {
  const { tasks, series, isShared, floorKHz, ceilingKHz, hz, nohz, isDeepestOff, ...request } = situation;
  const domains = isShared ? [little(), big()] : [little([0]), little([1]), big([2]), big([3])];
  const tunables = {
    hz,
    nohz,
    scaling_min_freq: floorKHz,
    scaling_max_freq: ceilingKHz,
    "state2.disable": isDeepestOff,
  };
  const workload = new SourceFile("/random.json", JSON.stringify({ tasks: { ...tasks } }));
  return run({}, { ...request, workload, tunables, ...more }, board({ kernel: linux(series), domains, zones: [zone] }));
}

function forAll(check: (situation, result: ReturnType<typeof play>) => void) {
  fc.assert(
    fc.property(situations(fc.oneof(task, sociable)), (situation) => check(situation, play(situation))),
    { seed: 6, numRuns },
  );
}

test("time is conserved", () => {
  forAll(({ durationUs }, { domains, cpus, tasks, timeline, activeEnergyMicrojoules }) => {
    for (const { frequencies } of domains) expect(sum(frequencies.map(({ timeUs }) => timeUs))).toBe(durationUs);
    for (const { busyUs, idleStates } of cpus)
      expect(busyUs + sum(idleStates.map(({ timeUs }) => timeUs))).toBe(durationUs);
    expect(timeline.timesUs.at(-1)).toBe(durationUs);
    // Each part is rounded to a microsecond, and a microsecond is worth at most a microjoule.
    const stays = domains.flatMap(({ frequencies }) => frequencies);
    const busyUs = sum(cpus.map((cpu) => cpu.busyUs));
    expect(Math.abs(busyUs - sum(tasks.map(({ runUs }) => runUs)))).toBeLessThanOrEqual(tasks.length + cpus.length);
    expect(Math.abs(busyUs - sum(stays.map((stay) => stay.busyUs)))).toBeLessThanOrEqual(stays.length);
    const microjoules = domains.flatMap(({ cpus: [id], frequencies }) =>
      frequencies.map((stay, index) => (stay.busyUs * (id < 2 ? little() : big()).states[index].powerMicrowatts) / 1e6),
    );
    expect(Math.abs(activeEnergyMicrojoules - sum(microjoules))).toBeLessThanOrEqual(stays.length);
  });
});

test("limits are never crossed", () => {
  forAll(
    ({ floorKHz, ceilingKHz, thermal, latencyLimitUs = Infinity, isDeepestOff, timelinePoints, tasks }, result) => {
      for (const { frequencyKHz } of result.domains.flatMap(({ frequencies }) =>
        frequencies.filter(({ timeUs }) => timeUs > 0),
      )) {
        expect(frequencyKHz).toBeLessThanOrEqual(ceilingKHz);
        // A thermal cap overrides the floor, as in the kernel.
        if (!thermal) expect(frequencyKHz).toBeGreaterThanOrEqual(floorKHz);
      }
      const allowed = tasks.flatMap((each) =>
        Object.values(each.phases).flatMap(({ cpus }) => cpus ?? each.cpus ?? [0, 1, 2, 3]),
      );
      for (const { id, busyUs, idleStates } of result.cpus) {
        if (!allowed.includes(id)) expect(busyUs).toBe(0);
        if (latencyLimitUs < 100) expect(idleStates[1].usage).toBe(0);
        if (latencyLimitUs < 500 || isDeepestOff) expect(idleStates[2].usage).toBe(0);
        for (const { usage, above, below } of idleStates) expect(above + below).toBeLessThanOrEqual(usage);
      }
      expect(result.timeline.timesUs.length).toBeLessThanOrEqual(timelinePoints);
      expect(result.missedPeriods).toBeLessThanOrEqual(result.periods);
    },
  );
});

test("the same input gives the same output, however it is watched", () => {
  forAll((situation, result) => {
    expect(play(situation)).toEqual(result);
    expect({ ...play(situation, { timelinePoints: 77 }), timeline: null }).toEqual({ ...result, timeline: null });
  });
});

test("threads with an end all reach it", () => {
  const property = fc.property(situations(task), (situation) => {
    fc.pre(situation.tasks.some(({ phases }) => Object.values(phases).some(({ loop }) => loop !== 0)));
    const tasks = situation.tasks.map((each) => ({ ...each, instance: 1, loop: 1 }));
    const result = play({ ...situation, tasks, durationUs: undefined });
    for (const [index, { phases }] of tasks.entries()) {
      const workUs = sum(Object.values(phases).map(({ run, loop = 1 }) => run * loop));
      expect(result.tasks[index].runUs).toBeGreaterThanOrEqual(workUs);
    }
    expect(result.durationUs).toBeLessThan(60e6);
    expect(result.timeline.timesUs.length).toBeLessThanOrEqual(situation.timelinePoints);
  });
  fc.assert(property, { seed: 6, numRuns: Math.ceil(numRuns / 3) });
});
