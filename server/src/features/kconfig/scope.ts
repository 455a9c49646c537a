/** Which Kconfig, and which config, a file's symbols are looked up in. */
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { DEFAULT_ARCH, makeArchOf } from "../../kconfig/model/architecture";
import type { KconfigModel } from "../../kconfig/model/model";
import type { TreeSurvey } from "../../kconfig/model/survey";
import { isInside } from "../../text/paths";
import { configFor, hasArchitecture } from "../../workspace/kconfig/configs";
import { architecturesIn } from "../../workspace/kconfig/finding";
import { kconfigFor, kconfigRootFor, surveyOf } from "../../workspace/kconfig/trees";
import { kernelFor } from "../../workspace/kernel";
import type { Workspace } from "../../workspace/workspace";

export interface SymbolScope {
  readonly root: string | undefined;
  readonly model: KconfigModel;
  /** Evaluated with this model. */
  readonly config: KernelConfig | undefined;
  survey(): TreeSurvey | undefined;
  /** The same tree for another architecture, with no config. */
  on(arch: string): SymbolScope | undefined;
}

/** Nothing with no tree, and while it is loading. */
export function treeScopeFor(workspace: Workspace, path: string): SymbolScope | undefined {
  const root = kconfigRootFor(workspace, path);
  if (root === undefined) return undefined;
  const config = configFor(workspace, path);
  const stated = kernelFor(workspace, path).arch;
  const candidates = [config?.isForeign ? undefined : config?.arch.name, stated && makeArchOf(stated), DEFAULT_ARCH];
  const arch =
    candidates.find((name) => name && hasArchitecture(workspace, root, name)) ?? architecturesIn(workspace, root)[0];
  return scopeOn(workspace, path, arch ?? DEFAULT_ARCH, config);
}

export function scopeOn(
  workspace: Workspace,
  path: string,
  arch: string,
  config?: KernelConfig,
): SymbolScope | undefined {
  const root = kconfigRootFor(workspace, path);
  const model = kconfigFor(workspace, path, arch)?.model;
  if (root === undefined || !model) return undefined;
  return {
    root,
    model,
    config: config?.evaluation?.model === model ? config : undefined,
    survey: () => surveyOf(workspace, root),
    on: (other) => scopeOn(workspace, path, other),
  };
}

export function loneScope(model: KconfigModel): SymbolScope {
  return { root: undefined, model, config: undefined, survey: () => undefined, on: () => undefined };
}

/** Another project can be open beside a kernel, so a file outside the tree is the kernel's only if a setting says so. */
export function belongsToTree(workspace: Workspace, path: string): boolean {
  const root = kconfigRootFor(workspace, path);
  return root !== undefined && (isInside(path, root) || workspace.settingsFor(path).kernelRoot !== undefined);
}
