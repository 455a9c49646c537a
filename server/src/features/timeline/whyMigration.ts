/** Why a task moved to another CPU, with the figures that the scheduler had. */
import type { EnergyCandidate, MigrationReason } from "../../engine/simulation/events";
import { formatKHz } from "../../text/units";
import type { Block, Table } from "../preview/view";
import type { Move, Recording } from "./recording";
import { taskNameIn } from "./tracks";
import { explanation, formatInstant } from "./wording";

interface Facts {
  readonly from: string;
  readonly to: string;
}

const REASONS: Record<Exclude<MigrationReason, "energy">, (facts: Facts) => string> = {
  "idle-cpu": ({ to }) => `It woke, and the scheduler looked for a nearby idle CPU that fits it. The best was ${to}.`,
  realtime: ({ from, to }) => `It is a real-time task. ${from} had another one or was too small, and ${to} was free.`,
  misfit: ({ from, to }) => `It no longer fitted ${from}, so the load balancer moved it to ${to}, which is bigger.`,
  "newly-idle": ({ from, to }) => `${to} ran out of work, and pulled the task from the queue of ${from}.`,
  balance: ({ from, to }) => `Periodic load balancing found ${from} busier than ${to}.`,
  affinity: ({ from }) => `The task's next phase is not allowed to run on ${from}.`,
};

export function whyMigration(recording: Recording, move: Move, toCpu: number, atNs: number): Block[] {
  const { task, fromCpu, reason, util, candidates = [] } = move;
  const facts = { from: `cpu${fromCpu}`, to: `cpu${toCpu}` };
  const heading = `${taskNameIn(recording, task)} moved from ${facts.from} to ${facts.to} at ${formatInstant(atNs)}`;
  const cpus: Block = { kind: "tables", tables: [cpuTable(recording, [fromCpu, toCpu], atNs)] };
  if (reason === undefined) {
    return explanation(
      heading,
      [`It last ran on ${facts.from}. A trace does not record the scheduler's reasons.`],
      cpus,
    );
  }
  const size = `The task's utilisation was ${util ?? 0}.`;
  if (reason === "energy") {
    const table = candidateTable(recording, candidates, fromCpu, toCpu);
    return explanation(heading, [...energyReasons(candidates, fromCpu, toCpu), size], {
      kind: "tables",
      tables: [table],
    });
  }
  const { overutilised } = recording.events;
  const isEasOff = reason === "idle-cpu" && !Number.isNaN(overutilised.valueOf(overutilised.indexAt(atNs)));
  const noEas = isEasOff ? "The system was overutilised, so EAS was not used." : "";
  return explanation(heading, [noEas, REASONS[reason](facts), size], cpus);
}

function energyReasons(candidates: readonly EnergyCandidate[], fromCpu: number, toCpu: number): string[] {
  const [previous, chosen] = [fromCpu, toCpu].map((id) => candidates.find(({ cpu }) => cpu === id));
  const opening = "It woke, and EAS estimated the energy that it would add on each candidate CPU.";
  if (chosen?.reachesUtilMin === false) {
    return [opening, `No candidate reaches its \`util_min\`, so EAS took the fastest, cpu${toCpu}.`];
  }
  if (!previous)
    return [opening, `cpu${fromCpu} had too little room for it, and cpu${toCpu} was the best of the others.`];
  if (!previous.reachesUtilMin)
    return [opening, `cpu${fromCpu} does not reach its \`util_min\`, and cpu${toCpu} does.`];
  const saving = (100 * (previous.energy - (chosen?.energy ?? 0))) / previous.energy;
  return [opening, `On cpu${toCpu} that is ${Number(saving.toPrecision(2))}% less than on cpu${fromCpu}.`];
}

function candidateTable(recording: Recording, candidates: readonly EnergyCandidate[], from: number, to: number): Table {
  const most = Math.max(...candidates.map(({ energy }) => energy), 1);
  const remarkOn = ({ cpu, reachesUtilMin }: EnergyCandidate): string =>
    [cpu === to && "chosen", cpu === from && "previous", !reachesUtilMin && "below util_min"]
      .filter(Boolean)
      .join(", ");
  return {
    title: "Candidates",
    caption: "The energy is in the Energy Model's own unit, as the kernel compares it.",
    header: ["CPU", "Capacity", "Frequency needed", "Added energy", ""],
    alignment: "lrrrl",
    rows: candidates
      .toSorted((a, b) => a.cpu - b.cpu)
      .map((candidate) => {
        const { cpu, frequencyKHz, energy } = candidate;
        const capacity = `${recording.capacities.get(cpu) ?? "?"}`;
        return {
          cells: [`cpu${cpu}`, capacity, formatKHz(frequencyKHz, 7), `${energy}`, remarkOn(candidate)],
          share: Math.max(energy, 0) / most,
          emphasis: cpu === to ? "strong" : undefined,
        };
      }),
  };
}

function cpuTable(recording: Recording, ids: readonly number[], atNs: number): Table {
  const rows = ids.map((id) => {
    const cpu = recording.events.cpus.get(id);
    const [util = NaN, task = NaN] = [cpu?.utilisation, cpu?.tasks].map((it) => it?.valueOf(it.indexBefore(atNs)));
    const running = Number.isNaN(task) ? "no task" : taskNameIn(recording, task);
    return {
      cells: [`cpu${id}`, `${recording.capacities.get(id) ?? "?"}`, Number.isNaN(util) ? "?" : `${util}`, running],
    };
  });
  return { title: "Just before", header: ["CPU", "Capacity", "Utilisation", "Running"], alignment: "lrrl", rows };
}
