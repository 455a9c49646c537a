import { symlinkSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { runCli } from "../../../server/src/cli/run";
import { SOC } from "../../support/powerBoard";
import { project } from "../../support/project";

const BOARD = '#include "soc.dtsi"\n';
const LOW_RESIDENCY = "&cpu_sleep {\n\tmin-residency-us = <50>;\n};\n";
const NARROW_HZ = "&big_opps { opp-1800000000 { opp-hz = <1800000000>; }; };\n";
const places = (stdout: string) =>
  JSON.parse(stdout).diagnostics.map(({ file, code }: Record<string, string>) => `${file} ${code}`);

test("text has the place, an excerpt and the related places; a warning exits with 0", async () => {
  const { kwatt } = project({ "soc.dtsi": SOC, "a.dts": BOARD + LOW_RESIDENCY });
  const { stdout, stderr, exitCode } = await kwatt("check", "a.dts");
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^a\.dts:3:21: warning: min-residency-us \(50\).* \[idle-residency-below-entry\]$/),
    "     3 | min-residency-us = <50>;",
    "       |                    ^^^^",
    expect.stringMatching(/^ {2}soc\.dtsi:\d+:\d+: The entry latency$/),
    "",
    "",
  ]);
  expect([stderr, exitCode]).toEqual(["1 warning in 1 file.\n", 0]);
});

test("errors are printed before milder findings that stand earlier in the file", async () => {
  const { kwatt } = project({ "soc.dtsi": SOC, "a.dts": BOARD + LOW_RESIDENCY + NARROW_HZ });
  expect(places((await kwatt("check", "--json", "a.dts")).stdout)).toEqual([
    "a.dts opp-hz-size",
    "a.dts idle-residency-below-entry",
  ]);
});

test("an excerpt is cut to a width, and cannot steer the terminal", async () => {
  const line = `&cpu_sleep { /* ${"x".repeat(500)}\x1b[2J */ min-residency-us = <50>; };`;
  const { stdout } = await project({ "soc.dtsi": SOC, "a.dts": BOARD + line }).kwatt("check", "a.dts");
  const [, source, carets] = stdout.split("\n");
  expect(source.length).toBeLessThan(180);
  expect(source.indexOf("<50>")).toBe(carets.indexOf("^^^^"));
  expect(stdout).not.toContain("\x1b");
});

test("a folder's shared finding is reported once, and a .dtsi that no board includes is checked too", async () => {
  const { kwatt, path, root } = project({
    "soc.dtsi": SOC + LOW_RESIDENCY,
    "a.dts": BOARD,
    "sub/b.dts": '#include "../soc.dtsi"\n' + NARROW_HZ,
    "unused.dtsi": SOC + LOW_RESIDENCY,
    ".git/c.dts": "not a tree {",
  });
  symlinkSync(root, path("sub/loop"));
  const { stdout, exitCode } = await kwatt("check", ".", "a.dts", "--json");
  expect(places(stdout)).toEqual([
    "sub/b.dts opp-hz-size",
    "soc.dtsi idle-residency-below-entry",
    "unused.dtsi idle-residency-below-entry",
  ]);
  expect(exitCode).toBe(1);
});

test.each([
  [["a.dts", "b.dts"], []],
  [["a.dts", "fixed.dts"], ["a.dts: Found only on this board"]],
  [["fixed.dts", "a.dts", "b.dts"], ["a.dts: Found on this board and 1 more"]],
])("a finding in a shared file names its board if not all of %j have it", async (boards, notes) => {
  const { kwatt } = project({
    "soc.dtsi": SOC + LOW_RESIDENCY,
    "a.dts": BOARD,
    "b.dts": BOARD,
    "fixed.dts": `${BOARD}&cpu_sleep { min-residency-us = <900>; };\n`,
  });
  const { diagnostics } = JSON.parse((await kwatt("check", "--json", ...boards)).stdout);
  const { related } = diagnostics.find(({ code }) => code === "idle-residency-below-entry");
  expect(related.slice(1).map(({ file, message }) => `${file}: ${message}`)).toEqual(notes);
});

test("SARIF describes the rules that it uses, and encodes paths", async () => {
  const { kwatt } = project({ "soc.dtsi": SOC, "my board.dts": BOARD + LOW_RESIDENCY });
  const { version, runs } = JSON.parse((await kwatt("check", "my board.dts", "--format", "sarif")).stdout);
  expect(version).toBe("2.1.0");
  expect(runs[0].tool.driver.rules).toMatchObject([{ id: "idle-residency-below-entry" }]);
  const physicalLocation = {
    artifactLocation: { uri: "my%20board.dts" },
    region: { startLine: 3, startColumn: 21, endLine: 3, endColumn: 25 },
  };
  expect(runs[0].results).toMatchObject([{ level: "warning", locations: [{ physicalLocation }] }]);
});

test("annotations escape what would end a property or the command", async () => {
  const zone =
    '/ { thermal-zones { z { trips { t { temperature = <90000>; hysteresis = <0>; type = "50%\\n::x"; }; }; }; }; };';
  const { kwatt } = project({ "a,b%.dts": `/dts-v1/;\n${zone}` });
  const { stdout } = await kwatt("check", "a,b%.dts", "--format", "github", "--rule", "thermal-zone-sensor=off");
  expect(stdout).toMatch(
    /^::error file=a%2Cb%25\.dts,line=2,col=85,endColumn=95,title=thermal-trip-invalid::"50%25%0A::x" .*\n$/,
  );
});

test("--rule and --severity", async () => {
  const { kwatt } = project({ "soc.dtsi": SOC, "a.dts": BOARD + LOW_RESIDENCY });
  expect((await kwatt("check", "a.dts", "--rule", "idle-residency-below-entry=error")).exitCode).toBe(1);
  expect((await kwatt("check", "a.dts", "--severity", "error")).stdout).toBe("");
  const { stderr, exitCode } = await kwatt("check", "a.dts", "--rule", "opp-duplicates=off");
  expect([stderr, exitCode]).toEqual([expect.stringContaining("Did you mean opp-duplicate?"), 2]);
});

test("files that cannot be checked get a message", async () => {
  const { kwatt } = project({
    "soc.dtsi": SOC,
    "a.dts": BOARD,
    "photo.png": "x",
    "broken.dts": Uint8Array.of(0x1f, 0x8b, 0),
  });
  expect(await kwatt("check", "photo.png")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("photo.png: it is not a"),
  });
  expect(await kwatt("check", "photo.png", "a.dts")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("skipped"),
  });
  expect(await kwatt("check", "gone.dts")).toMatchObject({ exitCode: 2, stderr: "kwatt: gone.dts does not exist.\n" });
  expect(await kwatt("check", ".")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("broken.dts: it cannot be read"),
  });
});

test("only files that were read are counted, and each named one that was not has a reason", async () => {
  const { kwatt } = project({
    "soc.dtsi": SOC,
    "a.dts": BOARD,
    "notes.md": "See /sys/power/state.\n",
    "plain.md": "Nothing.\n",
    "other.conf": "colour = red\n",
    "u-boot/.config":
      "#\n# Automatically generated file; DO NOT EDIT.\n# U-Boot 2024.01 Configuration\n#\nCONFIG_X=y\n",
  });
  const named = ["a.dts", "notes.md", "other.conf", "u-boot/.config"];
  const { skipped } = JSON.parse((await kwatt("check", "--json", ...named)).stdout);
  expect(skipped).toEqual(named.slice(1).map((file) => ({ file, reason: expect.stringMatching(/^its? /) })));
  expect((await kwatt("check", ...named)).stderr).toContain("No problems in 1 file. 3 files skipped.\n");
  expect((await kwatt("check", ".")).stderr).toContain("No problems in 2 files. 1 file skipped.\n");
  expect(await kwatt("check", "other.conf")).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/No file/) });
  expect(await kwatt("check", "--ignore-unknown", "plain.md")).toMatchObject({
    exitCode: 0,
    stderr: "No file was checked.\n",
  });
});

test("a terminal sees progress, which is erased at the end", async () => {
  const { root } = project({ "soc.dtsi": SOC, "a.dts": BOARD, "b.dts": BOARD });
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  let stderr = "";
  const terminal = {
    cwd: root,
    out() {},
    err: (text: string) => (stderr += text),
    isInteractive: true,
    serveEditor: vi.fn(),
  };
  await runCli(["check", "."], terminal).finally(() => clock.mockRestore());
  expect(stderr.split("\r\x1b[K")).toEqual([
    "",
    "[1/3] a.dts",
    "[2/3] b.dts",
    "[3/3] soc.dtsi",
    "No problems in 3 files.\n",
  ]);
});
