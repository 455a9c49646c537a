/** The reports of `kwatt capture` and `kwatt trace`. */
import type { Platform } from "../platform/platform";
import type { TraceSummary } from "../platform/trace/summary";
import { CAPTURE_SCRIPT } from "../runtime/capture/script";
import type { Job } from "../text/job";
import { readTrace, STANDARD_INPUT } from "../workspace/traces";
import { caveatsOf } from "./caveats";

export interface TraceResult extends TraceSummary {
  readonly assumptions: readonly string[];
}

export class CaptureReports {
  readonly script = CAPTURE_SCRIPT;

  /** With no path it reads standard input. Yields the fraction read, and throws a `Refusal` for an unusable file. */
  *trace(path: string | undefined, board: Platform | undefined): Job<TraceResult> {
    const summary = yield* readTrace(path ?? STANDARD_INPUT, board);
    const notes = [...(board ? caveatsOf(board) : []), ...summary.notes];
    return { ...summary, notes, assumptions: board?.assumptions ?? [] };
  }
}
