import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { kwatt, project } from "../support/project";
import { referenceCaptures } from "../support/referenceCaptures";
import { kernelTrees, sample } from "./support/trees";

describe.each(kernelTrees())("Linux $series", ({ root, series }) => {
  const boardAt = (name: string) => join(root, "arch/arm64/boot/dts", `${name}.dts`);

  describe("under the arm64 defconfig, as make writes it", () => {
    let build: string;
    beforeAll(() => {
      build = mkdtempSync(join(tmpdir(), "kwatt-defconfig-"));
      execFileSync("make", ["-s", "-C", root, `O=${build}`, "ARCH=arm64", "defconfig"]);
    }, 600_000);
    afterAll(() => rmSync(build, { recursive: true, force: true }));

    async function judged(board: string, off?: string) {
      const whole = readFileSync(join(build, ".config"), "utf8");
      const config = off ? whole.replace(new RegExp(`^CONFIG_${off}=.*`, "m"), `# CONFIG_${off} is not set`) : whole;
      const { kwatt } = project({ config });
      const json = async (...args: string[]) =>
        JSON.parse((await kwatt(...args, boardAt(board), "--config", "config", "--json")).stdout);
      const { diagnostics } = await json("check", "--severity", "warning");
      const warnings = diagnostics.flatMap(({ code, message }) => (code.startsWith("system-") ? [message] : []));
      return { verdicts: (await json("energy")).verdicts, warnings };
    }

    // Each driver's name is from its source, and each symbol from its Makefile.
    test.each([
      ["rockchip/rk3399-rock-pi-4b", "cpufreq-dt", "works"],
      ["qcom/sdm845-db845c", "qcom-cpufreq-hw", "works"],
      ["arm/juno", "scpi-cpufreq", "works"],
      ["freescale/imx8mq-evk", "cpufreq-dt", "fails"],
      ["allwinner/sun50i-h6-pine-h64", "cpufreq-dt", "fails"],
    ])("%s runs %s, EAS %s, and nothing is reported", async (board, driver, eas) => {
      expect(await judged(board)).toMatchObject({
        verdicts: {
          cpufreq: { status: "works", driver, governor: "schedutil" },
          eas: { status: eas },
          thermal: { status: "works", governor: "step_wise" },
        },
        warnings: [],
      });
    });

    const missing = [
      ["qcom/sdm845-db845c", "ARM_QCOM_CPUFREQ_HW", "cpufreq", "fails"],
      ["qcom/sdm845-db845c", "INTERCONNECT_QCOM_OSM_L3", "cpufreq", "fails"],
      ["qcom/sdm845-db845c", "ARM_PSCI_CPUIDLE_DOMAIN", "cpuidle", "partly"],
      ["qcom/sdm845-db845c", "QCOM_TSENS", "thermal", "partly"],
      ["qcom/sm8450-hdk", "ARM_PSCI_CPUIDLE", "cpuidle", "fails"],
      ["rockchip/rk3399-rock-pi-4b", "CPUFREQ_DT", "cpufreq", "fails"],
      ["rockchip/rk3399-rock-pi-4b", "REGULATOR_FAN53555", "cpufreq", "fails"],
      ["rockchip/rk3399-rock-pi-4b", series === "6.1" ? "MFD_RK808" : "MFD_RK8XX_I2C", "cpufreq", "fails"],
      ["rockchip/rk3399-rock-pi-4b", "ENERGY_MODEL", "energyModel", "fails"],
      ["rockchip/rk3399-rock-pi-4b", "ROCKCHIP_THERMAL", "thermal", "fails"],
      ["rockchip/rk3399-rock-pi-4b", "CPU_THERMAL", "thermal", "partly"],
      ["arm/juno", "ARM_SCPI_CPUFREQ", "cpufreq", "fails"],
      ["arm/juno-scmi", "ARM_SCMI_CPUFREQ", "cpufreq", "fails"],
      ["mediatek/mt8183-evb", "ARM_MEDIATEK_CPUFREQ", "cpufreq", "fails"],
      ["mediatek/mt8195-demo", "ARM_MEDIATEK_CPUFREQ_HW", "cpufreq", "fails"],
      ["freescale/imx8mm-evk", "ARM_IMX_CPUFREQ_DT", "cpufreq", "fails"],
      ["freescale/imx8mm-evk", "NVMEM_IMX_OCOTP", "cpufreq", "fails"],
      ["freescale/imx8mm-evk", "IMX8MM_THERMAL", "thermal", "fails"],
      ["exynos/exynos5433-tm2", "EXYNOS_THERMAL", "thermal", "fails"],
      ["allwinner/sun50i-h6-pine-h64", "ARM_ALLWINNER_SUN50I_CPUFREQ_NVMEM", "cpufreq", "fails"],
      ["allwinner/sun50i-h6-pine-h64", "NVMEM_SUNXI_SID", "cpufreq", "fails"],
      ...(series === "6.1"
        ? []
        : [
            ["rockchip/rk3588-rock-5b", "MFD_RK8XX_SPI", "cpufreq", "fails"],
            ["apple/t8103-j274", "ARM_APPLE_SOC_CPUFREQ", "cpufreq", "fails"],
            ["ti/k3-am625-sk", "ARM_TI_CPUFREQ", "cpufreq", "fails"],
            ["ti/k3-am625-sk", "K3_THERMAL", "thermal", "fails"],
          ]),
    ];
    test.each(sample(missing, 12))("%s without %s: %s %s", async (board, symbol, subsystem, status) => {
      const { verdicts, warnings } = await judged(board, symbol);
      expect(verdicts[subsystem].status).toBe(status);
      expect(new Set(verdicts[subsystem].obstacles.flatMap(({ symbol }) => symbol ?? []))).toEqual(new Set([symbol]));
      expect(warnings).toContainEqual(expect.stringContaining(`CONFIG_${symbol},`));
    });
  });

  const AS_BOOTED = ["--cpufreq-driver", "cpufreq-dt"];
  const captures = referenceCaptures("boards").filter((capture) => capture.series === series);
  test.each(captures)("$name does not differ from its capture", async ({ text }) => {
    const board = join(root, /^# board: (.*)/.exec(text)![1]);
    const { stdout } = await project({ "b.capture": text }).kwatt("diff", board, "b.capture", ...AS_BOOTED);
    // Before 7.3, these kernels booted with no regulators, so they kept the OPPs that the real board's supply cannot give.
    const { refusals } = JSON.parse((await kwatt(["energy", board, "--json", ...AS_BOOTED])).stdout);
    const beyondSupply = (series === "7.3" ? [] : refusals).flatMap(
      (refusal) => /^(\S+ [MG]Hz) .* gives /.exec(refusal)?.[1] ?? [],
    );
    // The GPU was booted without its speed bins, which can make the kernel refuse its table.
    const isOfBinnedGpu = (line: string) => text.includes("gpu: _of_add_opp_table_v2: Failed") && line.includes(".gpu");
    expect(stdout.split("\n").filter((line) => line && !isOfBinnedGpu(line))).toEqual(
      beyondSupply.map((frequency) => expect.stringContaining(` at ${frequency}: OPP added`)),
    );
  });

  describe.runIf(series === "6.12")("sdm845-db845c, with made-up table words", () => {
    // 19.2 MHz times 30 and 92; 43, 138 and, for one core, 146. The first row is on the 300 MHz clock.
    const rows = [
      [
        [0x00040010, 568],
        [0x4004001e, 600],
        [0x4004005c, 832],
        [0x4004005c, 832],
      ],
      [
        [0x4004002b, 608],
        [0x4004008a, 1000],
        [0x40010092, 1056],
        [0x40010092, 1056],
      ],
    ];
    const hex = (value: number) => `0x${value.toString(16).padStart(8, "0")}`;
    const dump = (line: (domain: number, row: number, words: string) => string) =>
      rows
        .flatMap((table, domain) => table.map((words, row) => line(domain, row, words.map(hex).join(" "))))
        .join("\n");

    test.each([
      ["by domain", dump((domain, row, words) => `qcom-lut/domain${domain}/${row}:${words}`)],
      ["by address", dump((domain, row, words) => `${hex([0x17d43110, 0x17d45910][domain] + 32 * row)}: ${words}`)],
    ])("%s, has a full energy table", async (_name, words) => {
      const capture = project({ "b.capture": words }).path("b.capture");
      const { stdout } = await kwatt(["energy", boardAt("qcom/sdm845-db845c"), "--capture", capture, "--json"]);
      const { cpus, domains, eas } = JSON.parse(stdout);
      const table = ({ states }) =>
        states.map((state) =>
          ["frequencyKHz", "powerMicrowatts", "performance", "cost", "turbo"].map((key) => state[key]),
        );
      // Capacity is 611 × 1766400 / 2649600. Power is 154 or 442 × mV² × whole MHz / 10⁶, performance is capacity ×
      // frequency / top frequency, and cost is 10 × power / performance; each is rounded down.
      expect(cpus.map(({ capacity }) => capacity)).toEqual([407, 407, 407, 407, 1024, 1024, 1024, 1024]);
      expect(table(domains[0])).toEqual([
        [300000, 14905, 69, 2160, false],
        [576000, 31933, 132, 2419, false],
        [1766400, 188260, 407, 4625, false],
      ]);
      expect(table(domains[1])).toEqual([
        [825600, 134797, 301, 4478, false],
        [2649600, 1170858, 967, 12108, false],
        [2803200, 1381570, 1024, 13491, true],
      ]);
      expect(domains[1].states[0].origin).toBe("capture");
      expect(eas.running).toBe(true);
    });
  });
});
