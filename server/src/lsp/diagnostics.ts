import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../text/problem";
import type { Inputs } from "../workspace/dependencies";
import type { OpenDocument } from "./documents";
import { diagnosticOf, findingsIn, RuleLinks } from "./findings";
import { OtherBoards } from "./otherBoards";
import type { AnalysedNotification } from "./protocol";
import type { Change, Session } from "./session";

/** A lone edit is analysed at once. Edits that outrun the analysis are a burst, which is over after this long. */
const BURST_PAUSE_MS = 15;
const MAX_DIAGNOSTICS = 1000;

interface Published {
  /** What can change the diagnostics. */
  readonly inputs: Inputs;
  /** The indexes that are kept for the document. */
  readonly needed: readonly string[];
  /** What the client holds. */
  summary?: string;
}

/** Keeps the client's diagnostics, hints and lenses fresh, one document at a time, between its messages. */
export class DiagnosticPublisher {
  private readonly published = new Map<OpenDocument, Published>();
  /** The last one goes first. */
  private readonly due = new Set<OpenDocument>();
  private readonly links: RuleLinks;
  private readonly otherBoards: OtherBoards;
  private edits = 0;
  private unanalysedEdits = 0;
  private isWorking = false;
  private needsRefresh = false;

  constructor(
    private readonly session: Session,
    rulesPage: string,
  ) {
    this.links = new RuleLinks(session, rulesPage);
    this.otherBoards = new OtherBoards(session, this.links, (document) => {
      this.due.add(document);
      if (!this.isWorking) void this.work();
    });
  }

  get isAnalysing(): boolean {
    return this.isWorking;
  }

  note(change: Change): void {
    this.otherBoards.note(change);
    if (change.kind === "surroundings") {
      for (const document of this.session.documents.all()) this.due.add(document);
      this.needsRefresh ||= this.due.size > 0;
    } else if (change.kind === "indexed") {
      this.wake(({ awaited }) => awaited.some(({ isOver }) => isOver));
    } else if (change.kind === "disk") {
      this.wake((inputs) => change.paths.some((path) => inputs.mayDependOn(path)));
      // Hints and the preview read files that diagnostics do not.
      this.needsRefresh ||= this.session.documents.count > 0;
    } else {
      this.noteBuffer(change.kind, change.document);
    }
    if (!this.isWorking && (change.kind !== "indexed" || this.due.size > 0)) void this.work();
  }

  private wake(isAffected: (inputs: Inputs) => boolean): void {
    for (const [document, { inputs }] of this.published) {
      if (!isAffected(inputs)) continue;
      this.due.add(document);
      this.needsRefresh = true;
    }
  }

  private noteBuffer(kind: "opened" | "edited" | "closed", document: OpenDocument): void {
    // A client asks again by itself for the document that it opens or edits.
    const needsRefresh = this.needsRefresh || this.session.documents.count > (kind === "closed" ? 0 : 1);
    this.wake((inputs) => inputs.mayDependOn(document.path) || (kind !== "edited" && inputs.dependsOnOpenPaths));
    this.needsRefresh = needsRefresh;
    this.due.delete(document);
    if (kind === "closed") {
      this.published.delete(document);
      this.session.workspace.retain(document, []);
      this.session.tell(() => this.session.connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));
      return;
    }
    this.due.add(document);
    if (kind === "edited") {
      this.edits++;
      this.unanalysedEdits++;
    }
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    do {
      await this.lull();
      const document = [...this.due].at(-1);
      const editsBefore = this.edits;
      try {
        if (document) await this.publish(document);
      } catch (error) {
        this.session.logFailure(messageOf(error));
      }
      if (this.edits === editsBefore) {
        this.unanalysedEdits = 0;
        this.refresh();
      }
    } while (this.due.size > 0 && !this.session.stopped.aborted);
    this.isWorking = false;
    if (this.session.ownsCommands) {
      this.session.tell(() =>
        this.session.connection.sendNotification("kwatt/analysed" satisfies AnalysedNotification),
      );
    }
  }

  private async lull(): Promise<void> {
    await this.session.inbox.drained();
    await this.session.configured;
    for (let seen = -1; this.unanalysedEdits > 1 && seen !== this.edits;) {
      seen = this.edits;
      await sleep(BURST_PAUSE_MS);
      await this.session.inbox.drained();
    }
  }

  private async publish(document: OpenDocument): Promise<void> {
    const { session } = this;
    this.due.delete(document);
    const { diagnostics, inputs } = session.documents.through(document.uri, () => {
      const traced = session.workspace.traced(() => findingsIn(session, document.path));
      const shown = traced.value.slice(0, MAX_DIAGNOSTICS);
      return {
        diagnostics: [
          ...shown.map((finding) => diagnosticOf(session, finding, this.links)),
          ...this.otherBoards.diagnosticsOf(document),
        ],
        inputs: traced.inputs(),
      };
    });
    const before = this.published.get(document);
    const isPartial = inputs.awaited.length > 0;
    // An analysis that stopped at one missing index has not yet asked for the others.
    const needed = [...new Set([...inputs.indexes, ...((isPartial ? before?.needed : undefined) ?? [])])];
    session.workspace.retain(document, needed);
    const published: Published = { summary: before?.summary, inputs, needed };
    this.published.set(document, published);

    await session.inbox.drained();
    const isStale = this.due.has(document) || !this.published.has(document);
    // "Nothing is wrong" would be a guess while an index is missing; its end brings us back here.
    if (isStale || (diagnostics.length === 0 && isPartial)) return;

    const { version } = document.buffer;
    const summary = JSON.stringify([version, diagnostics]);
    if (summary === published.summary) return;
    published.summary = summary;
    session.tell(() => session.connection.sendDiagnostics({ uri: document.uri, version, diagnostics }));
  }

  private refresh(): void {
    if (!this.needsRefresh) return;
    this.needsRefresh = false;
    const { connection, capabilities } = this.session;
    if (capabilities.workspace?.inlayHint?.refreshSupport) {
      this.session.tell(() => connection.sendRequest("workspace/inlayHint/refresh"));
    }
    if (capabilities.workspace?.codeLens?.refreshSupport) {
      this.session.tell(() => connection.sendRequest("workspace/codeLens/refresh"));
    }
  }
}
