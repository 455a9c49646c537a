/** A board with the user's assumptions. Whatever shows figures asks here; rules ask `platformFor`. */
import type { Platform } from "../platform/platform";
import type { SystemWithPlatform } from "../platform/system/system";
import { judgedPlatform } from "../platform/system/verdicts";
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

export function whatIfSystem(workspace: Workspace, path: string): SystemWithPlatform | undefined {
  return workspace.get(systems, path);
}

/** For hints, lenses and hovers: with the assumptions, and under the config and the command line. */
export function shownPlatform(workspace: Workspace, path: string): Platform | undefined {
  const system = whatIfSystem(workspace, path);
  return system && judgedPlatform(system);
}

const systems: Derivation<SystemWithPlatform | undefined> = {
  keep: 4,
  compute(workspace, path) {
    const [system, platform] = [systemFor(workspace, path), whatIfFor(workspace, path)?.platform];
    return system && platform && platform !== system.platform ? { ...system, platform } : system;
  },
};

const whatIfs: Derivation<WhatIf | undefined> = {
  keep: 4,
  compute(workspace, path) {
    const platform = platformFor(workspace, path);
    return platform && withAssumptions(workspace, platform);
  },
};
