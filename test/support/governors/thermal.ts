import { sum } from "../../../server/src/engine/integers";
import { Cooler } from "../../../server/src/engine/thermal/cooling";
import { pollsFaster, TripWatcher } from "../../../server/src/engine/thermal/governor";
import { thermalGovernors } from "../../../server/src/engine/thermal/governors";
import { type Model, type Random, type Reader, readTunables, times } from "./model";

const TRIP_TYPES = ["active", "passive", "hot", "critical"];

function randomCooler(random: Random) {
  let [kHz, microwatts] = [0, 0];
  const stepMicrowatts = random.pick(3000, 60_000, 400_000);
  const states = times(random.between(1, 12), () => [
    (kHz += random.between(50_000, 300_000)),
    (microwatts += random.between(1, stepMicrowatts)),
  ]);
  return { cpuCount: random.between(1, 4), hasModel: random.chance(0.9), states };
}

function scenario(random: Random) {
  const coolers = times(random.between(1, 4), () => randomCooler(random));
  const hasWeights = random.chance(0.5);
  let tripMillicelsius = 55_000;
  const trips = times(random.between(1, 4), () => {
    tripMillicelsius += 1000 * random.between(random.pick(0, 3), 12);
    const bindings = coolers.flatMap(({ states }, index) => {
      const upper = random.pick(states.length - 1, random.between(0, states.length - 1));
      const weight = hasWeights * random.pick(0, 1024, random.between(1, 4096));
      return random.chance(0.7) ? [[index, random.pick(0, random.between(0, upper)), upper, weight]] : [];
    });
    const type = random.pick(0, 1, 1, 1, 1, 1, 2, 3);
    return [type, tripMillicelsius, random.pick(0, 2000, 5000), bindings.length, ...bindings.flat()];
  });
  const peakMilliwatts = sum(coolers.map(({ cpuCount, states }) => Math.ceil((cpuCount * states.at(-1)[1]) / 1000)));
  const setup = [
    ...[0, random.chance(0.8) * random.between(1, peakMilliwatts), random.pick(0, random.between(0, 50))],
    ...[random.pick(0, 0, random.between(0, 5000)), random.pick(20, 100, 250), coolers.length],
    ...coolers.flatMap(({ cpuCount, hasModel, states }) => [cpuCount, hasModel, states.length, ...states.flat()]),
    ...[trips.length, ...trips.flat()],
  ];
  let [millicelsius, driftPerStep] = [random.between(50, tripMillicelsius / 1000 + 5) * 1000, 0];
  const reading = () => {
    if (random.chance(0.15)) driftPerStep = random.pick(-1000, 0, 1000);
    if (millicelsius < 52_000 || millicelsius > tripMillicelsius + 8000)
      driftPerStep = millicelsius < 52_000 ? 1000 : -1000;
    millicelsius += driftPerStep + random.pick(0, 0, -500, 500);
    const loads = coolers.flatMap(({ cpuCount, states }) => [
      random.pick(...states)[0],
      ...times(cpuCount, () => random.pick(0, 100, random.between(0, 100))),
    ]);
    return [1, millicelsius, ...loads];
  };
  return [setup, ...times(80, reading)];
}

function readCooler(setup: Reader) {
  const [cpus, hasModel] = [times(setup(), (id) => id), setup()];
  const states = times(setup(), () => [setup(), setup()]).map(([frequencyKHz, microwatts]) => {
    return { frequencyKHz, powerMicrowatts: hasModel ? microwatts : undefined };
  });
  const meter = { frequencyKHz: 0, load: 0 };
  return { meter, cooler: new Cooler({ cpus, states }, () => meter) };
}

export const thermalModels = thermalGovernors.map((kind): Model => ({
  name: kind.name,
  scenario,
  start(profile, setup) {
    const sustainablePowerMilliwatts = setup();
    const tunables = readTunables(setup, ["k_d", "integral_cutoff"]);
    const passiveDelayMs = setup();
    const devices = times(setup(), () => readCooler(setup));
    const trips = times(setup(), () => ({
      type: TRIP_TYPES[setup()],
      millicelsius: setup(),
      hysteresisMillicelsius: setup(),
      bindings: times(setup(), () => {
        return { cooler: devices[setup()].cooler, lowerState: setup(), upperState: setup(), weight: setup() };
      }),
    }));
    const watcher = new TripWatcher(trips);
    const governor = kind.start(profile, { trips, sustainablePowerMilliwatts, passiveDelayMs }, tunables);
    function obey(_command: number, input: Reader) {
      const reading = watcher.read(input());
      for (const { meter, cooler } of devices) {
        meter.frequencyKHz = input();
        meter.load = sum(cooler.table.cpus.map(input));
      }
      const isPassive = pollsFaster(profile, reading, governor.manage(reading));
      return [isPassive, ...devices.map(({ cooler }) => cooler.state)];
    }
    return { obey };
  },
}));
