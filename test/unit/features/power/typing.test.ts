import { expect, test } from "vitest";
import { withCursor } from "../../../support/marked";
import { SOC } from "../../../support/powerBoard";

const ZONES = `/ { thermal-zones {
  a { trips { a_hot: hot { temperature = <85000>; hysteresis = <0>; }; }; cooling-maps { a_map: map0 { }; }; };
  b { sustainable-power = <2500>; trips { b_hot: hot { temperature = <(-5000)>; }; }; };
}; };\n`;

function board(source: string) {
  return withCursor("board.dts", `#include "soc.dtsi"\n${ZONES}${source}`, { files: { "soc.dtsi": SOC } });
}

function offered(source: string) {
  const { service, file, offset } = board(source);
  return service.completions(file, offset);
}

const labels = (source: string) => offered(source).map(({ label }) => label);

test("properties fit the node, less those that this block has", () => {
  const names = labels("&cpu_sleep {\n\tlocal-timer-stop;\n\tmin‸\n};");
  expect(names).toContain("min-residency-us");
  expect(names).not.toContain("local-timer-stop");
  expect(names).not.toContain("opp-hz");
  const hz = offered("&big_opps { opp-1 { opp-‸ }; };").find(({ label }) => label === "opp-hz");
  expect(hz?.text).toBe("opp-hz = /bits/ 64 <$1>;");
  expect(offered("&big0 { capa‸ = <1>; };").map(({ text }) => text)).toContain("capacity-dmips-mhz");
});

test("labels fit the property", () => {
  expect(labels("&big0 { operating-points-v2 = <&‸ };")).toEqual(["little_opps", "big_opps", "gpu_opps"]);
  expect(labels("&big0 { cpu-idle-states = <&cpu_sleep\n\t&cl‸>; };")).toEqual(["cpu_sleep", "cluster_sleep"]);
  expect(offered("&a_map { trip = <‸>; };").map(({ text }) => text)).toEqual(["&a_hot"]);
  expect(labels("&‸")).toEqual(expect.arrayContaining(["gpu", "big0", "b_hot"]));
});

test("a new OPP is shaped after the table's last", () => {
  expect(offered("&big_opps {\n\t‸\n};")[0].text).toBe(
    "opp-${1:1800000000} {\n\topp-hz = MHZ(${2:1800});\n\topp-microvolt = <${3:1150000}>;\n};",
  );
  const after = (last: string) =>
    offered(`/ { opp-table-9 { compatible = "operating-points-v2"; ${last} ‸ }; };`)[0].text;
  expect(
    after("opp-900000000 { opp-hz = /bits/ 64 <900000000>; opp-supported-hw = <0x3>, <0x7>; opp-suspend; };"),
  ).toBe(
    "opp-${1:900000000} {\n\topp-hz = /bits/ 64 <${1:900000000}>;\n\topp-supported-hw = <${2:0x3}>, <${3:0x7}>;\n};",
  );
  expect(after("opp05 { opp-hz = /bits/ 64 <900000000>; opp-microvolt = <950000 950000 1250000>; };")).toBe(
    "opp${1:06} {\n\topp-hz = /bits/ 64 <${2:900000000}>;\n\topp-microvolt = <${3:950000} ${3:950000} ${4:1250000}>;\n};",
  );
  expect(after("opp-64 { opp-level = <64>; };")).toBe("opp-${1:64} {\n\topp-level = <${1:64}>;\n};");
  expect(labels("&{/cpus/idle-states} { ‸ };")).toEqual(["cpu-sleep"]);
  expect(labels("&{/thermal-zones} { ‸ };")).toEqual(["thermal-zone"]);
});

test("strings are offered where they are few, and nothing in comments or numbers", () => {
  expect(labels('&a_hot { type = "‸"; };')).toEqual(["passive", "active", "hot", "critical"]);
  expect(labels("&big0 { /* capa‸ */ };")).toEqual([]);
  expect(labels("&big0 { // &‸\n};")).toEqual([]);
  expect(labels("&big0 { reg = <1‸>; };")).toEqual([]);
});

test("raw units get a hint, but not what the OPP's own hint says", () => {
  const { service, file } =
    board(`&big_opps { opp-600000000 { opp-hz = MHZ(600); opp-microvolt = <825000 800000 900000>; }; };
/ { opp-table-9 { compatible = "operating-points-v2"; opp-1 { opp-hz = /bits/ 64 <19200000>; }; }; };‸`);
  const hints = service.hints(file).filter(({ kind }) => kind === "units");
  expect(hints.map(({ label }) => label)).toEqual(["85 °C", "2.5 W", "-5 °C", "825 mV", "19.2 MHz"]);
});
