import { transitionDelayUs } from "../../../../server/src/engine/cpufreq/policy";
import { Menu } from "../../../../server/src/engine/cpuidle/menu";
import { UtilEstimate } from "../../../../server/src/engine/scheduler/utilEstimate";
import { RecentSleeps } from "../../../../server/src/engine/cpuidle/menuForecast";
import { commandsFor, kernelModel, ourAnswers } from "../../../support/governors/model";
import { models } from "../../../support/governors/models";
import { readRecording, RECORDED_COMMANDS } from "../../../support/governors/recordings";
import { linux } from "../../../support/kernels";
import type { Witness, Witnesses } from "../../../support/witness";

/** What the kernel's own code answered on these series. */
function recorded(name: string, ...series: string[]): Witness {
  const model = models.find((candidate) => candidate.name === name)!;
  return {
    observe: (version) => ourAnswers(model, version, commandsFor(model, RECORDED_COMMANDS)),
    answers: Object.fromEntries(series.map((version) => [version, readRecording(name, version).answers])),
  };
}

function typicalSleepUs(version: string, sleepsUs: number[]) {
  const recent = new RecentSleeps(linux(version));
  for (const sleepUs of sleepsUs) recent.add(sleepUs);
  return recent.typicalUs();
}

/** What menu picks after these sleeps, with a timer 10 ms away, a tick of 4 ms and a latency limit of 1 ms. */
function menuChoice(version: string, statesUs: number[][], sleepsUs: number[] = []) {
  const states = statesUs.map(([latencyUs, residencyUs]) => {
    return { latencyNs: 1000 * latencyUs, residencyNs: 1000 * residencyUs, isPolling: !latencyUs, isDisabled: false };
  });
  const menu = new Menu(kernelModel(linux(version), 4e6), states);
  const outlook = { latencyLimitNs: 1e6, sleepLengthNs: 1e7, nextEventNs: 4e6, isTickStopped: false, ioWaiters: 0 };
  for (const sleepUs of sleepsUs) {
    menu.select(outlook);
    menu.reflect({ index: 0, residencyNs: 1000 * sleepUs, sawTick: false, pollTimedOut: false });
  }
  return menu.select(outlook);
}

/** util_est after samples on a CPU of capacity 446. PELT has moved before each but the third. */
function estimateAfter(version: string, utils: number[]) {
  const estimate = new UtilEstimate(linux(version));
  for (const [index, util] of utils.entries()) {
    estimate.hasNews ||= index < 2;
    estimate.sample({ util, runnable: util }, 446);
  }
  return estimate.value;
}

export const witnesses: Witnesses = {
  maxLimitRoundsDown: recorded("ondemand", "6.1", "6.12"),
  transitionDelay: {
    // 40 µs: 40,000 capped at 10,000; capped at 2,000; 40 + 20
    observe: (version) => transitionDelayUs(linux(version), 40_000),
    answers: { "6.6": 10_000, "6.9": 2000, "6.12": 60 },
  },
  conservativeFollowsLimits: recorded("conservative", "6.18", "7.3"),
  conservativeRestsAtLimits: recorded("conservative", "6.18", "7.3"),
  conservativeCatchesUpOnlyWhenCalm: recorded("conservative", "6.18", "7.3"),

  menuLooksAtTimerFirst: recorded("menu", "6.1", "6.12"),
  menuLimitsLatencyByIdleLength: recorded("menu", "6.1", "6.12"),
  menuStopsAtSlowState: {
    // The last state is too slow, and would not pay off. Only the second reason keeps the tick running.
    // prettier-ignore
    observe: (version) => menuChoice(version, [[1, 1], [10, 20], [5000, 50_000]]).stopsTick,
    answers: { "6.6.100": false, "6.6": true },
  },
  menuLeavesPollingFor: {
    // Sleeps last 5 µs. One state has a longer latency than that, and the other a residency above 15 µs.
    // prettier-ignore
    observe: (version) => [[8, 10], [2, 40]].map((state) => menuChoice(version, [[0, 0], state], Array(8).fill(5)).index),
    answers: { "6.6.110": [1, 1], "6.6.118": [0, 1], "6.6": [0, 0] },
  },
  menuChecksTimerWithTickStopped: recorded("menu", "6.18", "7.3"),
  menuTrustsNearTimer: recorded("menu", "6.18", "7.3"),
  menuStartsWithUnknownSleep: {
    // Seven sleeps of 16 µs and a zero have a mean of 14 and a variance of 28. An unknown eighth one is left out.
    observe: (version) => typicalSleepUs(version, Array(7).fill(16)),
    answers: { "6.6.90": 14, "6.6": 16 },
  },
  menuDropsShortOutliers: recorded("menu", "6.12", "7.3"),
  menuFallsBackOnLongestSleep: {
    // No pattern is left once the two longest are dropped, and the longest of the other six is 3200.
    observe: (version) => typicalSleepUs(version, [100, 200, 400, 800, 1600, 3200, 6400, 12_800]),
    answers: { "6.6.100": 3200, "6.6": Infinity },
  },
  idleGovernorsAvoidDisabledState: recorded("teo", "6.12", "7.3"),
  teoStaysDeepWithTickStopped: recorded("teo", "6.12", "6.18"),
  teoGeneration: recorded("teo", "6.1", "6.6", "6.12", "6.18", "7.3"),

  headroomBeforeClamps: recorded("schedutil", "6.1", "6.12"),
  boostJoinsUtilisation: recorded("schedutil", "6.6", "6.12"),
  waitingRaisesFrequency: recorded("schedutil", "6.1", "6.12"),
  waitingMovesWithTask: recorded("eas", "6.18", "7.3"),
  estimateKeepsLastSample: {
    // 395 is near the last sample, so it is skipped and the next is still taken: (3 × 400 + 300) / 4.
    observe: (version) => estimateAfter(version, [400, 395, 300]),
    answers: { "6.6": 375, "6.12": 400 },
  },
  estimateHoldsAfterWaiting: recorded("pelt", "6.1", "6.12"),
  estimateHoldsAboveCapacity: {
    // (3 × 600 + 500) / 4
    observe: (version) => estimateAfter(version, [600, 500]),
    answers: { "6.12": 600, "7.3": 575 },
  },

  thermalCoreTracksTrips: recorded("step_wise", "6.6", "6.12"),
  stepWiseEasesAboveTrip: recorded("step_wise", "6.6", "6.12"),
  stepWiseLetsGo: recorded("step_wise", "6.6", "6.18", "7.3"),
  allocatorReadsAllTrips: recorded("power_allocator", "6.6", "6.12"),
  allocatorFreesIdleDevices: recorded("power_allocator", "6.12", "7.3"),
};
