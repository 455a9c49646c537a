/** The files before and after a change. */
import type { Job } from "../../text/job";
import type { Range } from "../../workspace/git/range";
import { workspaceAt } from "../../workspace/git/workspaceAt";
import type { SideWorkspace } from "../../workspace/sideWorkspace";
import type { Workspace } from "../../workspace/workspace";

export interface Side {
  readonly workspace: Workspace;
  /** Whether the file is part of this side. In a commit, a file that git does not track is not. */
  has(path: string): boolean;
  /** Pauses first, and again while any index that the answer needs is being built. */
  answer<T>(ask: () => T): Job<T>;
}

export interface Sides {
  readonly before: Side;
  readonly after: Side;
}

/** In the editor, `copy` stands for the working tree. */
export function sidesOf(now: Workspace, { base, tip }: Range, copy?: SideWorkspace): Sides {
  const at = (commit: Range["base"]): Side => {
    const { workspace, disk } = workspaceAt(now, commit);
    return sideIn(workspace, (path) => disk.holds(path));
  };
  return { before: at(base), after: tip ? at(tip) : sideIn(copy?.workspace ?? now, () => true, copy) };
}

function sideIn(workspace: Workspace, isTracked: (path: string) => boolean, copy?: SideWorkspace): Side {
  return {
    workspace,
    has: (path) => workspace.files.kind(path) === "file" && isTracked(path),
    *answer(ask) {
      yield;
      return copy ? yield* copy.answer(ask) : ask();
    },
  };
}
