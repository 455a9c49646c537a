import { setTimeout as sleep } from "node:timers/promises";
import { CancellationTokenSource, type Diagnostic } from "vscode-languageserver";
import { messageOf } from "../text/problem";
import type { OpenDocument } from "./documents";
import { diagnosticOf, type RuleLinks } from "./findings";
import type { Change, Session } from "./session";

/** The other boards wait until the user has stopped typing for this long. */
const PAUSE_MS = 500;

interface Watched {
  /** The text when it was opened. What the boards found then is not new. */
  readonly earlierText: string;
  found: readonly { readonly diagnostic: Diagnostic; readonly lineText: string }[];
}

/** Checks an edited `.dtsi` on all its boards, in the background, and gives way to every edit. */
export class OtherBoards {
  private readonly watched = new Map<OpenDocument, Watched>();
  private readonly due = new Set<OpenDocument>();
  private running: CancellationTokenSource | undefined;

  constructor(
    private readonly session: Session,
    private readonly links: RuleLinks,
    private readonly onFound: (document: OpenDocument) => void,
  ) {}

  note(change: Change): void {
    if (change.kind === "indexed") return;
    if (change.kind === "opened" && /\.dtsi$/i.test(change.document.path)) {
      const earlierText = this.session.workspace.files.read(change.document.path)?.text ?? "";
      this.watched.set(change.document, { earlierText, found: [] });
    } else if (change.kind === "closed") {
      this.watched.delete(change.document);
      this.due.delete(change.document);
    } else if (change.kind === "edited" && this.watched.has(change.document)) {
      this.due.add(change.document);
    }
    // The fix may be made in a board, or in a setting.
    for (const [document, { found }] of this.watched) if (found.length > 0) this.due.add(document);
    this.running?.cancel();
    if (this.due.size > 0) void this.work((this.running = new CancellationTokenSource()));
  }

  /** Until the boards are checked again, a diagnostic stays only while its line does. */
  diagnosticsOf(document: OpenDocument): Diagnostic[] {
    const found = this.watched.get(document)?.found ?? [];
    return found.flatMap(({ diagnostic, lineText }) => (lineAt(document, diagnostic) === lineText ? [diagnostic] : []));
  }

  private async work({ token }: CancellationTokenSource): Promise<void> {
    const { session } = this;
    const isOver = (): boolean => token.isCancellationRequested || session.stopped.aborted;
    try {
      await sleep(PAUSE_MS, undefined, { ref: false });
      for (const document of this.due) {
        const watched = this.watched.get(document);
        if (isOver() || !watched) return;
        const job = session.service.reviews.onOtherBoards(document.path, watched.earlierText);
        const findings = await session.jobs.run(job, () => undefined, token);
        if (isOver()) return;
        this.due.delete(document);
        if (findings.length + watched.found.length === 0) continue;
        watched.found = findings
          .map((finding) => diagnosticOf(session, finding, this.links))
          .map((diagnostic) => ({ diagnostic, lineText: lineAt(document, diagnostic) }));
        this.onFound(document);
      }
    } catch (error) {
      if (!isOver()) session.logFailure(messageOf(error));
    }
  }
}

function lineAt({ buffer }: OpenDocument, { range: { start } }: Diagnostic): string {
  return buffer.getText({ start: { line: start.line, character: 0 }, end: { line: start.line + 1, character: 0 } });
}
