import { chmodSync, existsSync, rmSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver";
import { uriOf } from "../../support/lspClient";
import { panel, RUN } from "../../support/previewPanel";
import { BOARD, SMALL_BOARD, SOC, TRACE } from "../../support/smallBoard";

const coordinates = ({ series }) => series.map(({ points }) => points.map(({ x, y }) => [x, y]));

describe("energy", () => {
  test("draws all domains on one chart, and each point knows its source", async () => {
    const { blocks, path } = await panel();
    const [power, cost] = await blocks("energy", "charts");
    expect(coordinates(power)).toEqual([
      [
        [128, 32],
        [256, 100],
      ],
      [
        [512, 324],
        [1024, 968],
      ],
    ]);
    // 10 × power ÷ capacity.
    expect(coordinates(cost)).toEqual([
      [
        [128, 2500],
        [256, 3906],
      ],
      [
        [512, 6328],
        [1024, 9453],
      ],
    ]);
    const line = SOC.split("\n").findIndex((text) => text.includes("opp-2000000000"));
    expect(power.series[1].points[1].place).toMatchObject({ uri: uriOf(path("soc.dtsi")), line });
  });

  test("makes an older kernel's costs comparable between domains", async () => {
    const { blocks } = await panel(SMALL_BOARD, { kernelVersion: "6.1" });
    const [, cost] = await blocks("energy", "charts");
    // power × top frequency ÷ frequency, over the CPU's capacity.
    expect(cost.series.map(({ points }) => points[0].y)).toEqual([64_000 / 256, 648_000 / 1024]);
  });

  test("marks a state that a faster one beats", async () => {
    const { blocks } = await panel({ ...SMALL_BOARD, "soc.dtsi": SOC.replace("<800000>", "<1050000>") });
    const [power] = await blocks("energy", "charts");
    expect(power.series[0].points.map(({ isInefficient }) => isInefficient)).toEqual([true, false]);
  });

  test("shows relative figures and voltages where there is no power", async () => {
    const { blocks } = await panel({ ...SMALL_BOARD, "soc.dtsi": SOC.replace(/dynamic-power.*/g, "") });
    const charts = await blocks("energy", "charts");
    expect(charts.map(({ title }) => title)).toEqual([
      "Relative power against frequency",
      "Relative energy per cycle",
      "Voltage against frequency",
    ]);
    // 0.8² × 500 / 1000, and 0.8².
    expect(charts[0].series[0].points.map(({ y }) => y)).toEqual([expect.closeTo(32), 100]);
    expect(charts[1].series[0].points.map(({ y }) => y)).toEqual([expect.closeTo(64), 100]);
    expect(coordinates(charts[2])[0]).toEqual([
      [500, 800],
      [1000, 1000],
    ]);
  });

  test("exports the kernel's integers", async () => {
    const { exported } = await panel();
    expect(await exported("energy", "csv")).toContain("\r\ncpu1,1,2000000,1100000,968000,1024,9453,false,false\r\n");
    expect(await exported("energy", "text")).toMatch(/^ +2000000 +1100000 +968000 +1024 +9453$/m);
  });
});

test("the panel follows boards, their parts and captures, and nothing else", async () => {
  const capture = "/sys/devices/system/cpu/cpu0/cpu_capacity:1024\n";
  const { client, path } = await panel({ ...SMALL_BOARD, "out.txt": capture, "main.c": "#include <stdio.h>\n" });
  const subjects = ["soc.dtsi", "out.txt", "main.c", "gone.dts"].map((name) =>
    client.request("kwatt/previewSubject", { uri: uriOf(path(name)) }),
  );
  expect(await Promise.all(subjects)).toEqual(["board", "board", null, null]);
});

test("topology lays each shared thing over its CPUs", async () => {
  const { blocks } = await panel();
  const [{ cpus, bands }] = await blocks("topology", "topology");
  expect(cpus.map(({ capacityText }) => capacityText)).toEqual(["256", "1024"]);
  const laid = bands.map(({ rows }) =>
    rows.map((row) => row.map((it) => `${it.label} ${it.firstColumn}+${it.columns}`)),
  );
  expect(laid).toEqual([
    [["500–1000 MHz 0+1", "1000–2000 MHz 1+1"]],
    [["WFI 0+2"], ["cpu-sleep 0+2"]],
    [["soc-thermal 1+1"]],
  ]);
});

test("the config has its say in what will run", async () => {
  const config =
    "# Automatically generated file; DO NOT EDIT.\n# Linux/arm64 6.12.0 Kernel Configuration\n# CONFIG_CPU_FREQ is not set\n";
  const { client, notices, path } = await panel({ ...SMALL_BOARD, ".config": config });
  expect(await notices("energy")).toContain("EAS runs");
  await client.notify("workspace/didChangeConfiguration", { settings: { config: path(".config") } });
  expect(await notices("energy")).toContain("EAS does not run");
  expect(await notices("topology")).toMatch(/^cpufreq: no, .*CONFIG_CPU_FREQ/m);
});

test("a user's text stays text in a spreadsheet and in a commit message", async () => {
  const board = `${BOARD}/ { model = "#1\\n--- board"; };\n&sleep { idle-state-name = "x"; };\n`;
  const { exported } = await panel({ "board.dts": board, "soc.dtsi": SOC.replace("cpu-sleep {", "-2+3,x {") });
  expect(await exported("topology", "csv")).toContain(`,"'-2+3,x",`);
  expect(await exported("topology", "text")).toMatch(/^ #1 --- board /);
});

describe("simulation", () => {
  test("a governor gives its own result, and kept runs stand beside it", async () => {
    const spinners = { tasks: { a: { cpus: [0], run: 1000 }, b: { cpus: [1], run: 1000 } } };
    const { blocks, path } = await panel({ ...SMALL_BOARD, "spin.json": JSON.stringify(spinners) });
    const run = { workload: uriOf(path("spin.json")), cpufreq: "performance" };
    const [table] = await blocks("simulation", "tables", { run, kept: [{ ...RUN, ...run, cpufreq: "powersave" }] });
    // Both CPUs are busy for the whole second: 100 + 968 mW at the top, and 32 + 324 mW at the bottom.
    // At half the clock they get half as much done.
    expect(table.rows.map(({ cells }) => cells.slice(0, 5))).toEqual([
      ["performance", "1.068 J", "", "", ""],
      ["powersave", "356 mJ", "−66.7%", "50.0%", "−33.3%"],
    ]);
  });

  test("tunables of another governor are passed over, and a refused value is explained", async () => {
    const { notices } = await panel();
    const tunables = { "cpu0.up_threshold": 500 };
    expect(await notices("simulation", { run: { tunables } })).not.toContain("up_threshold");
    expect(await notices("simulation", { run: { tunables, cpufreq: "ondemand" } })).toContain("up_threshold takes");
  });

  test("a long run reports progress, lets hovers through, and can be cancelled", async () => {
    const { client, paramsOf, path } = await panel();
    const cancel = new CancellationTokenSource();
    const long = paramsOf("simulation", { run: { workload: "audio", durationSeconds: 3600 }, compare: "cpufreq" });
    const running = client.request("kwatt/preview", long, cancel.token);
    await expect.poll(() => client.sent("kwatt/previewProgress").length, { timeout: 30_000 }).toBeGreaterThan(0);
    expect(await client.ask("hover", uriOf(path("board.dts")), { position: { line: 3, character: 2 } })).not.toBeNull();
    cancel.cancel();
    await expect(running).rejects.toMatchObject({ code: -32800 });
  });
});

test("a trace shows its residencies, and its energy once there is a board", async () => {
  const { client, paramsOf, path } = await panel({ ...SMALL_BOARD, "out.txt": TRACE });
  const traceUri = uriOf(path("out.txt"));
  expect(await client.request("kwatt/previewSubject", { uri: traceUri })).toBe("trace");
  const text = (rest = {}) =>
    client.request("kwatt/previewExport", { ...paramsOf("trace"), traceUri, format: "text", ...rest });
  expect(await text({ boardUri: undefined })).toMatch(/state1 +750 ms +75\.0% +1 /);
  // A quarter of a second at 968 mW.
  expect(await text()).toMatch(/Active energy +242 mJ.*cpu-sleep +750 ms/s);
});

describe("changes", () => {
  test("compares an unsaved include with HEAD, and follows a commit", async () => {
    const { client, commit, exported, notices, path, write } = await panel();
    commit();
    expect(await notices("changes")).toMatch(/^Nothing/);

    const raised = SOC.replace("<1100000>", "<1200000>");
    await client.open(uriOf(path("soc.dtsi")), raised);
    const text = await exported("changes", "text");
    expect(text).toMatch(/2 GHz +1100000 → 1200000 +968000 → 1152000 +9453 → 11250 +power \+19\.0%/);
    expect(text).toMatch(/saturated +10\.\d+ J +12\.\d+ J/);

    write("soc.dtsi", raised);
    commit();
    expect(await notices("changes")).toMatch(/^Nothing/);
  });

  test("names a change that is not an OPP's", async () => {
    const { client, commit, exported, path } = await panel();
    commit();
    await client.open(uriOf(path("soc.dtsi")), SOC.replace("<900>", "<1500>"));
    expect(await exported("changes", "text")).toMatch(/CPUs 0-1 +target residency of cpu-sleep 900 → 1500 µs/);
  });

  test("reads an include that only HEAD still has", async () => {
    const { client, commit, exported, path, write } = await panel();
    commit();
    rmSync(path("soc.dtsi"));
    write("new.dtsi", SOC.replace("<400>", "<200>"));
    await client.open(uriOf(path("board.dts")), BOARD.replace("soc.dtsi", "new.dtsi"));
    expect(await exported("changes", "csv")).toContain("CPU 1 at 2 GHz,power,µW,968000,484000");
  });

  test("says why there is nothing to compare with", async () => {
    const { commit, notices, path, write } = await panel();
    expect(await notices("changes")).toContain("not in a git repository");
    rmSync(path("board.dts"));
    commit();
    write("board.dts", BOARD);
    expect(await notices("changes")).toContain("board.dts is not in HEAD");
  });

  test.each([true, false])("runs git only on its own tab, and only if trusted (%s)", async (trusted) => {
    const { notices, path } = await panel(
      { ...SMALL_BOARD, "bin/git": '#!/bin/sh\n: > "$0.ran"\nexit 1\n' },
      { trusted },
    );
    chmodSync(path("bin/git"), 0o755);
    vi.stubEnv("PATH", path("bin") + delimiter + process.env.PATH);
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const tab of ["energy", "topology", "simulation"]) await notices(tab);
    expect(existsSync(path("bin/git.ran"))).toBe(false);
    expect(await notices("changes")).toContain(trusted ? "git failed" : "only in a trusted workspace");
    expect(existsSync(path("bin/git.ran"))).toBe(trusted);
  });
});
