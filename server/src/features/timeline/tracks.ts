/** The lanes of a recording, each with the events that it shows. */
import { FULL_CAPACITY } from "../../engine/capacity";
import { formatCpuList, formatKHz } from "../../text/units";
import { styleOfCpu } from "../preview/board";
import { taskTitle } from "../trace/report";
import type { Clock, CpuEvents, Recording } from "./recording";
import { Series } from "./series";
import { FULL_HEIGHT, type Lane } from "./view";

/** More would not fit any screen. */
export const MAX_SHOWN_CPUS = 64;

export interface Track {
  readonly group: string;
  readonly lane: Lane;
  readonly series: Series;
  readonly marks?: Series;
  /** For a figure: the values at the bottom and at the top of the lane. */
  readonly scale?: readonly [low: number, high: number];
  readonly nameOf: (value: number) => string;
  /** What the lane says where it holds nothing. */
  readonly otherwise: string;
  readonly cpu?: number;
  readonly clock?: Clock;
}

export function tracksOf(recording: Recording): Track[] {
  const { events, clocks } = recording;
  const cpus = [...events.cpus].sort(([a], [b]) => a - b).slice(0, MAX_SHOWN_CPUS);
  const ofCpus = (pick: (cpu: CpuEvents) => Series, trackOf: typeof taskTrack): Track[] =>
    cpus.some(([, cpu]) => pick(cpu).length > 0) ? cpus.map(([id, cpu]) => trackOf(recording, id, cpu)) : [];
  const isShown = ({ cpus: ids }: Clock): boolean => ids.length === 0 || cpus.some(([id]) => ids.includes(id));
  // A simulated CPU with no cpuidle driver is idle whenever it runs no task, which its other lane shows.
  const hasIdleLanes = !recording.governor || recording.board?.cpus.some(({ idleStates }) => idleStates.length > 0);
  return [
    ...ofCpus(({ tasks }) => tasks, taskTrack),
    ...troubleTracks(recording),
    ...clocks.flatMap((clock, style) => (isShown(clock) ? frequencyTracks(recording, clock, style) : [])),
    ...(hasIdleLanes ? ofCpus(({ idle }) => idle, idleTrack) : []),
    ...ofCpus(({ utilisation }) => utilisation, utilisationTrack),
    ...Array.from(events.millicelsiusByZone, ([zone, series]) => temperatureTrack(zone, series)),
  ];
}

export function taskNameIn({ tasks }: Recording, index: number): string {
  return tasks[index] ? taskTitle(tasks[index]) : "A task";
}

function cpuLane({ clocks }: Recording, id: number, shape: Lane["shape"]): Lane {
  return { name: `cpu${id}`, shape, style: styleOfCpu(clocks, id) };
}

function taskTrack(recording: Recording, cpu: number, { tasks, arrivals }: CpuEvents): Track {
  const nameOf = (task: number): string => taskNameIn(recording, task);
  const lane = cpuLane(recording, cpu, "tasks");
  return { group: "Tasks", lane, series: tasks, marks: arrivals, nameOf, otherwise: "no task", cpu };
}

function troubleTracks({ events: { overutilised, missedPeriods } }: Recording): Track[] {
  const shared = { group: "Tasks", nameOf: () => "overutilised", otherwise: "" };
  const tracks: Track[] = [
    { ...shared, lane: { name: "Overutilised", shape: "overutilised" }, series: overutilised },
    { ...shared, lane: { name: "Missed periods", shape: "missed" }, series: new Series(), marks: missedPeriods },
  ];
  return tracks.filter(({ series, marks = series }) => marks.length > 0);
}

function frequencyTracks({ events }: Recording, clock: Clock, style: number): Track[] {
  const series = events.clocks.get(clock.name)?.frequencyKHz;
  if (!series?.length) return [];
  const table = clock.states.map(({ frequencyKHz }) => frequencyKHz);
  const [lowest, highest] = series.extent();
  const [bottom, top] = [Math.min(lowest, table[0] ?? lowest), Math.max(highest, table.at(-1) ?? 0)];
  const others = table.length > 0 ? table : [...series.timeByValue({ fromNs: 0, toNs: Number.MAX_VALUE }).keys()];
  const offCentre = (kHz: number): number => Math.abs(2 * kHz - bottom - top);
  const values = new Set([top, bottom, ...others.toSorted((a, b) => offCentre(a) - offCentre(b)).slice(0, 16)]);
  const scale = [0, top] as const;
  const ticks = ticksOf([...values], scale, 1000);
  const name = clock.cpus.length > 0 ? `cpu${formatCpuList(clock.cpus)}` : clock.name;
  const lane: Lane = { name, shape: "frequency", style, ticks };
  return [{ group: "Frequency (MHz)", lane, series, scale, nameOf: (kHz) => formatKHz(kHz, 7), otherwise: "", clock }];
}

function idleTrack(recording: Recording, cpu: number, { idle }: CpuEvents): Track {
  const states = recording.board?.cpus.find(({ id }) => id === cpu)?.idleStates ?? [];
  const lane = { ...cpuLane(recording, cpu, "idle"), depth: Math.max(states.length, idle.extent()[1] + 1, 1) };
  const nameOf = (state: number): string => states[state]?.name ?? `state${state}`;
  return { group: "Idle state (a stronger colour is deeper)", lane, series: idle, nameOf, otherwise: "busy", cpu };
}

function utilisationTrack(recording: Recording, cpu: number, { utilisation }: CpuEvents): Track {
  const capacity = recording.capacities.get(cpu) ?? FULL_CAPACITY;
  const scale = [0, capacity] as const;
  const lane = { ...cpuLane(recording, cpu, "utilisation"), ticks: ticksOf([capacity], scale, 1) };
  const group = "Utilisation (up to the CPU's capacity)";
  return { group, lane, series: utilisation, scale, nameOf: (util) => `${util} of ${capacity}`, otherwise: "", cpu };
}

function temperatureTrack(name: string, series: Series): Track {
  const [coolest, hottest] = series.extent();
  const step = hottest - coolest > 10_000 ? 10_000 : 2000;
  const scale = [step * Math.floor(coolest / step), step * (Math.floor(hottest / step) + 1)] as const;
  const [low, high] = scale;
  const lane: Lane = { name, shape: "temperature", ticks: ticksOf([high, low, (low + high) / 2], scale, 1000) };
  const nameOf = (millicelsius: number): string => `${(millicelsius / 1000).toFixed(1)} °C`;
  return { group: "Temperature (°C)", lane, series, scale, nameOf, otherwise: "" };
}

function ticksOf(values: readonly number[], scale: readonly [number, number], unit: number): Lane["ticks"] {
  return values.map((value) => ({ height: heightOf(value, scale), label: `${Math.round(value / unit)}` }));
}

export function heightOf(value: number, scale: readonly [number, number]): number {
  const share = (value - scale[0]) / (scale[1] - scale[0] || 1);
  return Math.round(FULL_HEIGHT * Math.min(Math.max(share, 0), 1));
}
