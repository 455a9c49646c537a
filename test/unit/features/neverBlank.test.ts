/** What is shown where the kernel's own figures cannot be had. Expected values are worked out in the comments. */
import { describe, expect, test } from "vitest";
import { panel } from "../../support/previewPanel";
import { shownBoard } from "../../support/shownBoard";
import { IN_HARDWARE, SMALL_BOARD, SOC, WITHOUT_COEFFICIENTS, WITHOUT_TABLES } from "../../support/smallBoard";

const opp = (megahertz: number, microvolts: number, more = "") =>
  `opp-${megahertz}000000 { opp-hz = /bits/ 64 <${megahertz}000000>; opp-microvolt = <${microvolts}>; ${more} };\n`;
const withLittleOpps = (soc: string, ...opps: string[]) => soc.replace("opp-500000000 {", `${opps.join("")}$&`);

describe("voltages and no coefficient", () => {
  test("give power and energy against the top OPP", async () => {
    const { labelsOn, hoverOn, json, kwatt } = shownBoard(WITHOUT_COEFFICIENTS);
    // (0.8 / 1)² = 64%, and at half the frequency 32%.
    expect(labelsOn("opp-500000000")).toEqual(["500 MHz · relative power 32% · energy/cycle 64%"]);
    expect(hoverOn("opp-500000000")).toContain("(800 mV / 1 V)² = 64.0%");
    // (0.9 / 1.1)² = 81 / 121
    expect((await json("energy")).domains[1].states).toMatchObject([
      { powerMicrowatts: null, relativeEnergyPercent: 66.9421, relativePowerPercent: 33.4711 },
      { relativeEnergyPercent: 100, relativePowerPercent: 100 },
    ]);
    expect((await kwatt("energy", "board.dts")).stdout).toMatch(/^ +500000 +800000 +32\.0% +64\.0%$/m);
  });

  test("the JSON has them beside absolute power too, and null without voltages", async () => {
    expect((await shownBoard(SOC).json("energy")).domains[0].states[0].relativePowerPercent).toBe(32);
    expect((await shownBoard(IN_HARDWARE).json("energy")).domains[0].states[0].relativePowerPercent).toBeNull();
  });

  test("a top OPP with no voltage, or a regulator that drops them all, does not blank the others", () => {
    const bareTop = `${WITHOUT_COEFFICIENTS}&little_opps { top { opp-hz = /bits/ 64 <1200000000>; }; };`;
    const relative = "relative power 32% · energy/cycle 64%";
    expect(shownBoard(bareTop).labelsOn("opp-500000000")).toEqual([`500 MHz · ${relative}`]);
    const allDropped = `${SOC}
      / { vdd: vdd { regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; }; };
      &little { cpu-supply = <&vdd>; };`;
    expect(shownBoard(allDropped).labelsOn("opp-500000000")).toEqual([
      `500 MHz · dropped: beyond the regulator · ${relative}`,
    ]);
  });

  test("an OPP saves nothing beside a faster one at its voltage, unless that one needs boost", () => {
    const { labelsOn } = shownBoard(
      withLittleOpps(WITHOUT_COEFFICIENTS, opp(300, 800000), opp(1200, 1000000, "turbo-mode;")),
    );
    expect(labelsOn("opp-300000000")[0]).toMatch(/^300 MHz · saves nothing · /);
    expect([...labelsOn("opp-500000000"), ...labelsOn("opp-1000000000")].join()).not.toContain("saves nothing");
  });
});

test("an OPP's hover opens with its own row, however long the table", () => {
  const opps = Array.from({ length: 20 }, (_, step) => opp(100 + 10 * step, 600000 + 5000 * step));
  const lines = shownBoard(withLittleOpps(SOC, ...opps))
    .hoverOn("opp-250000000")!
    .split("\n");
  expect(lines.findIndex((line) => line.startsWith("| **250000**"))).toBe(6);
  expect(lines.some((line) => line.startsWith("| 1000000 |"))).toBe(true);
});

describe("a frequency domain", () => {
  test("has a hint with its CPUs, range and capacity, and a hover with its table", () => {
    const { labelsOn, hoverOn } = shownBoard(IN_HARDWARE);
    expect(labelsOn("qcom,freq-domain")).toEqual([
      "CPU 0 · 500 MHz to 1 GHz · capacity about 256",
      "CPU 1 · 1 GHz to 2 GHz · capacity about 1024",
    ]);
    expect(labelsOn("opp-500000000")).toEqual(["500 MHz · capacity ≈ 128"]);
    expect(hoverOn("<&hardware 1>")).toContain("| 2000000 |");
  });

  test("with no frequencies gives the capacity at equal clocks", () => {
    expect(shownBoard(WITHOUT_TABLES).labelsOn("<&hardware 0>")).toEqual([
      "CPU 0 · frequencies not in the tree · capacity 512 at equal clocks",
    ]);
  });

  test("in SCMI firmware has a hint too, on a CPU and on a device", () => {
    const { labelsOn } = shownBoard(
      `${SOC.replace(/operating-points-v2 = .*/g, "").replaceAll("&clock ", "&perf ")}
      / {
        firmware { scmi { compatible = "arm,scmi"; #address-cells = <1>; #size-cells = <0>;
          perf: protocol@13 { reg = <0x13>; #clock-cells = <1>; #power-domain-cells = <1>; }; }; };
        gpu {
          power-domains = <&perf 7>;
        };
      };`,
    );
    expect(labelsOn("<&perf 1>")).toEqual(["CPU 1 · frequencies not in the tree · capacity 1024 at equal clocks"]);
    expect(labelsOn("<&perf 7>")).toEqual(["SCMI performance domain 7 · levels in firmware"]);
  });
});

describe("what an OPP or an idle state asks for is named", () => {
  const DEMANDS = `#define SLAVE_DDR 5
    #define RAIL_LEVEL_LOW_SVS 64
    ${IN_HARDWARE}
    / {
      bus: bus { #interconnect-cells = <1>; };
      rail: rail { operating-points-v2 = <&levels>; levels: opp-table {
        low: opp-64 { opp-level = <RAIL_LEVEL_LOW_SVS>; };
      }; };
    };
    &little { interconnects = <&bus 1 &bus SLAVE_DDR>, <&bus 1 &bus 9>; };
    &little_opps { opp-500000000 {
      opp-peak-kBps = <(300000 * 16) 800000>;
      required-opps = <&low>;
      opp-level = <64>;
    }; };`;

  test.each([
    ["opp-peak-kBps", "DDR 4.8 GB/s · &bus 9 800 MB/s"],
    ["required-opps", "&rail at LOW_SVS, level 64"],
    ["<RAIL_LEVEL_LOW_SVS>", "level 64"],
    ["opp-level = <64>", "LOW_SVS"],
    ["psci-suspend-param", "power-down at level 0, state 0x0 (original format)"],
  ])("%s", (text, label) => {
    expect(shownBoard(DEMANDS).labelsOn(text, "units")).toEqual([label]);
  });

  test("one state in PSCI's extended format puts all of them in it", () => {
    const soc = `${SOC}\n&{/cpus/idle-states} { deep {\narm,psci-suspend-param = <0x40000004>;\n}; };`;
    expect(shownBoard(soc).labelsOn("psci-suspend-param", "units")).toEqual([
      "standby, state 0x10000 (extended format)",
      "power-down, state 0x4 (extended format)",
    ]);
  });
});

test("a board has one lens at its top, and a .dtsi has none", () => {
  const { service, path } = shownBoard(SOC);
  const atTop = (name: string) => service.lenses(path(name)).flatMap(({ span, title }) => (span.start ? [] : title));
  expect(atTop("board.dts")).toEqual([
    "2 CPUs up to 2 GHz · cpufreq-dt, 2 policies · EAS runs · 2 idle states · 1 thermal zone",
  ]);
  expect(atTop("soc.dtsi")).toEqual([]);
});

test("a board whose SoC has a driver, but whose CPUs have no OPPs, is told that", async () => {
  const soc = `${SOC.replace(/operating-points-v2 = .*/g, "")}\n/ { compatible = "allwinner,sun50i-h6"; };`;
  const { service, path, json } = shownBoard(soc);
  expect(service.lenses(path("board.dts"))[0].title).toContain("sun50i-cpufreq-nvmem has no OPPs");
  expect((await json("energy")).verdicts.cpufreq.text).toContain("sun50i-cpufreq-nvmem supports this SoC");
});

describe("Changes", () => {
  async function rowsAfter(before: string, after: string) {
    const { blocks, notices, commit, write } = await panel({ ...SMALL_BOARD, "soc.dtsi": before });
    commit();
    write("soc.dtsi", after);
    expect(await notices("changes")).not.toContain("Nothing");
    return (await blocks("changes", "tables"))[0].rows.map(({ cells }) => cells);
  }

  test("measures both sides against HEAD's top OPP", async () => {
    // 1.1² = 121%, and the other OPP has not changed.
    const after = WITHOUT_COEFFICIENTS.replace("opp-microvolt = <1000000>", "opp-microvolt = <1100000>");
    expect(await rowsAfter(WITHOUT_COEFFICIENTS, after)).toEqual([
      ["1 GHz", "1000000 → 1100000", "100 → 121", "power +21.0%"],
    ]);
  });

  test("shows an added OPP's figures", async () => {
    // 100 × 0.9² × 750 = 60750 µW; 256 × 750 / 1000 = 192; 607500 / 192 = 3164.
    expect(await rowsAfter(SOC, withLittleOpps(SOC, opp(750, 900000)))).toEqual([
      ["750 MHz", "→ 900000", "→ 60750", "→ 192", "→ 3164", "OPP added"],
    ]);
  });

  test("does not pass over an added OPP that the regulator drops", async () => {
    const soc = `${SOC}
      / { vdd: vdd { regulator-min-microvolt = <700000>; regulator-max-microvolt = <1000000>; }; };
      &little { cpu-supply = <&vdd>; };`;
    expect(await rowsAfter(soc, withLittleOpps(soc, opp(1400, 1200000)))).toEqual([
      ["1.4 GHz", expect.stringContaining("beyond the regulator")],
    ]);
  });
});
