import { basename, dirname, join } from "node:path";
import { decodeText } from "../text/decode";
import type { DirectoryEntry } from "../text/files";
import { SourceFile } from "../text/source";
import type { Disk, DiskStatus } from "./disk";
import { RecentMap } from "./recentMap";

/** What is known of one path. Everything but the status is filled in on first use. */
interface Known {
  status: DiskStatus;
  realPath?: string;
  listing?: readonly DirectoryEntry[];
}

/** Room for all of a kernel's Kconfig files and ABI pages beside a few boards. */
const CACHED_BYTES = 24 * 1024 * 1024;
/** More than several kernels' Kconfig files, device trees and ABI pages together. */
const MOST_PATHS = 150_000;

/** The disk as it was last seen. A path's status outlives its text, so that a change to it is still noticed. */
export class DiskCache {
  private readonly paths = new Map<string, Known>();
  private readonly contents = new RecentMap<SourceFile | string>(CACHED_BYTES, (content) =>
    typeof content === "string" ? content.length : content.text.length + content.path.length,
  );

  constructor(private readonly disk: Disk) {}

  status(path: string): DiskStatus {
    return this.known(path).status;
  }

  /** The file, or why it cannot be read. */
  content(realPath: string): SourceFile | string {
    let content = this.contents.get(realPath);
    if (content !== undefined) return content;
    const found = this.disk.read(realPath, this.status(realPath));
    if ("failure" in found) {
      content = found.failure;
    } else {
      const { text, encoding } = decodeText(found.bytes);
      content = new SourceFile(realPath, text, encoding);
    }
    this.contents.set(realPath, content);
    return content;
  }

  /** Not cached. */
  bytes(path: string): Uint8Array | undefined {
    const found = this.disk.read(path);
    return "bytes" in found ? found.bytes : undefined;
  }

  listing(directory: string): readonly DirectoryEntry[] {
    return (this.known(directory).listing ??= this.disk.list(directory));
  }

  realPath(path: string): string {
    const known = this.known(path);
    if (known.realPath !== undefined) return known.realPath;
    const inRealParent = (): string => {
      const parent = dirname(path);
      return parent === path ? path : join(this.realPath(parent), basename(path));
    };
    // Every edit rechecks the includes that were not found, so these must not reach the disk.
    if (!known.status.kind) return inRealParent();
    // Elsewhere the file system may also correct the name's case.
    const isAsNamed = process.platform === "linux" && !known.status.isLink;
    return (known.realPath = isAsNamed ? inRealParent() : this.disk.realPath(path));
  }

  cachedPaths(): string[] {
    return [...this.paths.keys()];
  }

  /** Looks again at a path, and says whether what was known of it has changed. */
  refresh(path: string): boolean {
    const known = this.paths.get(path);
    if (!known) return false;
    const status = this.disk.status(path);
    if (status.stamp === known.status.stamp && status.isLink === known.status.isLink) return false;
    // A build touches folders all the time, and most were only passed through.
    if (isSameFolder(status, known.status) && (!known.listing || isSameListing(known.listing, this.disk.list(path)))) {
      known.status = status;
      return false;
    }
    this.forget(path);
    return true;
  }

  private forget(path: string): void {
    this.paths.delete(path);
    this.contents.delete(path);
  }

  private known(path: string): Known {
    let known = this.paths.get(path);
    if (known) return known;
    if (this.paths.size >= MOST_PATHS) for (const old of this.cachedPaths().slice(0, MOST_PATHS / 4)) this.forget(old);
    this.paths.set(path, (known = { status: this.disk.status(path) }));
    return known;
  }
}

export function isSameListing(a: readonly DirectoryEntry[], b: readonly DirectoryEntry[]): boolean {
  return (
    a === b || (a.length === b.length && a.every(({ name, kind }, i) => name === b[i]?.name && kind === b[i].kind))
  );
}

function isSameFolder(a: DiskStatus, b: DiskStatus): boolean {
  const identityOf = ({ kind, isLink, stamp }: DiskStatus): string => [kind, isLink, stamp.split(":")[0]].join();
  return a.kind === "directory" && identityOf(a) === identityOf(b);
}
