/** Mali Midgard, Bifrost and the first Valhall GPUs. */
import { isCompatible, readStrings } from "../../../devicetree/read";
import { numberedLevel } from "../../binSchemes";
import type { GpuDriver } from "../driver";

export const panfrost: GpuDriver = {
  name: "panfrost",
  compatible: /^arm,mali-(t\d+|bifrost|valhall-jm)$/,
  supplyName: "mali-supply",
  registersEnergyModel: true,
  speedBins: (gpu) =>
    readStrings(gpu, "nvmem-cell-names").includes("speed-bin")
      ? { levels: [numberedLevel("speed bin", 8)] }
      : undefined,
  whyNoScaling: (gpu) =>
    isCompatible(gpu, "mediatek,mt8183-mali") ? "panfrost does not scale a GPU that has two supplies" : undefined,
};
