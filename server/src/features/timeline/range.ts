/** The residencies and energy of a part of a recording, added up as `kwatt trace` does. */
import { CpuTally } from "../../platform/trace/cpuTally";
import { busiestFirst, type CpuTimes, cpuTimes, type TaskTime } from "../../platform/trace/summary";
import type { TimeRange } from "../../platform/trace/timeRange";
import { policiesOf } from "../../platform/trace/tracedBoard";
import { formatShare } from "../../text/residencies";
import { formatMicroseconds } from "../../text/units";
import { energyFigures, residencyBlocks } from "../preview/residencies";
import type { Block } from "../preview/view";
import { residencyTables } from "../simulation/residencyTables";
import { taskTimeTable } from "../trace/report";
import type { CpuEvents, Recording } from "./recording";
import { Series } from "./series";
import { formatInstant } from "./wording";

export function rangeBlocks(recording: Recording, range: TimeRange): Block[] {
  const { events, clocks, board } = recording;
  const times = cpuTimesIn(recording, range);
  const { durationUs } = times;
  const devices = clocks.flatMap(({ name, cpus }) => {
    const stays = cpus.length === 0 ? events.clocks.get(name)?.frequencyKHz.timeByValue(range) : undefined;
    const frequencies = Array.from(stays ?? [], ([frequencyKHz, ns]) => ({ frequencyKHz, timeUs: ns / 1000 }));
    return stays ? [{ name, frequencies: frequencies.sort((a, b) => a.frequencyKHz - b.frequencyKHz) }] : [];
  });
  const overutilisedNs = [...events.overutilised.timeByValue(range).values()].reduce((total, ns) => total + ns, 0);
  const figures = [
    { label: "Duration", value: formatMicroseconds(durationUs, 4) },
    ...(board ? energyFigures(times) : []),
    ...(events.missedPeriods.length > 0
      ? [{ label: "Missed periods", value: `${events.missedPeriods.valuesIn(range).length}` }]
      : []),
    ...(events.overutilised.length > 0
      ? [{ label: "Overutilised", value: formatShare(overutilisedNs / 1000, durationUs) }]
      : []),
  ];
  const tasks = taskTimeTable(taskTimesIn(recording, range), durationUs);
  return [
    { kind: "heading", text: `From ${formatInstant(range.fromNs)} to ${formatInstant(range.toNs)}` },
    { kind: "figures", figures },
    { kind: "notices", notices: times.notes.map((text) => ({ tone: "info", text })) },
    ...residencyBlocks(residencyTables({ ...times, domains: [...times.domains, ...devices] }, { domains: clocks })),
    { kind: "tables", tables: tasks.rows.length > 0 ? [tasks] : [] },
  ];
}

export function cpuTimesIn(recording: Recording, { fromNs, toNs }: TimeRange): CpuTimes {
  const { events, board, clocks, durationNs } = recording;
  // A range that reaches the end takes in the events of the last instant.
  const range = { fromNs, toNs: toNs < durationNs ? toNs : Infinity };
  const described = new Map(board?.cpus.map(({ id, idleStates }) => [id, idleStates]));
  const clockNames = new Map(clocks.flatMap(({ name, cpus }) => cpus.map((id) => [id, name])));
  const cpus = new Map<number, CpuTally>();
  for (const id of new Set([...described.keys(), ...events.cpus.keys()])) {
    const tally = new CpuTally(described.get(id) ?? [], range);
    const clock = events.clocks.get(clockNames.get(id) ?? "")?.frequencyKHz ?? new Series();
    replay(tally, events.cpus.get(id), clock, range);
    tally.finish(durationNs);
    cpus.set(id, tally);
  }
  const stated = new Set(policiesOf(board).flatMap(({ cpus }) => cpus));
  const inferredPolicies = clocks
    .map(({ cpus }) => cpus)
    .filter(([first]) => first !== undefined && !stated.has(first));
  const hasMissEvents = [...events.cpus.values()].some(({ misses }) => misses.length > 0);
  const times = cpuTimes({ board, cpus, inferredPolicies, hasMissEvents }, toNs - fromNs);
  if (!recording.governor) return times;
  // With no cpuidle driver, a simulated CPU's idle time is in no state.
  return {
    ...times,
    cpus: times.cpus.map((cpu) => (described.get(cpu.id)?.length ? cpu : { ...cpu, idleStates: [] })),
  };
}

/** From the events that hold at the start of the range, to the one that ends its last stay. */
function replay(tally: CpuTally, cpu: CpuEvents | undefined, clock: Series, range: TimeRange): void {
  const { idle = new Series(), misses = new Series() } = cpu ?? {};
  const firstOf = (series: Series): number => Math.max(series.indexBefore(range.fromNs), 0);
  let change = firstOf(clock);
  const changeUntil = (timeNs: number): void => {
    for (; clock.timeOf(change) <= timeNs && clock.timeOf(change) < range.toNs; change++) {
      tally.setFrequency(clock.timeOf(change), clock.valueOf(change));
    }
  };
  for (let index = firstOf(idle); index < idle.length && idle.timeOf(index - 1) < range.toNs; index++) {
    const [timeNs, state] = [idle.timeOf(index), idle.valueOf(index)];
    changeUntil(timeNs);
    if (Number.isNaN(state)) tally.wake(timeNs);
    else tally.enter(timeNs, state);
  }
  changeUntil(Infinity);
  for (const miss of misses.valuesIn(range)) tally.reportMiss(range.fromNs, miss >> 1, miss & 1 ? "below" : "above");
}

export function taskTimesIn({ events, tasks }: Recording, range: TimeRange): TaskTime[] {
  const nsByTask = new Map<number, number>();
  const migrations = tasks.map(() => 0);
  for (const cpu of events.cpus.values()) {
    cpu.tasks.timeByValue(range, nsByTask);
    for (const move of cpu.arrivals.valuesIn(range)) {
      const task = events.moves[move]?.task ?? 0;
      migrations[task] = (migrations[task] ?? 0) + 1;
    }
  }
  return busiestFirst(
    tasks.map(({ name, pid }, index) => {
      return { name, pid, runUs: (nsByTask.get(index) ?? 0) / 1000, migrations: migrations[index] ?? 0 };
    }),
  );
}
