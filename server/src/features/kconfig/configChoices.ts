import { basename } from "node:path";
import { abridged } from "../../kconfig/explain/requirements";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { baseChoiceKey, NO_BASE } from "../../workspace/kconfig/bases";
import { archChoiceKey } from "../../workspace/kconfig/configs";
import {
  architecturesIn,
  builtConfigsOf,
  configChoiceKey,
  configPathFor,
  defconfigsOf,
  shownPath,
} from "../../workspace/kconfig/finding";
import { kconfigRootFor } from "../../workspace/kconfig/trees";
import type { Workspace } from "../../workspace/workspace";
import type { ChoiceOption, ChoicePoint, Document } from "../language";

/** What a fragment is merged on top of. */
export function baseChoice({ workspace, file }: Document, config: KernelConfig): ChoicePoint {
  const root = kconfigRootFor(workspace, file.path);
  const bases = config.bases.map((base) => shownPath(base.file.path, root));
  return {
    key: baseChoiceKey(file.path),
    title: "Base config",
    current: bases.length === 0 ? "none" : abridged(bases, 3).join(" + "),
    options: () => [
      ...(root === undefined ? [] : configOptions(workspace, root, config.arch.isGuess ? undefined : config.arch.name)),
      { value: NO_BASE, label: "None", detail: "Make only the checks that need no base" },
    ],
    allowsFile: true,
  };
}

/** Offered only where nothing in the file names the architecture. */
export function archChoice({ workspace, file }: Document, { arch }: KernelConfig): ChoicePoint | undefined {
  const key = archChoiceKey(file.path);
  const root = kconfigRootFor(workspace, file.path);
  if (root === undefined || (!arch.isGuess && workspace.choice(key) === undefined)) return undefined;
  return {
    key,
    title: "Architecture",
    current: arch.isGuess ? `${arch.name} (assumed)` : arch.name,
    options: () => architecturesIn(workspace, root).map((name) => ({ value: name, label: name })),
  };
}

/** The config that gives symbols their values in the tree's other files. */
export function configChoice({ workspace, file }: Document): ChoicePoint | undefined {
  const root = kconfigRootFor(workspace, file.path);
  if (root === undefined) return undefined;
  const current = configPathFor(workspace, file.path);
  return {
    key: configChoiceKey(root),
    title: "Kernel config",
    current: current === undefined ? "none" : shownPath(current, root),
    options: () => configOptions(workspace, root, undefined),
    allowsFile: true,
  };
}

function configOptions(workspace: Workspace, root: string, arch: string | undefined): ChoiceOption[] {
  const built = builtConfigsOf(workspace, root).map((path) => ({ value: path, label: shownPath(path, root) }));
  const defconfigs = (arch === undefined ? architecturesIn(workspace, root) : [arch]).flatMap((name) =>
    defconfigsOf(workspace, root, name).map((path) => ({
      value: path,
      label: `${name} ${basename(path)}`,
      detail: shownPath(path, root),
    })),
  );
  return [...built, ...defconfigs];
}
