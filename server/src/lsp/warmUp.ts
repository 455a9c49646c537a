/**
 * V8 optimises code only after it has run a few dozen times, so the first edits to a board would take about a third longer
 * than the later ones. Once in a session, the server uses idle time to get those runs behind it.
 */
import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "./session";

const ROUNDS = 30;
const MOST_WORK_MS = 2000;
/** A longer step would hold up the user's next request. It means a huge board, which warms V8 up by itself. */
const LONGEST_STEP_MS = 200;
const BUSY_PAUSE_MS = 5;

export function warmUpOnFirstBoard(session: Session, isAnalysing: () => boolean): void {
  let isTaken = false;
  const untilIdle = async (): Promise<void> => {
    await session.inbox.drained();
    while (!session.stopped.aborted && (isAnalysing() || session.jobs.isIndexing)) {
      await sleep(BUSY_PAUSE_MS);
      await session.inbox.drained();
    }
  };

  async function warmUp(path: string): Promise<void> {
    await untilIdle();
    const rehearse = isTaken ? undefined : session.service.rehearsal(path);
    if (!rehearse) return;
    isTaken = true;
    let workMs = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const steps = rehearse();
      for (let isDone = false; !isDone;) {
        await untilIdle();
        const startedAt = performance.now();
        isDone = steps.next().done === true;
        const stepMs = performance.now() - startedAt;
        if (stepMs > LONGEST_STEP_MS || (workMs += stepMs) > MOST_WORK_MS || session.stopped.aborted) return;
      }
    }
  }

  session.onChange((change) => {
    // Whatever fails here also fails in the real analysis, which reports it.
    if (change.kind === "opened" && !isTaken) warmUp(change.document.path).catch(() => undefined);
  });
}
