import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Job } from "../text/job";
import { messageOf } from "../text/problem";
import type { Inbox } from "./inbox";

/** A hover that arrives during a slice waits for the rest of it. */
const SLICE_MS = 4;
const REPORT_EVERY_MS = 100;

export interface JobsContext {
  readonly connection: Connection;
  readonly inbox: Inbox;
  readonly stopped: AbortSignal;
  tell(send: () => Promise<unknown>): void;
  logFailure(message: string): void;
  onIndexed(): void;
}

/** Runs long work in slices between the client's messages. */
export class Jobs {
  private readonly indexes = new Set<Promise<void>>();

  constructor(private readonly context: JobsContext) {}

  get isIndexing(): boolean {
    return this.indexes.size > 0;
  }

  /** Resolves when one of the indexes that are being built is ready, or has failed. */
  nextIndex(): Promise<void> {
    return Promise.race(this.indexes);
  }

  index(title: string, job: Job<void>): void {
    const building = this.runWithProgress(title, job)
      .catch((error: unknown) => {
        this.context.logFailure(`${title}: ${messageOf(error)}`);
      })
      .then(() => {
        this.indexes.delete(building);
        this.context.onIndexed();
      });
    this.indexes.add(building);
  }

  /** `report` is called ten times a second, so never for a job that is over before anyone could see its progress. */
  async run<T>(job: Job<T>, report: (fraction: number | undefined) => void, token?: CancellationToken): Promise<T> {
    let reportedAt = performance.now();
    for (;;) {
      await this.context.inbox.drained();
      if (token?.isCancellationRequested || this.context.stopped.aborted) {
        job.return(undefined as never);
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      }
      const startedAt = performance.now();
      let step = job.next();
      while (!step.done && performance.now() - startedAt < SLICE_MS) step = job.next();
      if (step.done) return step.value;
      if (startedAt - reportedAt >= REPORT_EVERY_MS) {
        reportedAt = startedAt;
        report(step.value);
      }
    }
  }

  private async runWithProgress(title: string, job: Job<void>): Promise<void> {
    const { context } = this;
    const begin = async (fraction: number | undefined) => {
      const reporter = await context.connection.window.createWorkDoneProgress();
      reporter.begin("kwatt", fraction === undefined ? undefined : 0, title);
      return reporter;
    };
    let shown: ReturnType<typeof begin> | undefined;
    try {
      await this.run(job, (fraction) => {
        const showing = (shown ??= begin(fraction));
        context.tell(async () => {
          const reporter = await showing;
          if (fraction !== undefined) reporter.report(100 * fraction, title);
        });
      });
    } finally {
      context.tell(async () => (await shown)?.done());
    }
  }
}
