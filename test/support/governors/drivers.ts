import { FrequencyPolicy } from "../../../server/src/engine/cpufreq/policy";
import { SimpleOndemand } from "../../../server/src/engine/devfreq";
import { activeModeGovernors } from "../../../server/src/engine/intelPstate/activeMode";
import { pstateFigures, pstateLimits } from "../../../server/src/engine/intelPstate/limits";
import { intelPstateMode } from "../../../server/src/engine/intelPstate/mode";
import { kernelModel, type Model, type Reader, readTunables, times } from "./model";

export const simpleOndemand: Model = {
  name: "simple_ondemand",
  scenario(random) {
    const poll = () => {
      const total = random.pick(100, random.scaled(1, 4e9), random.scaled(1, 4e9), random.between(0, 3));
      return [1, random.between(0, total), total, random.chance(0.98) * random.scaled(1e7, 2e9)];
    };
    return [[0, random.tunable(31, 100), random.tunable(1, 30)], ...times(50, poll)];
  },
  start(_profile, setup) {
    const governor = new SimpleOndemand(readTunables(setup, ["upthreshold", "downdifferential"]));
    function obey(_command: number, input: Reader) {
      const targetHz = governor.targetHz({ busyTime: input(), totalTime: input(), frequencyHz: input() });
      return [targetHz === Infinity ? -1 : targetHz];
    }
    return { obey };
  },
};

export const intelPstate: Model = {
  name: "intel_pstate",
  scenario(random) {
    const [tickNs, min] = [random.tickNs(), random.between(4, 12)];
    const base = min + random.between(0, 25);
    const turbo = base + random.between(0, 20);
    const percents = [random.pick(100, random.between(0, 100)), random.pick(0, random.between(0, 100))];
    const limitsKHz = [random.pick(0, random.between(0, 4e6)), random.pick(1e7, random.between(0, 6e6))];
    const ioShare = random.pick(0, 0.7);
    let busyShare = 0;
    const update = () => {
      if (random.chance(0.2)) busyShare = random.pick(0, 1, random.fraction(), random.fraction());
      const elapsedNs = random.pick(tickNs, random.scaled(500_000, 6e7));
      return [1, elapsedNs, Math.floor(elapsedNs * busyShare), random.chance(ioShare)];
    };
    // The kernel's clock is far from zero by the time that a governor starts.
    return [
      [0, tickNs, min, base, turbo, random.chance(0.3), ...percents, ...limitsKHz],
      [1, 1e9, 0, 0],
      ...times(60, update),
    ];
  },
  start(profile, setup) {
    const kernel = kernelModel(profile, setup());
    const ratios = { min: setup(), base: setup(), turbo: setup() };
    const tunables = readTunables(setup, [
      "no_turbo",
      "max_perf_pct",
      "min_perf_pct",
      "scaling_min_freq",
      "scaling_max_freq",
    ]);
    const mode = intelPstateMode({ isBuilt: true, parameters: ["active"], hwp: "none" });
    const { minRatio, maxRatio, noTurbo } = pstateLimits(ratios, mode, tunables);
    const table = times(maxRatio - minRatio + 1, (step) => ({
      frequencyKHz: (minRatio + step) * 1e5,
      inefficient: false,
    }));
    const policy = new FrequencyPolicy(table, 0);
    const totals = { idleNs: 0, ioWaitNs: 0, niceNs: 0 };
    const cpu = { load: undefined, tickStopRequests: 0, timesAt: () => totals };
    const governor = activeModeGovernors(ratios, noTurbo)[0].start({
      kernel,
      policy,
      cpus: [cpu],
      transitionDelayUs: 0,
      tunables,
    });
    let nowNs = 0;
    function obey(_command: number, input: Reader) {
      const [elapsedNs, busyNs, isIoWakeup] = times(3, input);
      totals.idleNs += elapsedNs - busyNs;
      governor.update(cpu, (nowNs += elapsedNs), !!isIoWakeup);
      return [policy.currentKHz / 1e5];
    }
    const { numPstates, turboPct, minPerfPct } = pstateFigures(ratios);
    return { answer: [minRatio, maxRatio, numPstates, turboPct, minPerfPct], obey };
  },
};
