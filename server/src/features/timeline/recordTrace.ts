import type { Platform } from "../../platform/platform";
import type { TraceSummary } from "../../platform/trace/summary";
import type { TraceWatcher } from "../../platform/trace/tally";
import type { TracedTask } from "../../platform/trace/taskTally";
import type { Reading } from "../../runtime/trace/otherEvents";
import type { Job } from "../../text/job";
import { readTrace } from "../../workspace/traces";
import { type Clock, Events, type Recording } from "./recording";
import { NOTHING } from "./series";

/** Thermal zones and devices, together. */
const MAX_SUBJECTS = 64;

/** Reads the trace once, for its figures and for its timeline. */
export function* recordTrace(path: string, board: Platform | undefined): Job<Recording & { summary: TraceSummary }> {
  const watcher = new TraceRecorder();
  const summary = yield* readTrace(path, { board, watcher });
  const { events, tasks, devices } = watcher;
  const statesOf = (cpu: number | undefined): Clock["states"] => {
    const domain = board?.domains.find(({ cpus }) => cpus[0] === cpu);
    return (domain?.states ?? []).map(({ frequencyKHz, powerMicrowatts }) => ({
      frequencyKHz,
      powerMicrowatts: domain?.isAbstractScale ? undefined : powerMicrowatts,
    }));
  };
  return {
    summary,
    events,
    durationNs: events.fullAtNs ?? Math.round(summary.durationUs * 1000),
    board,
    capacities: new Map(board?.cpus.map(({ id, capacity, likelyCapacity }) => [id, capacity ?? likelyCapacity])),
    clocks: [
      ...summary.domains.map(({ name, cpus }) => ({ name, cpus, states: statesOf(cpus[0]) })),
      ...Array.from(devices, (name) => ({ name, cpus: [], states: [] })),
    ],
    tasks,
  };
}

class TraceRecorder implements TraceWatcher {
  readonly events = new Events();
  readonly tasks: Readonly<TracedTask>[] = [];
  readonly devices = new Set<string>();
  private readonly indexByPid = new Map<number, number>();

  idle(timeNs: number, cpu: number, state: number | undefined): void {
    this.events.add(this.events.cpu(cpu).idle, timeNs, state ?? NOTHING);
  }

  frequency(timeNs: number, cpu: number, frequencyKHz: number): void {
    this.events.cpu(cpu);
    this.events.setFrequency(`cpu${cpu}`, timeNs, frequencyKHz);
  }

  miss(timeNs: number, cpu: number, state: number, kind: "above" | "below"): void {
    this.events.add(this.events.cpu(cpu).misses, timeNs, 2 * state + Number(kind === "below"));
  }

  run(timeNs: number, cpu: number, task: Readonly<TracedTask> | undefined): void {
    const { events } = this;
    events.add(events.cpu(cpu).tasks, timeNs, task?.index ?? NOTHING);
    if (!task) return;
    if (task.index === this.tasks.length) this.indexByPid.set(task.pid, this.tasks.push(task) - 1);
    if (task.cpu !== cpu) events.addMove(timeNs, cpu, { task: task.index, fromCpu: task.cpu });
  }

  reading(timeNs: number, { kind, subject, value }: Reading): void {
    const { events, devices } = this;
    const hasRoom = devices.size + events.millicelsiusByZone.size < MAX_SUBJECTS;
    switch (kind) {
      case "temperature":
        if (hasRoom || events.millicelsiusByZone.has(subject)) events.setTemperature(subject, timeNs, value);
        break;
      case "device":
        // devfreq can drive something that is named like a policy.
        if (hasRoom && !/^cpu\d+$/.test(subject)) devices.add(subject);
        if (devices.has(subject)) events.setFrequency(subject, timeNs, value);
        break;
      case "utilisation":
        events.change(events.cpu(Number(subject)).utilisation, timeNs, value);
        break;
      case "overutilised":
        events.change(events.overutilised, timeNs, value === 0 ? NOTHING : -1);
        break;
      case "missed-period":
        events.addMissedPeriod(timeNs, this.indexByPid.get(Number(subject)) ?? -1, value);
    }
  }
}
