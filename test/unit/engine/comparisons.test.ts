import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareBoards } from "../../../server/src/features/simulation/compareBoards";
import { runToEnd } from "../../../server/src/text/job";
import { systemFor } from "../../../server/src/workspace/systems";
import { project } from "../../support/project";

const CLEAN = join(import.meta.dirname, "../../fixtures/reference/cases/clean.dts");
const opp = (mHz: number, mV: number) =>
  `opp-${mHz} { opp-hz = /bits/ 64 <${mHz}000000>; opp-microvolt = <${mV}000>; };`;
const oneCpu = (opps: string, coefficient = "dynamic-power-coefficient = <100>;") => `/dts-v1/; / {
  clk: clock { compatible = "fixed-clock"; #clock-cells = <0>; };
  cpus { cpu { device_type = "cpu"; clocks = <&clk>; operating-points-v2 = <&t>; ${coefficient} }; };
  t: opp-table { compatible = "operating-points-v2"; ${opps} };
};`;
const TWO_OPPS = opp(1000, 800) + opp(1500, 900);
const clean = (edits = "") => `#include "${CLEAN}"\n${edits}`;

function compared(before: string, after: string, request: { workload: string; cpufreq?: string }) {
  const { workspace, path } = project({ "before.dts": before, "after.dts": after });
  const [old, now] = ["before.dts", "after.dts"].map((name) => systemFor(workspace, path(name)));
  return runToEnd(compareBoards(workspace, old, now, { durationUs: 1e6, ...request }));
}

describe("two boards", () => {
  const slowly = { workload: "audio", cpufreq: "powersave" };

  test("an OPP that is never used changes nothing, though it changes every capacity", () => {
    const same = { changePercent: 0, text: "same" };
    expect(compared(oneCpu(TWO_OPPS), oneCpu(TWO_OPPS + opp(2000, 1000)), slowly)).toMatchObject(same);
    const { before, after } = compared(clean(), clean(`&big_opps { ${opp(2600, 1200)} };`), slowly);
    expect(after.workUs).toBe(before.workUs);
  });

  test.each([undefined, ""])("a higher voltage costs its square, with a coefficient or without (%j)", (coefficient) => {
    const raised = oneCpu(opp(1000, 880) + opp(1500, 900), coefficient);
    expect(compared(oneCpu(TWO_OPPS, coefficient), raised, slowly)).toMatchObject({
      changePercent: 21,
      text: "+21.0%",
      isRelative: coefficient === "",
    });
  });

  test("a side that gets more done is judged on the same work", () => {
    // Twice the clock at the same voltage: twice the energy, for twice the work.
    const faster = oneCpu(TWO_OPPS + opp(3000, 900));
    const change = compared(oneCpu(TWO_OPPS), faster, { workload: "saturated", cpufreq: "performance" });
    expect(change).toMatchObject({ changePercent: 0, isScaledToSameWork: true });
  });

  test("a difference smaller than the start time makes is too close to tell", () => {
    const nudged = clean("&{/opp-table-0/opp-1000000000} { opp-microvolt = <899000>; };");
    expect(compared(clean(), nudged, { workload: "bursty" })).toMatchObject({ text: "too close to tell" });
  });
});

describe("runs on one board", () => {
  const simulate = (board: string, ...args: string[]) =>
    project({ "board.dts": board }).kwatt("simulate", "board.dts", "--duration", "1", ...args);
  const json = async (board: string, ...args: string[]) =>
    JSON.parse((await simulate(board, ...args, "--json")).stdout);

  test("without a coefficient, governors are compared in percent", async () => {
    const args = ["--workload", "audio", "--cpufreq", "performance,powersave"];
    // 0.8² / 0.9²
    const { comparison } = await json(oneCpu(TWO_OPPS, ""), ...args);
    expect(comparison.map(({ domains }) => domains[0].relativeEnergyPercent)).toEqual([100, 79.01]);
    expect((await simulate(oneCpu(TWO_OPPS, ""), ...args)).stdout).toMatch(/^powersave +79\.0% +−21\.0% /m);
  });

  test("runs with the same figures share a row", async () => {
    const { stdout } = await simulate(oneCpu(TWO_OPPS), "--cpufreq", "performance,userspace,powersave");
    expect(stdout).toMatch(/^performance = userspace .*\npowersave .*\n$/m);
  });

  test("idle governors are compared by what is known of them", async () => {
    expect((await simulate(clean(), "--cpuidle", "all")).stdout.split("\n")[0]).toMatch(
      /^Run +Active energy +Missed +Too deep +Too shallow +In WFI +In cpu-sleep +In cluster-sleep +Wake-up latency$/,
    );
  });

  test("the released figures are those of the first start time", async () => {
    const [one, five] = [await json(clean(), "--starts", "1"), await json(clean())];
    expect(five.domains).toEqual(one.domains);
    const energies = five.starts.map(({ activeEnergyMicrojoules }) => activeEnergyMicrojoules);
    expect(new Set(energies).size).toBe(5);
    expect(energies[0]).toBe(one.activeEnergyMicrojoules);
    expect(five.activeEnergyRangeMicrojoules).toEqual([Math.min(...energies), Math.max(...energies)]);
  });

  test("the caveat of a version that was not compared is said once", async () => {
    const { stderr } = await simulate(clean(), "--kernel-version", "6.9", "--cpuidle", "all");
    expect(stderr.match(/^note: .*6\.9/gm)).toHaveLength(1);
  });

  test("the ramp uses every frequency of the board", async () => {
    const { domains } = await json(clean(), "--workload", "ramp", "--duration", "10", "--starts", "1");
    for (const { timeUs } of domains.flatMap(({ frequencies }) => frequencies)) expect(timeUs).toBeGreaterThan(200_000);
  });
});
