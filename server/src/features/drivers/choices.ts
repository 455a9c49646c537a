/** What the user can say about a board that its tree cannot: the speed bin, the cpufreq driver and the boot CPU. */
import { displayName, readString } from "../../devicetree/read";
import type { DeviceTree } from "../../devicetree/tree";
import { cpuNodes } from "../../platform/cpuNodes";
import { CPUFREQ_DRIVERS } from "../../platform/drivers/cpufreq";
import type { Platform } from "../../platform/platform";
import { formatSpeedBin, type SpeedBinChoice } from "../../platform/speedBins";
import { counted, formatHz } from "../../text/units";
import { bootCpuKey, cpufreqDriverKey, speedBinKey } from "../../workspace/platforms";
import type { ChoicePoint } from "../language";

export function speedBinChoice({ file }: DeviceTree, { device, label, options }: SpeedBinChoice): ChoicePoint {
  return {
    key: speedBinKey(file.path, device),
    title: device ? `Speed bin of ${displayName(device)}` : "Speed bin",
    current: label,
    options: () =>
      options.map((option) => ({
        value: formatSpeedBin(option.bin),
        label: option.label,
        detail: `${counted(option.oppCount, "OPP")}, up to ${formatHz(option.topHz)}`,
      })),
  };
}

export function driverChoice({ file }: DeviceTree, { cpufreqDriver, isCpufreqUnknown }: Platform): ChoicePoint {
  return {
    key: cpufreqDriverKey(file.path),
    title: "cpufreq driver",
    current: cpufreqDriver?.id ?? (isCpufreqUnknown ? "unknown" : "none"),
    isSeldomChanged: true,
    options: () =>
      CPUFREQ_DRIVERS.map(({ id, symbol }) => ({ value: id, label: id, detail: `CONFIG_${symbol}` })).sort((a, b) =>
        a.label.localeCompare(b.label),
      ),
  };
}

export function bootCpuChoice(tree: DeviceTree, { bootCpu }: Platform): ChoicePoint | undefined {
  const nodes = cpuNodes(tree);
  if (!bootCpu || nodes.length < 2) return undefined;
  const source = { guess: " (assumed)", capture: " (from the capture)", user: "" }[bootCpu.from];
  return {
    key: bootCpuKey(tree.file.path),
    title: "Boot CPU",
    current: bootCpu.node.name + source,
    isSeldomChanged: true,
    options: () =>
      nodes.map((node) => ({
        value: node.path,
        label: node.name,
        detail: [node.labels[0], readString(node, "compatible")].filter(Boolean).join(", "),
      })),
  };
}
