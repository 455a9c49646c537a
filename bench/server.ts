import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

export const KWATT = resolve("dist/kwatt.js");

export interface Launch {
  args: string[];
  /** By section. */
  settings?: Record<string, object>;
}

export const kwattServer: Launch = { args: [KWATT, "lsp", "--stdio"] };

/** A language server in a process of its own, driven as an editor would. */
export async function startServer({ args, settings }: Launch, folder: string) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const reader = new StreamMessageReader(child.stdout);
  // A server that is stopped in mid-message would leave this timer running for ever.
  reader.partialMessageTimeout = 0;
  const connection = createProtocolConnection(reader, new StreamMessageWriter(child.stdin));
  const waiting = new Set<(params) => void>();
  connection.onNotification("textDocument/publishDiagnostics", (params) => waiting.forEach((check) => check(params)));
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map(({ section }) => settings?.[section] ?? null) : null,
  );
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "folder" }],
    capabilities: { workspace: { configuration: true }, textDocument: { publishDiagnostics: {} } },
  });
  await connection.sendNotification("initialized", {});
  if (settings) await connection.sendNotification("workspace/didChangeConfiguration", { settings });

  const megabytes = (field: string) =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))![1]) / 1024;

  return {
    peakMB: () => megabytes("VmHWM"),
    residentMB: () => megabytes("VmRSS"),
    request: (method: string, params: object) => connection.sendRequest(method, params),
    async stop() {
      connection.dispose();
      child.kill();
      await once(child, "exit");
    },
    /**
     * Resolves with the first diagnostics. Given a fault, opens the file with that as its last line and waits until it
     * is reported: a server may publish an empty list before it has read anything.
     */
    async open(path: string, languageId: string, firstFault = "") {
      const uri = pathToFileURL(path).href;
      const text = readFileSync(path, "utf8");
      const line = text.split("\n").length - 1;
      const showsFault = (diagnostics) => diagnostics.some((d) => d.range.start.line === line);
      let added = firstFault;
      let version = 1;
      const published = (isWanted: (diagnostics) => boolean) =>
        new Promise<void>((done, fail) => {
          const timer = setTimeout(() => fail(new Error(`No fitting diagnostics for ${path} in 60 s.`)), 60_000);
          waiting.add(function check(params) {
            if (params.uri !== uri || !isWanted(params.diagnostics)) return;
            waiting.delete(check);
            clearTimeout(timer);
            done();
          });
        });
      const first = published((diagnostics) => added === "" || showsFault(diagnostics));
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId, version, text: text + added },
      });
      await first;

      return {
        /** Types a faulty last line, or deletes it again, and waits until the diagnostics show that. */
        async toggleFault(fault: string) {
          const range = { start: { line, character: 0 }, end: { line, character: added.length } };
          added = added === "" ? fault : "";
          const fresh = published((diagnostics) => showsFault(diagnostics) === (added !== ""));
          await connection.sendNotification("textDocument/didChange", {
            textDocument: { uri, version: ++version },
            contentChanges: [{ range, text: added }],
          });
          await fresh;
        },
        /** Asks `textDocument/NAME` at the end of the first `marker`. */
        ask(name: string, marker: string) {
          const before = text.slice(0, text.indexOf(marker) + marker.length).split("\n");
          const position = { line: before.length - 1, character: before.at(-1)!.length };
          return connection.sendRequest(`textDocument/${name}`, { textDocument: { uri }, position });
        },
        close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
      };
    },
  };
}
