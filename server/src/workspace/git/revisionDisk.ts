import { basename, dirname, join, resolve } from "node:path";
import type { DirectoryEntry } from "../../text/files";
import { Refusal } from "../../text/problem";
import { type Disk, type DiskContent, type DiskStatus, realDisk } from "../disk";
import { type Commit, commitOf } from "./commit";
import { Snapshot, type TreeEntry } from "./snapshot";

/** As many as Linux follows. */
const MOST_LINKS = 40;
const ABSENT: DiskStatus = { kind: undefined, stamp: "" };

/** Where a path leads. With no entry, git says nothing of it, and the file system answers. */
interface Place {
  readonly realPath: string;
  readonly tracked?: { readonly snapshot: Snapshot; readonly entry: TreeEntry };
  readonly isAbsent?: boolean;
  readonly isLink?: boolean;
}

/**
 * The file system as it would be with one commit checked out: its files, its links, and its submodules at the commits
 * that it records. Any other repository is at its HEAD. What git does not track, such as a `.config`, is as on disk.
 * Runs git, and throws a `Refusal` if that fails.
 */
export class RevisionDisk implements Disk {
  /** By real folder: the commit that has the last word on what is in it. */
  private readonly owners = new Map<string, Snapshot | undefined>();
  private readonly otherHeads: Commit[] = [];

  constructor(readonly commit: Commit) {
    this.owners.set(commit.root, new Snapshot(commit));
  }

  /** Whether the file comes from a commit. */
  holds(path: string): boolean {
    return this.placeOf(path).tracked !== undefined;
  }

  /** False once another repository that was read has moved to a new HEAD. */
  isCurrent(): boolean {
    return this.otherHeads.every(({ root, id }) => headAt(root)?.id === id);
  }

  status(path: string): DiskStatus {
    const { realPath, tracked, isAbsent, isLink = false } = this.placeOf(path);
    if (isAbsent) return ABSENT;
    if (!tracked) return { ...realDisk.status(realPath), isLink };
    if (tracked.entry.type === "file") return { kind: "file", isLink, stamp: tracked.entry.id };
    // Untracked files come and go in it.
    return { kind: "directory", isLink, stamp: `${tracked.entry.id}:${realDisk.status(realPath).stamp}` };
  }

  read(path: string): DiskContent {
    const { realPath, tracked, isAbsent } = this.placeOf(path);
    if (isAbsent) return { failure: "does not exist" };
    if (!tracked) return realDisk.read(realPath);
    return tracked.entry.type === "file" ? tracked.snapshot.read(realPath, tracked.entry) : { failure: "is a folder" };
  }

  list(directory: string): DirectoryEntry[] {
    if (this.status(directory).kind !== "directory") return [];
    const realPath = this.realPath(directory);
    const committed = this.ownerOf(realPath)?.entriesIn(realPath).keys() ?? [];
    const names = new Set([...committed, ...realDisk.list(realPath).map(({ name }) => name)]);
    return [...names].sort().flatMap((name) => {
      const { kind, isLink = false } = this.status(join(realPath, name));
      return kind ? [{ name, kind, isLink }] : [];
    });
  }

  realPath(path: string): string {
    return this.placeOf(path).realPath;
  }

  private placeOf(path: string, links = { left: MOST_LINKS }): Place {
    if (path === this.commit.root || dirname(path) === path) return { realPath: path };
    const parent = this.placeOf(dirname(path), links);
    const realPath = join(parent.realPath, basename(path));
    if (parent.isAbsent || links.left < 0) return { realPath, isAbsent: true };
    const follow = (target: string): Place => {
      links.left--;
      return links.left < 0 ? { realPath, isAbsent: true } : { ...this.placeOf(target, links), isLink: true };
    };
    const snapshot = this.ownerOf(parent.realPath);
    const entry = snapshot?.entry(realPath);
    if (snapshot && entry?.type === "link") return follow(resolve(parent.realPath, snapshot.linkTarget(entry)));
    if (snapshot && entry) return { realPath, tracked: { snapshot, entry } };
    if (snapshot?.cameLater(realPath)) return { realPath, isAbsent: true };
    return realDisk.status(realPath).isLink ? follow(realDisk.realPath(realPath)) : { realPath };
  }

  private ownerOf(directory: string): Snapshot | undefined {
    if (!this.owners.has(directory)) this.owners.set(directory, this.findOwner(directory));
    return this.owners.get(directory);
  }

  private findOwner(directory: string): Snapshot | undefined {
    const outer = dirname(directory) === directory ? undefined : this.ownerOf(dirname(directory));
    if (!realDisk.status(join(directory, ".git")).kind) return outer;
    const entry = outer?.entry(directory);
    if (entry) return entry.type === "submodule" ? new Snapshot({ root: directory, id: entry.id }) : outer;
    const head = headAt(directory);
    if (head) this.otherHeads.push(head);
    return head && new Snapshot(head);
  }
}

function headAt(root: string): Commit | undefined {
  try {
    const head = commitOf(root);
    return head.root === root ? head : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
