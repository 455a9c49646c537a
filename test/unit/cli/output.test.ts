import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../../../server/src/cli/commands";
import { kwatt, project } from "../../support/project";
import { BOARD, SOC, TRACE } from "../../support/smallBoard";

const STEERING = /[^\P{Cc}\t\n]|\u202e/u;
const CODES = "\x1b[31m\x07\u009b2J\u202e";
const BROKEN = "/dts-v1/;\n/ { a { b = <1>;\n";

function inShell(script: string, cwd: string) {
  const env = { ...process.env, NODE: process.execPath, KWATT: resolve("dist/kwatt.js") };
  return spawnSync("bash", ["-c", `kwatt() { "$NODE" "$KWATT" "$@"; }; ${script}`], { cwd, env, encoding: "utf8" });
}

test("a reader that leaves early changes no exit code", () => {
  const errors = Array.from({ length: 900 }, (_, n) => `&${"gone".repeat(40)}${n} { };\n`).join("");
  const { root } = project({ "bad.dts": `/dts-v1/;\n/ { };\n${errors}`, "board.dts": BOARD, "soc.dtsi": SOC });
  const script =
    "kwatt check bad.dts | true; echo ${PIPESTATUS[0]}; kwatt tree board.dts 2>&1 | true; echo ${PIPESTATUS[0]}";
  const { stdout, stderr } = inShell(script, root);
  expect(stdout).toBe("1\n0\n");
  expect(stderr).not.toContain("EPIPE");
});

test("the summary stays last when a slow reader gets both streams", () => {
  const errors = Array.from({ length: 900 }, (_, n) => `&${"gone".repeat(40)}${n} { };\n`).join("");
  const { root } = project({ "bad.dts": `/dts-v1/;\n/ { };\n${errors}` });
  const { stdout } = inShell("kwatt check bad.dts 2>&1 | { read -r first; sleep 0.3; tail -n 1; }", root);
  expect(stdout).toMatch(/^\d+ errors in 1 file\.\n$/);
});

test.skipIf(!existsSync("/dev/full"))("output that cannot be written is a failure, with a message", () => {
  const { status, stderr } = inShell("kwatt capture > /dev/full", ".");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^kwatt: cannot write the output: .*no space left.*\n$/);
});

test.each([
  ["energy", "board.dts"],
  ["energy", "board.dts", "--json"],
  ["tree", "board.dts"],
  ["simulate", "board.dts", "--duration", "0.1"],
  ["trace", "trace.txt", "--board", "board.dts"],
  ["diff", "plain.dts", "board.dts"],
  ["doc", CODES],
  ["energy", CODES],
  [CODES],
  ...["text", "json", "sarif", "github"].map((format) => ["check", ".", "--format", format]),
])("no escape code from a file reaches the terminal in %j %j %j %j", async (...args) => {
  const named = `&sleep { idle-state-name = "nap${CODES}"; };\n/ { model = "Wren${CODES}"; };\n`;
  const { kwatt } = project({
    "soc.dtsi": SOC,
    "plain.dts": BOARD,
    "board.dts": BOARD + named,
    [`bad${CODES}.dts`]: `/dts-v1/;\n#error ${CODES}\n`,
    "trace.txt": TRACE,
  });
  const { stdout, stderr } = await kwatt(...args);
  expect(stdout + stderr).not.toBe("");
  expect(stdout + stderr).not.toMatch(STEERING);
});

test("JSON and a printed tree keep the exact text", async () => {
  const { kwatt, write } = project({ "board.dts": `${BOARD}/ { model = "Wren${CODES}"; };\n`, "soc.dtsi": SOC });
  write("again.dts", (await kwatt("tree", "board.dts")).stdout);
  for (const file of ["board.dts", "again.dts"]) {
    expect(JSON.parse((await kwatt("energy", file, "--json")).stdout).name).toBe(`Wren${CODES}`);
  }
});

test.each([".", "boards", "boards/deep", ".."])(
  "annotations name paths from the repository's top, from %s",
  async (cwd) => {
    const { path } = project({ "top/.git/HEAD": "", "top/boards/bad.dts": BROKEN, "top/boards/deep/.keep": "" });
    const run = async (format: string) =>
      (await kwatt(["check", path("top/boards/bad.dts"), "--format", format], path(`top/${cwd}`))).stdout;
    expect(await run("github")).toMatch(/^::error file=boards\/bad\.dts,/);
    const [{ results, originalUriBaseIds }] = JSON.parse(await run("sarif")).runs;
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("boards/bad.dts");
    expect(originalUriBaseIds["%SRCROOT%"].uri).toMatch(/\/top\/$/);
  },
);

test("a hook fails for no file of another kind, but for one of ours that cannot be read", async () => {
  const damaged = Uint8Array.of(0x1f, 0x8b, 0);
  const { kwatt } = project({ "a.md": "A.\n", "image.gz": damaged, "board.dts": damaged });
  const exitCodeFor = async (...files: string[]) => (await kwatt("check", "--ignore-unknown", ...files)).exitCode;
  expect([await exitCodeFor("a.md"), await exitCodeFor("image.gz"), await exitCodeFor("a.md", "board.dts")]).toEqual([
    0, 0, 2,
  ]);
});

test("braces in SARIF messages are doubled", async () => {
  const { kwatt } = project({ "bad.dts": BROKEN });
  const { diagnostics } = JSON.parse((await kwatt("check", "bad.dts", "--json")).stdout);
  const [{ results }] = JSON.parse((await kwatt("check", "bad.dts", "--format", "sarif")).stdout).runs;
  expect(diagnostics[0].message).toMatch(/[{}]/);
  expect(results[0].message.text).toBe(diagnostics[0].message.replaceAll("{", "{{").replaceAll("}", "}}"));
});

test.each(commands.map(({ usage }) => usage.split(" ")[0]))(
  "%s --help has an example that uses listed options",
  async (name) => {
    const { stdout } = await kwatt([name, "--help"]);
    const [options, example] = stdout.split("\nExample:\n");
    expect(example).toMatch(new RegExp(`^  kwatt ${name}\\b`));
    for (const flag of example.match(/--[\w-]+/g) ?? []) expect(options).toContain(flag);
  },
);

test("an option that does not apply is not listed, and is still accepted", async () => {
  expect((await kwatt(["capture", "--help"])).stdout).not.toContain("--arch");
  expect((await kwatt(["energy", "--help"])).stdout).toContain("--arch");
  expect((await kwatt(["capture", "--arch", "arm", "--probe"])).exitCode).toBe(0);
});
