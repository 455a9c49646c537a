/** What a change is measured between, and the files that it touches. Runs git. */
import { join } from "node:path";
import { Refusal } from "../../text/problem";
import { statusOnDisk } from "../disk";
import { type Commit, commitOf, git } from "./commit";

export interface Revision extends Commit {
  /** As the user gave it, with the commit's short id: "HEAD~2 (0a1b2c3d4e5f)". */
  readonly label: string;
}

export interface Range {
  readonly base: Revision;
  /** Nothing for the working tree. */
  readonly tip: Revision | undefined;
}

export interface ChangedFile {
  readonly path: string;
  /** Differs from `path` for a file that was moved. */
  readonly oldPath: string;
}

/** Takes `BASE`, `BASE..TIP` or `BASE...TIP`, as git does. With three dots, the base is where the two parted. */
export function rangeOf(path: string, text = "HEAD"): Range {
  const [, first = text, dots, second] = /^(.*?)(\.\.\.?)(.*)$/s.exec(text) ?? [];
  const named = (name: string): Revision => {
    const commit = commitOf(path, name || "HEAD");
    const short = commit.id.slice(0, 12);
    return { ...commit, label: name !== "" && commit.id.startsWith(name) ? short : `${name || "HEAD"} (${short})` };
  };
  const [base, tip] = [named(first), second === undefined ? undefined : named(second)];
  if (dots !== "..." || !tip) return { base, tip };
  const unrelated = (): string =>
    `${base.label} and ${tip.label} have no commit in common. A shallow clone may lack it.`;
  return { base: named(git(base.root, ["merge-base", base.id, tip.id], unrelated).toString().trim()), tip };
}

/** In the working tree, files that git does not track count as added, unless they are ignored. */
export function changedFiles(base: Commit, tip: Commit | undefined): ChangedFile[] {
  const { root } = base;
  const options = ["--raw", "-z", "--no-abbrev", "--find-renames", "--no-ext-diff", "--ignore-submodules=none"];
  const fields = fieldsOf(git(root, ["diff", ...options, base.id, ...(tip ? [tip.id] : []), "--"]));
  const changed: ChangedFile[] = [];
  for (let header = fields.shift(); header !== undefined; header = fields.shift()) {
    const [oldMode, newMode, oldId = "", newId = "", status = ""] = header.slice(1).split(" ");
    const oldPath = join(root, fields.shift() ?? "");
    const path = status.startsWith("R") ? join(root, fields.shift() ?? "") : oldPath;
    if (oldMode !== SUBMODULE || newMode !== SUBMODULE) changed.push({ path, oldPath });
    else if (!statusOnDisk(join(path, ".git")).kind) throw new Refusal(`The submodule ${path} is not checked out.`);
    else changed.push(...changedFiles({ root: path, id: oldId }, tip && { root: path, id: newId }));
  }
  const untracked = tip ? [] : fieldsOf(git(root, ["ls-files", "-z", "--others", "--exclude-standard"]));
  return [...changed, ...untracked.map((name) => ({ path: join(root, name), oldPath: join(root, name) }))];
}

const SUBMODULE = "160000";

function fieldsOf(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

export interface RecentCommit {
  readonly id: string;
  readonly subject: string;
  /** The branches and tags that point at it. */
  readonly names: string;
}

/** HEAD and the commits before it. */
export function recentCommits(path: string, count: number): RecentCommit[] {
  const { root, id: head } = commitOf(path);
  const options = ["-z", "--no-show-signature", "--first-parent", `--max-count=${count}`, "--format=%H%n%D%n%s"];
  return fieldsOf(git(root, ["log", ...options, head, "--"])).map((entry) => {
    const [id = "", names = "", subject = ""] = entry.split("\n");
    return { id: id.slice(0, 12), subject, names };
  });
}
