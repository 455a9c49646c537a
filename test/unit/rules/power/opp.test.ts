import { expect, test } from "vitest";
import { expectMended, expectOnSoc } from "../../../support/powerBoard";

test("a name that disagrees with opp-hz, unless it is in kHz, an index or only rounded", () => {
  const [finding] = expectOnSoc(`
&gpu_opps {
  opp-300000000 { opp-hz = /bits/ 64 <330000000>; opp-microvolt = <850000>; };
                           ^^^^^^^^^^^^^^^^^^^^^ opp-name-mismatch
  opp-400000 { opp-hz = MHZ(400); opp-microvolt = <860000>; };
  opp-7 { opp-hz = MHZ(450); opp-microvolt = <870000>; };
  opp-533000000 { opp-hz = /bits/ 64 <533333333>; opp-microvolt = <880000>; };
};`);
  expect(expectMended(finding)).toContain("opp-300000000 { opp-hz = /bits/ 64 <300000000>;");
});

test("duplicates, also in a table that nothing loads", () => {
  const findings = expectOnSoc(`
&big_opps { again { opp-hz = MHZ(1200); opp-microvolt = <950000>; }; };
                             ^^^^^^^^^ opp-duplicate
/ { opp-table-9 {
  compatible = "operating-points-v2";
  a { opp-hz = MHZ(100); opp-microvolt = <800000>; };
  b { opp-hz = MHZ(100); opp-microvolt = <900000>; };
               ^^^^^^^^ opp-duplicate
  c { opp-hz = MHZ(200); opp-level = <1>; };
  d { opp-hz = MHZ(200); opp-level = <2>; };
}; };`);
  expect(findings.map(({ severity }) => severity)).toEqual(["warning", "error"]);
});

test("a 32-bit opp-hz", () => {
  const [finding] = expectOnSoc(`
&big_opps { opp-1500000000 { opp-hz = <1500000000>; opp-microvolt = <1050000>; }; };
                                      ^^^^^^^^^^^^ opp-hz-size
`);
  expect(expectMended(finding)).toContain("opp-hz = /bits/ 64 <1500000000>;");
});

test("an override under a name that the table does not have", () => {
  const [finding] = expectOnSoc(`
&big_opps { opp-1700000000 { opp-microvolt = <1100000>; }; };
            ^^^^^^^^^^^^^^ opp-hz-missing
`);
  expect(expectMended(finding)).toContain("<1100000>; opp-hz = /bits/ 64 <1700000000>; };");
});

test("values in the wrong unit", () => {
  const [frequency] = expectOnSoc(`
&big_opps { slow { opp-hz = /bits/ 64 <1200000>; opp-microvolt = <800000>; }; };
                            ^^^^^^^^^^^^^^^^^^^ opp-unit
`);
  expect(frequency.message).toContain("For 1.2 GHz, write 1200000000");
  const [refused] = expectOnSoc(`
&big_opps { opp-600000000 { opp-microvolt = <825>; }; };
                                            ^^^^^ energy-no-voltage
`);
  expect(expectMended(refused)).toContain("<825000>");
  const [voltage] = expectOnSoc(`
&big_opps { opp-1800000000 { opp-microvolt = <1150>; }; };
                                             ^^^^^^ energy-power-range
`);
  expect(expectMended(voltage)).toContain("<1150000>");
  expectOnSoc(
    `
&big_opps { opp-1800000000 { opp-microvolt = <11500>; }; };
                                             ^^^^^^^ opp-unit
`,
    { ignore: ["hint"] },
  );
  expectOnSoc(
    `
&gpu { /delete-property/ operating-points-v2; operating-points = <600 900000>, <700000 9000000>; };
                                                                  ^^^ opp-unit
                                                                                       ^^^^^^^ opp-unit
`,
    { ignore: ["error"] },
  );
});

test("a falling voltage is blamed on the odd one out", () => {
  expectOnSoc(`
&big_opps { opp-1400000000 { opp-hz = MHZ(1400); opp-microvolt = <900000>; }; };
                                                                 ^^^^^^^^ opp-voltage-falls
&little_opps { opp-500000000 { opp-microvolt = <1100000>; }; };
                                               ^^^^^^^^^ opp-voltage-falls
`);
});

test("a triplet in the wrong order", () => {
  const [finding] = expectOnSoc(`
&big_opps { opp-1800000000 { opp-microvolt = <1100000 1150000 1200000>; }; };
                                             ^^^^^^^^^^^^^^^^^^^^^^^^^ opp-voltage-range
`);
  expect(expectMended(finding)).toContain("<1150000 1100000 1200000>");
});

test("a board's regulator that cannot give the SoC's voltages", () => {
  const [finding] = expectOnSoc(
    `
/ { vdd: regulator {
  regulator-min-microvolt = <800000>;
  regulator-max-microvolt = <900000>;
                            ^^^^^^^^ opp-beyond-regulator
}; };
&big0 { cpu-supply = <&vdd>; };`,
    { ignore: ["hint", "energy-little-dearer", "cpu-supply-missing"] },
  );
  expect(finding.message).toMatch(/1\.2 GHz \(950 mV\) and 1\.8 GHz \(1\.15 V\).*At soc\.dtsi:\d+ and 1 more/);
  expect(expectMended(finding)).toContain('&big_opps {\n\topp-1800000000 {\n\t\tstatus = "disabled";');
});

test("a voltage with two cells, a missing one, and a table with nothing left", () => {
  expectOnSoc(`
&big_opps { opp-1800000000 { opp-microvolt = <1150000 1200000>; }; };
                                             ^^^^^^^^^^^^^^^^^ opp-cell-count
`);
  expectOnSoc(
    `
&big_opps { opp-2000000000 { opp-hz = MHZ(2000); }; };
            ^^^^^^^^^^^^^^ opp-voltage-missing
`,
    { settings: { kernelVersion: "6.1" } },
  );
  expectOnSoc(`
&gpu_opps { opp-200000000 { status = "disabled"; }; opp-600000000 { status = "disabled"; }; };
                                     ^^^^^^^^^^ opp-none-usable
`);
});

test("CPUs on one clock without opp-shared, and the reverse", () => {
  const [finding] = expectOnSoc(`
/ { own: opp-table-9 {
         ^^^^^^^^^^^ opp-not-shared
  compatible = "operating-points-v2";
  opp-2000000000 { opp-hz = MHZ(2000); opp-microvolt = <1200000>; };
}; };
&big0 { operating-points-v2 = <&own>; };
&big1 { operating-points-v2 = <&own>; };`);
  expect(expectMended(finding)).toContain('"operating-points-v2";\n  opp-shared;\n');
  expectOnSoc(`
&big1 { clocks = <&clocks 7>; };
                 ^^^^^^^^^^^ opp-shared-across-clocks
`);
});

test("opp-microwatt that the lowest OPP lacks", () => {
  expectOnSoc(`
&big_opps { opp-1800000000 { opp-microwatt = <1250000>; }; };
                                             ^^^^^^^^^ opp-microwatt-partial
`);
});

test("required-opps that lead nowhere", () => {
  expectOnSoc(`
/ {
  domain { #power-domain-cells = <0>; operating-points-v2 = <&levels>; };
  levels: opp-table-8 {
    compatible = "operating-points-v2";
    low: opp-1 { opp-level = <1>; };
    off: opp-2 { opp-level = <2>; status = "disabled"; };
  };
  opp-table-9 { compatible = "operating-points-v2"; stray: opp-1 { opp-level = <1>; }; };
  a { required-opps = <&low>; };
  b { required-opps = <&off>; };
                       ^^^^ required-opps-broken
  c { required-opps = <&levels>; };
                       ^^^^^^^ required-opps-broken
  d { required-opps = <&stray>; };
                       ^^^^^^ required-opps-broken
};
&gpu_opps { opp-200000000 { required-opps = <&low>; }; };
                                            ^^^^^^ required-opps-broken
`);
});

test("bandwidths that do not match the paths", () => {
  expectOnSoc(`
/ { noc: interconnect { #interconnect-cells = <1>; }; };
&gpu { interconnects = <&noc 1 &noc 2>; };
&gpu_opps {
  opp-200000000 { opp-peak-kBps = <1000>; };
  opp-600000000 { opp-peak-kBps = <2000 2000>; };
                                  ^^^^^^^^^^^ opp-bandwidth-paths
};`);
});

test("operating-points-v2 that names no table, and a table under the older name", () => {
  expectOnSoc(`
&gpu { operating-points-v2 = <&clocks>; };
                              ^^^^^^^ opp-not-a-table
`);
  const [finding] = expectOnSoc(`
&gpu { /delete-property/ operating-points-v2; };
&gpu { operating-points = <&gpu_opps>; };
                          ^^^^^^^^^^^ opp-cell-count
`);
  expect(expectMended(finding)).toContain("&gpu { operating-points-v2 = <&gpu_opps>; };");
});

test("names in MHz are checked where the table uses them, and indices are not", () => {
  const [finding] = expectOnSoc(`
/ { opp-table-3 {
  opp-100 { opp-hz = MHZ(100); };
  opp-200 { opp-hz = MHZ(200); };
  opp-300 { opp-hz = MHZ(330); };
                     ^^^^^^^^ opp-name-mismatch
}; opp-table-4 { opp-100 { opp-hz = MHZ(100); }; opp-101 { opp-hz = MHZ(200); }; }; };`);
  expectMended(finding);
});

test("a zero too many or too few, and a GPU in kHz, each give one finding", () => {
  const findings = expectOnSoc(`
&little_opps { opp-500000000 { opp-microvolt = <80000>; }; };
                                               ^^^^^^^ opp-unit
&little_opps { top { opp-hz = MHZ(15000); opp-microvolt = <1100000>; }; };
                              ^^^^^^^^^^ opp-unit
&gpu_opps { top { opp-hz = /bits/ 64 <700000>; opp-microvolt = <950000>; }; };
                           ^^^^^^^^^^^^^^^^^^ energy-power-range
`);
  expect(findings[2].message).toContain("700 kHz");
  expect(expectMended(findings[2])).toContain("<700000000>");
});

test("an override under the wrong name is renamed, not made a duplicate", () => {
  const table = "&gpu_opps { opp02 { opp-hz = MHZ(700); opp-microvolt = <950000>; }; };";
  const files = { "more.dtsi": table };
  const [finding] = expectOnSoc(
    `#include "more.dtsi"
&gpu_opps { opp-700000000 { opp-microvolt = <975000>; }; };
            ^^^^^^^^^^^^^ opp-hz-missing
`,
    { files },
  );
  expect(expectMended(finding, files)).toContain("{ opp02 { opp-microvolt");
});
