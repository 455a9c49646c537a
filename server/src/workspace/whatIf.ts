/** A board with the user's assumptions. Whatever shows figures asks here; rules ask `platformFor`. */
import type { Platform } from "../platform/platform";
import type { BoardSystem } from "../platform/system/system";
import { type WhatIf, whatIf } from "../platform/whatIf/whatIf";
import { platformFor } from "./platforms";
import { systemFor } from "./systems";
import type { Derivation, Workspace } from "./workspace";

/** The pick under this key is the board's assumptions, one on each line, as `--assume` takes them. */
export function assumptionsKey({ tree, capture }: Platform): string {
  return `assume:${(tree ?? capture)?.file.path ?? ""}`;
}

export function rememberedAssumptions(workspace: Workspace, platform: Platform): string[] {
  return (workspace.choice(assumptionsKey(platform)) ?? "").split("\n").filter(Boolean);
}

export function withAssumptions(workspace: Workspace, platform: Platform): WhatIf {
  const { assume = [] } = workspace.settingsFor((platform.tree ?? platform.capture)?.file.path ?? "");
  return whatIf(platform, [...assume, ...rememberedAssumptions(workspace, platform)]);
}

export function whatIfFor(workspace: Workspace, path: string): WhatIf | undefined {
  return workspace.get(whatIfs, path);
}

export function whatIfPlatform(workspace: Workspace, path: string): Platform | undefined {
  return whatIfFor(workspace, path)?.platform;
}

export function whatIfSystem(workspace: Workspace, path: string): BoardSystem | undefined {
  const [system, platform] = [systemFor(workspace, path), whatIfPlatform(workspace, path)];
  return system && platform && { ...system, platform };
}

const whatIfs: Derivation<WhatIf | undefined> = {
  keep: 4,
  compute(workspace, path) {
    const platform = platformFor(workspace, path);
    return platform && withAssumptions(workspace, platform);
  },
};
