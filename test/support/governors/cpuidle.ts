import { missOf } from "../../../server/src/engine/cpuidle/counters";
import { cpuidleGovernors } from "../../../server/src/engine/cpuidle/governors";
import { kernelModel, type Model, type Random, type Reader, times } from "./model";
import { readLoad } from "./scheduler";

/** PM QoS's "no constraint". */
const NO_LIMIT_NS = 2e12;

function randomStates(random: Random) {
  const [hasPolling, disabledShare] = [random.chance(0.4), random.pick(0, 0, 0.3)];
  const growthUs = random.pick(20, 400, 3000, 20_000);
  let residencyUs = 0;
  return times(random.between(2, 7), (index) => {
    if (index === 0)
      return hasPolling ? [0, 0, 1, random.chance(disabledShare)] : [1000, 1000, 0, random.chance(disabledShare)];
    residencyUs += random.scaled(1, growthUs);
    return [
      1000 * random.between(1, random.pick(1, 1, 1, 2) * residencyUs),
      1000 * residencyUs,
      0,
      random.chance(disabledShare),
    ];
  });
}

/** Sleeps come in spells, since a governor reacts only to a pattern. */
function scenario(random: Random) {
  const tickNs = random.tickNs();
  const states = randomStates(random);
  const edge = (column: number) => Math.max(random.pick(...states)[column] + random.pick(-1000, 0, 0, 1000), 0);
  let spell;
  const sleep = (index: number) => {
    if (index === 0 || random.chance(0.06)) {
      spell = {
        limitNs: random.pick(NO_LIMIT_NS, NO_LIMIT_NS, NO_LIMIT_NS, edge(0), edge(0), 0),
        usualNs: random.pick(random.scaled(1000, 2e8), edge(1) + 1),
        jitter: random.pick(0, 0.1, 0.6, 3),
        earlyShare: random.pick(0, 0.5, 0.9, 1),
        tickShare: random.pick(0, 0.1, 0.1, 0.9),
        stoppedShare: random.pick(0, 0.1, 0.7),
      };
    }
    const timerNs = random.pick(random.scaled(1000, 4e8), random.scaled(1e6, 1e12), 2 * spell.usualNs, edge(1));
    const isStopped = random.chance(spell.stoppedShare);
    const nextEventNs = isStopped ? timerNs : Math.min(timerNs, random.between(1, tickNs));
    const earlyNs = Math.floor(spell.usualNs * (1 + spell.jitter * random.fraction()));
    const residencyNs =
      1 + (random.chance(spell.earlyShare) ? Math.min(earlyNs, timerNs) : timerNs + random.pick(0, edge(0)));
    const ioWaiters = random.chance(0.15) * random.between(1, 3);
    const sawTick = isStopped ? 0 : random.chance(spell.tickShare);
    const outlook = [spell.limitNs, timerNs, nextEventNs, isStopped, ioWaiters, random.pick(0, 0, 16, 17)];
    return [1, ...outlook, residencyNs, sawTick, random.chance(0.3)];
  };
  return [[0, tickNs, states.length, ...states.flat()], ...times(100, sleep)];
}

export const cpuidleModels = cpuidleGovernors.map((kind): Model => ({
  name: kind.name,
  scenario,
  start(profile, setup) {
    const kernel = kernelModel(profile, setup());
    const readState = () => ({ latencyNs: setup(), residencyNs: setup(), isPolling: !!setup(), isDisabled: !!setup() });
    const states = times(setup(), readState);
    const governor = kind.start(kernel, states);
    function obey(_command: number, input: Reader) {
      const [latencyLimitNs, sleepLengthNs, nextEventNs, isStopped, ioWaiters] = times(5, input);
      const load = { ...readLoad(() => 0, { id: 0, capacity: 1024, pressure: 0 }), estimate: input() };
      const outlook = { latencyLimitNs, sleepLengthNs, nextEventNs, isTickStopped: !!isStopped, ioWaiters, load };
      const { index, stopsTick } = governor.select(outlook);
      const [residencyNs, sawTick, pollTimesOut] = times(3, input);
      governor.reflect({
        index,
        residencyNs,
        sawTick: !!sawTick,
        pollTimedOut: !!pollTimesOut && states[index].isPolling,
      });
      return [index, stopsTick || isStopped, { above: -1, below: 1 }[missOf(states, index, residencyNs)] ?? 0];
    }
    return { obey };
  },
}));
