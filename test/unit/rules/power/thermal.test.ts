import { expect, test } from "vitest";
import { expectMended, expectOnSoc, THERMAL } from "../../../support/powerBoard";

const files = { "thermal.dtsi": THERMAL };
const onZone = (marked: string, kernelVersion?: string) =>
  expectOnSoc(`#include "thermal.dtsi"\n${marked}`, { files, settings: { kernelVersion } });

test("a sound zone raises nothing", () => {
  expect(onZone("")).toEqual([]);
});

test("trips in degrees", () => {
  const [finding] = onZone(`
&crit { temperature = <105>; };
                      ^^^^^ thermal-trip-unit
`);
  expect(finding.message).toContain("shuts down as it boots");
  expect(expectMended(finding, files)).toContain("<105000>");
  onZone(`
&start { temperature = <700000>; hysteresis = <2>; };
                       ^^^^^^^^ thermal-trip-unit
                                              ^^^ thermal-trip-unit
`);
});

test("trips out of order", () => {
  onZone(`
&target { temperature = <110000>; };
                        ^^^^^^^^ thermal-trip-order
`);
  onZone(`
&target { temperature = <60000>; };
                        ^^^^^^^ thermal-trip-order
`);
  onZone(`
&crit { temperature = <80000>; };
                      ^^^^^^^ thermal-trip-order
`);
});

test("a trip that the kernel cannot read", () => {
  const [, type] = onZone(`
&start { /delete-property/ hysteresis; };
         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ thermal-trip-invalid
&crit { type = "critcal"; };
               ^^^^^^^^^ thermal-trip-invalid
`);
  expect(type.fixes!()[0].title).toBe('Set type to "critical"');
});

test("a passive trip with no map, and a map with no trip of its zone", () => {
  onZone(`
&map { trip = <&crit>; };
              ^^^^^^^ thermal-passive-unmapped
`);
  onZone(`
&map { trip = <&sensor>; };
              ^^^^^^^^^ thermal-map-trip
`);
});

test("a cooling device without #cooling-cells, or with too few", () => {
  onZone(`
&map { cooling-device = <&gpu 0 1>; };
                         ^^^^ thermal-cooling-cells
`);
  onZone(`
&map { cooling-device = <&fan 1>; };
                        ^^^^^^^^ thermal-cooling-cells
`);
});

test("limits beyond the states", () => {
  const [cpu] = onZone(`
&map { cooling-device = <&big0 0 3>, <&big1 0 2>, <&fan 1 2>; };
                                 ^ thermal-cooling-limits
`);
  expect(expectMended(cpu, files)).toContain("<&big0 0 2>");
  onZone(`
&map { cooling-device = <&fan 3 NO_LIMIT>, <&fan 2 1>; };
                              ^ thermal-cooling-limits
                                                 ^ thermal-cooling-limits
`);
});

test("a map with only some CPUs of a policy", () => {
  const severityOf = (cpu: string) =>
    onZone(`
&map { cooling-device = ${`<&${cpu} 0 1>`}; };
                        ^^^^^^^^^^^ thermal-map-partial-policy`)[0].severity;
  expect([severityOf("big0"), severityOf("big1")]).toEqual(["hint", "warning"]);
});

test("sustainable-power that cannot be met", () => {
  // Two CPUs at 450 × 0.825² × 600 = 183 mW each.
  const [finding] = onZone(`
&zone { sustainable-power = <365>; };
                            ^^^^^ thermal-sustainable-power
`);
  expect(finding.message).toContain("draw 366 mW");
  onZone(`
&zone { sustainable-power = <366>; };`);
  onZone(`
&zone { sustainable-power = <2000000>; };
                            ^^^^^^^^^ thermal-sustainable-power
`);
});

test("power scales that cannot be the same", () => {
  onZone(`
&gpu { #cooling-cells = <2>; };
&gpu_opps { opp-200000000 { opp-microwatt = <100>; }; opp-600000000 { opp-microwatt = <1024>; }; };
&map { cooling-device = <&big0 0 1>, <&big1 0 1>, <&gpu 0 1>; };
                        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ thermal-power-scales
`);
});

test("zones that the kernel does not create", () => {
  onZone(`
&zones {
  nineteen-letters-ok { thermal-sensors = <&sensor 1>; };
  twenty-letters-is-no { thermal-sensors = <&sensor 2>; };
  ^^^^^^^^^^^^^^^^^^^^ thermal-zone-name
  again { thermal-sensors = <&sensor 0>; };
                            ^^^^^^^^^^^ thermal-zone-sensor
  short { thermal-sensors = <&sensor>; };
                            ^^^^^^^^^ thermal-zone-sensor
};`);
});

test("a passive delay above the usual one is an error only where the kernel refuses it", () => {
  const marked = `
&zone { polling-delay-passive = <2000>; };
                                ^^^^^^ thermal-polling-delay
`;
  expect(["6.1", "6.12"].map((version) => onZone(marked, version)[0].severity)).toEqual(["warning", "error"]);
});

test("a trip that has lost a zero, unless it is a fan's", () => {
  const [finding] = expectOnSoc(`${THERMAL}
&start { temperature = <7000>; type = "active"; };
&zone { cooling-maps { map1 { trip = <&start>; cooling-device = <&fan 0 1>; }; }; };
&crit { temperature = <10500>; };
                      ^^^^^^^ thermal-trip-unit
`);
  expect(expectMended(finding)).toContain("&crit { temperature = <105000>; };");
});

test("limits beyond the states of a policy's second CPU are a warning", () => {
  const [finding] = expectOnSoc(`${THERMAL}
&map { cooling-device = <&big0 0 2>, <&big1 0 3>; };
                                              ^ thermal-cooling-limits
`);
  expect(finding.severity).toBe("warning");
});

test("the CPUs that a map leaves out are added with the same limits", () => {
  const [finding] = expectOnSoc(`${THERMAL}
&map { cooling-device = <&big1 1 NO_LIMIT>; };
                        ^^^^^^^^^^^^^^^^^^ thermal-map-partial-policy
`);
  expect(expectMended(finding)).toContain("<&big0 1 NO_LIMIT>, <&big1 1 NO_LIMIT>;");
});
