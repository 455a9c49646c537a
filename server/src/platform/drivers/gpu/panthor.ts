/** Mali GPUs with a command stream front end. */
import type { GpuDriver } from "../driver";

export const panthor: GpuDriver = {
  name: "panthor",
  compatible: /^arm,mali-valhall-csf$/,
  supplyName: "mali-supply",
  registersEnergyModel: true,
};
