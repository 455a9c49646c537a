/** The events of a run or a trace, one by one: for the preview's timeline, and as ftrace text. */
import type { SimulatedBoard } from "../engine/simulation/board";
import type { SimulationResult } from "../platform/simulation/simulate";
import { writeTrace } from "../workspace/traceOutput";
import type { Workspace } from "../workspace/workspace";
import { loadWorkload, type RunRequest } from "./simulation/runs";
import { ftraceText } from "./timeline/ftraceText";
import { type Answer, answerOn } from "./timeline/timelines";
import type { Question } from "./timeline/view";

export class TimelineReports {
  constructor(private readonly workspace: Workspace) {}

  /** `id` is that of a timeline block. Nothing once newer timelines have taken its place. */
  answer(id: string, question: Question): Answer | undefined {
    return answerOn(this.workspace, id, question);
  }

  /** The run that gave `result` again, from its first start time, as pieces of text. */
  ftrace(board: SimulatedBoard, request: RunRequest, result: SimulationResult): Iterable<string> {
    const workload = loadWorkload(this.workspace, request.workload, board);
    return ftraceText(
      board,
      { ...request, workload },
      result.tasks.map(({ name }) => name),
    );
  }

  /** Throws a `Refusal` if the file cannot be written, or holds something else than a trace. */
  save(path: string, ftrace: Iterable<string>): void {
    writeTrace(path, ftrace);
  }
}
