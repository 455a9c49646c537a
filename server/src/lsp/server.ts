/** Wiring only: one connection, one session, and the handlers that translate between them. */
import type { Readable, Writable } from "node:stream";
import {
  type CancellationToken,
  createConnection,
  type InitializeResult,
  type MessageStrategy,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import type { Settings } from "../workspace/settings";
import { Configuration } from "./configuration";
import { DiagnosticPublisher } from "./diagnostics";
import { DiskWatch } from "./diskWatch";
import { serveCommands } from "./handlers/commands";
import { serveCompletion } from "./handlers/completion";
import { serveFixes } from "./handlers/fixes";
import { serveHints } from "./handlers/hints";
import { serveNavigation } from "./handlers/navigation";
import { Inbox } from "./inbox";
import { Lifecycle } from "./lifecycle";
import { customRequests } from "./requests/index";
import { Session } from "./session";
import { warmUpOnFirstBoard } from "./warmUp";

export interface ServerOptions {
  readonly input: Readable;
  readonly output: Writable;
  /** What the client's own settings are laid over. */
  readonly defaults: Settings;
  /** The shipped docs/rules.md. */
  readonly rulesPage: string;
  /** Spends idle time on making the first edits fast. It is of no use in a process that has run others. */
  readonly warmsUp?: boolean;
}

const HANDLERS = [serveNavigation, serveHints, serveCompletion, serveFixes, serveCommands];

function reopenMoved(session: Session): void {
  for (const document of session.documents.moved()) {
    const { uri, languageId, version } = document.buffer;
    session.documents.close(uri);
    session.changed({ kind: "closed", document });
    const reopened = session.documents.open({ uri, languageId, version, text: document.buffer.getText() });
    session.changed({ kind: "opened", document: reopened });
  }
}

/** Serves one client until it leaves, and gives the exit code that the protocol prescribes. */
export async function serve({ input, output, defaults, rulesPage, warmsUp }: ServerOptions): Promise<0 | 1> {
  const inbox = new Inbox(input);
  const reader = new StreamMessageReader(input);
  const writer = new StreamMessageWriter(output);
  const lifecycle = new Lifecycle(writer);
  const messageStrategy: MessageStrategy = {
    handleMessage: (message, next) =>
      inbox.handleMessage(message, () => (lifecycle.admits(message) ? next(message) : undefined)),
  };
  // The end of the input is our sign that the client has gone, so its process needs no watching.
  const watchDog = { shutdownReceived: false, initialize: () => undefined, exit: () => undefined };
  const connection = createConnection(
    (logger) => createProtocolConnection(reader, writer, logger, { messageStrategy }),
    watchDog,
  );
  const stopped = new AbortController();

  connection.onInitialize((params): InitializeResult => {
    const session = new Session(connection, inbox, params, stopped.signal);
    const configuration = new Configuration(session, params, defaults);
    const disk = new DiskWatch(session);
    const publisher = new DiagnosticPublisher(session, rulesPage);
    session.onChange((change) => {
      publisher.note(change);
    });
    if (warmsUp) warmUpOnFirstBoard(session, () => publisher.isAnalysing);
    session.onChange(({ kind }) => {
      if (kind === "disk") reopenMoved(session);
    });
    connection.onInitialized(() => {
      configuration.start();
      disk.start();
    });
    connection.onDidOpenTextDocument(({ textDocument }) => {
      session.changed({ kind: "opened", document: session.documents.open(textDocument) });
    });
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const document = session.documents.edit(textDocument, contentChanges);
      if (document) session.changed({ kind: "edited", document });
    });
    connection.onDidCloseTextDocument(({ textDocument }) => {
      const document = session.documents.close(textDocument.uri);
      if (document) session.changed({ kind: "closed", document });
    });
    for (const request of customRequests) {
      connection.onRequest(request.method, (params: never, token: CancellationToken) =>
        request.handle(session, params, token),
      );
    }
    return {
      serverInfo: { name: "kwatt", version },
      capabilities: HANDLERS.reduce<InitializeResult["capabilities"]>((all, add) => ({ ...all, ...add(session) }), {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      }),
    };
  });

  await new Promise<void>((leave) => {
    connection.onExit(leave);
    input.once("end", leave).once("close", leave);
    connection.listen();
  });
  // A script may send everything at once and close the pipe; it still gets its answers.
  await inbox.answered();
  stopped.abort();
  connection.dispose();
  return watchDog.shutdownReceived ? 0 : 1;
}
