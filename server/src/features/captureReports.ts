/** The reports of `kwatt capture` and `kwatt trace`. */
import type { Platform } from "../platform/platform";
import type { AskedRange } from "../platform/trace/timeRange";
import { CAPTURE_SCRIPT } from "../runtime/capture/script";
import type { Job } from "../text/job";
import { readTrace, STANDARD_INPUT } from "../workspace/traces";
import { type TraceReport, traceReport } from "./trace/report";

export class CaptureReports {
  readonly script = CAPTURE_SCRIPT;

  /** With no path it reads standard input. Yields the fraction read, and throws a `Refusal` for an unusable file. */
  *trace(path: string | undefined, board: Platform | undefined, range?: AskedRange): Job<TraceReport> {
    return traceReport(yield* readTrace(path ?? STANDARD_INPUT, { board, range }), board);
  }
}
