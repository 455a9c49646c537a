import { sum } from "../../engine/integers";
import type { TraceScanner } from "../../runtime/trace/scanner";
import type { CpuResidency, DomainResidency, Residencies } from "../../text/residencies";
import { formatMicroseconds } from "../../text/units";
import { cpusNamed } from "../easVerdict";
import { type CpuTally, UNKNOWN_KHZ } from "./cpuTally";
import type { TraceTally } from "./tally";
import { overlapNs } from "./timeRange";
import { policiesOf, type TracedBoard, type TracedDomain } from "./tracedBoard";

export interface CpuTimes extends Residencies {
  readonly domains: readonly (DomainResidency & { readonly cpus: readonly number[] })[];
  /** What the figures leave out or assume, as sentences. */
  readonly notes: readonly string[];
}

export interface TaskTime {
  readonly name: string;
  /** A simulated task has none. */
  readonly pid?: number;
  readonly runUs: number;
  readonly migrations: number;
}

export interface TraceSummary extends CpuTimes {
  /** Where the figures begin, counted from the trace's first event. */
  readonly fromUs: number;
  /** Those that ran, the busiest first. */
  readonly tasks: readonly TaskTime[];
  readonly events: TraceTally["events"];
}

export interface Tallies {
  readonly board: TracedBoard | undefined;
  /** Each has been finished. */
  readonly cpus: ReadonlyMap<number, CpuTally>;
  /** Of the CPUs that are in none of the board's. */
  readonly inferredPolicies: readonly (readonly number[])[];
  readonly hasMissEvents: boolean;
}

export function summarizeTrace(tally: TraceTally, { endNs, hasLostEvents }: TraceScanner): TraceSummary {
  const { board, cpus, tasks, range, hasMissEvents } = tally;
  for (const each of [tasks, ...cpus.values()]) each.finish(endNs);
  const inferredPolicies = tally.inferredPolicies();
  const { notes, ...times } = cpuTimes({ board, cpus, inferredPolicies, hasMissEvents }, overlapNs(range, 0, endNs));
  return {
    fromUs: toUs(Math.max(range.fromNs, 0)),
    ...times,
    tasks: busiestFirst(
      Array.from(tasks.byPid.values(), ({ name, pid, runNs, migrations }) => ({
        name,
        pid,
        runUs: toUs(runNs),
        migrations,
      })),
    ),
    events: tally.events,
    notes: [
      ...(hasLostEvents
        ? ["The trace lost events, so counts are low and some stays too long. Use a larger buffer."]
        : []),
      ...([...cpus.values()].some((cpu) => cpu.wentBackInTime)
        ? ["Some events are out of order; each is taken at the time of the one before."]
        : []),
      ...(tally.firstExcess === undefined ? [] : [`Some events are left out, such as one for ${tally.firstExcess}.`]),
      ...mismatches(tally),
      ...notes,
    ],
  };
}

export function busiestFirst(tasks: readonly TaskTime[]): TaskTime[] {
  return tasks.filter(({ runUs }) => runUs > 0).sort((a, b) => b.runUs - a.runUs);
}

export function cpuTimes(tally: Tallies, durationNs: number): CpuTimes {
  const cpus = [...tally.cpus].sort(([a], [b]) => a - b);
  const policies = policiesOf(tally.board);
  const groups = [...policies, ...tally.inferredPolicies.map((ids) => ({ cpus: ids, states: [] }))];
  const domains = groups
    .sort((a, b) => (a.cpus[0] ?? 0) - (b.cpus[0] ?? 0))
    .map(({ cpus: ids, states }) => {
      const nsByKHz = new Map([
        ...states.map(({ frequencyKHz }) => [frequencyKHz, 0] as const),
        ...(tally.cpus.get(ids[0] ?? 0)?.nsByKHz ?? []),
      ]);
      nsByKHz.delete(UNKNOWN_KHZ);
      const frequencies = Array.from(nsByKHz, ([frequencyKHz, ns]) => ({ frequencyKHz, timeUs: toUs(ns) }));
      return {
        name: `cpu${ids[0] ?? 0}`,
        cpus: ids,
        frequencies: frequencies.sort((a, b) => a.frequencyKHz - b.frequencyKHz),
      };
    });
  const energy = tally.board ? activeEnergy(cpus, policies) : { microjoules: null, notes: [] };
  return {
    durationUs: toUs(durationNs),
    activeEnergyMicrojoules: energy.microjoules,
    domains,
    cpus: cpus.map(([id, cpu]) => cpuResidency(id, cpu, tally.hasMissEvents)),
    notes: energy.notes,
  };
}

function cpuResidency(id: number, cpu: CpuTally, hasMissEvents: boolean): CpuResidency {
  return {
    id,
    busyUs: cpu.hasIdleEvents ? toUs(sum([...cpu.busyNsByKHz.values()])) : null,
    idleStates: cpu.counters.map((counters, state) => {
      const known = cpu.idleStates[state];
      const misses = (kind: "above" | "below"): number | null =>
        known ? counters[kind] : hasMissEvents ? (cpu.reportedMisses.get(`${state} ${kind}`) ?? 0) : null;
      const { usage, timeNs } = counters;
      return { name: known?.name ?? null, usage, timeUs: toUs(timeNs), above: misses("above"), below: misses("below") };
    }),
  };
}

/** Busy time times the model's power. Time whose power is not known is left out and named. */
function activeEnergy(
  cpus: readonly (readonly [number, CpuTally])[],
  policies: readonly TracedDomain[],
): { microjoules: number | null; notes: string[] } {
  const powersByCpu = new Map(
    policies.flatMap(({ cpus: ids, states, isAbstractScale }) => {
      const powers = new Map(states.map((state) => [state.frequencyKHz, state.powerMicrowatts]));
      const isKnown = !isAbstractScale && states.some((state) => state.powerMicrowatts !== undefined);
      if (states.length === 1) powers.set(UNKNOWN_KHZ, states[0]?.powerMicrowatts);
      return isKnown ? ids.map((id) => [id, powers] as const) : [];
    }),
  );
  const idsOf = (test: (cpu: CpuTally, id: number) => boolean): number[] =>
    cpus.flatMap(([id, cpu]) => (test(cpu, id) ? [id] : []));
  const unknown = (why: string): { microjoules: null; notes: string[] } => ({
    microjoules: null,
    notes: [`The energy is unknown: ${why}.`],
  });
  const counts = (cpu: CpuTally): boolean => powersByCpu.size === 0 || sum([...cpu.busyNsByKHz.values()]) > 0;
  const unpowered = idsOf((cpu, id) => cpu.hasIdleEvents && !powersByCpu.has(id) && counts(cpu));
  if (unpowered.length > 0) return unknown(`the board gives no power in microwatts for ${cpusNamed(unpowered)}`);
  const silent = idsOf((cpu) => !cpu.hasIdleEvents);
  if (silent.length === cpus.length) return unknown("with no cpu_idle events, so is the busy time");

  const totals = { femtojoules: 0, countedNs: 0, earlyNs: 0, unlistedNs: 0 };
  for (const [id, cpu] of cpus) {
    for (const [kHz, ns] of cpu.hasIdleEvents ? cpu.busyNsByKHz : []) {
      const microwatts = powersByCpu.get(id)?.get(kHz);
      totals[microwatts !== undefined ? "countedNs" : kHz === UNKNOWN_KHZ ? "earlyNs" : "unlistedNs"] += ns;
      totals.femtojoules += (microwatts ?? 0) * ns;
    }
  }
  const { femtojoules, countedNs, earlyNs, unlistedNs } = totals;
  if (countedNs === 0 && earlyNs + unlistedNs > 0) return unknown("no busy time is at a known frequency of the board");
  const leftOut = (ns: number, when: string): string[] =>
    ns > 0 ? [`The energy leaves out ${formatMicroseconds(ns / 1000)} of busy time ${when}.`] : [];
  const notes = [
    ...leftOut(earlyNs, "before a policy's first cpu_frequency event"),
    ...leftOut(unlistedNs, "at frequencies that the board does not have"),
    ...(silent.length > 0 ? [`The energy leaves out ${cpusNamed(silent)}, with no cpu_idle event.`] : []),
  ];
  return { microjoules: Math.round(femtojoules / 1e6) / 1000, notes };
}

function* mismatches({ board, cpus }: TraceTally): Generator<string> {
  if (!board) return;
  const own = new Set(board.cpus.map(({ id }) => id));
  const strangers = [...cpus.keys()].filter((id) => !own.has(id)).sort((a, b) => a - b);
  if (strangers.length > 0)
    yield `The trace has ${cpusNamed(strangers)}, which the board does not have. Check that the trace is from this board.`;
  if ([...cpus].some(([id, cpu]) => own.has(id) && cpu.counters.length > cpu.idleStates.length)) {
    yield "The trace has idle states that the board does not have, so kwatt cannot tell whether they were too deep or too shallow.";
  }
}

function toUs(ns: number): number {
  return ns / 1000;
}
