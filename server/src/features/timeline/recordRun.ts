import type { SimulatedBoard } from "../../engine/simulation/board";
import { cpusOf } from "../../engine/simulation/board";
import type { RunEvent } from "../../engine/simulation/events";
import type { OfferedTunable } from "../../engine/tunables";
import {
  simulate,
  type SimulationRequest,
  type SimulationResult,
  tunablesOf,
} from "../../platform/simulation/simulate";
import type { TracedBoard } from "../../platform/trace/tracedBoard";
import type { Job } from "../../text/job";
import { Events, type Recording } from "./recording";
import { NOTHING } from "./series";

/** The whole chip is simulated as one lump. */
export const SIMULATED_ZONE = "SoC";

/** Runs the request again, which gave `result`, and keeps its events. It stops early if there is no more room. */
export function* recordRun(
  board: SimulatedBoard,
  request: SimulationRequest,
  result: SimulationResult,
): Job<Recording> {
  const events = new Events();
  for (const { id } of cpusOf(board)) events.add(events.cpu(id).idle, 0, NOTHING);
  for (const fraction of simulate(board, { ...request, timelinePoints: 2, observe: keep.bind(undefined, events) })) {
    if (events.fullAtNs !== undefined) break;
    yield fraction;
  }
  const tunables = tunablesOf(board, request);
  return {
    events,
    durationNs: events.fullAtNs ?? result.durationUs * 1000,
    board: tracedBoard(board, tunables),
    capacities: new Map(cpusOf(board).map(({ id, capacity }) => [id, capacity])),
    clocks: [
      ...board.domains.map(({ name, cpus, states }) => ({ name, cpus: cpus.map(({ id }) => id), states })),
      ...board.devices.map(({ name, states }) => ({ name, cpus: [], states })),
    ],
    tasks: result.tasks.map(({ name }) => ({ name })),
    governor: { name: result.governors.cpufreq, tunables },
  };
}

function keep(events: Events, event: RunEvent): void {
  const { atNs } = event;
  switch (event.kind) {
    case "switch":
      events.add(events.cpu(event.cpu).tasks, atNs, event.next ?? NOTHING);
      break;
    case "idle":
      events.add(events.cpu(event.cpu).idle, atNs, event.state ?? NOTHING);
      break;
    case "utilisation":
      events.change(events.cpu(event.cpu).utilisation, atNs, event.util);
      break;
    case "frequency":
      events.setFrequency(event.domain, atNs, event.frequencyKHz, event.cause);
      break;
    case "migration":
      events.addMove(atNs, event.toCpu, event);
      break;
    case "temperature":
      events.setTemperature(SIMULATED_ZONE, atNs, event.millicelsius);
      break;
    case "missed-period":
      events.addMissedPeriod(atNs, event.task, event.lateNs);
      break;
    case "overutilised":
      events.change(events.overutilised, atNs, event.cpu ?? NOTHING);
      break;
    case "wakeup":
  }
}

function tracedBoard({ domains }: SimulatedBoard, tunables: readonly OfferedTunable[]): TracedBoard {
  const isOff = (domain: string, state: number): boolean =>
    tunables.some(({ scope, name, value }) => scope === domain && name === `state${state}.disable` && value !== 0);
  return {
    cpus: domains.flatMap(({ name, cpus }) =>
      cpus.map(({ id, idleStates }) => ({
        id,
        idleStates: idleStates.map((state, index) => ({ ...state, isDisabled: isOff(name, index) })),
      })),
    ),
    domains: domains.map(({ cpus, states }) => ({ cpus: cpus.map(({ id }) => id), states })),
  };
}
