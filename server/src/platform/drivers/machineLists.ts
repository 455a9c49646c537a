/** For which machines the kernel creates a cpufreq-dt device by itself. */
import { readStrings } from "../../devicetree/read";
import type { DeviceTree, DtNode } from "../../devicetree/tree";
import { compatiblesInDriver } from "../../kerneldocs/bindings/mentions";
import type { SourceFile } from "../../text/source";
import type { DriverSources } from "../system/system";

export const PLATDEV = "cpufreq/cpufreq-dt-platdev.c";

interface MachineLists {
  readonly allowed: ReadonlySet<string>;
  readonly blocked: ReadonlySet<string>;
}

/** For use outside a kernel tree. */
const BUILT_IN: MachineLists = {
  allowed: byVendor({
    allwinner: "sun4i-a10 sun5i-a10s sun5i-a13 sun5i-r8 sun6i-a31 sun6i-a31s sun7i-a20 sun8i-a23 sun8i-a83t sun8i-h3",
    apm: "xgene-shadowcat",
    arm: "integrator-ap integrator-cp",
    fsl: "imx27 imx51 imx53",
    hisilicon: "hi3660",
    marvell: "berlin pxa250 pxa270",
    renesas:
      "emev2 r7s72100 r8a73a4 r8a7740 r8a7742 r8a7743 r8a7744 r8a7745 r8a7778 r8a7779 r8a7790 r8a7791 r8a7792 r8a7793 r8a7794 sh73a0",
    rockchip: "rk2928 rk3036 rk3066a rk3066b rk3188 rk3228 rk3288 rk3328 rk3366 rk3368 rk3399",
    samsung: "exynos3250 exynos4210 exynos5250 exynos5800",
    spacemit: "k1",
    "st-ericsson": "u8500 u8540 u9500 u9540",
    starfive: "jh7110 jh7110s",
    ti: "omap2 omap4 omap5",
    xlnx: "zynq-7000 zynqmp",
  }),
  blocked: byVendor({
    airoha: "an7583 en7581",
    allwinner: "sun50i-a100 sun50i-h6 sun50i-h616 sun50i-h618 sun50i-h700",
    apple: "arm-platform",
    arm: "vexpress",
    calxeda: "highbank ecx-2000",
    fsl: "imx7ulp imx7d imx7s imx8mq imx8mm imx8mn imx8mp",
    marvell: "armadaxp",
    mediatek: "mt2701 mt2712 mt7622 mt7623 mt8167 mt817x mt8173 mt8176 mt8183 mt8186 mt8365 mt8516",
    nvidia: "tegra20 tegra30 tegra114 tegra124 tegra186 tegra194 tegra210 tegra234",
    st: "stih407 stih410 stih418",
    qcom: "apq8064 apq8096 ipq5210 ipq5332 ipq5424 ipq6018 ipq8064 ipq8074 ipq9574 msm8909 msm8960 msm8974 msm8996 qcs404 msm8998 qcm2290 qcm6490 qcs8300 qdu1000 sa8155p sa8540p sa8775p sc7180 sc7280 sc8180x sc8280xp sdm670 sdm845 sdx75 sm6115 sm6125 sm6150 sm6350 sm6375 sm7125 sm7225 sm7325 sm8150 sm8250 sm8350 sm8450 sm8550 sm8650",
    ti: "am33xx am43 am625 am62a7 am62d2 am62l3 am62p5 dra7 omap3",
  }),
};

const listsByFile = new WeakMap<SourceFile, MachineLists>();

export function machinesOf({ root }: DeviceTree): string[] {
  return readStrings(root, "compatible").map((compatible) => compatible.toLowerCase());
}

/** Models cpufreq_dt_platdev_init(). "unlisted" machines get the device only with a version 2 table. */
export function genericDriverFor(
  tree: DeviceTree,
  cpu0: DtNode,
  sources: DriverSources | undefined,
): "created" | "blocked" | "unlisted" {
  const file = sources?.read(PLATDEV);
  const { allowed, blocked } = file ? listsIn(file) : BUILT_IN;
  const machines = machinesOf(tree);
  if (machines.some((machine) => allowed.has(machine))) return "created";
  if (machines.some((machine) => blocked.has(machine))) return "blocked";
  return cpu0.property("operating-points-v2") ? "created" : "unlisted";
}

function listsIn(file: SourceFile): MachineLists {
  const list = (start: RegExp): Set<string> => {
    const body = file.text.split(start)[1]?.split(/^\};/m)[0] ?? "";
    return new Set(compatiblesInDriver(body).map(({ compatible }) => compatible.toLowerCase()));
  };
  const lists = listsByFile.get(file) ?? {
    allowed: list(/(?:allow|white)list\[\]/),
    blocked: list(/(?:block|black)list\[\]/),
  };
  listsByFile.set(file, lists);
  return lists;
}

function byVendor(socs: Record<string, string>): Set<string> {
  return new Set(
    Object.entries(socs).flatMap(([vendor, names]) => names.split(" ").map((name) => `${vendor},${name}`)),
  );
}
