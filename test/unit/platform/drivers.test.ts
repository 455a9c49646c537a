/** The cpufreq and GPU drivers. Expected values are worked by hand from each driver's source. */
import { describe, expect, test } from "vitest";
import { editedSoc } from "../../support/exampleSoc";
import { kernelTreeFiles } from "../../support/project";
import {
  allwinner,
  bigOpps,
  littleOpps,
  machine,
  megahertz,
  NO_TABLE,
  ONE_CLUSTER,
  onCpus,
  RAIL,
  SCMI,
  tegra,
} from "../../support/socEdits";

/** What `energy` and `check` say of the edited SoC. */
async function board(edits: string, args: string[] = [], files: Record<string, string> = {}) {
  const { kwatt, write } = editedSoc(edits);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const run = await kwatt("energy", "--json", "board.dts", ...args);
  expect(run.stderr).toBe("");
  const energy = JSON.parse(run.stdout);
  const common = args.includes("--speed-bin") ? [] : args;
  const { diagnostics } = JSON.parse((await kwatt("check", "--json", "board.dts", "soc.dtsi", ...common)).stdout);
  const serious = diagnostics.filter(({ severity }) => severity === "error" || severity === "warning");
  return {
    ...energy,
    policies: energy.domains.filter(({ cpus }) => cpus.length > 0),
    gpu: energy.domains.find(({ cpus }) => cpus.length === 0),
    cpufreq: energy.verdicts.cpufreq,
    codes: [...new Set(serious.map(({ code }) => code))],
    messages: serious.map(({ message }) => message).join("\n"),
  };
}

const hw = (...masks: string[]) => masks.map((mask) => `opp-supported-hw = <${mask}>;`) as [string, string, string];
const MEDIATEK =
  machine("mediatek,mt8173") +
  onCpus(
    `clocks = <&clocks 0>, <&clocks 5>; clock-names = "cpu", "intermediate";`,
    `clocks = <&clocks 1>, <&clocks 5>; clock-names = "cpu", "intermediate";`,
  );
const FUSES = `&little0 { nvmem-cells = <&clocks>; nvmem-cell-names = "speed_grade"; };`;
const IMX8 = machine("fsl,imx8mm") + ONE_CLUSTER + RAIL + bigOpps(...hw("0xe 0x7", "0xc 0x7", "0x8 0x3"));
const SUPPLY = "&little0 { cpu-supply = <&vdd>; };";
const oldTable = (pairs: string) =>
  onCpus(`${NO_TABLE} capacity-dmips-mhz = <1024>; dynamic-power-coefficient = <450>;`) +
  `&little0 { operating-points = <${pairs}>; };`;
const imx6 = (compatible: string) =>
  `${machine(compatible) + oldTable("396000 960000 528000 1100000")} &little0 {
    clocks = <&clocks 0>, <&clocks 1>, <&clocks 2>, <&clocks 3>, <&clocks 4>;
    clock-names = "arm", "pll2_pfd2_396m", "step", "pll1_sw", "pll1_sys"; };`;

describe("a driver that will not start", () => {
  test("i.MX6Q needs only five clocks", async () => {
    expect((await board(imx6("fsl,imx6q"))).cpufreq.status).toBe("works");
  });

  test.each([
    ["mediatek,cpufreq-hw", "works"],
    ["mediatek,mt8196-cpufreq-hw", "partly"],
  ])("with two reg entries for two domains, cpufreq under %s %s", async (compatible, status) => {
    const controller = `/ { bus { #address-cells = <1>; #size-cells = <1>; hw: cpufreq@0 { compatible = "${compatible}";
      reg = <0 0x100>, <0x100 0x100>; #performance-domain-cells = <1>; }; }; };`;
    const domains = onCpus("performance-domains = <&hw 0>;", "performance-domains = <&hw 1>;");
    expect((await board(controller + domains)).cpufreq.status).toBe(status);
  });

  test("says why, and keeps the table as it will be once that is fixed", async () => {
    const broken = await board(MEDIATEK);
    expect(broken.cpufreq).toMatchObject({ status: "fails", text: expect.stringContaining("proc-supply") });
    expect(broken).toMatchObject({ codes: ["cpufreq-driver-fails"], eas: { running: false } });
    expect(broken.policies.map(({ energyModel }) => energyModel)).toEqual([false, false]);
    // Without policies, frequencies do not count towards capacity.
    expect(broken.cpus[0].capacity).toBe(512);

    const fixed = await board(MEDIATEK + RAIL + onCpus("proc-supply = <&vdd>;"));
    expect(fixed).toMatchObject({ cpufreq: { status: "works", driver: "mtk-cpufreq" }, eas: { running: true } });
    expect(fixed.policies[1]).toMatchObject({ transitionLatencyNs: 0, states: broken.policies[1].states });
  });

  test.each([
    ["i.MX8M with no supply", IMX8 + FUSES, "no cpu-supply"],
    ["i.MX8M with no fuses", IMX8 + SUPPLY, 'no nvmem cell "speed_grade"'],
    [
      "MT8183 with no interconnect",
      MEDIATEK + machine("mediatek,mt8183") + RAIL + onCpus("proc-supply = <&vdd>;"),
      "no mediatek,cci",
    ],
    [
      "MediaTek with unnamed clocks",
      machine("mediatek,mt8173") + RAIL + onCpus("proc-supply = <&vdd>;"),
      '"cpu" or "intermediate" clock',
    ],
    ["i.MX6UL with the clocks of an i.MX6Q", imx6("fsl,imx6ul"), 'no "pll2_bus" or "secondary_sel" clock'],
    [
      "i.MX6Q with only another fuse cell",
      `${imx6("fsl,imx6q")} &little0 { nvmem-cells = <&clocks>; nvmem-cell-names = "grade"; };`,
      'no nvmem cell "speed_grade"',
    ],
    ["i.MX7ULP with the clocks of an i.MX6Q", imx6("fsl,imx7ulp") + RAIL + SUPPLY, '"hsrun_scs_sel" or "firc" clock'],
    ["a disabled clock controller", '&clocks { status = "disabled"; };', "&little0 gets its clock from it"],
    ["H616 with a plain table", machine("allwinner,sun50i-h616"), "no compatible that the driver accepts"],
    ["AM62 with no syscon", machine("ti,am625") + ONE_CLUSTER + bigOpps(...hw("1 7", "1 6", "1 4")), "no syscon"],
    ["a version 1 table on an unlisted SoC", oldTable("500000 900000 1000000 1100000"), "not on the allowlist"],
  ])("%s", async (_name, edits, cause) => {
    const { cpufreq, messages, policies } = await board(edits);
    expect(cpufreq).toMatchObject({ status: "fails", text: expect.stringContaining(cause) });
    expect(messages).toContain(cause);
    expect(policies[0].states.length).toBeGreaterThan(1);
  });

  test("a missing supply is reported in the board's file", () => {
    const { service, path } = editedSoc(IMX8 + FUSES);
    const [finding] = service.findings(path("board.dts")).filter(({ code }) => code === "cpufreq-driver-fails");
    expect(finding.span.file.path).toBe(path("board.dts"));
  });

  test("a diff shows the policies as lost", async () => {
    const { kwatt, write } = editedSoc(MEDIATEK + RAIL + onCpus("proc-supply = <&vdd>;"));
    write("broken.dts", `#include "board.dts"\n&big0 { /delete-property/ proc-supply; };`);
    expect((await kwatt("diff", "board.dts", "broken.dts")).stdout).toMatch(/CPUs 0-1.*policy/);
  });

  test("a cluster without a clock loses only its own policy", async () => {
    const { policies, cpufreq, eas, codes } = await board("&big0 { /delete-property/ clocks; };");
    expect(policies.map(({ energyModel }) => energyModel)).toEqual([true, false]);
    expect([cpufreq.status, eas.running, codes]).toEqual(["partly", false, ["cpu-without-clock"]]);
  });

  test("a disabled regulator keeps the driver waiting", async () => {
    const { cpufreq, codes } = await board(
      `${RAIL} &vdd { compatible = "example,buck"; status = "disabled"; }; &big0 { cpu-supply = <&vdd>; };`,
    );
    expect(cpufreq.status).toBe("fails");
    expect(codes).toContain("cpu-supply-disabled");
  });
});

describe("which driver binds", () => {
  test("--cpufreq-driver overrides it, and an unknown one gives unknown", async () => {
    expect(await board(MEDIATEK, ["--cpufreq-driver", "cpufreq-dt"])).toMatchObject({
      eas: { running: true },
      codes: [],
    });
    const unknown = await board("", ["--cpufreq-driver", "acme-cpufreq"]);
    expect(unknown).toMatchObject({ cpufreq: { status: "unknown" }, eas: { running: null } });
    expect(unknown.notes.join()).toContain("acme-cpufreq");
    expect(unknown.policies[0]).toMatchObject({ driver: "unknown", energyModel: null });
  });

  const kernel = (allowed: string, blocked: string, more = {}) => ({
    ...kernelTreeFiles(),
    "drivers/cpufreq/cpufreq-dt-platdev.c": `allowlist[] = {\n{ .compatible = "${allowed}", },\n};\nblocklist[] = {\n{ .compatible = "${blocked}", },\n};\n`,
    ...more,
  });

  test("the allowlist and the blocklist are those of the user's tree", async () => {
    const old = oldTable("500000 900000 1000000 1100000");
    expect((await board(old, [], kernel("example,soc", "x,y"))).cpufreq.status).toBe("works");
    expect((await board(old + machine("rockchip,rk3288"))).cpufreq.status).toBe("works");
    expect((await board(old + machine("rockchip,rk3288"), [], kernel("x,y", "x,z"))).cpufreq.status).toBe("fails");
    expect((await board("", [], kernel("x,y", "example,soc"))).cpufreq.status).toBe("unknown");
  });

  test("in a mainline tree, CPUs with no clocks at all get no policy", async () => {
    const edits = onCpus("/delete-property/ clocks;");
    expect(await board(edits, [], kernel("x,y", "x,z"))).toMatchObject({
      cpufreq: { status: "fails" },
      codes: ["cpu-without-clock"],
    });
    expect(await board(edits)).toMatchObject({ cpufreq: { status: "works" }, codes: [] });
  });

  test("a driver's own list in the user's tree can name a new SoC", async () => {
    const files = kernel("x,y", "mediatek,mt9999", {
      "drivers/cpufreq/mediatek-cpufreq.c": `{ .compatible = "mediatek,mt9999" }`,
    });
    expect((await board(MEDIATEK + machine("mediatek,mt9999"), [], files)).messages).toContain("proc-supply");
  });

  test("a driver that kwatt does not model makes cpufreq unknown, not absent", async () => {
    const files = kernel("x,y", "x,z", { "drivers/cpufreq/acme-cpufreq.c": `{ .compatible = "example,soc" },` });
    expect(await board(onCpus(NO_TABLE), [], files)).toMatchObject({
      cpufreq: { status: "unknown" },
      eas: { running: null },
    });
    expect(await board(onCpus(NO_TABLE))).toMatchObject({ cpufreq: { status: "fails" }, eas: { running: false } });
  });

  test.each([
    ["raspberrypi,firmware-clocks", "cpufreq-dt", [[0, 1, 2, 3]]],
    ["marvell,armada-3700-nb-pm", "cpufreq-dt", [[0, 1, 2, 3]]],
    [
      "marvell,ap807-cpu-clock",
      "cpufreq-dt",
      [
        [0, 1],
        [2, 3],
      ],
    ],
    [
      "fsl,ls1088a-clockgen",
      "qoriq_cpufreq",
      [
        [0, 1],
        [2, 3],
      ],
    ],
    [
      "arm,vexpress-scc,v2p-ca15_a7",
      "vexpress-spc",
      [
        [0, 1],
        [2, 3],
      ],
    ],
    ["brcm,avs-cpu-data-mem", "brcmstb-avs", [[0, 1, 2, 3]]],
  ])("with %s, the frequencies are not in the tree", async (compatible, driver, groups) => {
    const { policies, cpufreq } = await board(
      `${onCpus(NO_TABLE)} / { controller { compatible = "${compatible}"; }; };`,
    );
    const unknown = expect.stringContaining("frequencies are not in the tree");
    expect(policies).toMatchObject(groups.map((cpus) => ({ cpus, driver, unknown, states: [] })));
    expect(cpufreq.status).toBe("works");
  });

  test("Tegra234 has one policy for four CPUs, 300 µs of latency and no Energy Model", async () => {
    const { policies, eas } = await board(tegra("tegra234-ccplex-cluster"));
    expect(policies).toMatchObject([
      { cpus: [0, 1, 2, 3], driver: "tegra194", transitionLatencyNs: 300_000, energyModel: false },
    ]);
    expect(eas.running).toBe(false);
  });

  test("SCMI has a policy for each domain, and an Energy Model for each shared table", async () => {
    const cpus = ["little0", "little1", "big0", "big1"].map((label, id) => `&${label} { clocks = <&perf ${id}>; };`);
    const { policies } = await board(SCMI + cpus.join(""));
    expect(policies.map(({ cpus: ids, energyModelCpus }) => [ids, energyModelCpus])).toEqual([
      [[0], [0, 1]],
      [[1], [0, 1]],
      [[2], [2, 3]],
      [[3], [2, 3]],
    ]);
  });

  test("a Qualcomm controller may take more cells than the index", async () => {
    const { policies, codes } =
      await board(`/ { hw: cpufreq@2000 { compatible = "qcom,cpufreq-hw"; #freq-domain-cells = <2>;
      reg = <0x2000 0x100>, <0x3000 0x100>; clocks = <&clocks 3>, <&clocks 4>; clock-names = "xo", "alternate"; }; };
      ${onCpus(`${NO_TABLE} qcom,freq-domain = <&hw 0 4>;`, `${NO_TABLE} qcom,freq-domain = <&hw 1 4>;`)}`);
    expect([policies.length, codes]).toEqual([2, []]);
  });
});

describe("speed bins", () => {
  test("i.MX6Q has four grades, and none has every frequency", async () => {
    const edits = machine("fsl,imx6q") + oldTable("1200000 1270000 996000 1240000 852000 1230000 396000 960000");
    const usual = await board(edits);
    expect([usual.speedBins[0].label, megahertz(usual.policies[0])]).toEqual(["996 MHz grade", [396, 996]]);
    const tableOf = async (bin: string) => megahertz((await board(edits, ["--speed-bin", bin])).policies[0]);
    expect(await tableOf("852MHz")).toEqual([396, 852]);
    expect(await tableOf("1200 MHz grade")).toEqual([396, 996, 1200]);
    expect(await tableOf("792MHz")).toEqual([396]);
  });

  test("i.MX8M's are a grade and a market segment, decoded beside each OPP", async () => {
    const edits = IMX8 + FUSES + SUPPLY;
    const { speedBins, policies } = await board(edits);
    expect(speedBins[0]).toMatchObject({ current: "0x8,0x1", label: "speed grade 3, consumer or extended consumer" });
    expect(policies[0]).toMatchObject({ driver: "cpufreq-dt", setUpBy: "imx-cpufreq-dt" });
    expect(megahertz((await board(edits, ["--speed-bin", "0x8,0x4"])).policies[0])).toEqual([600, 1200]);
    const { service, path } = editedSoc(edits);
    expect(service.hints(path("board.dts")).map(({ label }) => label)).toContain(
      "speed grade 2 or 3; consumer, extended consumer or industrial",
    );
  });

  test("a vendor's driver may bin one cluster and not the other", async () => {
    const edits = littleOpps(...hw("3", "3", "1"));
    const { policies, codes } = await board(edits, ["--kernel-flavor", "vendor"]);
    expect(policies.map(megahertz)).toEqual([
      [500, 1000, 1400],
      [600, 1200, 1800],
    ]);
    expect(codes).toEqual([]);
    expect((await board(edits)).codes).toContain("opp-none-usable");
  });

  test("TI's faster grades have the slower grades' OPPs too", async () => {
    const edits = `${machine("ti,am625") + ONE_CLUSTER + bigOpps(...hw("1 7", "1 6", "1 4"))} &big_opps { syscon = <&clocks>; };`;
    expect((await board(edits)).speedBins[0]).toMatchObject({
      options: ["0x1,0x7", "0x1,0x3", "0x1,0x1"],
      optionLabels: ["speed grade T", "speed grade S", "speed grade K"],
    });
  });

  test("Allwinner's one number picks both the OPPs and their voltages", async () => {
    const edits =
      allwinner("h616") + bigOpps(...hw("0x3f", "0x3f", "0x4")) + bigOpps("", "opp-microvolt-speed2 = <900000>;", "");
    const { policies, speedBins } = await board(edits, ["--speed-bin", "speed2"]);
    expect(speedBins[0]).toMatchObject({ current: "0x4/speed2", label: "speed bin 2" });
    expect(policies[0].states.map(({ microvolts }) => microvolts)).toEqual([825000, 900000, 1150000]);
  });

  test("where no driver sets one, the OPPs are dropped, and the finding is on their table", async () => {
    const some = await board(bigOpps("", "", "opp-supported-hw = <1>;"));
    expect([some.speedBins, megahertz(some.policies[1]), some.codes]).toEqual([[], [600, 1200], ["opp-speed-bin"]]);
    const all = await board(bigOpps(...hw("1", "1", "1")));
    expect(all).toMatchObject({ speedBins: [], codes: ["opp-none-usable"], cpufreq: { status: "fails" } });
    expect(all.messages).toMatch(/^&big_opps has no OPP .* cpufreq-dt sets no speed bin/);
  });

  test("where a driver sets one, an OPP without opp-supported-hw is dropped", async () => {
    const { policies, codes } = await board(
      `${IMX8 + FUSES + SUPPLY} &big_opps { opp-2000000000 { opp-hz = MHZ(2000); opp-microvolt = <1200000>; }; };`,
    );
    expect([megahertz(policies[0]), codes]).toEqual([[600, 1200, 1800], ["opp-speed-bin"]]);
  });

  test("a bin that the user picks stands for a driver that sets it", async () => {
    const edits = littleOpps(...hw("7", "7", "7")) + bigOpps(...hw("7", "6", "4"));
    expect(megahertz((await board(edits, ["--speed-bin", "0x2"])).policies[1])).toEqual([600, 1200]);
  });

  test("panfrost sets one only from a speed-bin cell", async () => {
    const edits = `&gpu { compatible = "arm,mali-bifrost"; };
      &gpu_opps { opp-200000000 { opp-supported-hw = <3>; }; opp-600000000 { opp-supported-hw = <2>; }; };`;
    expect(await board(edits)).toMatchObject({
      speedBins: [],
      gpu: undefined,
      codes: ["opp-none-usable"],
      eas: { running: true },
    });
    const fused = await board(`${edits} &gpu { nvmem-cells = <&clocks>; nvmem-cell-names = "speed-bin"; };`);
    expect(fused).toMatchObject({ speedBins: [{ optionLabels: ["speed bin 1", "speed bin 0"] }], codes: [] });
  });

  test("on Rockchip's own kernel, each cluster has a grade that sets both its mask and its voltages", async () => {
    const edits = `&little_opps { rockchip,supported-hw; }; &big_opps { rockchip,supported-hw; };
      ${littleOpps(...hw("0xff 0xffff", "0xff 0xffff", "0xff 0xffff"))} ${littleOpps("", "", "opp-microvolt-L1 = <1000000>;")}
      ${bigOpps(...hw("0xff 0xffff", "0xff 0xffff", "0xff 0x8"))} ${bigOpps("", "opp-microvolt-L1 = <925000>; opp-microvolt-L3 = <875000>;", "")}`;
    const voltages = ({ policies }) =>
      policies.map(({ states }) => states.slice(1).map(({ microvolts }) => microvolts / 1000));
    const usual = await board(edits);
    expect(usual.speedBins.map(({ current }) => current)).toEqual(["0x1,0x1/L0", "0x1,0x8/L3"]);
    expect(voltages(usual)).toEqual([
      [900, 1050],
      [875, 1150],
    ]);
    expect(voltages(await board(edits, ["--speed-bin", "little0=L1", "--speed-bin", "cpu2=L1"]))).toEqual([
      [900, 1000],
      [925],
    ]);
  });
});
