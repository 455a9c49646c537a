import { expect, test } from "vitest";
import type { RunEvent } from "../../../server/src/engine/simulation/events";
import { periodic, run } from "../../support/machines";

const TASKS = { small: periodic(500, 7000, { instance: 3 }), large: periodic(12_000, 10_000) };
const REQUEST = { thermal: "step_wise" };
const events: RunEvent[] = [];
const result = run(TASKS, { ...REQUEST, observe: (event) => events.push(event) });
const ofKind = <Kind extends RunEvent["kind"]>(kind: Kind) =>
  events.filter((event): event is Extract<RunEvent, { kind: Kind }> => event.kind === kind);

/** The microseconds from each event that `holds` to the next one, or to the end. */
function timeWhile<Event extends RunEvent>(changes: Event[], holds: (event: Event) => boolean) {
  const spans = changes.map((event, at) => (holds(event) ? (changes[at + 1]?.atNs ?? 1e9) - event.atNs : 0));
  return spans.reduce((a, b) => a + b, 0) / 1000;
}
const near = (us: number) => expect.closeTo(us, -0.4);

test("an observer changes nothing, and hears of things in order", () => {
  expect(result).toEqual(run(TASKS, REQUEST));
  const times = events.map(({ atNs }) => atNs);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});

test("the events add up to the outcome", () => {
  for (const { id, busyUs, idleStates } of result.cpus) {
    const onCpu = ({ cpu }) => cpu === id;
    expect(timeWhile(ofKind("switch").filter(onCpu), ({ next }) => next !== null)).toEqual(near(busyUs));
    for (const [index, { timeUs }] of idleStates.entries()) {
      expect(timeWhile(ofKind("idle").filter(onCpu), ({ state }) => state === index)).toEqual(near(timeUs));
    }
  }
  for (const { name, frequencies } of result.domains) {
    const changes = ofKind("frequency").filter(({ domain }) => domain === name);
    for (const { frequencyKHz, timeUs } of frequencies) {
      expect(timeWhile(changes, (change) => change.frequencyKHz === frequencyKHz)).toEqual(near(timeUs));
    }
  }
  for (const [index, { migrations, missedPeriods }] of result.tasks.entries()) {
    expect(ofKind("migration").filter(({ task }) => task === index)).toHaveLength(migrations);
    expect(ofKind("missed-period").filter(({ task }) => task === index)).toHaveLength(missedPeriods);
  }
  expect(result.missedPeriods).toBeGreaterThan(0);
  expect(timeWhile(ofKind("overutilised"), ({ cpu }) => cpu !== null)).toEqual(near(result.eas.overutilisedUs));
  expect(ofKind("temperature").at(-1).millicelsius).toBe(result.thermal.finalMillicelsius);
});

test("a frequency comes with the utilisation that asked for it", () => {
  const causes = ofKind("frequency").flatMap(({ cause }) => (cause.kind === "utilisation" ? cause : []));
  expect(causes.length).toBeGreaterThan(5);
  for (const { util, estimate, runnable, capacity, demand } of causes) {
    expect(demand).toBe(Math.min(Math.floor(1.25 * Math.max(util, estimate, runnable)), capacity));
  }
});

test("EAS moves a task to the candidate that adds least", () => {
  const moves = ofKind("migration").filter(({ reason }) => reason === "energy");
  expect(moves.length).toBeGreaterThan(0);
  for (const { candidates, toCpu } of moves) {
    expect(candidates.find(({ cpu }) => cpu === toCpu).energy).toBe(
      Math.min(...candidates.map(({ energy }) => energy)),
    );
  }
});
