import { startsLikeDeviceTree } from "../devicetree/sniff";
import type { DeviceTree, DtNode } from "../devicetree/tree";
import { attachCapture } from "../platform/capture/attach";
import { alignedWith } from "../platform/capture/rounded";
import { completePlatform } from "../platform/complete";
import { factsAsCaptured } from "../platform/drivers/fromCapture";
import type { Stated } from "../platform/drivers/readCpufreq";
import type { Platform } from "../platform/platform";
import { treeFacts, type TreeOptions } from "../platform/treeFacts";
import { SUPPORTED_VERSIONS } from "../profile/series";
import type { KernelVersion } from "../text/kernelVersion";
import { boardTree } from "./boards";
import { capturedPlatform, capturePathFor, whyCaptureIsRefused } from "./captures";
import { isBlob } from "../devicetree/sniff";
import { vendorKernelFor } from "./devicetree/flavor";
import { driverSourcesOf } from "./driverSources";
import { kernelFor } from "./kernel";
import type { Derivation, Workspace } from "./workspace";

/** What the kernel makes of the board in whose context `path` is shown, or what the capture at `path` shows. */
export function platformFor(workspace: Workspace, path: string): Platform | undefined {
  return workspace.get(platforms, path);
}

/** With the board's picks and its capture. `likelyVersion` counts where neither a kernel tree nor a setting gives one. */
export function platformOfTree(workspace: Workspace, tree: DeviceTree, likelyVersion?: KernelVersion): Platform {
  const { path } = tree.file;
  const capturePath = capturePathFor(workspace, path);
  const captured = capturePath === undefined ? undefined : capturedPlatform(workspace, capturePath);
  const kernel = kernelFor(workspace, path);
  const likely = kernel.versionFrom === "default" ? (likelyVersion ?? captured?.capture?.version) : undefined;
  const { cpufreqDriver, bootCpu } = workspace.settingsFor(path);
  const stated = (name: string | undefined): Stated | undefined =>
    name === undefined ? undefined : { name, from: "user" };
  const options: TreeOptions = {
    version: likely ?? kernel.version,
    arch: kernel.arch,
    vendorKernel: vendorKernelFor(workspace, tree),
    pickedSpeedBin: (device) => workspace.choice(speedBinKey(path, device)),
    sources: kernel.root === undefined ? undefined : driverSourcesOf(workspace, kernel.root),
    cpufreqDriver: stated(workspace.choice(cpufreqDriverKey(path)) ?? cpufreqDriver),
    bootCpu: stated(workspace.choice(bootCpuKey(path)) ?? bootCpu),
  };
  if (captured) {
    const facts = factsAsCaptured(tree, options, captured);
    return attachCapture(facts, alignedWith(captured, facts));
  }
  const facts = treeFacts(tree, options);
  const platform = completePlatform(facts);
  if (capturePath === undefined) return platform;
  const why = workspace.files.read(capturePath)
    ? (whyCaptureIsRefused(workspace, capturePath) ?? "has no line of a capture")
    : workspace.files.whyUnreadable(capturePath);
  return { ...platform, notes: [...platform.notes, `The capture ${capturePath} ${why}.`] };
}

/** The board on each supported series; none where a tree, a setting or a capture gives the version. */
export function platformsOfUnknownKernel(workspace: Workspace, { tree, capture }: Platform): Platform[] {
  if (!tree || capture?.version || kernelFor(workspace, tree.file.path).versionFrom !== "default") return [];
  return SUPPORTED_VERSIONS.map((version) => platformOfTree(workspace, tree, version));
}

/** The choice key for a device's speed bin or, given none, the CPUs'. */
export function speedBinKey(boardPath: string, device: DtNode | undefined): string {
  return `speed-bin:${boardPath}${device ? `#${device.path}` : ""}`;
}

export function cpufreqDriverKey(boardPath: string): string {
  return `cpufreq-driver:${boardPath}`;
}

export function bootCpuKey(boardPath: string): string {
  return `boot-cpu:${boardPath}`;
}

const platforms: Derivation<Platform | undefined> = {
  keep: 4,
  compute(workspace, path) {
    const file = workspace.files.read(path);
    if (!file) return undefined;
    const isTree = /\.dts[io]?$/i.test(file.path) || isBlob(file) || startsLikeDeviceTree(file.text);
    const captured = isTree ? undefined : capturedPlatform(workspace, path);
    if (captured) return captured;
    // A board under another name may leave `/dts-v1/` to a file that it includes.
    const tree =
      isTree || /^[ \t]*(#include|\/include\/|\/ *\{)/m.test(file.text.slice(0, 16_384))
        ? boardTree(workspace, path)
        : undefined;
    return tree && platformOfTree(workspace, tree);
  },
};
