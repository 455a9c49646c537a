import { expect, test } from "vitest";
import type { UtilisationCause } from "../../../server/src/engine/cpufreq/governor";
import { commitText } from "../../../server/src/features/preview/report";
import { Events, MAX_ENTRIES, type Move } from "../../../server/src/features/timeline/recording";
import { tracksOf } from "../../../server/src/features/timeline/tracks";
import { whyFrequency } from "../../../server/src/features/timeline/whyFrequency";
import { whyMigration } from "../../../server/src/features/timeline/whyMigration";

const states = [400, 800, 1200, 1600].map((mHz) => ({ frequencyKHz: mHz * 1000, inefficient: mHz === 800 }));
const clock = { name: "cpu0", cpus: [0, 1], states };
const textOf = (blocks) => commitText({ title: "", subtitle: "", blocks }).replace(/\s+/g, " ");

function recordingOf(events = new Events()) {
  events.cpu(0);
  const governor = { name: "schedutil", tunables: [] };
  return {
    events,
    durationNs: 1e9,
    board: undefined,
    capacities: new Map(),
    clocks: [clock],
    tasks: [{ name: "t" }],
    governor,
  };
}

const QUIET = {
  cpu: 1,
  capacity: 1000,
  util: 200,
  estimate: 0,
  runnable: 0,
  realtimeUtil: 0,
  ioWaitBoost: 0,
  utilMin: 0,
  utilMax: 1024,
};

test.each<[Partial<UtilisationCause> & { demand: number }, number, RegExp]>([
  [{ demand: 250 }, 400, /was 200, which is 250 with .* headroom\. With .* needs 400 MHz\. 400 MHz is the lowest OPP/],
  [{ estimate: 300, realtimeUtil: 100, demand: 500 }, 1200, /was 400, which is 500 .* lowest efficient OPP/],
  [{ demand: 250 }, 1200, /lower limit allows nothing below 1.2 GHz/],
  [{ utilMin: 700, demand: 700 }, 1200, /`util_min` raised the demand to 700/],
  [{ ioWaitBoost: 500, demand: 625 }, 1200, /wake from I.O raised the demand to 625/],
  [{ hasRealtimeTask: true, demand: 1000 }, 1600, /real-time task raised the demand to 1000/],
  [{ util: 800, utilMax: 250, demand: 250 }, 400, /`util_max` lowered the demand to 250/],
  [
    { util: 900, demand: 1000 },
    1200,
    /capacity limited the demand to 1000.* highest frequency that the policy's limits allow/,
  ],
])("schedutil with %j chooses %d MHz", (figures, mHz, reason) => {
  const events = new Events();
  const cause = {
    kind: "utilisation",
    hasRealtimeTask: false,
    ...QUIET,
    ...figures,
    wantedKHz: 1600 * figures.demand,
  } as const;
  events.setFrequency("cpu0", 0, 1, { kind: "start" });
  events.setFrequency("cpu0", 5000, mHz * 1000, cause);
  const recording = recordingOf(events);
  expect(textOf(whyFrequency(recording, tracksOf(recording)[0], clock, 1))).toMatch(reason);
});

const offer = (cpu: number, energy: number, reachesUtilMin = true) => ({
  cpu,
  energy,
  frequencyKHz: 400_000,
  reachesUtilMin,
});

test.each<[Partial<Move>, RegExp]>([
  [
    { candidates: [offer(0, 400), offer(1, 300)] },
    /On cpu1 that is 25% less than on cpu0.* 400 previous .* 300 chosen/,
  ],
  [{ candidates: [offer(1, 300)] }, /cpu0 had too little room/],
  [{ candidates: [offer(0, 100, false), offer(1, 300)] }, /cpu0 does not reach its `util_min`/],
  [{ candidates: [offer(0, 100, false), offer(1, 300, false)] }, /took the fastest/],
  [{ reason: "misfit" }, /no longer fitted cpu0.* utilisation was 77/],
  [{ reason: "idle-cpu" }, /overutilised, so EAS was not used/],
])("a migration with %j", (move, reason) => {
  const recording = recordingOf();
  recording.events.overutilised.add(0, 0);
  expect(
    textOf(whyMigration(recording, { task: 0, fromCpu: 0, reason: "energy", util: 77, ...move }, 1, 5000)),
  ).toMatch(reason);
});

test("a recording that is full keeps nothing more, and knows since when", () => {
  const events = new Events();
  const { idle } = events.cpu(0);
  for (let ns = 0; ns < MAX_ENTRIES + 5; ns++) events.add(idle, ns, 0);
  expect([idle.length, events.fullAtNs]).toEqual([MAX_ENTRIES, MAX_ENTRIES]);
});
