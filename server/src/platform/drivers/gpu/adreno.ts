/** Qualcomm's GPUs, under the msm driver. */
import { readString, readStrings } from "../../../devicetree/read";
import { type BinScheme, hasSupportedHw, maskLevel, numberedLevel } from "../../binSchemes";
import type { GpuDriver } from "../driver";

const SPEED_BINS: BinScheme = { levels: [numberedLevel("speed bin", 8)] };
const WITHOUT_FUSES: BinScheme = { levels: [maskLevel(undefined, [["no fuses", 0x80]])] };

export const adreno: GpuDriver = {
  name: "msm",
  compatible: /^qcom,adreno$/,
  registersEnergyModel: false,
  speedBins(gpu, tables) {
    const generation = /^qcom,adreno-(\d)\d\d\.\d+$/.exec(readString(gpu, "compatible") ?? "")?.[1];
    if (Number(generation) < 5 || !hasSupportedHw(tables)) return undefined;
    if (readStrings(gpu, "nvmem-cell-names").includes("speed_bin")) return SPEED_BINS;
    // The newest GPUs, which are named by a chip ID, can have the bin in a register of their own.
    return generation === "5" ? WITHOUT_FUSES : generation === undefined ? SPEED_BINS : undefined;
  },
};
