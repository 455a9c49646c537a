import * as vscode from "vscode";
import type { choices } from "../../server/src/lsp/requests/choices";
import type { preview, previewExport, previewForm, PreviewProgress } from "../../server/src/lsp/requests/preview";
import { deservesButton } from "../choices";
import type { Server } from "../server";
import { NO_REVIEW, type PageState, type Selection } from "./messages";
import { ReviewContent } from "./review";

/** Keeps what the panel shows in step with the selection and with the files. */
export class PreviewContent implements vscode.Disposable {
  state: PageState;
  readonly review: ReviewContent;
  private asking: vscode.CancellationTokenSource | undefined;
  private isOutdated = false;
  private readonly progress: vscode.Disposable;

  constructor(
    private readonly server: Server,
    selection: Selection,
    private readonly onChange: (change: Partial<PageState>) => void,
  ) {
    this.state = { selection, shown: null, form: null, choices: [], work: "none", review: NO_REVIEW };
    this.review = new ReviewContent(server, this.set.bind(this));
    this.progress = server.client.onNotification(
      "kwatt/previewProgress" satisfies PreviewProgress["method"],
      ({ fraction }: PreviewProgress["params"]) => {
        if (this.asking) this.set({ work: fraction ?? "unmeasured" });
      },
    );
  }

  /** The user wants something else, so whatever is running is of no more use. */
  select(change: Partial<Selection>): void {
    this.stop();
    this.set({ selection: { ...this.state.selection, ...change }, work: "none" });
    const { selection, review } = this.state;
    // A board from the list belongs to the review that is shown.
    const isListed = review.shown?.sections.some(({ files }) => files.some(({ uri }) => uri === change.boardUri));
    if (!isListed) this.review.start(selection);
    void this.ask();
  }

  /** The files changed. A long run is left to finish, or typing would never let it. */
  refresh(): void {
    this.review.refresh(this.state.selection);
    if (this.asking) this.isOutdated = true;
    else if (this.state.work !== "cancelled") void this.ask();
  }

  cancel(): void {
    this.stop();
    this.set({ work: "cancelled" });
  }

  exported(format: "text" | "csv"): Promise<string> {
    return this.server.request<typeof previewExport>("kwatt/previewExport", { ...this.state.selection, format });
  }

  dispose(): void {
    this.stop();
    this.progress.dispose();
    this.review.dispose();
  }

  private stop(): void {
    this.asking?.cancel();
    this.asking = undefined;
  }

  private set(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    this.onChange(change);
  }

  private async ask(): Promise<void> {
    const asking = (this.asking = new vscode.CancellationTokenSource());
    const { token } = asking;
    const { server } = this;
    const { selection } = this.state;
    const { tab, boardUri: uri, simulation } = selection;
    const show = (change: Partial<PageState>): void => {
      if (!token.isCancellationRequested) this.set(change);
    };
    this.isOutdated = false;
    try {
      if (uri !== undefined) {
        const points = await server.request<typeof choices>("kwatt/choices", { uri }, token);
        show({ choices: points?.filter(deservesButton) ?? [] });
        if (tab === "simulation") {
          show({
            form: await server.request<typeof previewForm>("kwatt/previewForm", { uri, run: simulation.run }, token),
          });
        }
      }
      show({
        shown: { tab, ...(await server.request<typeof preview>("kwatt/preview", selection, token)) },
        work: "none",
      });
    } catch (error) {
      const notices = [{ tone: "bad", text: error instanceof Error ? error.message : String(error) } as const];
      const view = { title: "Energy Preview", subtitle: "", blocks: [{ kind: "notices", notices } as const] };
      show({ shown: { tab, view, canExport: false }, work: "none" });
    }
    this.finish(asking);
  }

  private finish(asking: vscode.CancellationTokenSource): void {
    asking.dispose();
    if (this.asking !== asking) return;
    this.asking = undefined;
    if (this.isOutdated && this.state.work !== "cancelled") void this.ask();
  }
}
