import { expect, test } from "vitest";
import { DEVICE_TREE, onBase, onHierarchy, onQualcomm, onSoc } from "../../../support/deviceTreeFixes";
import { type FixCase, testFixes } from "../../../support/fixProperty";
import { applyFix } from "../../../support/marked";
import { SOC, THERMAL } from "../../../support/powerBoard";
import { project } from "../../../support/project";

const onNothing = onBase("/dts-v1/;");
const cpus = (...bodies: string[]) =>
  `/ { cpus {\n${bodies.map((body, id) => `c${id}: cpu@${id} { device_type = "cpu"; reg = <${id}>;\n${body}\n};`).join("\n")}\n}; };`;
const opp = (body: string) => `&big_opps {\n\topp-1800000000 {\n\t\t${body}\n\t};\n};`;
const rail = (minMillivolts: number, maxMillivolts: number) =>
  `/ { vdd: regulator { regulator-min-microvolt = <${minMillivolts}000>; regulator-max-microvolt = <${maxMillivolts}000>; }; };`;
const OTHER_TABLE =
  '/ { own: opp-table-9 {\ncompatible = "operating-points-v2";\ntop { opp-hz = /bits/ 64 <576000000>; };\n}; };';

testFixes(["devicetree", "energy", "frequency", "idle", "naming", "opp", "thermal", "wiring"], DEVICE_TREE, [
  onNothing("capacity-no-cpu-map", cpus("capacity-dmips-mhz = <512>;", "capacity-dmips-mhz = <1024>;")),
  onNothing(
    "capacity-partial",
    `${cpus("capacity-dmips-mhz =\n<512>;", "")}\n/ { cpus { cpu-map { cluster0 { core0 { cpu = <&c0>; }; core1 { cpu = <&c1>; }; }; }; }; };`,
  ),

  onSoc("cpu-without-opp-table", "&big1 {\n/delete-property/ operating-points-v2;\n};"),
  onSoc("domain-capacity-differs", "&big1 {\ncapacity-dmips-mhz = <900>;\n};"),
  onSoc("domain-coefficient-differs", "&big0 {\ndynamic-power-coefficient =\n<460>;\n};"),
  onSoc("cpu-in-wrong-policy", "&little1 { operating-points-v2 = <&big_opps>; };"),
  onSoc(
    "cpu-supply-disabled",
    '/ { i2c {\nstatus = "disabled";\npmic { compatible = "example,pmic"; buck: buck { }; }; }; };\n&big0 { cpu-supply = <&buck>; };',
  ),
  onQualcomm("freq-domain-cells", "&cpu2 { qcom,freq-domain = <&hw 1 4\n5>; };"),
  onQualcomm("freq-domain-missing", "&cpu2 { /delete-property/ qcom,freq-domain; };"),
  onQualcomm("freq-domain-provider", '&hw { status = "disabled"; };'),
  onQualcomm("freq-domain-reg-names", '&hw {\nreg-names = "freq-domain0",\n"big";\n};'),
  onQualcomm("freq-domain-reg-names", '&hw {\nreg-names = "freq-domain0";\n};'),
  onQualcomm("domain-table-differs", `${OTHER_TABLE}\n&cpu1 { operating-points-v2 = <&own>; };`),
  onQualcomm("qcom-frequency-unreachable", "&opps { top { opp-hz = /bits/ 64 <1800000000>; }; };"),

  onHierarchy(
    "idle-domain-hierarchy",
    '&big0 { power-domain-names = "idle"; };\n&big1_pd { #power-domain-cells = <1>; };',
  ),
  onSoc("idle-state-order", "&big0 {\n\tcpu-idle-states = <&cluster_sleep>,\n\t\t<&cpu_sleep>;\n};"),
  onSoc("idle-state-order", "&big0 {\n\tcpu-idle-states = <\n\t\t&cluster_sleep\n\t\t&cpu_sleep\n\t>;\n};"),
  onSoc("idle-state-order", "&big0 { cpu-idle-states = <&cluster_sleep &cpu_sleep>; };"),
  onSoc(
    "idle-states-differ",
    "&big0 { cpu-idle-states = <&cpu_sleep>,\n<&cluster_sleep>; };\n&big1 { cpu-idle-states = <&cpu_sleep>; };",
  ),
  onSoc("idle-wakeup-latency", "&cluster_sleep {\n\twakeup-latency-us =\n\t\t<1001>;\n};"),

  onSoc("power-name-deprecated", "/ { key { gpio-key,wakeup; }; };\n&big0 {\ncooling-min-level = <0>;\n};"),
  onSoc("power-name-typo", opp("opp-microvolts = <1150000>;")),

  onSoc(
    "opp-cell-count",
    "&gpu { /delete-property/ operating-points-v2; };\n&gpu { operating-points = <&gpu_opps>; };",
  ),
  onSoc("opp-beyond-regulator", `${rail(850, 1100)}\n&big0 { cpu-supply = <&vdd>; };`),
  onSoc("opp-beyond-regulator", `${rail(800, 900)}\n&big0 { cpu-supply = <&vdd>; };`),
  onSoc("opp-hz-missing", "&big_opps { opp-1700000000 {\nopp-microvolt = <1100000>;\n}; };"),
  onSoc("opp-hz-size", opp("opp-hz = <1800000000>;")),
  onSoc("opp-name-mismatch", "&gpu_opps { opp-700000000 {\nopp-hz = MHZ(770); opp-microvolt = <950000>;\n}; };"),
  onSoc(
    "opp-not-shared",
    `${OTHER_TABLE}\n&big0 { operating-points-v2 = <&own>; };\n&big1 { operating-points-v2 = <&own>; };`,
  ),
  onSoc("opp-not-shared", "&big_opps {\n\t/delete-property/ opp-shared;\n};"),
  onSoc("opp-unit", "&big_opps { slow {\nopp-hz = /bits/ 64 <4000000>; opp-microvolt = <800000>;\n}; };"),
  onSoc("opp-voltage-range", opp("opp-microvolt = <1100000 1150000 1200000>;")),
  onSoc("opp-voltage-range", opp("opp-microvolt = <1100000\n1150000\n1200000>;")),

  onSoc("thermal-cooling-cells", "/ { pump: pump {\n}; };\n&map { cooling-device = <&pump 0 1>; };"),
  onSoc("thermal-cooling-limits", "&map { cooling-device = <&fan 2 1>,\n<&big0 0 7>; };"),
  onSoc("thermal-map-partial-policy", "&map {\ncooling-device = <&fan 0 1>,\n<&big1 1 NO_LIMIT>;\n};"),
  onSoc("thermal-sustainable-power", "&zone { sustainable-power = <2000000>; };"),
  onSoc(
    "thermal-trip-invalid",
    '&crit { type = "critcal"; };\n&zone { trips { hot { temperature = <90000>; type = "hot"; }; }; };',
  ),
  onSoc("thermal-trip-unit", "&crit { temperature = <105>; hysteresis = <2>; };"),

  onSoc(
    "cpu-supply-missing",
    `${rail(700, 1200)}\n&little0 { cpu-supply = <&vdd>; };\n&big1 { cpu-supply = <&vdd>; };\n&big0 {\n};`,
  ),
  onBase(`${SOC}${THERMAL}\n&sensor { status = "disabled"; };`)("thermal-sensor-disabled", "/ { };"),
  onSoc("thermal-fan-levels", '&fan { compatible = "pwm-fan"; cooling-levels = <0 128 256>; };'),
  onSoc(
    "power-domain-disabled",
    '/ { pd: pd { #power-domain-cells = <0>; status = "disabled"; }; };\n&gpu { power-domains = <&pd>; };',
  ),
  onSoc(
    "thermal-fan-pwm-disabled",
    '/ { pwm: pwm { #pwm-cells = <1>; status = "disabled"; }; blower { compatible = "pwm-fan"; pwms = <&pwm 0>; }; };',
  ),
  onQualcomm("freq-domain-clock-differs", "&hw { #clock-cells = <1>; };\n&cpu2 { clocks = <&hw 0>; };"),
]);

function fixed({ code, name, text, files }: FixCase) {
  const { service, path } = project({ ...files, [name]: text });
  return applyFix(service.findings(path(name)).find((finding) => finding.code === code)!.fixes!()[0]);
}

test.each([
  ["<&cluster_sleep>, // deep\n<&cpu_sleep>; /* light */", "<&cpu_sleep>, /* light */\n<&cluster_sleep>; // deep"],
  ["/* deep */ <&cluster_sleep>, /* light */ <&cpu_sleep>;", "/* light */ <&cpu_sleep>, /* deep */ <&cluster_sleep>;"],
  ["<&cluster_sleep &cpu_sleep>; /* both */", "<&cpu_sleep &cluster_sleep>; /* both */"],
  ["<&cluster_sleep>, // deep\n<&cpu_sleep>; x;", "<&cpu_sleep>,\n<&cluster_sleep>; // deep\n x;"],
])("sorting %j", (before, after) => {
  expect(fixed(onSoc("idle-state-order", `&big0 { cpu-idle-states = ${before}\n};`))).toContain(after);
});

test("a value in another unit keeps the comment inside it", () => {
  const slow = "&big_opps { slow { opp-hz = /bits/ 64 <4000000 /* PLL / 2 */>; opp-microvolt = <800000>; }; };";
  expect(fixed(onSoc("opp-unit", slow))).toContain("<4000000000 /* PLL / 2 */>;");
});
