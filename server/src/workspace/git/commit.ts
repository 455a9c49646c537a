/** A repository's own config can name programs, so call git only where the user trusts it. */
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { Refusal } from "../../text/problem";
import { MAX_FILE_BYTES, realPathOnDisk, statusOnDisk } from "../disk";

const TIME_LIMIT_MS = 30_000;

export interface Commit {
  /** The top of the work tree, with links resolved. */
  readonly root: string;
  readonly id: string;
}

/** A revision of the repository that holds the file or folder. Refuses one that git does not know. */
export function commitOf(path: string, revision = "HEAD"): Commit {
  const directory = statusOnDisk(path).kind === "directory" ? path : dirname(path);
  const args = ["rev-parse", "--show-toplevel", "--verify", "--end-of-options", `${revision}^{commit}`];
  const output = git(directory, args, (complaint) => {
    if (complaint.includes("not a git repository")) {
      return `This folder is not in a git repository, so there is no ${revision} to compare with.`;
    }
    if (!complaint.includes("single revision")) return undefined;
    return revision === "HEAD" ? "This repository has no commits yet." : `git knows no commit "${revision}".`;
  });
  const [root = "", id = ""] = output.toString().trimEnd().split(/\r?\n/);
  return { root: realPathOnDisk(root), id };
}

/** What git prints. A failure is a `Refusal`, in the words of `explain` if it has any. */
export function git(
  directory: string,
  args: readonly string[],
  explain?: (complaint: string) => string | undefined,
): Buffer {
  // A partial clone would fetch what it lacks, and kwatt sends nothing anywhere.
  const guarded = ["-C", directory, "-c", "protocol.allow=never", "-c", "core.fsmonitor=false", ...args];
  const env = {
    ...process.env,
    // In a hook, these name the hook's repository, which would stand in for every submodule.
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
    GIT_NO_LAZY_FETCH: "1",
    GIT_OPTIONAL_LOCKS: "0",
    LC_ALL: "C",
  };
  const { error, status, stdout, stderr } = spawnSync("git", guarded, {
    env,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: TIME_LIMIT_MS,
    maxBuffer: 8 * MAX_FILE_BYTES,
  });
  if (!error && status === 0) return stdout;
  if (error && "code" in error && error.code === "ENOENT") {
    throw new Refusal("git is not installed, so there is no commit to compare with.");
  }
  const complaint = error?.message ?? stderr.toString();
  throw new Refusal(explain?.(complaint) ?? `git failed: ${complaint.trim().split("\n")[0] ?? ""}`);
}
