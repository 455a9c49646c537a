/** What the reference kernels were not booted with. Expected values are worked by hand from the kernel's source. */
import { describe, expect, test } from "vitest";
import { startedPolicies } from "../../../server/src/platform/platform";
import { platformFor, speedBinKey } from "../../../server/src/workspace/platforms";
import { editedSoc } from "../../support/exampleSoc";
import { bigOpps, megahertz, onCpus } from "../../support/socEdits";

function platformOf(edits: string, kernelVersion = "6.12", speedBin?: string, cpufreqDriver?: string) {
  const { workspace, path } = editedSoc(edits, { kernelVersion, cpufreqDriver });
  workspace.choose(speedBinKey(path("board.dts"), undefined), speedBin);
  const platform = platformFor(workspace, path("board.dts"))!;
  expect(platform.tree!.problems).toEqual([]);
  return {
    ...platform,
    big: platform.domains.find(({ name }) => name === "cpu2"),
    policies: startedPolicies(platform).map(({ cpus }) => cpus),
    faultKinds: platform.faults.map(({ kind }) => kind),
    capacities: platform.cpus.map(({ capacity }) => capacity),
  };
}
const underOwnDriver = (edits: string, speedBin?: string) => platformOf(edits, "6.12", speedBin, "acme-cpufreq");

describe("regulators", () => {
  const supplied = (regulator: string) => `/ { vdd: regulator { ${regulator} }; }; &big0 { cpu-supply = <&vdd>; };`;
  const limits = (min: number, max: number) =>
    `regulator-min-microvolt = <${min}>; regulator-max-microvolt = <${max}>;`;
  const triplet = bigOpps("", "", "opp-microvolt = <1150000 1000000 1200000>;");

  test("an OPP beyond the supply is dropped, and capacities follow", () => {
    const { big, capacities, faultKinds } = platformOf(supplied(limits(800000, 1100000)));
    expect(megahertz(big)).toEqual([600, 1200]);
    expect(capacities).toEqual([597, 597, 1024, 1024]);
    expect(faultKinds).toEqual(["opp-beyond-regulator"]);
  });

  test("a triplet needs only to overlap a stepped supply, but must lie inside a stepless one", () => {
    expect(megahertz(platformOf(supplied(limits(800000, 1100000)) + triplet).big)).toEqual([600, 1200, 1800]);
    const stepless = `compatible = "pwm-regulator"; ${limits(800000, 1180000)}`;
    expect(megahertz(platformOf(supplied(stepless) + triplet).big)).toEqual([600, 1200]);
  });

  test("a GPIO regulator gives only its listed voltages", () => {
    const gpio = `compatible = "regulator-gpio"; ${limits(825000, 1150000)} states = <825000 0>, <1150000 1>;`;
    expect(megahertz(platformOf(supplied(gpio)).big)).toEqual([600, 1800]);
  });

  test("the ramp across all the voltages adds to the transition latency", () => {
    // (1150000 - 825000) / 6000 = 54.2, so 55 µs, on top of 40 µs for the clock.
    const edits = supplied("regulator-ramp-delay = <6000>;") + bigOpps("clock-latency-ns = <40000>;", "", "");
    expect(platformOf(edits).big!.transitionLatencyNs).toBe(95000);
  });

  test("an OPP beyond the supply still counts for the clock's latency", () => {
    const edits = supplied(limits(800000, 1100000)) + bigOpps("", "", "clock-latency-ns = <70000>;");
    expect(platformOf(edits).big!.transitionLatencyNs).toBe(70000);
  });

  test("with no OPP left, no CPU has cpufreq", () => {
    expect(platformOf(supplied(limits(3300000, 3300000))).policies).toEqual([]);
  });

  test("with a supply, a CPU without a table stops the driver instead of merging the policies", () => {
    const edits = `${supplied(limits(1, 2000000))} &little0 { cpu-supply = <&vdd>; }; &big1 { /delete-property/ operating-points-v2; };`;
    expect(platformOf(edits)).toMatchObject({ policies: [], faultKinds: ["cpu-without-table"] });
  });
});

describe("regulators that are stepless, or pass their supply's steps through", () => {
  const limits = (min: number, max: number) =>
    `regulator-min-microvolt = <${min}>; regulator-max-microvolt = <${max}>;`;
  const kept = (nodes: string, edits = "") =>
    megahertz(platformOf(`/ { ${nodes} }; &big0 { cpu-supply = <&vdd>; }; ${edits}`).big);
  const vctrl = (control: string) => `ctrl: control { ${control} };
    vdd: regulator { compatible = "vctrl-regulator"; ${limits(800000, 1200000)} ctrl-supply = <&ctrl>; ctrl-voltage-range = <0 400000>; };`;
  const wide = bigOpps("", "", "opp-microvolt = <1150000 1150000 1250000>;");

  test("a vctrl-regulator is stepless on a stepless supply, and not on a PMIC", () => {
    expect(kept(vctrl('compatible = "pwm-regulator";'), wide)).toEqual([600, 1200]);
    expect(kept(vctrl('compatible = "example,pmic-buck";'), wide)).toEqual([600, 1200, 1800]);
  });

  test("a vctrl-regulator has one step for each step of its supply", () => {
    expect(kept(vctrl('compatible = "regulator-gpio"; states = <25000 0>, <350000 1>;'))).toEqual([600, 1800]);
  });

  test("Versatile Express's regulator is stepless", () => {
    expect(kept(`vdd: regulator { compatible = "arm,vexpress-volt"; ${limits(800000, 1200000)} };`, wide)).toEqual([
      600, 1200,
    ]);
  });

  test("a fixed regulator with no voltage of its own gives its supply's", () => {
    const input = `vin: input { compatible = "regulator-fixed"; ${limits(950000, 950000)} };`;
    expect(kept(`${input} vdd: regulator { compatible = "regulator-fixed"; vin-supply = <&vin>; };`)).toEqual([1200]);
  });

  test("regulators that control each other in a circle are survived", () => {
    expect(kept(vctrl('compatible = "vctrl-regulator"; ctrl-supply = <&vdd>;'))).toEqual([600, 1200, 1800]);
  });
});

describe("several supplies", () => {
  const pairs = bigOpps(
    ...([825000, 950000, 1150000].map(
      (uV) => `opp-microvolt = <${uV}>, <1000000>; opp-microwatt = <${uV / 5}>, <7>;`,
    ) as [string, string, string]),
  );

  test("the voltage is the first one's, and power is the sum", () => {
    const { big } = underOwnDriver(`${pairs} &big0 { core-supply = <&clocks>; sram-supply = <&clocks>; };`);
    expect(big!.states[0]).toMatchObject({ microvolts: 825000, powerMicrowatts: 165007 });
  });

  test("two voltages for one supply are refused", () => {
    expect(platformOf(pairs).faultKinds).toContain("opp-cell-count");
  });
});

describe("speed bins under a driver that is not known", () => {
  const masks = (...values: string[]) =>
    values.map((value) => `opp-supported-hw = <${value}>;`) as [string, string, string];
  const binned = `${bigOpps(...masks("7", "6", "4"))} &little_opps { opp-500000000 { opp-supported-hw = <7>; }; opp-1000000000 { opp-supported-hw = <7>; }; opp-1400000000 { opp-supported-hw = <7>; }; };`;

  test("the default keeps the most OPPs, and the user may pick another", () => {
    const { big, speedBins } = underOwnDriver(binned);
    expect(megahertz(big)).toEqual([600, 1200, 1800]);
    expect(speedBins[0].options.map(({ bin }) => bin.masks)).toEqual([[4], [2], [1]]);
    expect(megahertz(underOwnDriver(binned, "0x2").big)).toEqual([600, 1200]);
  });

  test("a named voltage wins over the plain one", () => {
    const named = bigOpps("opp-microvolt-fast = <700000>;", "", "");
    expect(platformOf(named).big!.states[0].microvolts).toBe(825000);
    // 450 × 700² × 600 / 10⁶
    expect(platformOf(named, "6.12", "fast").big!.states[0].powerMicrowatts).toBe(132300);
  });
});

describe("hardware and firmware domains", () => {
  const scmi = `/ { firmware { scmi { compatible = "arm,scmi"; #address-cells = <1>; #size-cells = <0>;
    perf: protocol@13 { reg = <0x13>; #clock-cells = <1>; #power-domain-cells = <1>; };
    clk: protocol@14 { reg = <0x14>; #clock-cells = <1>; }; }; }; };`;
  const noTable = "/delete-property/ operating-points-v2;";

  test("Qualcomm: frequencies are known, and voltages, power and capacity are not", () => {
    const { big, capacities, cpus, eas } = platformOf(
      `/ { hw: cpufreq { compatible = "qcom,cpufreq-hw"; #freq-domain-cells = <1>; reg = <0 1>, <1 1>;
        clocks = <&clocks 3>, <&clocks 4>; clock-names = "xo", "alternate"; }; };` +
        onCpus("qcom,freq-domain = <&hw 0>;", "qcom,freq-domain = <&hw 1>;"),
    );
    expect(big).toMatchObject({ cpus: [2, 3], energyModel: true, provider: { index: 1 } });
    expect(megahertz(big)).toEqual([600, 1200, 1800]);
    expect(
      big!.states.flatMap((state) => [state.microvolts, state.powerMicrowatts, state.cost]).filter(Boolean),
    ).toEqual([]);
    expect([capacities[0], cpus[0].likelyCapacity, eas.running]).toEqual([undefined, 398, true]);
  });

  test("an SCMI performance domain has its states in firmware; an SCMI clock is plain cpufreq-dt", () => {
    const firmware = platformOf(scmi + onCpus(`${noTable} clocks = <&perf 0>;`, `${noTable} clocks = <&perf 1>;`));
    expect(firmware).toMatchObject({ big: { driver: "scmi", states: [], energyModel: undefined }, faultKinds: [] });
    expect(firmware.eas.running).toBeUndefined();
    const clock = platformOf(scmi + onCpus("clocks = <&clk 0>;", "clocks = <&clk 1>;"));
    expect(clock.big).toMatchObject({ driver: "cpufreq-dt", energyModel: true });
  });

  test("6.12 also finds SCMI through a power domain named perf", () => {
    const via = (index: number) =>
      `${noTable} /delete-property/ clocks; power-domains = <&perf ${index}>; power-domain-names = "perf";`;
    const edits = scmi + onCpus(via(0), via(1));
    expect(platformOf(edits).policies).toEqual([
      [0, 1],
      [2, 3],
    ]);
    expect(platformOf(edits, "6.1").policies).toEqual([]);
  });

  test("an empty opp-shared table groups CPUs whose OPPs firmware adds", () => {
    const tables = `/ { a: table-a { opp-shared; }; b: table-b { opp-shared; }; };`;
    const shared = tables + onCpus("operating-points-v2 = <&a>;", "operating-points-v2 = <&b>;");
    expect(platformOf(shared)).toMatchObject({
      policies: [
        [0, 1],
        [2, 3],
      ],
      faultKinds: [],
    });
  });
});

describe("capacities and EAS", () => {
  test("a gap in cpu-map's numbers leaves the CPUs behind it with no capacity", () => {
    const edits = `&{/cpus/cpu-map/cluster1} { /delete-node/ core1; core2 { cpu = <&big1>; }; };`;
    expect(platformOf(edits)).toMatchObject({
      capacities: [398, 398, 1024, 0],
      faultKinds: ["cpu-not-in-map", "energy-capacity-differs"],
    });
  });

  test("32-bit Arm needs no cpu-map", () => {
    const edits =
      `/ { cpus { /delete-node/ cpu-map; }; };` +
      onCpus('compatible = "arm,cortex-a7";', 'compatible = "arm,cortex-a15";');
    expect(platformOf(edits)).toMatchObject({ arch: "arm", capacities: [398, 398, 1024, 1024] });
  });

  test("a disabled CPU is still a CPU, unless it is a RISC-V hart", () => {
    const disabled = `&little0 { status = "disabled"; };`;
    expect(platformOf(disabled).policies).toEqual([
      [0, 1],
      [2, 3],
    ]);
    const hart = 'compatible = "riscv"; /delete-property/ cpu-idle-states;';
    expect(platformOf(disabled + onCpus(hart, hart))).toMatchObject({ policies: [[0], [1, 2]], faultKinds: [] });
  });

  test("threads rule out EAS", () => {
    const edits = `&{/cpus/cpu-map/cluster1} { /delete-node/ core1; core0 { /delete-property/ cpu; thread0 { cpu = <&big0>; }; thread1 { cpu = <&big1>; }; }; };`;
    expect(platformOf(edits).eas).toMatchObject({ running: false, reasons: [{ kind: "smt" }] });
  });

  test("6.1 refuses a model that is too complex: 3 × (4 + 3 + 2 × 403) is above 2048", () => {
    const many = Array.from(
      { length: 400 },
      (_, i) => `opp-${i} { opp-hz = MHZ(${1801 + i}); opp-microvolt = <1150000>; };`,
    );
    const edits = `&big_opps { /delete-property/ opp-shared; ${many.join("")} };`;
    expect(platformOf(edits, "6.1").eas).toMatchObject({ running: false, reasons: [{ kind: "too-complex" }] });
    expect(platformOf(edits, "6.12").eas.running).toBe(true);
  });
});

describe("versions", () => {
  test("an early kernel has whole milliwatts and a 16-bit limit", () => {
    // 450 × 825² × 600 / 10⁹ = 183.77; 183 × 1800 / 600 = 549
    expect(platformOf("", "5.4").big!.states[0]).toMatchObject({ powerMicrowatts: 183000, cost: 549 });
    // 27300 × 1150² × 1800 / 10⁶ = 64.99 W: under 65535 mW, over 64 W
    const hot = "&big0 { dynamic-power-coefficient = <27300>; };";
    expect([platformOf(hot, "5.4").big!.energyModel, platformOf(hot, "6.1").big!.energyModel]).toEqual([true, false]);
  });

  test("one that is not modelled uses the nearest, and says so", () => {
    const { notes, big } = platformOf("", "7.9");
    expect(notes).toEqual([expect.stringMatching(/7\.9 is not modelled.*7\.3/)]);
    expect(big!.states[0].cost).toBe(5389);
  });
});

describe("idle states", () => {
  test("come from the CPU's power domain, with the domains above it", () => {
    const cpus = ["little0", "little1", "big0", "big1"];
    const { cpus: result, idleDomains } = platformOf(`
      &cluster_sleep { compatible = "domain-idle-state"; };
      &{/psci} {
        ${cpus.map((cpu) => `${cpu}_pd: ${cpu} { #power-domain-cells = <0>; power-domains = <&top>; domain-idle-states = <&cpu_sleep>; };`).join("")}
        top: cluster { #power-domain-cells = <0>; domain-idle-states = <&cluster_sleep>; };
      };
      ${cpus.map((cpu) => `&${cpu} { /delete-property/ cpu-idle-states; power-domains = <&${cpu}_pd>; };`).join("")}`);
    expect(result[3].idleStates.map(({ name }) => name)).toEqual(["WFI", "cpu-sleep"]);
    expect(idleDomains).toMatchObject([{ cpus: [0, 1, 2, 3], states: [{ latencyUs: 1000, residencyUs: 2500 }] }]);
  });

  test("one CPU without any leaves all without", () => {
    const { cpus, faultKinds } = platformOf("&big1 { /delete-property/ cpu-idle-states; };");
    expect(cpus.flatMap(({ idleStates }) => idleStates)).toEqual([]);
    expect(faultKinds).toEqual(["idle-cpu-without-states"]);
  });
});

test("a device is named by its address as the CPU sees it", () => {
  const { domains } = platformOf(`/ { bus { #address-cells = <1>; #size-cells = <1>; ranges = <0 0x40000000 0x10000>;
    npu@2000 { reg = <0x2000 4>; operating-points-v2 = <&gpu_opps>; dynamic-power-coefficient = <1>; }; }; };`);
  expect(domains.map(({ name }) => name)).toEqual(["cpu0", "cpu2", "10000000.gpu", "40002000.npu"]);
});

test("an Adreno GPU gets no Energy Model, even with a coefficient", () => {
  const { domains } = platformOf(`&gpu { compatible = "qcom,adreno-630.2", "qcom,adreno"; };`);
  expect(domains.at(-1)!.energyModel).toBe(false);
});
