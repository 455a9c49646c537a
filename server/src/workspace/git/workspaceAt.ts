import { type Job, runToEnd } from "../../text/job";
import { type Derivation, Workspace } from "../workspace";
import type { Commit } from "./commit";
import { RevisionDisk } from "./revisionDisk";

export interface Revision {
  /** It has no open buffers, and builds its indexes at once. */
  readonly workspace: Workspace;
  readonly disk: RevisionDisk;
}

/** They outlive edits, so that typing costs no second parse. */
const revisions: Derivation<{ revision?: Revision }> = { keep: 2, compute: () => ({}) };

/** The files as a commit has them, with the settings and choices of `now`. Reading from it runs git. */
export function workspaceAt(now: Workspace, commit: Commit): Revision {
  const kept = now.get(revisions, `${commit.id} ${commit.root}`);
  if (!kept.revision?.disk.isCurrent()) {
    const disk = new RevisionDisk(commit);
    const logFailure = now.host.logFailure.bind(now.host);
    const run = (_title: string, job: Job<void>): void => {
      runToEnd(job);
    };
    kept.revision = { workspace: new Workspace({ logFailure, run }, disk), disk };
  }
  kept.revision.workspace.adoptSettings(now);
  kept.revision.workspace.files.refresh();
  return kept.revision;
}
