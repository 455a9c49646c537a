/** The door to the simulator for both front ends: it checks what is asked, and refuses clearly. */
import { cpuidleGovernors } from "../../engine/cpuidle/governors";
import type { Observer } from "../../engine/simulation/events";
import { cpusOf, type SimulatedBoard, type Setup } from "../../engine/simulation/board";
import type { Outcome } from "../../engine/simulation/outcome";
import { MAX_DURATION_US, Simulation } from "../../engine/simulation/simulation";
import { thermalGovernors } from "../../engine/thermal/governors";
import type { OfferedTunable, Tunables } from "../../engine/tunables";
import { nearestName } from "../../text/nearest";
import { Refusal } from "../../text/problem";
import type { SourceFile } from "../../text/source";
import { formatMicroseconds, listed } from "../../text/units";
import { checkedWorkload } from "./checkedWorkload";
import { speedsAsOn, speedsOf } from "./speeds";
import { supervised } from "./supervision";

const MAX_TIMELINE_POINTS = 10_000;
/** Points times CPUs, which keeps a huge board within memory. */
const MAX_TIMELINE_FIGURES = 200_000;
const USUAL_TIMELINE_POINTS = 200;

export interface GovernorChoice {
  /** The board's defaults, where not given. */
  readonly cpufreq?: string;
  readonly cpuidle?: string;
  /** None leaves temperature out. */
  readonly thermal?: string;
  /** By `NAME` or `SCOPE.NAME`. */
  readonly tunables?: Readonly<Record<string, number>>;
}

export interface SimulationRequest extends GovernorChoice {
  /** rt-app JSON: a file, or a preset. */
  readonly workload: SourceFile;
  /** Replaces the workload's. */
  readonly durationUs?: number;
  readonly latencyLimitUs?: number;
  readonly timelinePoints?: number;
  /** How many runs are compared, this one included. */
  readonly runCount?: number;
  /** Which of the start times, from 0. */
  readonly start?: number;
  /** The other side of a comparison, on which the work is sized. */
  readonly sizedOn?: SimulatedBoard;
  /** Is told of every event of the run. */
  readonly observe?: Observer;
}

export interface SimulationResult extends Outcome {
  readonly governors: { readonly cpufreq: string; readonly cpuidle: string; readonly thermal: string | null };
  /** What the workload asks for that was left out, each with its place. */
  readonly unsupported: readonly string[];
  readonly notes: readonly string[];
}

export type SimulationJob = Generator<number | undefined, SimulationResult, undefined>;

interface Named {
  readonly name: string;
  readonly summary: string;
}

export function governorsOf(board: SimulatedBoard): Record<"cpufreq" | "cpuidle" | "thermal", readonly Named[]> {
  const named = (kinds: readonly Named[]): Named[] => kinds.map(({ name, summary }) => ({ name, summary }));
  return { cpufreq: named(board.cpufreqGovernors), cpuidle: named(cpuidleGovernors), thermal: named(thermalGovernors) };
}

/** Everything that can be set under these governors, with this board's defaults. One entry for each scope. */
export function tunablesOf(board: SimulatedBoard, choice: GovernorChoice): readonly OfferedTunable[] {
  return new Simulation(board, { threads: [] }, setupOf(board, choice)).tunables.offered;
}

/** Throws a `Refusal` for what cannot run, at once wherever that can be told. The job yields about every millisecond. */
export function simulate(board: SimulatedBoard, request: SimulationRequest): SimulationJob {
  const { workload, unsupported, ...checked } = checkedWorkload(board, request.workload, request.durationUs);
  const notes = [...board.notes, ...checked.notes];
  const speeds = request.sizedOn
    ? speedsAsOn(board, request.sizedOn, checked.calibrationCpu)
    : speedsOf(board, checked.calibrationCpu);
  const setup = { ...setupOf(board, request), speeds };
  const simulation = new Simulation(board, workload, setup);
  checkTunables(simulation.tunables, request.tunables);
  const run = supervised(simulation, workload.threads.length, request.runCount ?? 1);
  if (setup.thermal && board.zones.length === 0) notes.push("No thermal zone is known, so nothing is throttled.");
  const governors = { cpufreq: setup.cpufreq.name, cpuidle: setup.cpuidle.name, thermal: setup.thermal?.name ?? null };
  return (function* (): SimulationJob {
    const outcome = yield* run;
    if (outcome.stalledAtUs !== null) {
      const when = formatMicroseconds(outcome.stalledAtUs);
      notes.push(`From ${when} on, every thread that is left waits for another, and nothing more runs.`);
    }
    if (workload.durationUs === undefined && outcome.durationUs >= MAX_DURATION_US) {
      notes.push(`The run was stopped at the limit of ${formatMicroseconds(MAX_DURATION_US, 4)}.`);
    }
    if (outcome.idleEnergyMicrojoules === null)
      notes.push("Idle power is left out: it is not in the device tree or the Energy Model.");
    if (outcome.thermal && outcome.activeEnergyMicrojoules === null) {
      notes.push("CPUs whose power is unknown add no heat, so the temperature is too low.");
    }
    return { governors, ...outcome, unsupported, notes };
  })();
}

/** Refuses values that the kernel would, and names that nothing reads. */
export function checkTunables(tunables: Tunables, given: GovernorChoice["tunables"] = {}): void {
  const known = tunables.names();
  for (const name of Object.keys(given)) {
    if (known.has(name)) continue;
    const meant = nearestName(name, known);
    const advice = meant
      ? `Did you mean ${meant}?`
      : `There are ${listed([...new Set(tunables.offered.map((t) => t.name))])}.`;
    throw new Refusal(`Nothing here has a tunable named ${name}. ${advice}`);
  }
  for (const complaint of tunables.complaints) throw new Refusal(complaint);
}

function setupOf(board: SimulatedBoard, request: GovernorChoice & Partial<SimulationRequest>): Setup {
  const { cpufreq = board.defaults.cpufreq, cpuidle = board.defaults.cpuidle, thermal, latencyLimitUs } = request;
  const { timelinePoints = USUAL_TIMELINE_POINTS } = request;
  if (latencyLimitUs !== undefined && !(latencyLimitUs >= 0)) throw new Refusal("A latency limit cannot be negative.");
  if (!Number.isInteger(timelinePoints) || timelinePoints < 2 || timelinePoints > MAX_TIMELINE_POINTS) {
    throw new Refusal(`A timeline has from 2 to ${MAX_TIMELINE_POINTS} points.`);
  }
  const cpuCount = cpusOf(board).length;
  return {
    cpufreq: governorNamed("cpufreq", cpufreq, board.cpufreqGovernors),
    cpuidle: governorNamed("cpuidle", cpuidle, cpuidleGovernors),
    thermal: thermal === undefined ? undefined : governorNamed("thermal", thermal, thermalGovernors),
    latencyLimitUs,
    start: request.start ?? 0,
    observe: request.observe,
    tunables: new Map(Object.entries(request.tunables ?? {})),
    timelinePoints: Math.min(timelinePoints, Math.max(Math.floor(MAX_TIMELINE_FIGURES / cpuCount), 2)),
  };
}

function governorNamed<Kind extends Named>(subsystem: string, name: string, kinds: readonly Kind[]): Kind {
  const kind = kinds.find((candidate) => candidate.name === name);
  if (kind) return kind;
  throw new Refusal(`"${name}" is not one of the ${subsystem} governors: ${listed(kinds.map((other) => other.name))}.`);
}
