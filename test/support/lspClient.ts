import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { serve } from "../../server/src/lsp/server";

export const uriOf = (path: string) => pathToFileURL(path).href;

export interface ClientOptions {
  /** Laid over the least that `initialize` takes. */
  params?: object;
  /** Answers to the server's requests, by method. The others get null. */
  answers?: Record<string, (params: never) => unknown>;
  rulesPage?: string;
  /** Leaves `initialize` to the test. */
  isRaw?: boolean;
}

/** The real server in this process, and a client that records all that it is sent. */
export async function connect({ params, answers = {}, rulesPage = "/docs/rules.md", isRaw }: ClientOptions = {}) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const exitCode = serve({ input, output, defaults: {}, rulesPage });
  const connection = createProtocolConnection(new StreamMessageReader(output), new StreamMessageWriter(input));
  const received = [];
  const versions = new Map<string, number>();
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return answers[method]?.(params) ?? null;
  });
  connection.listen();
  onTestFinished(async () => {
    input.end();
    await exitCode;
    connection.dispose();
  });

  const request = (method: string, ...rest: unknown[]) => connection.sendRequest(method, ...rest);
  const notify = (method: string, body?: object) => connection.sendNotification(method, body);
  const sent = (method: string) => received.filter((message) => message.method === method).map(({ params }) => params);
  const published = (uri: string) => sent("textDocument/publishDiagnostics").filter((params) => params.uri === uri);
  const initialize = () => request("initialize", { processId: null, rootUri: null, capabilities: {}, ...params });
  const { capabilities } = isRaw ? {} : await initialize();
  if (!isRaw) await notify("initialized", {});

  return {
    input,
    exitCode,
    capabilities,
    initialize,
    request,
    notify,
    sent,
    published,
    open(uri: string, text: string) {
      versions.set(uri, 1);
      return notify("textDocument/didOpen", { textDocument: { uri, languageId: "plaintext", version: 1, text } });
    },
    change(uri: string, text: string, range?: object) {
      const version = versions.get(uri)! + 1;
      versions.set(uri, version);
      return notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text, range }] });
    },
    close: (uri: string) => notify("textDocument/didClose", { textDocument: { uri } }),
    /** Asks `textDocument/NAME`. */
    ask: (name: string, uri: string, rest: object = {}) =>
      request(`textDocument/${name}`, { textDocument: { uri }, ...rest }),
    /** The messages of the document's errors, to be polled until they are as expected. */
    expectErrors: (uri: string) =>
      expect.poll(
        () =>
          published(uri)
            .at(-1)
            ?.diagnostics.filter(({ severity }) => severity === 1)
            .map(({ message }) => message),
        { timeout: 30_000, interval: 5 },
      ),
  };
}
