import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, renameSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { BOARD_FAMILY, RAISED } from "../../support/boardFamily";
import { commitAll, git } from "../../support/git";
import { type FileContents, project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";
import { toyKernel } from "../../support/toyKernel";

function repository(files: FileContents = BOARD_FAMILY) {
  const made = project(files);
  commitAll(made.root);
  const review = async (...args: string[]) => {
    const { stdout, stderr, exitCode } = await made.kwatt("review", "--json", ...args);
    expect(stderr).toBe("");
    return { ...JSON.parse(stdout), exitCode };
  };
  return { ...made, review };
}

const boardsOf = ({ groups }) => groups.map(({ boards }) => boards);

describe("an edit to a shared .dtsi", () => {
  test("groups the boards, and leads with the one that breaks", async () => {
    const { write, review } = repository();
    write("soc.dtsi", RAISED);
    const found = await review();
    expect(found).toMatchObject({ schema: 1, exitCode: 1, unchanged: ["own.dts"], configs: [] });
    expect(boardsOf(found)).toEqual([["weak.dts"], ["plain.dts", "twin.dts"]]);
    const [weak, rest] = found.groups;
    expect(weak.added).toContainEqual(expect.objectContaining({ severity: "error" }));
    expect(weak.differences.join("\n")).toContain(
      "2 GHz: OPP removed (it is now dropped, beyond the regulator at 1.2 V)",
    );
    expect(rest.added).toEqual([]);
    expect(rest.differences.join("\n")).toContain("power 968000 → 1152000 µW");
    const change = (name: string) => rest.energy.find(({ workload }) => workload === name).changePercent;
    // Playback never needs the top OPP. A saturated system costs (100 + 1152) / (100 + 968) = 17.2% more at the top.
    expect(change("audio")).toBe(0);
    expect(Math.abs(change("saturated") - 17.2)).toBeLessThan(2);
  });

  test("gives the same review once it is committed, whatever the working tree holds", async () => {
    const { root, path, write, review } = repository();
    write("soc.dtsi", RAISED);
    const { groups, unchanged } = await review();
    commitAll(root);
    expect((await review()).groups).toEqual([]);
    expect(await review("HEAD~1")).toMatchObject({ groups, unchanged });
    write("soc.dtsi", "broken");
    write("untracked.dts", BOARD);
    for (const range of ["HEAD~1..HEAD", "HEAD~1..", "HEAD~1...HEAD"]) {
      expect(await review(range)).toMatchObject({ groups, unchanged });
    }
    expect(readFileSync(path("soc.dtsi"), "utf8")).toBe("broken");
    const undone = await review("HEAD..HEAD~1");
    expect(undone.exitCode).toBe(0);
    expect(undone.groups.flatMap(({ removed }) => removed)).toEqual(groups[0].added);
  });

  test("is told in each format", async () => {
    const { write, kwatt } = repository({ ...BOARD_FAMILY, "@odd_[name].dts": BOARD });
    write("soc.dtsi", RAISED);
    const as = async (format: string) => (await kwatt("review", "--format", format)).stdout;
    expect(await as("text")).toMatch(/reaches 5 boards, and changes 4[^]*weak\.dts[^]*own\.dts[^]*plain\.dts/);
    expect(await as("markdown")).toMatch(/^### 3 boards change\n\n`@odd_\[name\]\.dts`/m);
    const letter = await as("letter");
    expect(letter).toMatch(/968000\s+->\s+1152000 uW/);
    expect(letter.split("\n").filter((line) => !/^[ -~]{0,72}$/.test(line))).toEqual([]);
    expect(await as("github")).toMatch(/^(::(error|warning) file=(soc\.dtsi|weak\.dts),.*\n)+$/);
    expect(JSON.parse(await as("sarif")).runs[0].results[0].level).toBe("error");
  });
});

test("an old finding is not added by moving its line or its file", async () => {
  const { root, path, write, review, kwatt } = repository({ ...BOARD_FAMILY, "soc.dtsi": RAISED });
  expect((await kwatt("check", "weak.dts")).exitCode).toBe(1);
  write("soc.dtsi", `/* Two more\n   lines. */\n${RAISED}`);
  renameSync(path("weak.dts"), path("frail.dts"));
  git(root, "add", ".");
  expect(await review()).toMatchObject({
    exitCode: 0,
    groups: [],
    unchanged: ["frail.dts", "own.dts", "plain.dts", "twin.dts"],
  });
  expect((await kwatt("review", "--format", "github")).stdout).toBe("");
});

test("a header reaches the boards that include it, through another header", async () => {
  const { write, review } = repository({
    ...BOARD_FAMILY,
    "soc.dtsi": `#include "soc.h"\n${SOC.replace("<900>", "<RESIDENCY>")}`,
    "soc.h": '#include "times.h"\n',
    "times.h": "#define RESIDENCY 900\n",
  });
  write("times.h", "#define RESIDENCY 950\n");
  const found = await review();
  expect(boardsOf(found).flat().sort()).toEqual(["own.dts", "plain.dts", "twin.dts", "weak.dts"]);
  expect(found.groups[0].differences).toEqual(["CPUs 0-1: target residency of cpu-sleep 900 → 950 µs"]);
});

test("a property that no figure shows is still a difference", async () => {
  const { write, review } = repository();
  write("other/soc.dtsi", SOC.replace("<0x10000>", "<0x1010000>").replace("delay = <1000>", "delay = <500>"));
  expect((await review()).groups).toMatchObject([
    {
      boards: ["other/stranger.dts"],
      differences: [
        "Idle state cpu-sleep: arm,psci-suspend-param 0x10000 → 0x1010000",
        "Thermal zone soc-thermal: polling-delay 1000 → 500",
      ],
    },
  ]);
});

test("new and removed boards are named, and so is what was not read", async () => {
  const { path, write, review } = repository();
  write("fresh.dts", `${BOARD}/ { chosen { }; };\n`);
  write("notes.txt", "Nothing of power.\n");
  rmSync(path("twin.dts"));
  const found = await review();
  expect(found.groups.map(({ boards, differences }) => [...boards, ...differences])).toEqual([
    ["fresh.dts", "It is new."],
    ["twin.dts", "It is removed."],
  ]);
  expect(found.unread).toEqual(["notes.txt"]);
});

test("an overlay is listed where it does not follow its board", async () => {
  const overlay = (text: string) => `/dts-v1/;\n/plugin/;\n${text}\n`;
  const { write, review } = repository({
    "soc.dtsi": SOC,
    "plain.dts": BOARD,
    "lcd.dtso": overlay('&sensor { label = "lcd"; };'),
    "hungry.dtso": overlay("&big { dynamic-power-coefficient = <800>; };"),
    Makefile: "a-dtbs := plain.dtb lcd.dtbo\nb-dtbs := plain.dtb hungry.dtbo\n",
  });
  write("soc.dtsi", RAISED);
  const found = await review();
  expect(boardsOf(found).flat().sort()).toEqual(["hungry.dtso", "plain.dts"]);
  expect(found.followingOverlays).toEqual(["lcd.dtso"]);
});

test("an edit inside a submodule reaches its boards", async () => {
  const { root, path, write, kwatt } = project({ "dts/soc.dtsi": SOC, "dts/plain.dts": BOARD });
  commitAll(path("dts"));
  commitAll(root);
  write("dts/soc.dtsi", RAISED);
  expect(boardsOf(JSON.parse((await kwatt("review", "--json")).stdout))).toEqual([["dts/plain.dts"]]);
});

describe("configs", () => {
  const TREE = {
    ...toyKernel(),
    Kconfig: 'mainmenu "Toy"\nsource "kernel/power/Kconfig"\n',
    "kernel/power/Kconfig": 'config PM\n\tbool "pm"\n\nconfig SLEEP\n\tbool "sleep"\n\tdepends on PM\n\tdefault y\n',
    "arch/arm64/configs/defconfig": "CONFIG_PM=y\n",
    "arch/arm/configs/bare_defconfig": "# CONFIG_PM is not set\n",
  };

  test("an edited config has its side effects", async () => {
    const { write, review } = repository(TREE);
    write("arch/arm/configs/bare_defconfig", "CONFIG_PM=y\n");
    const changes = ["PM", "SLEEP"].map((symbol) => ({ symbol, before: "n", after: "y" }));
    expect((await review()).configs).toMatchObject([{ file: "arch/arm/configs/bare_defconfig", changes }]);
  });

  test("a Kconfig file reaches every defconfig, and changes some", async () => {
    const { write, review } = repository(TREE);
    write("kernel/power/Kconfig", TREE["kernel/power/Kconfig"].replace("default y", "default n"));
    expect(await review()).toMatchObject({
      configs: [{ file: "arch/arm64/configs/defconfig", changes: [{ symbol: "SLEEP", before: "y", after: "n" }] }],
      unchangedConfigs: ["arch/arm/configs/bare_defconfig"],
    });
  });
});

test("the manual's hook stops a commit that adds an error, by what is staged", () => {
  const { root, path, write } = repository({ ...BOARD_FAMILY, ".gitignore": "bin\n" });
  const top = join(import.meta.dirname, "../../..");
  write(".git/hooks/pre-commit", /^#!\/bin\/sh\n[^`]*/m.exec(readFileSync(join(top, "docs/review.md"), "utf8"))![0]);
  write("bin/kwatt", `#!/bin/sh\nexec "${process.execPath}" "${join(top, "dist/kwatt.js")}" "$@"\n`);
  for (const program of [".git/hooks/pre-commit", "bin/kwatt"]) chmodSync(path(program), 0o755);
  const commit = (...args: string[]) => {
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    const env = { ...process.env, PATH: `${path("bin")}${delimiter}${process.env.PATH}` };
    return spawnSync("git", [...author, "commit", "-m", "Raise it", ...args], { cwd: root, env, encoding: "utf8" });
  };
  write("soc.dtsi", RAISED);
  expect(commit("--all")).toMatchObject({ status: 1, stderr: expect.stringContaining("weak.dts") });
  expect(commit("--allow-empty").status).toBe(0);
});

test("a revision that git does not know, or a folder with no repository, is refused", async () => {
  expect(await repository().kwatt("review", "nowhere")).toMatchObject({
    exitCode: 2,
    stderr: 'kwatt: git knows no commit "nowhere".\n',
  });
  expect(await repository().kwatt("review", "--", "--output=x")).toMatchObject({ exitCode: 2 });
  expect((await project(BOARD_FAMILY).kwatt("review")).stderr).toMatch(/not in a git repository/);
});
