import { expect, test } from "vitest";
import { project } from "../../support/project";
import { THERMAL, treeWithDrivers, writtenConfig } from "./files";

async function judged({ config = {}, edits = "", cmdline = undefined as string | undefined, arch = "arm64" }) {
  const { kwatt } = project({
    ...treeWithDrivers,
    "b.dts": `#include "soc.dtsi"\n${THERMAL}${edits}`,
    my: writtenConfig(config, arch),
  });
  const options = cmdline === undefined ? [] : ["--cmdline", cmdline];
  return JSON.parse((await kwatt("energy", "b.dts", "--json", "--config", "my", ...options)).stdout);
}

/** The subsystems that do not simply work. */
const troubles = ({ verdicts }) =>
  Object.entries<{ status: string }>(verdicts).flatMap(([name, { status }]) =>
    status === "works" ? [] : `${name} ${status}`,
  );

const NO_CPUFREQ = ["cpufreq fails", "energyModel fails", "eas fails", "thermal partly"];

test("a healthy system names its drivers and governors", async () => {
  const result = await judged({});
  expect(troubles(result)).toEqual([]);
  expect(result.eas).toEqual({ running: true, reasons: [] });
  expect(result.verdicts).toMatchObject({
    cpufreq: { driver: "cpufreq-dt", governor: "schedutil" },
    cpuidle: { driver: "psci_idle", governor: "menu" },
    thermal: { driver: "sensor", governor: "step_wise" },
  });
});

test.each([
  ["CPU_FREQ", NO_CPUFREQ],
  ["CPUFREQ_DT", NO_CPUFREQ],
  ["CPU_IDLE", ["cpuidle fails"]],
  ["ARM_PSCI_CPUIDLE", ["cpuidle fails"]],
  ["ENERGY_MODEL", ["energyModel fails", "eas fails"]],
  ["CPU_FREQ_GOV_SCHEDUTIL", ["eas fails"]],
  ["THERMAL_OF", ["thermal fails"]],
  ["VENDOR_THERMAL", ["thermal fails"]],
  ["VENDOR_SENSOR", ["thermal fails"]],
  ["CPU_FREQ_THERMAL", ["thermal partly"]],
  ["SUSPEND", ["suspend fails"]],
])("without %s", async (symbol, expected) => {
  const result = await judged({ config: { [symbol]: "n" } });
  expect(troubles(result)).toEqual(expected);
  expect(result.verdicts[expected[0].split(" ")[0]].obstacles[0]).toMatchObject({ symbol, symbolAt: { file: "my" } });
  expect(result.eas.running).toBe(!expected.includes("eas fails"));
  expect(result.domains[0].energyModel).toBe(!expected.includes("energyModel fails"));
});

test.each([
  ["cpufreq.off=1", NO_CPUFREQ],
  ["cpufreq.off=1 cpufreq.off=0", []],
  ["cpuidle.off=1", ["cpuidle fails"]],
  ["cpuidle.off=1 mem_sleep_default=s2idle", ["cpuidle fails", "suspend partly"]],
  ["cpuidle.governor=teo", ["cpuidle partly"]],
  ["cpufreq.default_governor=performance", ["eas fails"]],
  ["cpufreq.default_governor=ondemand", ["cpufreq partly"]],
  ["sysctl.kernel.sched_energy_aware=0", ["eas fails"]],
])("with %s", async (cmdline, expected) => {
  expect(troubles(await judged({ cmdline }))).toEqual(expected);
});

test("the command line comes from bootargs, unless the config forces its own", async () => {
  const edits = '/ { chosen { bootargs = "cpuidle.governor=teo"; }; };';
  const config = { CPU_IDLE_GOV_TEO: "y", CPU_IDLE_GOV_LADDER: "y", CMDLINE: '"nohz=off"' };
  const governor = async (options) => (await judged(options)).verdicts.cpuidle.governor;
  expect(await governor({ edits, config })).toBe("teo");
  expect(await governor({ edits, config, cmdline: "quiet" })).toBe("menu");
  expect(await governor({ edits, config: { ...config, CMDLINE_FORCE: "y" } })).toBe("ladder");
});

test.each([
  ["example,binned", {}, { status: "fails", obstacles: [{ symbol: "VENDOR_BINS" }] }],
  ["example,binned", { VENDOR_BINS: "y", CPUFREQ_DT: "n" }, { status: "fails", obstacles: [{ symbol: "CPUFREQ_DT" }] }],
  ["example,binned", { VENDOR_BINS: "m" }, { driver: "cpufreq-dt", text: expect.stringMatching(/a module/) }],
  ["example,own", { VENDOR_OWN: "y", CPUFREQ_DT: "n" }, { status: "unknown", driver: "own-freq" }],
])("the driver of %s under %j", async (soc, config, cpufreq) => {
  expect((await judged({ config, edits: `/ { compatible = "example,board", "${soc}"; };` })).verdicts).toMatchObject({
    cpufreq,
  });
});

const FUSES = '/ { fuses { compatible = "example,fuses"; bin: bin { }; }; }; &big0 { nvmem-cells = <&bin>; };';
const BINNED = '/ { compatible = "example,binned"; };';
const NOC = `/ { noc: noc { compatible = "example,noc"; #interconnect-cells = <1>; }; };
  &big0 { interconnects = <&noc 0 &noc 1>; };`;
const BANDWIDTH = "&{/opp-table-1/opp-600000000} { opp-peak-kBps = <1>; };";
const supply = (nodes: string) => `/ { ${nodes} }; &big0 { cpu-supply = <&buck>; };`;

test.each([
  ["a regulator", supply('buck: buck { compatible = "example,buck"; };'), {}, ["VENDOR_BUCK"]],
  [
    "a PMIC on its own bus",
    supply('spi { pmic { compatible = "example,pmic"; regulators { buck: buck { }; }; }; };'),
    { PMIC_I2C: "y" },
    ["PMIC_SPI"],
  ],
  ["fuses that the driver reads", FUSES + BINNED, { VENDOR_BINS: "y" }, ["VENDOR_FUSES"]],
  ["no fuses that it does not", FUSES, {}, []],
  ["an interconnect", NOC + BANDWIDTH, { INTERCONNECT: "y" }, ["VENDOR_NOC"]],
  ["no interconnect without the framework", NOC + BANDWIDTH, {}, []],
  ["no interconnect without a bandwidth", NOC, { INTERCONNECT: "y" }, []],
])("cpufreq waits for %s", async (_name, edits, config, symbols) => {
  const { status, obstacles } = (await judged({ edits, config })).verdicts.cpufreq;
  expect(obstacles.map(({ symbol }) => symbol)).toEqual(symbols);
  expect(status).toBe(symbols.length > 0 ? "fails" : "works");
});

test("a driver that needs an OPP table is not missed where there is none", async () => {
  const edits = ["little0", "little1", "big0", "big1"].map(
    (cpu) => `&${cpu} { /delete-property/ operating-points-v2; };`,
  );
  expect((await judged({ edits: edits.join("") + BINNED })).verdicts.cpufreq).toMatchObject({
    status: "unknown",
    obstacles: [],
  });
});

test("policies that lack an Energy Model for one reason are named together", async () => {
  const edits = ["little0", "big0"].map((cpu) => `&${cpu} { /delete-property/ dynamic-power-coefficient; };`);
  const { eas, verdicts } = await judged({ edits: edits.join("") });
  expect(eas.reasons).toEqual([expect.stringMatching(/no Energy Model for CPUs 0-3/)]);
  expect(verdicts.energyModel.obstacles).toMatchObject([{ text: expect.stringMatching(/^none for CPUs 0-3/) }]);
});

test("an x86 config says nothing about an arm64 board", async () => {
  const result = await judged({ config: { CPUFREQ_DT: "n" }, arch: "x86" });
  expect(result).toMatchObject({ config: null, notes: ["my is not used: it is for x86, and the board is arm64."] });
  expect(troubles(result)).toEqual([]);
});

async function judgedPc(driver: string, cmdline: string) {
  const { kwatt } = project({
    "pc.capture": `/sys/devices/system/cpu/cpufreq/policy0/scaling_driver:${driver}\n/sys/power/mem_sleep:[s2idle]\n`,
    my: writtenConfig({ X86_INTEL_PSTATE: "y", X86_AMD_PSTATE: "y", X86_ACPI_CPUFREQ: "y" }, "x86"),
  });
  const { stdout } = await kwatt("energy", "pc.capture", "--json", "--config", "my", "--cmdline", cmdline);
  return JSON.parse(stdout).verdicts;
}

test.each([
  ["intel_pstate", "", "intel_pstate", "powersave"],
  ["intel_pstate", "cpufreq.default_governor=powersave", "intel_pstate", "powersave"],
  ["intel_pstate", "cpufreq.default_governor=performance", "intel_pstate", "performance"],
  ["intel_pstate", "intel_pstate=passive", "intel_cpufreq", "schedutil"],
  ["intel_pstate", "intel_pstate=disable", "acpi-cpufreq", "schedutil"],
  ["amd-pstate-epp", "", "amd-pstate-epp", "powersave"],
  ["amd-pstate-epp", "amd_pstate=passive", "amd-pstate", "schedutil"],
  ["amd-pstate-epp", "amd_pstate=disable", "acpi-cpufreq", "schedutil"],
])("a machine captured under %s, with %j", async (captured, cmdline, driver, governor) => {
  const { cpufreq, eas } = await judgedPc(captured, cmdline);
  expect(cpufreq).toMatchObject({ status: "works", driver, governor });
  // The config's default governor is schedutil already.
  expect(eas.obstacles.filter(({ symbol }) => symbol)).toEqual([]);
});

test("a sleep state that the board lacks is refused, not replaced", async () => {
  expect((await judgedPc("intel_pstate", "mem_sleep_default=deep")).suspend).toMatchObject({
    status: "partly",
    text: "mem is refused; but the board does not offer deep",
  });
});

test("the text gives the missing piece, its lines and its fix", async () => {
  const { kwatt } = project({ ...treeWithDrivers, my: writtenConfig({ CPUFREQ_DT: "n" }) });
  const { stdout } = await kwatt("energy", "soc.dtsi", "--config", "my");
  expect(stdout).toMatch(
    /cpufreq +no +the driver cpufreq-dt needs CONFIG_CPUFREQ_DT, which is off\n +see soc.dtsi:\d+\n +set CONFIG_CPUFREQ_DT=y at my:6\n/,
  );
});
