/** The events of a run or a trace, one by one: for the preview's timeline, and as ftrace text. */
import type { Job } from "../text/job";
import { Refusal } from "../text/problem";
import { writeTrace } from "../workspace/traceOutput";
import type { Workspace } from "../workspace/workspace";
import { planRuns, type Variations } from "./simulation/plan";
import { simulationReport, type SimulationSubject } from "./simulation/report";
import { loadWorkload } from "./simulation/runs";
import { ftraceText } from "./timeline/ftraceText";
import { type Answer, answerOn } from "./timeline/timelines";
import type { Question } from "./timeline/view";

export class TimelineReports {
  constructor(private readonly workspace: Workspace) {}

  /** `id` is that of a timeline block. Nothing once newer timelines have taken its place. */
  answer(id: string, question: Question): Answer | undefined {
    return answerOn(this.workspace, id, question);
  }

  /** One run, from its first start time, as pieces of text. It is run once beforehand, so the pieces cannot fail. */
  *ftrace(subject: SimulationSubject, variations: Variations): Job<Iterable<string>> {
    const { board } = subject;
    const [run, ...others] = planRuns(board, variations);
    if (!run || others.length > 0) {
      throw new Refusal("--ftrace writes one run. Name one governor, and one value for each tunable.");
    }
    const { request } = run;
    const { result } = yield* simulationReport(this.workspace, subject, [run]);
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
