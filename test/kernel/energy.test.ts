import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { kwatt } from "../support/project";
import { expectEnergyToMatch, referenceCaptures } from "../support/referenceCaptures";
import { kernelTrees } from "./support/trees";

describe.each(kernelTrees())("Linux $series", ({ root, series }) => {
  const energyOf = async (board: string) =>
    JSON.parse((await kwatt(["energy", "--json", join(root, "arch/arm64/boot/dts", board)])).stdout);

  const captures = referenceCaptures("boards").filter((capture) => capture.series === series);
  test.each(captures)("$name matches the booted kernel to the digit", async ({ text }) => {
    await expectEnergyToMatch(text, [join(root, /^# board: (.*)/.exec(text)![1])], { isMadeUp: false });
  });

  test.runIf(series === "6.12")(
    "rk3399-t.dtsi has the costs posted from real hardware on linux-kernel, 2024-01-10",
    async () => {
      const { states } = (await energyOf("rockchip/rk3399-t.dtsi")).domains.find(({ name }) => name === "cpu4");
      expect(states.map(({ cost }) => cost)).toEqual([4934, 4933, 4934, 5513, 6443, 7447, 8514]);
      expect(states.filter(({ inefficient }) => inefficient).map(({ frequencyKHz }) => frequencyKHz)).toEqual([408000]);
    },
  );

  test.each([
    [
      "qcom/sdm845-db845c.dts",
      "qcom-cpufreq-hw",
      [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ],
    ],
    [
      "mediatek/mt8195-demo.dts",
      "mtk-cpufreq-hw",
      [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ],
    ],
    [
      "arm/juno-scmi.dts",
      "scmi",
      [
        [0, 1],
        [2, 3, 4, 5],
      ],
    ],
    [
      "arm/juno.dts",
      "scpi-cpufreq",
      [
        [0, 1],
        [2, 3, 4, 5],
      ],
    ],
  ])("%s shows its %s domains, and invents no power", async (board, driver, cpus) => {
    const { domains, refusals } = await energyOf(board);
    const policies = domains.filter((domain) => domain.cpus.length > 0);
    expect(policies).toMatchObject(cpus.map((ids) => ({ cpus: ids, driver, unknown: expect.any(String) })));
    expect(policies.flatMap(({ states }) => states).filter((state) => state.powerMicrowatts !== null)).toEqual([]);
    expect(refusals).toEqual([]);
  });
});
