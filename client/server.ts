import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import type { AnalysedNotification, InitializationOptions } from "../server/src/lsp/protocol";
import type { CustomRequest } from "../server/src/lsp/requests/request";
import { DocumentFilter } from "./documentFilter";
import { SCHEMES } from "./relevance";
import type { RememberedPicks } from "./rememberedPicks";

type AnyRequest = CustomRequest<`kwatt/${string}`, never, unknown>;
export type ParamsOf<Request extends AnyRequest> = Parameters<Request["handle"]>[1];
export type ResultOf<Request extends AnyRequest> = Awaited<ReturnType<Request["handle"]>>;

/** The language server's process, and the typed way to its custom requests. */
export class Server {
  readonly client: LanguageClient;
  readonly documents: DocumentFilter;
  private readonly analysed = new vscode.EventEmitter<void>();
  /** Fires when anything that came from the server may be out of date. */
  readonly onAnalysed = this.analysed.event;

  constructor(context: vscode.ExtensionContext, picks: RememberedPicks) {
    this.documents = new DocumentFilter(() => this.client);
    const module = context.asAbsolutePath("dist/kwatt.js");
    this.client = new LanguageClient(
      "kwatt",
      { module, args: ["lsp"], transport: TransportKind.stdio, options: { cwd: context.extensionPath } },
      {
        documentSelector: SCHEMES.map((scheme) => ({ scheme })),
        middleware: this.documents.middleware,
        initializationOptions: (): InitializationOptions => ({
          ownsCommands: true,
          trusted: vscode.workspace.isTrusted,
          choices: picks.all(),
        }),
      },
    );
    context.subscriptions.push(
      this.analysed,
      this.documents,
      this.client.onNotification("kwatt/analysed" satisfies AnalysedNotification, () => {
        this.analysed.fire();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.client.restart()),
    );
    // The client tells the user of a failure to start.
    this.client.start().catch(() => undefined);
  }

  /** `server.request<typeof choices>("kwatt/choices", { uri })`, with `choices` imported as a type. */
  request<Request extends AnyRequest>(
    method: Request["method"],
    params: ParamsOf<Request>,
    token?: vscode.CancellationToken,
  ): Promise<ResultOf<Request>> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }
}
