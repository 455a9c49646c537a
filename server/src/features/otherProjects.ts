import { dirname, join } from "node:path";
import type { SourceFile } from "../text/source";
import { versionOfTree } from "../workspace/kernel";
import type { Derivation, Workspace } from "../workspace/workspace";
import { OTHER_PROJECTS, recognise } from "./fileKinds";

/** The name of the project, other than Linux, that the file belongs to by its content or by its place. */
export function otherProjectOf(workspace: Workspace, file: SourceFile): string | undefined {
  const { kinds, otherProject } = recognise(file);
  return otherProject ?? (kinds.length > 0 ? workspace.get(owners, dirname(file.path)) : undefined);
}

const owners: Derivation<string | undefined> = {
  keep: 256,
  compute(workspace, folder) {
    if (versionOfTree(workspace, folder)) return undefined;
    const isHere = (marker: string): boolean => workspace.files.kind(join(folder, marker)) === "file";
    const owner = OTHER_PROJECTS.find(({ markers = [] }) => markers.some(isHere));
    const parent = dirname(folder);
    return owner?.name ?? (parent === folder ? undefined : workspace.get(owners, parent));
  },
};
