/** Runs the built gate against a stand-in for VS Code that counts how much of a document is read. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";

test("edits in another project's file cost one look at it, however many they are", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let onChange;
  const ignore = () => ({ dispose() {} });
  const vscode = {
    Disposable: { from: ignore },
    window: { registerWebviewPanelSerializer: ignore },
    workspace: {
      textDocuments: [],
      onDidOpenTextDocument: ignore,
      onDidChangeTextDocument: (listener) => (onChange = listener),
    },
  };
  const module = { exports: {} };
  const require = (name: string) => (name === "vscode" ? vscode : createRequire(import.meta.url)(name));
  new Function("module", "require", readFileSync("dist/extension.js", "utf8"))(module, require);
  const api = module.exports.activate({
    subscriptions: [],
    extension: { packageJSON: { contributes: { commands: [] } } },
  });

  const text = JSON.stringify(Array(500).fill("x".repeat(4000)));
  const read = vi.fn(() => text);
  const uri = { scheme: "file", fsPath: "/other/data.json", path: "/other/data.json" };
  const document = { uri, version: 1, lineCount: 1, getText: read, lineAt: () => ({ text: read() }) };
  const contentChanges = Array(500).fill({ range: { start: { line: 0 } }, text: "y" });
  for (let edit = 0; edit < 20; edit++, document.version++) onChange({ document, contentChanges });
  vi.runAllTimers();
  expect(read).toHaveBeenCalledOnce();
  expect(api.isRunning).toBe(false);
});
