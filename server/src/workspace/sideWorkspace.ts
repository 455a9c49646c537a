import type { Job } from "../text/job";
import { Workspace } from "./workspace";

/**
 * A copy of the editor's workspace for work in the background. It has caches of its own, so that going through dozens
 * of boards does not push out what the open documents need.
 */
export class SideWorkspace {
  readonly workspace: Workspace;
  private readonly indexJobs: Job<void>[] = [];

  constructor(private readonly source: Workspace) {
    this.workspace = new Workspace({
      logFailure: source.host.logFailure.bind(source.host),
      run: (_title, job) => this.indexJobs.push(job),
    });
  }

  /** Takes the source's settings and unsaved text, and looks at the disk again. */
  catchUp(): void {
    const { files } = this.workspace;
    const open = this.source.files.openPaths();
    this.workspace.adoptSettings(this.source);
    for (const path of files.openPaths()) if (!open.includes(path)) files.closeBuffer(path);
    for (const path of open) files.setBuffer(path, this.source.files.read(path)?.text ?? "");
    files.refresh();
  }

  /** Asks, and asks again once the indexes that the answer lacked are built. It can pause while they are. */
  *answer<T>(ask: () => T): Job<T> {
    for (;;) {
      // A cancelled caller leaves its index half built, and the next one finishes it.
      for (let job = this.indexJobs[0]; job; job = this.indexJobs[0]) {
        if (job.next().done) this.indexJobs.shift();
        yield;
      }
      const value = ask();
      if (this.indexJobs.length === 0) return value;
    }
  }
}

const kept = new WeakMap<Workspace, Map<string, WeakRef<SideWorkspace>>>();

/** The one for this purpose, up to date. Between uses, the garbage collector may take it with its caches. */
export function sideWorkspaceOf(source: Workspace, purpose: string): SideWorkspace {
  const sides = kept.get(source) ?? new Map<string, WeakRef<SideWorkspace>>();
  const side = sides.get(purpose)?.deref() ?? new SideWorkspace(source);
  kept.set(source, sides.set(purpose, new WeakRef(side)));
  side.catchUp();
  return side;
}
