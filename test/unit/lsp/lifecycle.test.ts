import { expect, test } from "vitest";
import { connect } from "../../support/lspClient";

const frame = (body: string) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("exits with 0 after shutdown, and with 1 without", async () => {
  const orderly = await connect();
  expect(await orderly.request("shutdown")).toBeNull();
  await orderly.notify("exit");
  expect(await orderly.exitCode).toBe(0);

  const abrupt = await connect();
  abrupt.input.end();
  expect(await abrupt.exitCode).toBe(1);
});

test("requests before initialize and after shutdown get the protocol's errors", async () => {
  const client = await connect({ isRaw: true });
  const uri = "file:///nowhere/board.dts";
  const codes = () =>
    Promise.all(
      ["textDocument/documentSymbol", "kwatt/choices", "kwatt/unknown", "shutdown"].map((method) =>
        client.request(method, { uri, textDocument: { uri } }).catch(({ code }) => code),
      ),
    );
  await client.open(uri, "/dts-v1/;\n");
  expect(await codes()).toEqual([-32002, -32002, -32002, -32002]);
  await client.initialize();
  await expect(client.initialize()).rejects.toMatchObject({ code: -32600 });
  await client.request("shutdown");
  await client.open(uri, "/dts-v1/;\n");
  expect(await codes()).toEqual([-32600, -32600, -32600, -32600]);
  await client.notify("exit");
  expect(await client.exitCode).toBe(0);
  expect(client.published(uri)).toEqual([]);
});

test("leaves formatting and renaming to other extensions", async () => {
  const { capabilities } = await connect();
  expect(capabilities).toMatchObject({ hoverProvider: true, inlayHintProvider: { resolveProvider: true } });
  expect(capabilities).not.toHaveProperty("documentFormattingProvider");
  expect(capabilities).not.toHaveProperty("renameProvider");
});

test("a bad message or a failing request takes nothing else down", async () => {
  const client = await connect();
  const uri = "file:///nowhere/notes.txt";
  client.input.write(frame("{ not JSON"));
  await client.notify("textDocument/didOpen", {});
  await expect(client.request("textDocument/hover", {})).rejects.toThrow();
  await expect(client.request("kwatt/unknown", {})).rejects.toThrow();
  await client.open(uri, "nothing of interest\n");
  await client.expectErrors(uri).toEqual([]);
  expect(await client.ask("hover", uri, { position: { line: 99, character: 99 } })).toBeNull();
});
