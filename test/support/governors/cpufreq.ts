import { Conservative } from "../../../server/src/engine/cpufreq/conservative";
import type { CpufreqGovernor, GovernorContext } from "../../../server/src/engine/cpufreq/governor";
import { Ondemand } from "../../../server/src/engine/cpufreq/ondemand";
import { FrequencyPolicy, transitionDelayUs } from "../../../server/src/engine/cpufreq/policy";
import { Schedutil } from "../../../server/src/engine/cpufreq/schedutil";
import { kernelModel, type Model, type Random, type Reader, readTunables, times } from "./model";
import { randomLoad, readLoad } from "./scheduler";
import type { KernelProfile } from "../../../server/src/profile/profile";

function randomPolicy(random: Random) {
  const [tickNs, cpuCount, count] = [random.tickNs(), random.pick(1, 1, 2, 4), random.between(1, 16)];
  const inefficientShare = random.pick(0, 0.3);
  let kHz = 0;
  const table = times(count, (index) => {
    kHz += random.pick(100_000, 200_000, random.between(1000, 250_000));
    return [kHz, index < count - 1 ? random.chance(inefficientShare) : 0];
  });
  const latencyNs = random.pick(0, 2 ** 32 - 1, random.scaled(500, 4e6));
  const limit = () => random.pick(random.pick(...table)[0], random.between(0, kHz + 100_000));
  const limits = () => [2, random.pick(0, 0, limit()), random.pick(kHz, limit())];
  return { tickNs, cpuCount, limits, setup: [0, tickNs, cpuCount, latencyNs, count, ...table.flat()] };
}

function readPolicy(profile: KernelProfile, setup: Reader) {
  const [tickNs, cpuCount, latencyNs, count] = times(4, setup);
  const table = times(count, () => ({ frequencyKHz: setup(), inefficient: !!setup() }));
  const policy = new FrequencyPolicy(table, table.at(-1).frequencyKHz);
  const cpus = times(cpuCount, () => ({
    load: undefined,
    tickStopRequests: 0,
    totals: { idleNs: 0, ioWaitNs: 0, niceNs: 0 },
    timesAt() {
      return this.totals;
    },
  }));
  return { tickNs, policy, cpus, transitionDelayUs: transitionDelayUs(profile, latencyNs) };
}

/** Starts the governor as cpufreq does, and obeys changes of limits itself. */
function governed(
  profile: KernelProfile,
  policy: FrequencyPolicy,
  governor: CpufreqGovernor,
  update: (input: Reader) => void,
) {
  governor.limitsChanged();
  function obey(command: number, input: Reader) {
    if (command === 1) {
      update(input);
      return [policy.currentKHz];
    }
    policy.setLimits(profile, input(), input());
    governor.limitsChanged();
    return [policy.minKHz, policy.maxKHz, policy.currentKHz];
  }
  return { obey };
}

export const schedutil: Model = {
  name: "schedutil",
  scenario(random) {
    const { tickNs, cpuCount, limits, setup } = randomPolicy(random);
    const [capacity, usesClamps] = [random.pick(1024, random.between(100, 1024)), random.chance(0.4)];
    const [most, ioShare] = [random.pick(capacity >> 3, capacity >> 1, capacity), random.pick(0, 0.2, 0.8)];
    let nowNs = 1e9;
    const update = () => {
      nowNs += random.chance(0.05) ? tickNs : random.scaled(20_000, 2 * tickNs);
      const cpu = random.between(0, cpuCount - 1);
      return [1, cpu, nowNs, random.chance(ioShare), random.chance(0.6), ...randomLoad(random, most, usesClamps)];
    };
    const start = [...setup, capacity, usesClamps, random.tunable(0, 3000)];
    return [start, ...times(100, () => (random.chance(0.03) ? limits() : update()))];
  },
  start(profile, setup) {
    const { tickNs, ...parts } = readPolicy(profile, setup);
    const cpuOf = { id: 0, capacity: setup(), pressure: 0 };
    const kernel = kernelModel(profile, tickNs, !!setup());
    for (const cpu of parts.cpus) cpu.load = { ...readLoad(() => 0, cpuOf), utilMax: 1024 };
    const governor = new Schedutil({ ...parts, kernel, tunables: readTunables(setup, ["rate_limit_us"]) });
    return governed(profile, parts.policy, governor, (input) => {
      const [cpu, nowNs, isIoWakeup] = [parts.cpus[input()], input(), !!input()];
      cpu.tickStopRequests += input();
      cpu.load = readLoad(input, cpuOf);
      governor.update(cpu, nowNs, isIoWakeup);
    });
  },
};

function sampling(
  name: string,
  Governor: new (context: GovernorContext) => CpufreqGovernor,
  ownTunables: string[],
  randomTunables: (random: Random) => number[],
): Model {
  return {
    name,
    scenario(random) {
      const { tickNs, cpuCount, limits, setup } = randomPolicy(random);
      const rateUs = random.tunable(Math.floor(tickNs / 500), 50_000);
      const intervalNs = rateUs < 0 ? 2 * tickNs : rateUs * 1000;
      let busyShare = 0;
      const update = () => {
        const nearThreshold = (random.pick(20, 80, 95) + random.pick(-0.5, 0.5, 1.5)) / 100;
        if (random.chance(0.2)) busyShare = random.pick(0, 0.1, 1, 1, random.fraction(), nearThreshold);
        const elapsedNs = random.pick(intervalNs, intervalNs, random.scaled(intervalNs >> 2, 16 * intervalNs));
        const spent = times(cpuCount, () => {
          const busyNs = Math.floor(elapsedNs * busyShare * random.pick(1, 1, random.fraction()));
          const [ioWaitNs, niceNs] = [elapsedNs - busyNs, busyNs].map(
            (ns) => random.chance(0.2) * random.between(0, ns),
          );
          return [elapsedNs - busyNs, ioWaitNs, niceNs];
        });
        return [1, elapsedNs, ...spent.flat()];
      };
      const start = [...setup, rateUs, random.tunable(0, 1), ...randomTunables(random)];
      return [start, ...times(100, () => (random.chance(0.03) ? limits() : update()))];
    },
    start(profile, setup) {
      const { tickNs, ...parts } = readPolicy(profile, setup);
      const names = ["sampling_rate", "ignore_nice_load", "up_threshold", "sampling_down_factor", ...ownTunables];
      const governor = new Governor({
        ...parts,
        kernel: kernelModel(profile, tickNs),
        tunables: readTunables(setup, names),
      });
      let nowNs = 0;
      return governed(profile, parts.policy, governor, (input) => {
        nowNs += input();
        for (const { totals } of parts.cpus)
          for (const kind of ["idleNs", "ioWaitNs", "niceNs"]) totals[kind] += input();
        governor.update(parts.cpus[0], nowNs, false);
      });
    },
  };
}

export const ondemand = sampling("ondemand", Ondemand, ["powersave_bias", "io_is_busy"], (random) => [
  random.tunable(1, 100),
  random.tunable(1, 4),
  random.tunable(0, 1000),
  random.tunable(0, 1),
]);

export const conservative = sampling("conservative", Conservative, ["down_threshold", "freq_step"], (random) => [
  random.tunable(51, 100),
  random.tunable(1, 10),
  random.tunable(1, 50),
  random.tunable(0, random.pick(20, 100)),
]);
