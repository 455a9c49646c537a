/** The small board's figures are worked out in its file; others are in the comments. */
import { describe, expect, test } from "vitest";
import { uriOf } from "../../support/lspClient";
import { panel } from "../../support/previewPanel";
import { shownBoard } from "../../support/shownBoard";
import { IN_HARDWARE, SMALL_BOARD, SOC, WITHOUT_COEFFICIENTS, WITHOUT_TABLES } from "../../support/smallBoard";

const assuming = (...texts: string[]) => texts.flatMap((text) => ["--assume", text]);
const COEFFICIENTS = ["cpu0.coefficient=100", "cpu1.coefficient=400"];
const VOLTAGES = ["cpu0.microvolts=800000..1000000", "cpu1.microvolts=900000,1100000"];
const FREQUENCIES = ["cpu0.frequencies=500000,1000000", "cpu1.frequencies=1000000,2000000"];

describe.each([
  ["coefficients", WITHOUT_COEFFICIENTS, COEFFICIENTS],
  ["voltages", IN_HARDWARE, VOLTAGES],
  ["voltages and frequencies", WITHOUT_TABLES, [...VOLTAGES, ...FREQUENCIES]],
])("assumed %s", (_, soc, texts) => {
  test("give the whole Energy Model, marked as assumed", async () => {
    const { json } = shownBoard(soc);
    const { domains, eas, assumptions } = await json("energy", ...assuming(...texts));
    expect(domains.flatMap(({ states }) => states.map((it) => [it.powerMicrowatts, it.cost, it.origin]))).toEqual([
      [32000, 2500, "assumed"],
      [100000, 3906, "assumed"],
      [324000, 6328, "assumed"],
      [968000, 9453, "assumed"],
    ]);
    expect(eas.running).toBe(true);
    expect(assumptions).toContainEqual(expect.stringContaining("Assumed for CPU 1"));
    expect((await json("energy")).assumptions).toEqual([]);
  });

  test("let the simulation run EAS and count energy", async () => {
    const args = ["--workload", "ui", "--duration", "1", ...assuming(...texts)];
    const { json, kwatt } = shownBoard(soc);
    expect(await json("simulate", ...args)).toMatchObject({
      eas: { running: true },
      activeEnergyMicrojoules: expect.any(Number),
      assumptions: expect.arrayContaining([expect.stringContaining("Assumed for CPU 0")]),
    });
    expect((await kwatt("simulate", "board.dts", ...args)).stdout).toMatch(/^Assumed for CPU 0/);
  });
});

test.each([
  ["600000..1000000", [600000, 700000, 1000000]],
  ["600 .. 1000 mV", [600000, 700000, 1000000]],
  ["0.6V, 0.65V, 1V", [600000, 650000, 1000000]],
  ["Voltage (mV)\r\n600\r\n650\r\n1000\r\n", [600000, 650000, 1000000]],
])("voltages %j", async (value, expected) => {
  // 400 MHz is a quarter of the way from 200 to 1000.
  const args = assuming("cpu0.frequencies=200000,400MHz,1000000", `cpu0.microvolts=${value}`);
  const { domains } = await shownBoard(SOC).json("energy", ...args);
  expect(domains[0].states.map(({ microvolts }) => microvolts)).toEqual(expected);
});

test("two descending columns pair up as they were typed", async () => {
  const args = assuming("cpu0.frequencies=900000,300000", "cpu0.microvolts=950000,700000");
  const { domains } = await shownBoard(WITHOUT_TABLES).json("energy", ...args);
  expect(domains[0].states).toMatchObject([
    { frequencyKHz: 300000, microvolts: 700000 },
    { frequencyKHz: 900000, microvolts: 950000 },
  ]);
});

test("another domain's states are marked only where the assumption moves them", async () => {
  const { json } = shownBoard(SOC);
  const little = async (...texts: string[]) => (await json("energy", ...assuming(...texts))).domains[0].states[1];
  expect(await little("cpu1.coefficient=500")).toMatchObject({ performance: 256, origin: "tree" });
  // 1024 × (512 × 1000) / (1024 × 1000)
  expect(await little("cpu1.frequencies=1000000")).toMatchObject({ performance: 512, origin: "assumed" });
});

test.each([
  ["cpu0", "DOMAIN.NAME=VALUE"],
  ["cpu0.power=4", 'not "power"'],
  ["cpu7.coefficient=4", "It has cpu0 and cpu1"],
  ["cpu0.coefficient=-4", "whole number above 0"],
  ["cpu0.microvolts=600..1000", "600 µV is not a likely voltage"],
  ["cpu0.microvolts=600000", "1 voltage for the 2 OPPs"],
  ["cpu0.microvolts=6MHz..7MHz", "not a voltage"],
  ["cpu0.frequencies=", "two end points or a list"],
  ["cpu0.frequencies=1800000000", "not a likely frequency"],
  ["cpu0.frequencies=500000,500000", "listed twice"],
])("--assume %s is refused", async (text, why) => {
  const result = await shownBoard(SOC).kwatt("energy", "board.dts", "--assume", text);
  expect(result).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(why) });
});

test("an assumption that the kernel would refuse changes no finding", async () => {
  const { json } = shownBoard(SOC);
  const args = assuming("cpu1.coefficient=900000", "cpu0.microvolts=1000000..600000");
  expect(await json("check", ...args)).toEqual(await json("check"));
  const { domains, refusals } = await json("energy", ...args);
  expect([domains[1].energyModel, refusals]).toEqual([false, []]);
});

test("hints, hovers and lenses say what is assumed, until the user drops it", () => {
  const { service, workspace, path, labelsOn, hoverOn } = shownBoard(WITHOUT_COEFFICIENTS);
  const key = `assume:${path("board.dts")}`;
  workspace.choose(key, COEFFICIENTS.join("\n"));
  expect(labelsOn("opp-500000000")).toEqual(["500 MHz · assumed · 32 mW · capacity 128 · cost 2500"]);
  expect(labelsOn("cpus {", "eas")[0]).toMatch(/^assumed · EAS runs/);
  expect(hoverOn("opp-500000000")).toContain("Assumed for CPU 0: a dynamic-power-coefficient of 100.");
  expect(service.lenses(path("board.dts"))[0].title).toMatch(/^what if · /);
  const choice = service.choices(path("soc.dtsi")).find(({ title }) => title === "What if")!;
  workspace.choose(choice.key, choice.options()[0].value);
  expect(labelsOn("opp-500000000")[0]).toContain("relative power");
});

describe("the preview", () => {
  const open = async () => {
    const opened = await panel({ ...SMALL_BOARD, "soc.dtsi": WITHOUT_COEFFICIENTS });
    const uri = uriOf(opened.path("board.dts"));
    return {
      ...opened,
      uri,
      assume: (...changes: string[]) => opened.client.request("kwatt/assume", { uri, changes }),
    };
  };

  test("keeps assumptions as a pick, and marks them on the page and in its exports", async () => {
    const { assume, blocks, exported, path } = await open();
    await assume("cpu0.coefficient=5", "cpu0.microvolts=700000\n900000\n");
    expect(await assume(...COEFFICIENTS, "cpu0.microvolts=")).toEqual({
      key: `assume:${path("board.dts")}`,
      value: COEFFICIENTS.join("\n"),
    });
    expect((await blocks("energy", "charts"))[0].series[0].isAssumed).toBe(true);
    expect(await exported("energy", "csv")).toContain(
      "\r\ncpu1,1,2000000,1100000,968000,1024,9453,false,false,assumed,",
    );
    for (const tab of ["energy", "topology", "simulation"]) {
      for (const format of ["text", "csv"]) expect(await exported(tab, format)).toContain("Assumed for CPU 1");
    }
  });

  test("keeps a value that it cannot use, and says why", async () => {
    const { assume, blocks } = await open();
    await assume("cpu0.microvolts=600..900");
    const [{ domains }] = await blocks("energy", "whatIf");
    expect(domains[0].fields[1]).toMatchObject({ value: "600..900", problem: expect.stringContaining("600mV") });
  });

  test("fits a coefficient, and offers the edit", async () => {
    const { client, uri, paramsOf } = await open();
    const fit = { domain: "cpu1", text: "1 GHz, 900 mV, 324 mW\n2 GHz, 1.1 V, 968 mW" };
    const { view } = await client.request("kwatt/preview", { ...paramsOf("energy"), fit });
    expect(view.blocks.find(({ kind }) => kind === "whatIf").fit).toMatchObject({
      edit: "Write dynamic-power-coefficient = <400> to CPU 1",
      assumptions: ["cpu1.coefficient=400"],
    });
    expect(await client.request("kwatt/fitEdits", { uri, fit })).toMatchObject([
      { uri: expect.stringContaining("soc.dtsi"), newText: "\n\t\t\tdynamic-power-coefficient = <400>;" },
    ]);
  });
});
