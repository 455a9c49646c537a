import type { Finding } from "../rules/rule";
import type { Job } from "../text/job";
import { type RecentCommit, recentCommits } from "../workspace/git/range";
import type { Workspace } from "../workspace/workspace";
import { findingsOnOtherBoards } from "./review/otherBoards";
import type { Review } from "./review/report";
import { reviewInSlices, reviewOnAllCores } from "./review/review";

const RECENT_COMMITS = 30;

/** Reports on what a change does. All but `onOtherBoards` run git in the repository that holds `path`. */
export class ReviewReports {
  constructor(private readonly workspace: Workspace) {}

  /** Of the saved files. `range` is `BASE[..TIP]`. */
  onAllCores(
    path: string,
    range: string | undefined,
    onProgress: (doneCount: number, total: number, path: string) => void,
  ): Promise<Review> {
    return reviewOnAllCores(this.workspace, path, range, onProgress);
  }

  inSlices(path: string, range: string | undefined): Job<Review> {
    return reviewInSlices(this.workspace, path, range);
  }

  bases(path: string): RecentCommit[] {
    return recentCommits(path, RECENT_COMMITS);
  }

  onOtherBoards(path: string, earlierText: string): Job<Finding[]> {
    return findingsOnOtherBoards(this.workspace, path, earlierText);
  }
}
