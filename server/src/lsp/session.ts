import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  LSPErrorCodes,
  type MarkupContent,
  type MarkupKind,
  ResponseError,
} from "vscode-languageserver";
import { Service } from "../features/service";
import { runToEnd } from "../text/job";
import { withSpacedTables } from "../text/markdown";
import { messageOf } from "../text/problem";
import type { SourceFile } from "../text/source";
import type { Workspace } from "../workspace/workspace";
import { Documents, type OpenDocument } from "./documents";
import type { Inbox } from "./inbox";
import { Jobs } from "./jobs";
import type { InitializationOptions } from "./protocol";
import { isRecord } from "./settings";

export type Change =
  | { readonly kind: "opened" | "edited" | "closed"; readonly document: OpenDocument }
  | { readonly kind: "disk"; readonly paths: readonly string[] }
  /** An index is over. */
  | { readonly kind: "indexed" }
  /** A setting or a choice. */
  | { readonly kind: "surroundings" };

/** What the handlers of one client share. */
export class Session {
  readonly capabilities: ClientCapabilities;
  readonly ownsCommands: boolean;
  readonly isTrusted: boolean;
  readonly workspace: Workspace;
  readonly service: Service;
  readonly documents: Documents;
  readonly jobs: Jobs;
  /** Pending while settings are being fetched, so that nothing is analysed with the wrong ones. */
  configured: Promise<unknown> = Promise.resolve();
  private readonly listeners: ((change: Change) => void)[] = [];
  private lastFailure = "";

  constructor(
    readonly connection: Connection,
    readonly inbox: Inbox,
    params: Partial<InitializeParams>,
    readonly stopped: AbortSignal,
  ) {
    const options: InitializationOptions = isRecord(params.initializationOptions) ? params.initializationOptions : {};
    this.capabilities = params.capabilities ?? {};
    this.ownsCommands = options.ownsCommands === true;
    this.isTrusted = options.trusted !== false;
    this.jobs = new Jobs({
      connection,
      inbox,
      stopped,
      tell: this.tell.bind(this),
      logFailure: this.logFailure.bind(this),
      onIndexed: this.changed.bind(this, { kind: "indexed" }),
    });
    this.service = Service.start({
      logFailure: (message) => {
        this.logFailure(message);
      },
      run: (title, job) => {
        // In the background it would see the other copy's text, and never fit this one's.
        if (this.documents.hasStandIn) runToEnd(job);
        else this.jobs.index(title, job);
      },
    });
    this.workspace = this.service.workspace;
    this.documents = new Documents(this.workspace.files);
    for (const [key, value] of Object.entries(options.choices ?? {})) {
      if (typeof value === "string") this.workspace.choose(key, value);
    }
  }

  onChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  changed(change: Change): void {
    for (const listener of this.listeners) listener(change);
  }

  choose(key: string, value: string | undefined): void {
    this.workspace.choose(key, value);
    this.changed({ kind: "surroundings" });
  }

  /** Asks about a document, as `settled` does. Nothing if it cannot be read. */
  answer<T>(
    uri: string,
    token: CancellationToken,
    question: (file: SourceFile) => T,
    isEnough: (answer: T) => boolean = () => false,
  ): Promise<T | null> {
    const ask = (): T | null =>
      this.documents.through(uri, () => {
        const file = this.workspace.files.read(this.documents.pathOf(uri));
        return file ? question(file) : null;
      });
    return this.settled(token, ask, (answer) => answer !== null && isEnough(answer));
  }

  /**
   * Asks, and asks again whenever an index that the answer lacked becomes ready.
   * Other requests go on meanwhile. `isEnough` accepts an answer that is still partial.
   */
  async settled<T>(token: CancellationToken, ask: () => T, isEnough: (answer: T) => boolean = () => false): Promise<T> {
    await this.configured;
    const needed = new Set<string>();
    const throwIfCancelled = (): void => {
      if (token.isCancellationRequested || this.stopped.aborted) {
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      }
    };
    try {
      for (;;) {
        throwIfCancelled();
        const { value, inputs } = this.workspace.traced(ask);
        if (!this.jobs.isIndexing || isEnough(value)) return value;
        const { awaited, indexes } = inputs();
        if (awaited.length === 0) return value;
        for (const name of indexes) needed.add(name);
        this.workspace.retain(needed, [...needed]);
        while (!awaited.some(({ isOver }) => isOver)) {
          await this.jobs.nextIndex();
          throwIfCancelled();
        }
      }
    } finally {
      this.workspace.retain(needed, []);
    }
  }

  /** Markdown reads well enough as plain text for a client that lists only that. */
  markup(markdown: string, formats?: readonly MarkupKind[]): MarkupContent {
    const value = this.documents.withClientLinks(this.ownsCommands ? withSpacedTables(markdown) : markdown);
    return { kind: !formats || formats.includes("markdown") ? "markdown" : "plaintext", value };
  }

  /** For what is computed after the service has answered, such as a tooltip: a failure costs only that. */
  attempt<T>(compute: (() => T) | undefined): T | undefined {
    try {
      return compute?.();
    } catch (error) {
      this.logFailure(messageOf(error));
      return undefined;
    }
  }

  /** Sends without waiting. A client that has gone, or that refuses an optional request, is no fault. */
  tell(send: () => Promise<unknown>): void {
    if (!this.stopped.aborted) (async () => send())().catch(() => undefined);
  }

  logFailure(message: string): void {
    if (message === this.lastFailure) return;
    this.lastFailure = message;
    this.tell(() => this.connection.sendNotification("window/logMessage", { type: 1, message }));
  }
}
