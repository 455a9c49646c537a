import type { RunContext } from "../../../../server/src/engine/simulation/context";
import { Dice } from "../../../../server/src/engine/simulation/dice";
import type { RunEvent } from "../../../../server/src/engine/simulation/events";
import { NewlyIdleOdds } from "../../../../server/src/engine/simulation/scheduling/balanceTimes";
import { RunQueue } from "../../../../server/src/engine/simulation/scheduling/runQueue";
import { kernelWorker } from "../../../../server/src/engine/simulation/task";
import { linux } from "../../../support/kernels";
import { big, board, periodic, run } from "../../../support/machines";
import type { Witnesses } from "../../../support/witness";

const spin = (more: object = {}) => ({ ...more, run: 1_000_000 });
const on = (version: string, more = {}) => board({ kernel: linux(version), ...more });

function contextOn(version: string, clock = { nowNs: 0 }) {
  const kernel = { ...linux(version), tickNs: 4e6, isTickless: true, usesClamps: false };
  return { kernel, clock, cpuCount: 4, dice: new Dice(0) } as RunContext;
}

/** Two tasks are queued. The first runs for 10 ms with no tick, and sleeps. */
function afterOneTurn(version: string) {
  const context = contextOn(version);
  const queue = new RunQueue(context, 0, 1024, () => {});
  for (const task of [kernelWorker(context, 0), kernelWorker(context, 0)]) queue.add(task, true);
  const task = queue.pick();
  queue.clock.run(10e6, 1024, 1024);
  queue.charge(task, 10e6);
  queue.putToSleep(task);
  return { queue, task };
}

function eventsOf(version: string, tasks: object, tunables = {}) {
  const events: RunEvent[] = [];
  const observe = (event: RunEvent) => events.push(event);
  run(tasks, { cpufreq: "performance", tunables: { wakeup_latency_pct: 0, ...tunables }, observe }, on(version));
  return events;
}

/** Ticks come every 500 µs, from 167 µs on. */
function firstTurnUs(version: string) {
  const events = eventsOf(version, { task: spin({ instance: 2, cpus: [2] }) }, { hz: 2000 });
  return Math.round(events.filter(({ kind }) => kind === "switch")[1].atNs / 1000);
}

export const witnesses: Witnesses = {
  samplesEstimateBeforePelt: {
    observe: (version) => afterOneTurn(version).task.estimate.value > 0,
    answers: { "6.6": true, "6.12": false, "7.3": true },
  },
  anyLimitLowersCapacity: {
    // A utilisation of 460 is over 80% of the 512 that the limit leaves.
    observe(version) {
      const tunables = { "cpu2.scaling_max_freq": 1_000_000 };
      const tasks = { task: periodic(4500, 10_000, { cpus: [2] }) };
      return run(tasks, { tunables }, on(version)).eas.overutilisedUs > 0;
    },
    answers: { "6.9": false, "6.10": true },
  },
  fixesReferenceFrequency: {
    // A util_min of 700: with 6.7's headroom, 875 / 1024 of 2400 MHz; on 6.8, 700 / 1024 of 2000 MHz.
    observe(version) {
      const states = [...big().states, { ...big().states[3], frequencyKHz: 2_400_000, isBoost: true }];
      const boosted = on(version, { domains: [{ ...big(), states }] });
      const { domains } = run({ task: periodic(100, 10_000, { util_min: 700 }) }, { tunables: { boost: 1 } }, boosted);
      return domains[0].frequencies.findLast(({ timeUs }) => timeUs > 0).frequencyKHz;
    },
    answers: { "6.7": 2_400_000, "6.8": 1_500_000 },
  },
  usesEevdf: {
    // With four CPUs, half of a round of 3 × 6 ms; and a slice of 3 × 700 µs.
    observe: firstTurnUs,
    answers: { "6.1": 9167, "6.6": 2167 },
  },
  baseSliceUs: {
    // 3 × 750 and 3 × 700 µs, up to the next tick.
    observe: firstTurnUs,
    answers: { "6.14": 2667, "6.15": 2167 },
  },
  delaysDequeue: {
    observe: (version) => afterOneTurn(version).queue.count,
    answers: { "6.11": 1, "6.12": 2 },
  },
  clampsCountAfterEnqueue: {
    // Whether a boosted task ever runs at the lowest frequency.
    observe(version) {
      const tasks = { task: periodic(1500, 20_000, { cpus: [2], util_min: 1024 }) };
      return run(tasks, {}, on(version)).domains[1].frequencies[0].busyUs > 0;
    },
    answers: { "6.11": false, "6.12": true, "6.16": false },
  },
  balancingSkipsDelayed: {
    // Whether a CPU that runs out of work ever pulls a task that sleeps.
    observe(version) {
      const asleep = new Set<number>();
      return eventsOf(version, { task: { instance: 12, run: 1700, sleep: 5000 } }).some((event) => {
        if (event.kind === "switch" && !event.isPreviousRunnable) asleep.add(event.previous);
        if (event.kind === "wakeup") asleep.delete(event.task);
        return event.kind === "migration" && event.reason === "newly-idle" && asleep.has(event.task);
      });
    },
    answers: { "6.13": true, "6.14": false },
  },
  newlyIdleBalancing: {
    // The share of chances taken at boot, and after 512 that failed within 5 s: 256 in 1024, or that plus 5 s / 2²² ns.
    observe(version) {
      const odds = new NewlyIdleOdds(contextOn(version, { nowNs: 5e9 }));
      const share = () => Math.round(Array.from({ length: 2000 }).filter(() => odds.draw()).length / 500) / 4;
      const atBoot = share();
      for (let chance = 0; chance < 512; chance++) odds.record(false);
      return [atBoot, share()];
    },
    answers: { "6.18.2": [1, 1], "6.12": [0.5, 0.25], "7.3": [0.5, 1] },
  },
  limitsCapacitySearch: {
    // With CPUs 0 to 2 busy, the mean utilisation of 512 allows a search of two CPUs, 1 and 2.
    observe(version) {
      const hogs = Object.fromEntries([0, 1, 2].map((cpu) => [`hog${cpu}`, spin({ cpus: [cpu] })]));
      const events = eventsOf(version, { task: { delay: 500_000, loop: 1, run: 10 }, ...hogs });
      return events.flatMap((event) => (event.kind === "wakeup" ? event.cpu : [])).at(-1);
    },
    answers: { "6.18": 3, "7.3": 1 },
  },
};
