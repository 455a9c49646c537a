import type * as vscode from "vscode";
import { DidOpenTextDocumentNotification, type LanguageClient, type Middleware } from "vscode-languageclient/node";
import { isWanted, onEdited } from "./relevance";

/** A document selector cannot look at content, so the client selects everything, and this holds back the rest. */
export class DocumentFilter implements vscode.Disposable {
  private readonly synced = new Set<string>();
  private readonly edits = onEdited((document) => void this.admit(document));

  constructor(private readonly client: () => LanguageClient) {}

  isSynced(uri: vscode.Uri): boolean {
    return this.synced.has(uri.toString());
  }

  dispose(): void {
    this.edits.dispose();
  }

  readonly middleware: Middleware = {
    didOpen: async (document, next) => {
      if (!this.isSynced(document.uri) && !isWanted(document)) return;
      this.synced.add(document.uri.toString());
      await next(document);
    },
    didChange: async (event, next) => {
      if (this.isSynced(event.document.uri)) await next(event);
    },
    didClose: async (document, next) => {
      if (this.synced.delete(document.uri.toString())) await next(document);
    },
    // The keystroke that makes a file relevant, such as the slash of "/sys/", may also ask for completions.
    provideCompletionItem: async (document, position, context, token, next) => {
      await this.admit(document);
      return next(document, position, context, token);
    },
    sendRequest: (type, params, token, next) => {
      const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
      return uri === undefined || this.synced.has(uri) ? next(type, params, token) : Promise.resolve(null as never);
    },
  };

  /** Sends a document that an edit has made relevant. */
  private async admit(document: vscode.TextDocument): Promise<void> {
    const client = this.client();
    if (this.isSynced(document.uri) || !client.isRunning() || !isWanted(document)) return;
    this.synced.add(document.uri.toString());
    const params = client.code2ProtocolConverter.asOpenTextDocumentParams(document);
    await client.sendNotification(DidOpenTextDocumentNotification.type, params);
  }
}
