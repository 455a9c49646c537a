/** Every event of a run or a trace, kept so that any part of it can be drawn, added up and explained. */
import type { FrequencyCause } from "../../engine/cpufreq/governor";
import type { OfferedTunable } from "../../engine/tunables";
import type { Migration } from "../../engine/simulation/events";
import type { TaskTime } from "../../platform/trace/summary";
import type { TracedBoard } from "../../platform/trace/tracedBoard";
import { Series } from "./series";

/** About 64 MB. */
export const MAX_ENTRIES = 4_000_000;
/** What the reasons for one event take, in entries. */
const ENTRIES_PER_REASON = 12;

/** A trace tells only which task moved, and from where. */
export type Move = Pick<Migration, "task" | "fromCpu"> & Partial<Pick<Migration, "reason" | "util" | "candidates">>;

export class CpuEvents {
  /** Places in the recording's `tasks`. */
  readonly tasks = new Series();
  readonly idle = new Series();
  readonly utilisation = new Series();
  /** The tasks that came to this CPU: places in `moves`. */
  readonly arrivals = new Series();
  /** `cpu_idle_miss` events: twice the state, plus 1 for "below". */
  readonly misses = new Series();
}

class ClockEvents {
  readonly frequencyKHz = new Series();
  /** One for each entry, in a simulation. */
  readonly causes: FrequencyCause[] = [];
}

export class Events {
  readonly cpus = new Map<number, CpuEvents>();
  /** By the name of a domain or a device. */
  readonly clocks = new Map<string, ClockEvents>();
  readonly millicelsiusByZone = new Map<string, Series>();
  /** The CPU that was too full, or -1 if it is not known. */
  readonly overutilised = new Series();
  /** Places in `lateTasks`. */
  readonly missedPeriods = new Series();
  readonly lateTasks: { readonly task: number; readonly lateNs: number }[] = [];
  readonly moves: Move[] = [];
  /** The time of the first event for which there was no room. */
  fullAtNs: number | undefined;
  private room = MAX_ENTRIES;

  cpu(id: number): CpuEvents {
    return entryOf(this.cpus, id, CpuEvents);
  }

  /** For a figure, whose entry is of no use if it changes nothing. Says whether it was added. */
  change(series: Series, timeNs: number, value: number): boolean {
    return !Object.is(series.valueOf(series.length - 1), value) && this.add(series, timeNs, value);
  }

  add(series: Series, timeNs: number, value: number): boolean {
    if (this.room-- <= 0) this.fullAtNs = Math.min(this.fullAtNs ?? timeNs, timeNs);
    else series.add(timeNs, value);
    return this.fullAtNs === undefined;
  }

  setFrequency(name: string, timeNs: number, frequencyKHz: number, cause?: FrequencyCause): void {
    const clock = entryOf(this.clocks, name, ClockEvents);
    if (this.change(clock.frequencyKHz, timeNs, frequencyKHz) && cause) this.keep(clock.causes, cause);
  }

  setTemperature(zone: string, timeNs: number, millicelsius: number): void {
    this.change(entryOf(this.millicelsiusByZone, zone, Series), timeNs, millicelsius);
  }

  addMove(timeNs: number, toCpu: number, move: Move): void {
    if (this.add(this.cpu(toCpu).arrivals, timeNs, this.moves.length)) this.keep(this.moves, move);
  }

  addMissedPeriod(timeNs: number, task: number, lateNs: number): void {
    if (this.add(this.missedPeriods, timeNs, this.lateTasks.length)) this.keep(this.lateTasks, { task, lateNs });
  }

  private keep<T>(list: T[], reason: T): void {
    list.push(reason);
    this.room -= ENTRIES_PER_REASON;
  }
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, Fresh: new () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = new Fresh()));
  return value;
}

export interface Recording {
  readonly events: Events;
  /** As far as the events go. */
  readonly durationNs: number;
  readonly board: TracedBoard | undefined;
  readonly capacities: ReadonlyMap<number, number | undefined>;
  /** The CPUs' domains, then the devices. */
  readonly clocks: readonly Clock[];
  readonly tasks: readonly Pick<TaskTime, "name" | "pid">[];
  /** Only a simulation knows what decided. */
  readonly governor?: { readonly name: string; readonly tunables: readonly OfferedTunable[] };
}

export interface Clock {
  readonly name: string;
  /** None for a device. */
  readonly cpus: readonly number[];
  /** Ascending. Empty where no board gives them. */
  readonly states: readonly {
    readonly frequencyKHz: number;
    readonly powerMicrowatts?: number;
    readonly inefficient?: boolean;
  }[];
}
