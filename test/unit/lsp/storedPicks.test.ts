/** Picks as the first release stored them. Users' editors hold these keys and values, so never change them here. */
import { expect, test } from "vitest";
import { platformFor } from "../../../server/src/workspace/platforms";
import { editedSoc } from "../../support/exampleSoc";
import { connect, uriOf } from "../../support/lspClient";
import { kernelTreeFiles, project } from "../../support/project";
import { BOARD, SOC, WITHOUT_TABLES } from "../../support/smallBoard";
import { allwinner, bigOpps, machine, megahertz, ONE_CLUSTER, RAIL } from "../../support/socEdits";

const FILES = {
  ...kernelTreeFiles(),
  Kconfig: 'config NAP\n\tbool "Nap"\n',
  "arch/arm64/Kconfig": "",
  "arch/riscv/Kconfig": "",
  ".config": "CONFIG_NAP=y\n",
  "build/other_defconfig": "CONFIG_NAP=y\n",
  "power.config": "CONFIG_NAP=y\n",
  "soc.dtsi": SOC,
  "first.dts": BOARD,
  "second.dts": BOARD,
  "hardware.dts": `/dts-v1/;\n${WITHOUT_TABLES}`,
  "run.capture": "/sys/devices/system/cpu/cpufreq/policy0/scaling_available_frequencies:500000 1000000\n",
  "fast.dtso": '/dts-v1/;\n/plugin/;\n&big { status = "okay"; };\n',
  "tune.sh": "#!/bin/sh\necho 1 > /sys/devices/system/cpu/cpufreq/boost\n",
};

test.each([
  ["soc.dtsi", "board:ROOT/soc.dtsi", "ROOT/second.dts", /second\.dts/],
  ["tune.sh", "board:ROOT/tune.sh", "ROOT/second.dts", /second\.dts/],
  ["fast.dtso", "base:ROOT/fast.dtso", "ROOT/second.dts", /second\.dts/],
  ["hardware.dts", "capture:ROOT/hardware.dts", "ROOT/run.capture", /run\.capture/],
  ["power.config", "base:ROOT/power.config", "ROOT/build/other_defconfig", /other_defconfig/],
  ["build/other_defconfig", "arch:ROOT/build/other_defconfig", "riscv", /riscv/],
  ["Kconfig", "config:ROOT", "ROOT/build/other_defconfig", /other_defconfig/],
])("%s opens with the pick %s", async (name, storedKey, storedValue, current) => {
  const { root, path } = project(FILES);
  const [key, value] = [storedKey, storedValue].map((text) => text.replace("ROOT", root));
  const client = await connect({
    params: { rootUri: uriOf(root), initializationOptions: { choices: { [key]: value } } },
  });
  const uri = uriOf(path(name));
  await client.open(uri, FILES[name]);
  const points = await client.request("kwatt/choices", { uri });
  expect(points.find((point) => point.key === key)).toMatchObject({
    picked: value,
    current: expect.stringMatching(current),
  });
});

const hw = (...masks: string[]) => masks.map((mask) => `opp-supported-hw = <${mask}>;`) as [string, string, string];
const IMX8 = `${machine("fsl,imx8mm") + ONE_CLUSTER + RAIL + bigOpps(...hw("0xe 0x7", "0xc 0x7", "0x8 0x3"))}
  &little0 { cpu-supply = <&vdd>; nvmem-cells = <&clocks>; nvmem-cell-names = "speed_grade"; };`;
const AM62 = `${machine("ti,am625") + ONE_CLUSTER + bigOpps(...hw("1 7", "1 6", "1 4"))} &big_opps { syscon = <&clocks>; };`;
const NAMED = "opp-microvolt-speed0 = <900000>; opp-microvolt-speed1 = <850000>;";
const H616 =
  allwinner("h616") + bigOpps(...(hw("3", "3", "1").map((mask) => mask + NAMED) as [string, string, string]));
const OWN_DRIVER = ONE_CLUSTER + bigOpps(...hw("3", "3", "1"));

test.each([
  ["i.MX8M", "0x4,0x1", IMX8, undefined],
  ["AM62", "0x1,0x3", AM62, undefined],
  ["H616", "0x2/speed1", H616, 850_000],
  ["an SoC whose driver is not known", "0x2", OWN_DRIVER, undefined],
])("on %s, the speed bin %s still leaves out the top OPP", (_name, bin, edits, microvolts) => {
  const { workspace, path } = editedSoc(edits);
  workspace.choose(`speed-bin:${path("board.dts")}`, bin);
  const [policy] = platformFor(workspace, path("board.dts"))!.domains;
  expect(megahertz(policy)).toEqual([600, 1200]);
  if (microvolts) expect(policy.states[0].microvolts).toBe(microvolts);
});

test("a device's speed bin is stored under its path", () => {
  const { workspace, path } = editedSoc(`/ { mali { compatible = "arm,mali-bifrost"; operating-points-v2 = <&mali_opps>;
      nvmem-cells = <&clocks>; nvmem-cell-names = "speed-bin"; };
    mali_opps: opp-table-9 { compatible = "operating-points-v2";
      opp-1 { opp-hz = /bits/ 64 <300000000>; opp-supported-hw = <0x11>; };
      opp-2 { opp-hz = /bits/ 64 <700000000>; opp-supported-hw = <0x01>; }; }; };`);
  workspace.choose(`speed-bin:${path("board.dts")}#/mali`, "0x10");
  const { domains } = platformFor(workspace, path("board.dts"))!;
  expect(megahertz(domains.find(({ node }) => node?.name === "mali"))).toEqual([300]);
});
