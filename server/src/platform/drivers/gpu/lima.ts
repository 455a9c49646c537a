/** Mali Utgard GPUs. */
import type { GpuDriver } from "../driver";

export const lima: GpuDriver = {
  name: "lima",
  compatible: /^arm,mali-4[05]0$/,
  supplyName: "mali-supply",
  registersEnergyModel: false,
  whyNoScaling: (gpu) => (gpu.property("operating-points-v2") ? undefined : "lima reads only operating-points-v2"),
};
