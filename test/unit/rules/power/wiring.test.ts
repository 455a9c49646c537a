import { expect, test } from "vitest";
import { applyFix, expectFindings } from "../../../support/marked";
import { QUALCOMM, SOC, THERMAL } from "../../../support/powerBoard";

const rail = (name: string) =>
  `${name}: regulator-${name} { regulator-min-microvolt = <700000>; regulator-max-microvolt = <1200000>; };`;
const RAILS = `/ { ${["vdd_l", "vdd_b", "vdd_g"].map(rail).join(" ")} };`;
const SUPPLIES = `&little0 { cpu-supply = <&vdd_l>; }; &big0 { cpu-supply = <&vdd_b>; }; &gpu { mali-supply = <&vdd_g>; };`;
const FAN = '&fan { compatible = "pwm-fan"; };';

const on = (soc: string, marked: string) =>
  expectFindings("board.dts", `#include "soc.dtsi"${marked}`, { files: { "soc.dtsi": soc } });
const onWired = (marked: string) => on(SOC + THERMAL + RAILS + SUPPLIES, marked);

test("a board that is wired well raises nothing", () => {
  expect(onWired("")).toEqual([]);
});

test("voltages with a supply only on the policy's second CPU, or on a failed one", () => {
  const [second] = onWired(`
&big0 { /delete-property/ cpu-supply; };
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ cpu-supply-missing
&big1 { cpu-supply = <&vdd_b>; };`);
  expect(second).toMatchObject({ severity: "warning", message: expect.stringContaining("825 mV to 1.15 V") });
  const [dead] = expectFindings(
    "board.dts",
    `#include "soc.dtsi"
&big0 { status = "fail"; };
&big1 { };
^^^^^ cpu-supply-missing`,
    { files: { "soc.dtsi": SOC + RAILS + SUPPLIES }, ignore: ["hint"] },
  );
  expect(applyFix(dead.fixes!()[0])).toContain("&big1 { cpu-supply = <&vdd_b>; };");
});

test("no supply at all is a note, unless a regulator for the CPU is unused", () => {
  const marked = "\n          ^^^^^^^^ cpu-supply-missing";
  expect(on(SOC + RAILS, marked)[0]).toMatchObject({
    severity: "info",
    message: expect.stringContaining("&little0 and &big0"),
  });
  const [unused] = on(`${SOC} / { ${rail("vdd_l")} ${rail("vdd_cpu")} }; &little0 { cpu-supply = <&vdd_l>; };`, marked);
  expect(applyFix(unused.fixes!()[0])).toContain("&big0 {\n\tcpu-supply = <&vdd_cpu>;\n};");
});

test("consumers of one regulator whose voltages never meet, sometimes meet, or always meet", () => {
  const [crossed] = onWired(`
&big0 { cpu-supply = <&vdd_l>; };
                     ^^^^^^^^ supply-voltages-conflict`);
  expect(crossed.severity).toBe("warning");
  const sharing = (gpuMax: number) => `
&gpu_opps { opp-200000000 { opp-microvolt = <800000 800000 ${gpuMax}>; }; opp-600000000 { opp-microvolt = <925000 925000 1050000>; }; };
/ { bus_opps: opp-table-7 { opp-1 { opp-hz = MHZ(400); opp-microvolt = <1000000>; }; }; };
/ { bus { operating-points-v2 = <&bus_opps>; vdd-supply = <&vdd_g>; }; };`;
  const mark = `\n${" ".repeat(58)}^^^^^^^^ supply-voltages-conflict`;
  expect(onWired(sharing(1_000_000))).toEqual([]);
  const reaching = `${sharing(900_000)}${mark}\n&bus_opps { opp-0 { opp-hz = MHZ(200); opp-microvolt = <850000 850000 1000000>; }; };`;
  expect(onWired(reaching)[0].severity).toBe("info");
});

test("a sensor that the SoC leaves disabled is reported, and enabled, in the board", () => {
  const [finding] = on(
    `${SOC}${THERMAL} &sensor { status = "disabled"; };`,
    "\n          ^^^^^^^^ thermal-sensor-disabled",
  );
  expect(finding.message).toContain("no critical trip");
  expect(applyFix(finding.fixes!()[0])).toBe('#include "soc.dtsi"\n\n&sensor {\n\tstatus = "okay";\n};\n');
  on(`${SOC}${THERMAL} &sensor { status = "disabled"; };`, '\n&zone { status = "disabled"; };');
});

test("a sensor on a disabled bus", () => {
  const [finding] = onWired(`
/ { i2c { status = "disabled"; lm75: sensor { compatible = "national,lm75"; #thermal-sensor-cells = <0>; }; }; };
                   ^^^^^^^^^^ thermal-sensor-disabled
&zone { thermal-sensors = <&lm75>; };`);
  expect(finding.message).toContain("&lm75 is under i2c");
});

test("a fan in no map is a warning where it has trips, and one finding", () => {
  const severityWith = (more: string) =>
    onWired(`
/ { blower { compatible = "pwm-fan"; cooling-levels = <0 255>; #cooling-cells = <2>; }; };
    ^^^^^^ thermal-fan-unmapped
${more}`)[0].severity;
  expect([severityWith(""), severityWith('&start { type = "active"; };')]).toEqual(["hint", "warning"]);
  onWired(`
&fan { compatible = "pwm-fan"; rockchip,temp-trips = <48000 1>; };
                                                     ^^^^^^^^^ thermal-fan-unmapped`);
});

test("active trips with no fan are one hint", () => {
  const [finding] = onWired(`
&zone { trips {
  a { temperature = <50000>; hysteresis = <0>; type = "active"; };
  ^ thermal-active-unmapped
  b { temperature = <60000>; hysteresis = <0>; type = "active"; };
}; };`);
  expect(finding.message).toContain("2 active trips");
});

test("fan levels that the driver refuses", () => {
  const mapped = "&zone { cooling-maps { map1 { trip = <&start>; cooling-device = <&fan 0 1>; }; }; };";
  onWired(`\n${FAN} ${mapped}`);
  onWired(`\n${FAN} ${mapped}
&fan { cooling-levels = <0 255 256>; };
                               ^^^ thermal-fan-levels`);
  onWired(`\n${mapped}
&fan { compatible = "gpio-fan"; gpio-fan,speed-map = <0 0 3000>; };
                                                     ^^^^^^^^^^ thermal-fan-levels`);
});

test("a disabled power-domain provider matters only to an enabled device", () => {
  const provider = '\n/ { pd: pd { compatible = "example,pd"; #power-domain-cells = <0>; status = "disabled"; }; };';
  onWired(`${provider}\n${" ".repeat(76)}^^^^^^^^^^ power-domain-disabled\n&gpu { power-domains = <&pd>; };`);
  onWired(`${provider}\n&gpu { power-domains = <&pd>; status = "disabled"; };`);
});

test("a fan on a disabled PWM controller", () => {
  const pwm = '\n/ { pwm: pwm { compatible = "example,pwm"; #pwm-cells = <1>; status = "disabled"; }; };';
  const fan = '\n/ { blower: blower { compatible = "pwm-fan";\npwms = <&pwm 0>; }; };';
  onWired(`${pwm}${fan}\n       ^^^^^^^^ thermal-fan-pwm-disabled`);
  onWired(`${pwm}${fan}\n&pwm { status = "okay"; };`);
  onWired(`${pwm}${fan}\n&blower { status = "disabled"; };`);
});

test("a supply under another name counts only if no CPU has cpu-supply", () => {
  const renamed = (cpu: string) => `\n&${cpu} { /delete-property/ cpu-supply; proc-supply = <&vdd_b>; };`;
  onWired(`${renamed("big0")}\n        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ cpu-supply-missing`);
  onWired(`${renamed("big0")}\n&little0 { /delete-property/ cpu-supply; proc-supply = <&vdd_l>; };`);
});

test("a Qualcomm CPU with the clock of another domain", () => {
  on(
    QUALCOMM,
    `
&hw { #clock-cells = <1>; };
&cpu0 { clocks = <&hw 0>; };
&cpu1 { clocks = <&gcc 1>; };
&cpu2 { clocks = <&hw 0>; };
                      ^ freq-domain-clock-differs`,
  );
});
