/** Why a frequency changed, with the figures that the governor had. */
import type { FrequencyCause, UtilisationCause } from "../../engine/cpufreq/governor";
import { formatShare } from "../../text/residencies";
import { formatKHz, formatMicrowatts } from "../../text/units";
import type { Block } from "../preview/view";
import type { Clock, Recording } from "./recording";
import type { Track } from "./tracks";
import { explanation, formatInstant, formatLength } from "./wording";

/** How far a trace is searched back for what the CPUs did. PELT halves the weight of work in this time. */
const LOOK_BACK_NS = 32e6;

type Figure = readonly [name: string, value: string | number];

interface Reasons {
  readonly sentences: readonly string[];
  readonly figures?: readonly Figure[];
}

const exactly = (kHz: number): string => formatKHz(kHz, 7);

export function whyFrequency(recording: Recording, { lane, series }: Track, clock: Clock, index: number): Block[] {
  const [atNs, fromKHz, toKHz] = [series.timeOf(index), series.valueOf(index - 1), series.valueOf(index)];
  const cause = recording.events.clocks.get(clock.name)?.causes[index];
  const isFirst = index === 0 || cause?.kind === "start";
  const change = isFirst ? `ran at ${exactly(toKHz)} from` : `went from ${exactly(fromKHz)} to ${exactly(toKHz)} at`;
  const { sentences, figures = [] } = cause
    ? reasonsOf(recording, clock, cause, toKHz)
    : seenIn(recording, clock, atNs);
  const power = clock.states.find(({ frequencyKHz }) => frequencyKHz === toKHz)?.powerMicrowatts;
  const heldNs = Math.min(series.timeOf(index + 1), recording.durationNs) - atNs;
  const outcome: Figure[] = [["Time at the new frequency", formatLength(heldNs)]];
  if (power !== undefined) {
    outcome.push([clock.cpus.length > 0 ? "Power of one busy CPU there" : "Power while busy", formatMicrowatts(power)]);
  }
  return explanation(`${lane.name} ${change} ${formatInstant(atNs)}`, sentences, blockOf([...figures, ...outcome]));
}

function blockOf(figures: readonly Figure[]): Block {
  return { kind: "figures", figures: figures.map(([label, value]) => ({ label, value: `${value}` })) };
}

function reasonsOf(recording: Recording, clock: Clock, cause: FrequencyCause, toKHz: number): Reasons {
  const governor = clock.cpus.length > 0 ? (recording.governor?.name ?? "") : "simple_ondemand";
  switch (cause.kind) {
    case "start":
      return { sentences: [`The run starts at this frequency under ${governor}.`] };
    case "thermal-limit":
      return { sentences: [`The thermal governor changed the highest allowed frequency to ${exactly(cause.maxKHz)}.`] };
    case "load":
      return loadReasons(recording, clock, governor, cause.loadPercent);
    case "utilisation":
      return utilisationReasons(clock, cause, toKHz);
  }
}

function loadReasons({ governor: run }: Recording, clock: Clock, governor: string, loadPercent: number): Reasons {
  const tunable = (wanted: string): number | undefined =>
    run?.tunables.find(({ scope, name }) => name === wanted && (scope ?? clock.name) === clock.name)?.value;
  const settings = ["up_threshold", "down_threshold", "freq_step", "upthreshold", "downdifferential"].flatMap(
    (name): Figure[] => (tunable(name) === undefined ? [] : [[name, `${tunable(name) ?? 0}%`]]),
  );
  const isHigh = loadPercent > (tunable("up_threshold") ?? 100);
  const rules: Partial<Record<string, string>> = {
    ondemand: isHigh
      ? "That is above `up_threshold`, so it asked for the highest frequency."
      : "That is not above `up_threshold`, so it asked for that share of the way from the lowest frequency to the highest.",
    conservative: isHigh
      ? "That is above `up_threshold`, so it raised its target by `freq_step`."
      : "That is below `down_threshold`, so it lowered its target by `freq_step`.",
  };
  const where = clock.cpus.length > 1 ? " on the busiest CPU of the policy" : "";
  return {
    sentences: [`${governor} measured a load of ${loadPercent}%${where}.`, rules[governor] ?? ""],
    figures: [["Load", `${loadPercent}%`], ...settings],
  };
}

function utilisationReasons(clock: Clock, cause: UtilisationCause, toKHz: number): Reasons {
  const { cpu, capacity, util, estimate, runnable, realtimeUtil, ioWaitBoost, utilMin, utilMax, demand, wantedKHz } =
    cause;
  const used = Math.min(Math.max(util, estimate, runnable) + realtimeUtil, capacity);
  const withHeadroom = used + (used >> 2);
  const ifAny = (name: string, value: number): Figure[] => (value > 0 ? [[name, value]] : []);
  const whose = clock.cpus.length > 1 ? `cpu${cpu} needed most. Its` : `cpu${cpu}'s`;
  return {
    sentences: [
      `${whose} utilisation was ${used}, which is ${withHeadroom} with schedutil's 25% of headroom.`,
      demand === withHeadroom ? "" : `${adjustmentOf(cause, withHeadroom)} the demand to ${demand}.`,
      `With a capacity of ${capacity}, that needs ${formatKHz(wantedKHz, 4)}.`,
      roundingOf(clock, wantedKHz, toKHz),
    ],
    figures: [
      ["Utilisation (PELT)", util],
      ["Estimate (util_est)", estimate],
      ...ifAny("Runnable average", runnable),
      ...ifAny("Real-time utilisation", realtimeUtil),
      ["With headroom", withHeadroom],
      ...ifAny("I/O wait boost", ioWaitBoost),
      ...ifAny("util_min", utilMin),
      ...ifAny("util_max", utilMax < 1024 ? utilMax : 0),
      ["Demand", demand],
      ["Capacity", capacity],
      ["Frequency needed", formatKHz(wantedKHz, 4)],
    ],
  };
}

function adjustmentOf(cause: UtilisationCause, withHeadroom: number): string {
  const { demand, capacity, utilMin, utilMax, ioWaitBoost, hasRealtimeTask } = cause;
  if (demand < withHeadroom) return utilMax < capacity ? "`util_max` lowered" : "The CPU's capacity limited";
  if (hasRealtimeTask && demand >= capacity) return "A real-time task raised";
  const isClamp = ioWaitBoost === 0 || demand === utilMin || utilMin > ioWaitBoost + (ioWaitBoost >> 2);
  return isClamp ? "`util_min` raised" : "The boost for tasks that wake from I/O raised";
}

function roundingOf({ states }: Clock, wantedKHz: number, toKHz: number): string {
  const chosen = exactly(toKHz);
  if (toKHz < wantedKHz) {
    return `${chosen} is the highest ${toKHz === states.at(-1)?.frequencyKHz ? "OPP" : "frequency that the policy's limits allow"}.`;
  }
  const skipped = states.filter(({ frequencyKHz }) => wantedKHz <= frequencyKHz && frequencyKHz < toKHz);
  if (skipped.length === 0) return `${chosen} is the lowest OPP that is fast enough.`;
  return skipped.every(({ inefficient }) => inefficient)
    ? `${chosen} is the lowest efficient OPP that is fast enough: the Energy Model marks the slower ones that would do as inefficient.`
    : `The policy's lower limit allows nothing below ${chosen}.`;
}

/** A trace holds none of the governor's inputs, so this gives what can be seen. */
function seenIn({ events }: Recording, { cpus }: Clock, atNs: number): Reasons {
  const before = { fromNs: Math.max(atNs - LOOK_BACK_NS, 0), toNs: atNs };
  const figures = cpus.flatMap((id): Figure[] => {
    const idle = events.cpus.get(id)?.idle;
    const fromNs = Math.max(before.fromNs, idle?.timeOf(0) ?? atNs);
    if (!idle || fromNs >= atNs) return [];
    const busyNs = [...idle.timeByValue({ fromNs, toNs: atNs }).values()].reduce(
      (ns, idleNs) => ns - idleNs,
      atNs - fromNs,
    );
    return [[`cpu${id} busy in the ${formatLength(atNs - fromNs)} before`, formatShare(busyNs, atNs - fromNs)]];
  });
  return {
    sentences: ["A trace does not record the governor's reasons. A simulation of this board shows them."],
    figures,
  };
}
