/** How well a tree stands for the kernel that a config is meant for. */
import { basename, dirname, join } from "node:path";
import type { ConfigFile } from "../../kconfig/config/configFile";
import { distributionOf, versionStatedBy } from "../../kconfig/config/origin";
import { likelyName } from "../../kconfig/explain/spelling";
import type { Doubt } from "../../kconfig/kernelConfig";
import type { KconfigModel } from "../../kconfig/model/model";
import { formatKernelVersion, type KernelVersion, parseKernelVersion } from "../../text/kernelVersion";
import { isInside } from "../../text/paths";
import { sourceOfBuildFolder } from "../kernel";
import type { Workspace } from "../workspace";
import { buildrootUseOf } from "./buildroot";

/** More unknown names than this are not all typing mistakes. */
const MAX_MISTAKES = 12;

/** Whether the tree holds the file, or builds with it. */
export function isOfTree(workspace: Workspace, path: string, root: string): boolean {
  return isInside(path, root) || sourceOfBuildFolder(workspace, dirname(path)) === root;
}

/** The version that the files name, the topmost first. A tree's own defconfigs are for it, whatever they say. */
export function versionOf(
  workspace: Workspace,
  stack: readonly ConfigFile[],
  root: string | undefined,
): KernelVersion | undefined {
  const own = stack.at(-1);
  if (!own) return undefined;
  const { path } = own.file;
  const isShipped = root !== undefined && ["arch", "kernel"].some((folder) => isInside(path, join(root, folder)));
  if (isShipped || (!own.header && (dirname(path) === root || basename(path) === ".config"))) return undefined;
  const distribution = distributionOf(own);
  if (distribution === "OpenWrt") return stack.map(versionStatedBy).findLast(Boolean);
  if (distribution !== "Fedora") return versionStatedBy(own) ?? buildrootUseOf(workspace, path)?.version;
  const spec = workspace.files.read(join(dirname(path), "kernel.spec"))?.text ?? "";
  return (
    parseKernelVersion(/^%define (?:patchversion|specversion) (\S+)/m.exec(spec)?.[1] ?? "") ?? versionStatedBy(own)
  );
}

export function isOtherSeries(version: KernelVersion | undefined, { dialect }: KconfigModel): boolean {
  return version !== undefined && formatKernelVersion(version) !== formatKernelVersion(dialect.version);
}

/** For a file from outside the tree. */
export function doubtAbout(workspace: Workspace, own: ConfigFile, { symbols }: KconfigModel): Doubt | undefined {
  const distribution = distributionOf(own);
  if (distribution === "Fedora" || distribution === "OpenWrt") return distribution;
  const use = buildrootUseOf(workspace, own.file.path);
  if (use && !use.version && !versionStatedBy(own)) return "Buildroot";
  const unknown = own.lines.filter(({ name, text }) => text !== "n" && !symbols.has(name));
  const enough = distribution ? 1 : own.header ? 3 : 5;
  if (unknown.length < enough) return undefined;
  if (unknown.length > MAX_MISTAKES) return "patched";
  const names = [...symbols.keys()];
  return unknown.filter(({ name }) => likelyName(name, names) === undefined).length >= enough ? "patched" : undefined;
}

/** It takes more to doubt a file when the user has named the tree. */
export function isMostlyUnknown({ lines }: ConfigFile, { symbols }: KconfigModel, isTreeChosen: boolean): boolean {
  const unknown = lines.filter(({ name }) => !symbols.has(name)).length;
  return unknown >= (isTreeChosen ? 12 : 5) && unknown > 0.5 * lines.length;
}
