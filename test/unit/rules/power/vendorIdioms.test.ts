import { expect, test } from "vitest";
import { expectOnSoc, SOC, THERMAL } from "../../../support/powerBoard";
import { project } from "../../../support/project";

const trip = (temperature: number, hysteresis: number, type = "passive") =>
  `trips { t { temperature = <${temperature}>; hysteresis = <${hysteresis}>; type = "${type}"; }; };`;

/** Each is meant on a vendor's kernel, and is this mistake on mainline. */
const IDIOMS = [
  [
    "a zone in mA",
    "thermal-trip-unit",
    `/ { bcl: bcl { #thermal-sensor-cells = <0>; }; }; &zones { ibat { thermal-sensors = <&bcl>; ${trip(4800, 150)} }; };`,
  ],
  [
    "whole degrees",
    "thermal-trip-unit",
    `/ { ths: ths { #thermal-sensor-cells = <0>; }; }; &zones { skin { thermal-sensors = <&ths>; ${trip(110, 2, "critical")} }; };`,
  ],
  [
    "a zone that watches for cold",
    "thermal-trip-unit",
    `&zones { cold { thermal-sensors = <&sensor 1>; tracks-low; ${trip(5000, 5000)} }; };`,
  ],
  [
    "a second zone on a sensor",
    "thermal-zone-sensor",
    `&zones { user { thermal-sensors = <&sensor 0>; ${trip(125_000, 1000)} }; };`,
  ],
  ["a zone with no sensor", "thermal-zone-sensor", `&zones { virtual { ${trip(95_000, 0)} }; };`],
  ["limits from the top", "thermal-cooling-limits", "&map { cooling-device = <&fan (~0 - 2) (~0 - 1)>; };"],
  ["a trip for user space", "thermal-trip-order", "&start { temperature = <125000>; };"],
  [
    "bandwidths",
    "opp-unit",
    "/ { bw: opp-table-7 { a { opp-hz = /bits/ 64 <1144>; }; }; devbw { operating-points-v2 = <&bw>; }; };",
  ],
  [
    "voltage levels",
    "energy-no-voltage",
    "&gpu_opps { opp-200000000 { opp-microvolt = <64>; }; opp-600000000 { opp-microvolt = <256>; }; };",
  ],
];

function graveFindings(edits: string, kernelFlavor: "vendor" | "mainline") {
  const { service, path } = project({ "board.dts": SOC + THERMAL + edits }, { kernelFlavor });
  return service.findings(path("board.dts")).filter(({ severity }) => ["error", "warning"].includes(severity));
}

test.each(IDIOMS)("%s", (_, code, edits) => {
  expect(graveFindings(edits, "vendor").map(({ message }) => message)).toEqual([]);
  expect(graveFindings(edits, "mainline").map((finding) => finding.code)).toContain(code);
});

test("real mistakes are still found in a vendor's tree", () => {
  expectOnSoc(
    `${THERMAL}
&crit { temperature = <105>; };
                      ^^^^^ thermal-trip-unit
&map { cooling-device = <&fan 0 3>; };
                                ^ thermal-cooling-limits
&little_opps { opp-500000000 { opp-microvolt = <80000>; }; };
                                               ^^^^^^^ opp-unit
`,
    { settings: { kernelFlavor: "vendor" }, ignore: ["hint", "info"] },
  );
});

test.each([IDIOMS[0], IDIOMS[7], IDIOMS[8]])("even on mainline, no fix rescales %s", (_name, _code, edits) => {
  const fixes = graveFindings(edits, "mainline").flatMap((finding) => finding.fixes!());
  expect(fixes.map(({ title }) => title).filter((title) => !title.startsWith("Silence"))).toEqual([]);
});
