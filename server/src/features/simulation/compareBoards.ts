/** What a change to a board's description does to the energy of a workload. */
import { type SimulatedBoard, cpusOf } from "../../engine/simulation/board";
import { simulatedBoard } from "../../platform/simulation/board";
import type { SimulationResult } from "../../platform/simulation/simulate";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Job } from "../../text/job";
import type { Workspace } from "../../workspace/workspace";
import { doSameWork, type EnergyChange, energyChange } from "./energyChange";
import { asPart, prepareRun, type RunRequest } from "./runs";

export interface BoardComparison extends EnergyChange {
  /** A preset's name, or a path. */
  readonly workload: string;
  /** From the first start time. */
  readonly before: SimulationResult;
  readonly after: SimulationResult;
  /** One side got more done, so the change is that of the energy for the same amount of work. */
  readonly isScaledToSameWork: boolean;
}

/** Both sides do the same work, cycle for cycle. There is nothing to compare where a side has no CPUs. */
export function* compareBoards(
  workspace: Workspace,
  before: SystemWithPlatform,
  after: SystemWithPlatform,
  request: Omit<RunRequest, "sizedOn">,
): Job<BoardComparison | undefined> {
  if (before.platform.cpus.length === 0 || after.platform.cpus.length === 0) return undefined;
  const [oldBoard, newBoard] = [boardFor(before, request), boardFor(after, request)];
  // A side that tells its cores apart knows the hardware better than one that does not.
  const sizedOn = isRated(after, newBoard) && !isRated(before, oldBoard) ? newBoard : oldBoard;
  const shared = { timelinePoints: 2, ...request, sizedOn };
  const old = yield* asPart(prepareRun(workspace, oldBoard, shared), 0, 2);
  const now = yield* asPart(prepareRun(workspace, newBoard, shared), 1, 2);
  return {
    workload: request.workload,
    before: old.results[0],
    after: now.results[0],
    isScaledToSameWork: !doSameWork(old, now),
    ...energyChange(old, now, "same-work"),
  };
}

/** Without what the run will not read, so that boards which differ only in that share their runs. */
function boardFor(system: SystemWithPlatform, { thermal, tunables }: Omit<RunRequest, "sizedOn">): SimulatedBoard {
  const board = simulatedBoard(system.platform, system);
  // A device takes part only if a tunable gives it a load.
  const mayLoadDevices = Object.keys({ ...board.settings, ...tunables }).length > 0;
  return {
    ...board,
    zones: thermal === undefined ? [] : board.zones,
    devices: mayLoadDevices ? board.devices : [],
    notes: [],
  };
}

function isRated({ platform }: SystemWithPlatform, board: SimulatedBoard): boolean {
  const hasRatings = platform.cpus.every(
    ({ dmipsPerMHz, statedCapacity }) => (dmipsPerMHz ?? statedCapacity) !== undefined,
  );
  return hasRatings && new Set(cpusOf(board).map(({ capacity }) => capacity)).size > 1;
}
