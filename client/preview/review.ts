import * as vscode from "vscode";
import type { review, reviewBases, ReviewProgress, ShownReview } from "../../server/src/lsp/requests/review";
import type { Server } from "../server";
import { NO_REVIEW, type PageState, type ReviewState, type Selection } from "./messages";

/** A review waits for a pause in the typing. */
const PAUSE_MS = 700;

/** Keeps the Changes tab's list of boards in step with the files, beside and behind the board's own changes. */
export class ReviewContent implements vscode.Disposable {
  private state = NO_REVIEW;
  private asking: vscode.CancellationTokenSource | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly progress: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly onChange: (change: Pick<PageState, "review">) => void,
  ) {
    this.progress = server.client.onNotification(
      "kwatt/reviewProgress" satisfies ReviewProgress["method"],
      ({ fraction }: ReviewProgress["params"]) => {
        if (this.asking) this.set({ work: fraction ?? "unmeasured" });
      },
    );
  }

  /** Starts at once, also after a cancellation. */
  start({ tab, boardUri, base }: Selection): void {
    this.stop();
    if (tab === "changes" && boardUri !== undefined) void this.ask(boardUri, base);
  }

  /** The files changed. */
  refresh(selection: Selection): void {
    if (this.state.work === "cancelled" || selection.tab !== "changes") return;
    this.stop();
    this.timer = setTimeout(this.start.bind(this, selection), PAUSE_MS);
  }

  cancel(): void {
    this.stop();
    this.set({ shown: null, work: "cancelled" });
  }

  dispose(): void {
    this.stop();
    this.progress.dispose();
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.asking?.cancel();
    this.asking = undefined;
  }

  private set(change: Partial<ReviewState>): void {
    this.state = { ...this.state, ...change };
    this.onChange({ review: this.state });
  }

  private async ask(uri: string, base: string | undefined): Promise<void> {
    const { token } = (this.asking = new vscode.CancellationTokenSource());
    // A review that is still current comes back at once, and should not flicker.
    if (!this.state.shown) this.set({ work: "unmeasured" });
    const shown = await this.server
      .request<typeof review>("kwatt/review", { uri, base }, token)
      .catch((error: unknown): ShownReview => {
        return { summary: `The review failed: ${String(error)}`, sections: [], notes: [], letter: "" };
      });
    if (token.isCancellationRequested) return;
    this.asking = undefined;
    this.set({ shown, work: "none" });
  }
}

/** A recent commit, or any revision or range that the user types. Nothing if they give up. */
export async function pickBase(server: Server, uri: string): Promise<string | undefined> {
  const [head, ...earlier] = await server.request<typeof reviewBases>("kwatt/reviewBases", { uri });
  const typed = { label: "Another revision or range…", description: "such as v7.3, or origin/master..HEAD", base: "" };
  const picked = await vscode.window.showQuickPick(
    [
      { label: "HEAD", description: head?.subject, base: "HEAD" },
      typed,
      ...earlier.map(({ id, subject, names }) => ({
        label: id,
        description: names ? `${subject} (${names})` : subject,
        base: id,
      })),
    ],
    { title: "Compare the working tree with", matchOnDescription: true },
  );
  if (picked !== typed) return picked?.base;
  const text = await vscode.window.showInputBox({ title: "Compare", prompt: "BASE, or BASE..TIP, as git takes them" });
  return text?.trim() || undefined;
}
