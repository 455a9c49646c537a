import type { CpuLoad } from "../../../server/src/engine/scheduler/cpuLoad";
import { isOverutilised } from "../../../server/src/engine/scheduler/cpuLoad";
import { placeTask } from "../../../server/src/engine/scheduler/eas";
import { LoadAverage, PeltClock } from "../../../server/src/engine/scheduler/pelt";
import { UtilEstimate } from "../../../server/src/engine/scheduler/utilEstimate";
import { kernelModel, type Model, type Random, type Reader, times } from "./model";

export const pelt: Model = {
  name: "pelt",
  scenario(random) {
    const longestNs = random.pick(2e6, 8e6, 4e7, 3e9);
    const busyShare = random.pick(0.2, 0.5, 0.99);
    const step = () => {
      const task = random.between(0, 2);
      if (random.chance(0.2)) return [random.pick(2, 2, 2, 3), task];
      const isRunning = random.chance(busyShare);
      const isRunnable = isRunning || random.chance(0.1);
      const queued = isRunnable && random.pick(1, 1, 2, 40);
      return [
        1,
        task,
        random.scaled(longestNs / 4000, longestNs),
        random.between(100, 1024),
        queued,
        isRunnable,
        isRunning,
      ];
    };
    return [[0, random.pick(1024, 1024, 446, 120)], ...times(200, step)];
  },
  start(profile, setup) {
    const capacity = setup();
    const [clock, queue] = [new PeltClock(), new LoadAverage()];
    const tasks = times(3, () => ({ load: new LoadAverage(), estimate: new UtilEstimate(profile) }));
    let nowNs = 0;
    function obey(command: number, input: Reader) {
      const { load, estimate } = tasks[input()];
      const answer = [];
      if (command === 1) {
        const [elapsedNs, frequencyScale, queued, isRunnable, isRunning] = times(5, input);
        nowNs += elapsedNs;
        if (isRunning) clock.run(elapsedNs, capacity, frequencyScale);
        else clock.catchUp(nowNs, false);
        answer.push(
          load.advance(clock.nowNs, isRunnable, !!isRunning),
          queue.advance(clock.nowNs, queued, !!isRunning),
        );
        estimate.hasNews ||= answer[0];
      } else if (command === 2) {
        estimate.sample(load, capacity);
        clock.catchUp(nowNs, queue.saturatesWith(new LoadAverage()));
        answer.push(estimate.value);
      } else {
        queue.release(load);
        queue.adopt(load);
      }
      return [...answer, load.util, load.runnable, queue.util, queue.runnable];
    }
    return { obey };
  },
};

function randomClamps(random: Random, usesClamps: number) {
  if (!usesClamps) return [0, 1024];
  return [random.pick(0, 0, 1024, random.between(0, 1024)), random.pick(1024, 1024, random.between(0, 1024))];
}

function randomAverages(random: Random, most: number) {
  const util = random.chance(0.1) ? 0 : random.between(0, most);
  return [util, util + random.pick(0, 0, random.between(0, most)), random.pick(0, random.between(0, most))];
}

export function randomLoad(random: Random, most: number, usesClamps: number) {
  const realtime = [random.chance(0.2) * random.between(0, most >> 1), random.chance(0.05)];
  const [isEmpty, [utilMin, utilMax]] = [random.chance(0.5), randomClamps(random, usesClamps)];
  // The last task to leave takes its floor with it, but not its ceiling.
  return [...randomAverages(random, most), ...realtime, isEmpty, isEmpty ? 0 : utilMin, utilMax];
}

export function readLoad(input: Reader, cpu: Pick<CpuLoad, "id" | "capacity" | "pressure">): CpuLoad {
  return {
    id: cpu.id,
    capacity: cpu.capacity,
    pressure: cpu.pressure,
    fair: { util: input(), runnable: input() },
    estimate: input(),
    realtime: { util: input() },
    hasRealtimeTask: !!input(),
    isEmpty: !!input(),
    utilMin: input(),
    utilMax: input(),
  };
}

function randomDomain(random: Random, cpus: number, capacity: number) {
  const count = random.between(1, 8);
  const topKHz = random.between(8, 30) * 100_000;
  let cost = random.between(500, 6000);
  const states = times(count, (index) => {
    const frequencyKHz = Math.floor((topKHz * (index + 1)) / count);
    cost += random.between(0, 1500);
    return [
      frequencyKHz,
      Math.floor((capacity * frequencyKHz) / topKHz),
      cost,
      index < count - 1 ? random.chance(0.2) : 0,
    ];
  });
  return [cpus, capacity, random.chance(0.2) * random.between(0, capacity >> 1), count, ...states.flat()];
}

export const eas: Model = {
  name: "eas",
  scenario(random) {
    const usesClamps = random.chance(0.5);
    const sizes = times(random.between(2, 3), () => random.between(1, 3));
    const capacities = sizes.map((_, index) => (index === 1 ? 1024 : random.between(200, 900)));
    const cpuCount = sizes.reduce((a, b) => a + b);
    const most = random.pick(60, 200, 500);
    const wakeup = () => {
      const previous = random.between(0, cpuCount - 1);
      const allowed = (random.chance(0.8) ? 0xffff : random.between(0, 0xffff)) | (1 << previous);
      const [low, high] = randomClamps(random, usesClamps);
      const task = [previous, allowed, ...randomAverages(random, most), Math.min(low, high), high];
      return [1, ...task, ...times(cpuCount, () => randomLoad(random, most, usesClamps)).flat()];
    };
    const domains = sizes.flatMap((size, index) => randomDomain(random, size, capacities[index]));
    return [[0, usesClamps, sizes.length, ...domains], ...times(30, wakeup)];
  },
  start(profile, setup) {
    const kernel = kernelModel(profile, 0, !!setup());
    let nextId = 0;
    const tables = times(setup(), () => {
      const [size, capacity, pressure] = times(3, setup);
      const readState = () => ({ frequencyKHz: setup(), performance: setup(), cost: setup(), inefficient: !!setup() });
      return { cpus: times(size, () => ({ id: nextId++, capacity, pressure })), states: times(setup(), readState) };
    });
    function obey(_command: number, input: Reader) {
      const [cpuId, allowed, util, runnable, value, utilMin, utilMax] = times(7, input);
      const mayRunOn = (id: number) => ((allowed >> id) & 1) === 1;
      const task = { cpuId, mayRunOn, load: { util, runnable }, estimate: { value }, utilMin, utilMax };
      const domains = tables.map(({ cpus, states }) => ({ cpus: cpus.map((cpu) => readLoad(input, cpu)), states }));
      const overutilised = domains.flatMap(({ cpus }) => cpus).filter((cpu) => isOverutilised(kernel, cpu));
      const { destination, candidates } = placeTask(kernel, domains, task);
      const energy = candidates.find(({ cpu }) => cpu === destination)?.energy ?? 0;
      return [destination?.id ?? cpuId, energy, overutilised.length];
    }
    return { obey };
  },
};
