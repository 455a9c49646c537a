/** CPU 0 is whichever boots, and the others follow in the order of their nodes: of_parse_and_init_cpus() in smp.c. */
import { expect, test } from "vitest";
import { editedSoc } from "../../support/exampleSoc";
import { project } from "../../support/project";

const POLICY = "/sys/devices/system/cpu/cpufreq/policy";
const ON_BIG = [
  ["cpu@100", "cpu@0", "cpu@1", "cpu@101"],
  [
    [0, 3],
    [1, 2],
  ],
];

async function numbering(args: string[], capture = "") {
  const { kwatt, write } = editedSoc("");
  write("board.capture", capture);
  const { cpus, domains, bootCpu, notes } = JSON.parse((await kwatt("energy", "--json", "board.dts", ...args)).stdout);
  const order = cpus.map(({ node }) => node.replace("/cpus/", ""));
  return { numbers: [order, domains.map((domain) => domain.cpus).filter((ids) => ids.length > 0)], bootCpu, notes };
}

test.each(["big0", "&big0", "cpu@100", "/cpus/cpu@100", "0x100"])("--boot-cpu %s", async (name) => {
  expect(await numbering(["--boot-cpu", name])).toMatchObject({ numbers: ON_BIG, bootCpu: { from: "user" } });
});

test("the lens above /cpus picks it", () => {
  const { service, workspace, path } = editedSoc("");
  const lens = () => service.lenses(path("soc.dtsi")).find(({ title }) => title.startsWith("boot CPU"))!;
  expect(lens().title).toBe("boot CPU: cpu@0 (assumed)");
  const choice = service.choices(path("soc.dtsi")).find(({ title }) => title === "Boot CPU")!;
  expect(lens().action).toEqual({ kind: "choose", key: choice.key });
  workspace.choose(choice.key, choice.options()[2].value);
  expect(lens().title).toBe("boot CPU: cpu@100");
});

test("a CPU that the tree lacks is named in a note", async () => {
  const { bootCpu, notes } = await numbering(["--boot-cpu", "cpu@9"]);
  expect(bootCpu).toEqual({ node: "/cpus/cpu@0", from: "guess" });
  expect(notes.join()).toContain('"cpu@9"');
});

test.each([
  ["its policies", `${POLICY}0/related_cpus:0 3\n${POLICY}1/related_cpus:1 2\n`],
  [
    "CPU 0's uevent",
    `/sys/devices/system/cpu/cpu0/uevent:OF_FULLNAME=/cpus/cpu@100\n/sys/devices/system/cpu/cpu0/cpu_capacity:1024\n`,
  ],
])("a capture shows it by %s", async (_name, capture) => {
  expect(await numbering(["--capture", "board.capture"], capture)).toMatchObject({
    numbers: ON_BIG,
    bootCpu: { from: "capture" },
  });
});

test.each([
  // policy1 exists if a big core boots; policy3 never does.
  [`echo performance > ${POLICY}1/scaling_governor`, [], ["hint"]],
  [`echo performance > ${POLICY}1/scaling_governor`, ["--boot-cpu", "little0"], ["warning"]],
  [`echo performance > ${POLICY}1/scaling_governor`, ["--boot-cpu", "big0"], []],
  [`echo performance > ${POLICY}3/scaling_governor`, [], ["warning"]],
  [`echo 1200000 > ${POLICY}0/scaling_max_freq`, [], ["hint"]],
  [`echo 1300000 > ${POLICY}0/scaling_max_freq`, [], ["warning"]],
])("no warning rests on a guess: %s %j", async (line, args, severities) => {
  const { kwatt, write } = editedSoc("");
  write("tune.sh", `#!/bin/sh\n${line}\n`);
  const { diagnostics } = JSON.parse(
    (await kwatt("check", "--json", "tune.sh", "--board", "board.dts", ...args)).stdout,
  );
  expect(diagnostics.map(({ severity }) => severity)).toEqual(severities);
});

test("a .dtsi opens on a board where cpufreq starts", async () => {
  const { kwatt } = project({
    "soc.dtsi": `/ { compatible = "fsl,imx7ulp"; cpus { #address-cells = <1>; #size-cells = <0>;
      cpu0: cpu@0 { device_type = "cpu"; reg = <0>; operating-points = <500000 900000 700000 950000>; }; }; };`,
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.dts`, `/dts-v1/;\n#include "soc.dtsi"\n`])),
    "d.dts": `/dts-v1/;\n#include "soc.dtsi"\n/ { vdd: regulator { regulator-min-microvolt = <1000000>; regulator-max-microvolt = <1200000>; }; };\n&cpu0 { cpu-supply = <&vdd>; };`,
    "e.dts": `/dts-v1/;\n#include "soc.dtsi"\n/ { vdd: regulator { status = "disabled"; compatible = "example,buck"; }; };\n&cpu0 { cpu-supply = <&vdd>; };`,
    "f.dts": `/dts-v1/;\n#include "soc.dtsi"\n/ { vdd: regulator { }; };\n&cpu0 { cpu-supply = <&vdd>; };`,
  });
  expect(JSON.parse((await kwatt("energy", "--json", "soc.dtsi")).stdout).board).toMatch(/f\.dts$/);
});
