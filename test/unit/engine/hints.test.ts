/** Expected values are worked by hand from the reference SoC: capacities 398 and 1024. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Settings } from "../../../server/src/workspace/settings";
import { project } from "../../support/project";

const SOC = readFileSync(join(import.meta.dirname, "../../fixtures/reference/cases/soc.dtsi"), "utf8");

function open(text = SOC, settings: Settings = {}) {
  const { service, path } = project({ "board.dts": text }, settings);
  const hints = (kind: string) => service.hints(path("board.dts")).filter((hint) => hint.kind === kind);
  return {
    labels: (kind: string) => hints(kind).map(({ label }) => label),
    tooltip: (kind: string) => hints(kind)[0].tooltip(),
    hover: (word: string) => service.hover(path("board.dts"), text.indexOf(word) + 1)?.markdown,
  };
}

const zone = (milliwatts: number, limits = "0xffffffff 0xffffffff") => `${SOC}
&little0 { #cooling-cells = <2>; };
&big0 { #cooling-cells = <2>; };
&big1 { #cooling-cells = <2>; };
/ { thermal-zones { soc {
  sustainable-power = <${milliwatts}>;
  trips {
    wake { temperature = <60000>; hysteresis = <0>; type = "passive"; };
    aim: aim { temperature = <75000>; hysteresis = <0>; type = "passive"; };
  };
  cooling-maps { map {
    trip = <&aim>;
    cooling-device = <&big0 ${limits}>,
      <&big1 ${limits}>;
  }; };
}; }; };`;

test("an OPP shows the utilisations at which schedutil picks it", () => {
  // 114 + 28 = 142 is the last level that 500 of 1400 MHz covers at capacity 398; 273 + 68 = 341 for 600 of 1800.
  expect(open().labels("schedutil")).toEqual(
    ["0–114", "115–227", "228–398", "0–273", "274–546", "547–1024"].map((range) => `schedutil: util ${range}`),
  );
});

test("schedutil skips an inefficient OPP, and boost is off", () => {
  const text = SOC.replace("<825000>", "<950000>").replace("<1150000>;", "<1150000>; turbo-mode;");
  expect(open(text).labels("schedutil").slice(3)).toEqual([
    "schedutil: skipped",
    "schedutil: util 0–1024",
    "schedutil: not while boost is off",
  ]);
});

test("an idle state shows its idle lengths and the latency limit that forbids it", () => {
  expect(open().labels("idleStates")).toEqual([
    "idle 800 µs to 2.5 ms · not if QoS < 300 µs",
    "idle ≥ 2.5 ms · not if QoS < 1 ms",
  ]);
  expect(open().hover("cpu-sleep {")).toContain("| 0 | WFI | < 800 µs | none |");
});

test.each([
  ["<2500>", "<700>", "never chosen: cluster-sleep suits the same sleeps"],
  ["<800>;", '<800>; status = "disabled";', "never chosen: disabled"],
  ["min-residency-us = <2500>;", "", "never chosen: cpuidle does not start"],
  ["&cpu_sleep &", "&", "never chosen: no CPU lists it"],
])("with %s made %s, a state is %s", (from, to, label) => {
  expect(open(SOC.replaceAll(from, to)).labels("idleStates")).toContain(label);
});

test("a state that is listed twice gets one verdict", () => {
  const twice = SOC.replaceAll("&cpu_sleep &", "&cpu_sleep &cpu_sleep &");
  expect(open(twice).labels("idleStates")).toEqual(open().labels("idleStates"));
});

test("domains that are alike are named together", () => {
  const apart = `${SOC} &big_opps { /delete-property/ opp-shared; };`;
  expect(open(apart).labels("eas")).toEqual(["EAS runs · CPUs 2-3 needed from util 319"]);
});

test("cpus shows the EAS verdict, and where the big cores take over", () => {
  // The little cores cost 2478, 3137 and 4265, and the big ones at least 5373. 319 is 80% of 398.
  expect(open().labels("eas")).toEqual(["EAS runs · CPUs 2-3 needed from util 319"]);
  // With a coefficient of 300 the big cores start at 3592, and with 250 at 2993.
  const cheaper = open(SOC.replaceAll("<450>", "<300>"));
  expect(cheaper.tooltip("eas")).toContain("| 228–273 | CPUs 2-3 |");
  expect(open(SOC.replaceAll("<450>", "<250>")).labels("eas")).toEqual(["EAS runs · CPUs 2-3 cheaper from util 115"]);
  expect(open(SOC.replaceAll("capacity-dmips-mhz", "unrelated")).labels("eas")).toEqual(["no EAS: equal capacities"]);
});

test("sustainable-power shows the frequencies that it allows", () => {
  // Two big CPUs draw 366, 974 and 2142 mW.
  expect([365, 973, 974, 2142].flatMap((milliwatts) => open(zone(milliwatts)).labels("sustainablePower"))).toEqual([
    "too low even for cpu2 600 MHz",
    "allows cpu2 600 MHz",
    "allows cpu2 1.2 GHz",
    "allows the top: cpu2 1.8 GHz",
  ]);
});

test("a cooling map shows what its limits mean, once for a policy", () => {
  expect(open(zone(1000)).labels("coolingMaps")).toEqual(["caps at 1.8 GHz to 600 MHz"]);
  expect(open(zone(1000, "1 1")).labels("coolingMaps")).toEqual(["caps at 1.2 GHz"]);
  expect(open(zone(1000, "1 1")).tooltip("coolingMaps")).toContain("| **1** | **1.2 GHz** | **974 mW** |");
  expect(open(zone(1000, "1 3")).labels("coolingMaps")).toEqual([]);
});

test.each(["schedutil", "idleStates", "eas", "sustainablePower", "coolingMaps"])(
  "%s hints can be switched off",
  (kind) => {
    expect(open(zone(1000)).labels(kind)).not.toEqual([]);
    expect(open(zone(1000), { hints: { [kind]: false } }).labels(kind)).toEqual([]);
  },
);
