/** `npm test` builds first, so these run what users run. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { kernelTreeFiles, project } from "../../support/project";
import { TRACE } from "../../support/smallBoard";

const run = (args: string[], input?: string) => spawnSync(process.execPath, args, { input, encoding: "utf8" });

test("the server answers a script that sends everything at once", () => {
  const input = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`)
    .join("");
  for (const options of [[], ["--kernel-version", "6.1"]]) {
    const { status, stdout, stderr } = run(["dist/kwatt.js", "lsp", "--stdio", ...options], input);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/"id":1,"result":.*"hoverProvider":true.*"id":2,"result":null/s);
  }
});

test("a trace can come through a pipe", () => {
  const { stdout } = run(["dist/kwatt.js", "trace", "-", "--json"], TRACE);
  const cpu = JSON.parse(stdout).cpus.find(({ id }) => id === 1);
  expect(cpu.idleStates[1]).toMatchObject({ usage: 1, timeUs: 750_000 });
});

test("many boards give the same report on several threads as on one", async () => {
  const boards = Array.from({ length: 200 }, (_, i) => [
    `b${i}.dts`,
    `/dts-v1/;\n#include <soc.dtsi>\n&gone${i % 3} { };`,
  ]);
  const { root, kwatt } = project({ ...Object.fromEntries(boards), "soc/soc.dtsi": "/ { a = <&lost>; };" });
  const args = ["check", "--json", "-I", "soc", "--rule", "dt-unknown-label=warning", "."];
  const { stdout } = spawnSync(process.execPath, [resolve("dist/kwatt.js"), ...args], { cwd: root, encoding: "utf8" });
  expect(JSON.parse(stdout).diagnostics).toHaveLength(201);
  expect(stdout).toBe((await kwatt(...args)).stdout);
});

test("a helper thread answers with the settings that it is given", async () => {
  const { path, workspace } = project({ "b.dts": "/dts-v1/;\n&gone { };" }, { rules: { "dt-unknown-label": "hint" } });
  const [inputs, taken] = [[path("b.dts")], new Int32Array(new SharedArrayBuffer(4))];
  const workerData = { taskName: "check", inputs, preferences: workspace.preferences(), taken, start: 0 };
  const [{ output }] = await once(new Worker(resolve("dist/thread.js"), { workerData }), "message");
  expect(output.diagnostics).toMatchObject([{ code: "dt-unknown-label", severity: "hint" }]);
});

test("the YAML library is loaded when a binding is read", () => {
  const binding = "properties:\n  opp-hz:\n    description: Ticks in a second.\n";
  const { root } = project({ ...kernelTreeFiles(), "Documentation/devicetree/bindings/opp/opp-v2-base.yaml": binding });
  expect(run(["dist/kwatt.js", "doc", "opp-hz", "--kernel", root]).stdout).toContain("Ticks in a second.");
});

test("the notices hold the licences of the bundled libraries", () => {
  const notices = readFileSync("dist/THIRD-PARTY-NOTICES.txt", "utf8");
  for (const name of ["commander", "preact", "vscode-languageclient", "vscode-languageserver"]) {
    expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(MIT\\)\\n[^]*?Permission is hereby granted`, "m"));
  }
});
