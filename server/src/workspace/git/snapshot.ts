import { createHash } from "node:crypto";
import { basename, dirname, join, relative, sep } from "node:path";
import { type DiskContent, readFromDisk, unpacked } from "../disk";
import { type Commit, git } from "./commit";

export interface TreeEntry {
  readonly type: "file" | "link" | "directory" | "submodule";
  /** Of the blob, the tree, or the submodule's commit. */
  readonly id: string;
}

const TYPES: Readonly<Record<string, TreeEntry["type"]>> = {
  "040000": "directory",
  "120000": "link",
  "160000": "submodule",
};
const NOTHING: ReadonlyMap<string, TreeEntry> = new Map();

/** The files of one commit. Paths are absolute, as if it were checked out. */
export class Snapshot {
  private folders: Map<string, Map<string, TreeEntry>> | undefined;
  private added: ReadonlySet<string> | undefined;
  private readonly linkTargets = new Map<string, string>();

  constructor(readonly commit: Commit) {}

  entry(path: string): TreeEntry | undefined {
    return this.entriesIn(dirname(path)).get(basename(path));
  }

  entriesIn(directory: string): ReadonlyMap<string, TreeEntry> {
    return (this.folders ??= this.readFolders()).get(this.nameOf(directory)) ?? NOTHING;
  }

  /** Whether git tracks the file today, though this commit lacks it. */
  cameLater(path: string): boolean {
    const { root, id } = this.commit;
    this.added ??= new Set(
      git(root, ["diff-index", "--cached", "--name-only", "--no-renames", "--diff-filter=A", "-z", id, "--"])
        .toString()
        .split("\0"),
    );
    return this.added.has(this.nameOf(path));
  }

  /** Most files are the same in the work tree, and hashing one is far cheaper than starting git. */
  read(path: string, { id }: TreeEntry): DiskContent {
    const today = readFromDisk(path);
    if ("bytes" in today) {
      const hash = createHash(id.length === 40 ? "sha1" : "sha256").update(`blob ${today.bytes.length}\0`);
      if (hash.update(today.bytes).digest("hex") === id) return today;
    }
    return unpacked(this.blob(id));
  }

  linkTarget({ id }: TreeEntry): string {
    let target = this.linkTargets.get(id);
    if (target === undefined) this.linkTargets.set(id, (target = this.blob(id).toString()));
    return target;
  }

  private blob(id: string): Buffer {
    return git(this.commit.root, ["cat-file", "blob", id]);
  }

  private nameOf(path: string): string {
    return relative(this.commit.root, path).replaceAll(sep, "/");
  }

  private readFolders(): Map<string, Map<string, TreeEntry>> {
    const { root, id } = this.commit;
    const lacking = (): string => `${join(root, ".git")} lacks commit ${id.slice(0, 12)}. Fetch it, then try again.`;
    const listing = git(root, ["ls-tree", "-r", "-t", "-z", "--full-tree", id], (complaint) =>
      complaint.includes("not a tree") ? lacking() : undefined,
    );
    const folders = new Map<string, Map<string, TreeEntry>>();
    for (const line of listing.toString().split("\0").slice(0, -1)) {
      const tab = line.indexOf("\t");
      const slash = Math.max(line.lastIndexOf("/"), tab);
      const folder = line.slice(tab + 1, slash);
      const entries = folders.get(folder) ?? new Map<string, TreeEntry>();
      const entry = { type: TYPES[line.slice(0, 6)] ?? "file", id: line.slice(line.indexOf(" ", 7) + 1, tab) };
      folders.set(folder, entries.set(line.slice(slash + 1), entry));
    }
    return folders;
  }
}
