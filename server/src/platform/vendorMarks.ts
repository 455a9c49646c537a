/** What only a vendor's kernel has. The kernel suite checks that none of it is in a mainline tree. */

export type Vendor =
  "Qualcomm" | "Rockchip" | "MediaTek" | "Samsung" | "NVIDIA" | "Amlogic" | "Allwinner" | "Unisoc" | "other";

export interface VendorMarks {
  readonly vendor: Vendor;
  /** Of the SoC's compatible. */
  readonly prefixes: readonly string[];
  readonly properties: readonly string[];
  readonly compatibles: readonly string[];
  /** In the kernel's source. */
  readonly files: readonly string[];
}

/** Thermal zone properties that several vendors added to the thermal core. */
export const FORKED_PROPERTIES = ["thermal-governor", "tracks-low", "wake-capable-sensor", "disable-thermal-zone"];

function named(prefix: string, names: string): string[] {
  return names.split(/\s+/).map((name) => prefix + name);
}

export const VENDOR_MARKS: readonly VendorMarks[] = [
  {
    vendor: "Qualcomm",
    prefixes: ["qcom"],
    properties: named("qcom,", "initial-pwrlevel gpu-freq lmh-dcvs msm-name"),
    compatibles: named(
      "qcom,",
      `kgsl-3d0 kgsl-3d devbw devbw-ddr devbw-llcc bcl-v5 msm-bcl-soc lpm-levels msm-cpufreq msm-thermal msm-hw-limits
      cpufreq-hw-epss arm-memlat-mon bimc-bwmon4 qmi-cooling-devices qmi_cooling_devices cpu-isolate thermal-pause`,
    ),
    files: ["drivers/gpu/msm/kgsl.c", "drivers/thermal/qcom/bcl_pmic5.c", "drivers/cpuidle/lpm-levels.c"],
  },
  {
    vendor: "Rockchip",
    prefixes: ["rockchip"],
    properties: named(
      "rockchip,",
      `supported-hw pvtm-voltage-sel pvtm-voltage-sel-hw leakage-voltage-sel leakage-scaling-sel bin-scaling-sel
      bin-voltage-sel pvtm-freq low-temp low-temp-min-volt high-temp-max-freq temp-hysteresis max-volt`,
    ),
    compatibles: ["rockchip,system-monitor"],
    files: ["drivers/soc/rockchip/rockchip_opp_select.c"],
  },
  {
    vendor: "MediaTek",
    prefixes: ["mediatek"],
    properties: [],
    compatibles: named("mediatek,", "mt-cpufreq gpufreq eem_fsm cpufreq-hybrid cpufreq-debug mtk-lpm"),
    files: ["drivers/misc/mediatek/Kconfig"],
  },
  {
    vendor: "Samsung",
    prefixes: ["samsung", "google"],
    properties: [],
    compatibles: named(
      "samsung,",
      "exynos-acme exynos-devfreq exynos-cpupm exynos-dvfs-manager exynos-tmu gs101-tmu-v2",
    ),
    files: ["drivers/cpufreq/exynos-acme.c"],
  },
  {
    vendor: "NVIDIA",
    prefixes: ["nvidia"],
    properties: named("nvidia,", "dtsfilename dtbbuildtime"),
    compatibles: ["nvidia,tegra-udrm", "thermal-fan-est"],
    files: [],
  },
  {
    vendor: "Amlogic",
    prefixes: ["amlogic"],
    properties: [],
    compatibles: ["amlogic, cpufreq-meson", "amlogic, meson-cooldev"],
    files: ["drivers/amlogic/Kconfig"],
  },
  {
    vendor: "Allwinner",
    prefixes: ["allwinner"],
    properties: [],
    compatibles: named("allwinner,", "sun50i-operating-points opp_l_table0 budget_cooling"),
    files: [],
  },
  {
    vendor: "Unisoc",
    prefixes: ["sprd"],
    properties: [],
    compatibles: named("sprd,", "hardware-cpufreq cluster-cooling"),
    files: [],
  },
  // Android's first Energy Model, before Linux 5.0.
  { vendor: "other", prefixes: [], properties: ["sched-energy-costs", "busy-cost-data"], compatibles: [], files: [] },
];
