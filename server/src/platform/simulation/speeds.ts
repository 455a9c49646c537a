/** How fast each CPU gets through the work of a `run`. */
import { cpusOf, type SimulatedBoard } from "../../engine/simulation/board";

/** By CPU: the work that it does in a nanosecond at its top frequency. */
export type Speeds = ReadonlyMap<number, number>;

/** A `run` takes the time that it states on `calibrationCpu`, or else on the fastest CPU. */
export function speedsOf(board: SimulatedBoard, calibrationCpu: number | undefined): Speeds {
  const cpus = cpusOf(board);
  const unit =
    cpus.find(({ id }) => id === calibrationCpu)?.capacity ?? cpus.reduce((top, cpu) => Math.max(top, cpu.capacity), 1);
  return new Map(cpus.map(({ id, capacity }) => [id, capacity / unit]));
}

/**
 * The speeds on `board` for work that was sized on `other`, another description of the same hardware. A CPU needs
 * as many cycles for the work on both, whatever capacity each gives it.
 */
export function speedsAsOn(board: SimulatedBoard, other: SimulatedBoard, calibrationCpu: number | undefined): Speeds {
  const theirs = speedsOf(other, calibrationCpu);
  const [ownKHz, theirKHz] = [topFrequencies(board), topFrequencies(other)];
  const carriedOver = (id: number): number | undefined => {
    const speed = theirs.get(id);
    return speed && speed * ((ownKHz.get(id) ?? NaN) / (theirKHz.get(id) ?? NaN) || 1);
  };
  const cpus = cpusOf(board);
  // A CPU that only this side has keeps its proportion to one that both have.
  const common = cpus.find(({ id }) => theirs.has(id));
  if (!common) return speedsOf(board, calibrationCpu);
  const perCapacity = (carriedOver(common.id) ?? 1) / common.capacity;
  return new Map(cpus.map(({ id, capacity }) => [id, carriedOver(id) ?? capacity * perCapacity]));
}

function topFrequencies({ domains }: SimulatedBoard): Map<number, number | undefined> {
  return new Map(
    domains.flatMap(({ cpus, states }) => {
      const top = states.findLast(({ isBoost }) => !isBoost) ?? states.at(-1);
      return cpus.map(({ id }) => [id, top?.frequencyKHz] as const);
    }),
  );
}
