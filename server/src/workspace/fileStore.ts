import { decodeText } from "../text/decode";
import type { DirectoryEntry, EntryKind, Files } from "../text/files";
import { SourceFile } from "../text/source";
import { type Dependency, OPEN_PATHS, type Tracker } from "./dependencies";
import type { Disk } from "./disk";
import { DiskCache, isSameListing } from "./diskCache";

/** Open buffers over a cache of the disk. Every read is noted as a dependency. */
export class FileStore implements Files {
  private readonly buffers = new Map<string, SourceFile>();
  private readonly openedAtRevision = new Map<string, number>();
  /** Spares a computation that scanned thousands of files from checking each of them at every edit. */
  private readonly changedAtRevision = new Map<string, number>();
  private readonly disk: DiskCache;

  constructor(
    private readonly tracker: Tracker,
    disk: Disk,
  ) {
    this.disk = new DiskCache(disk);
  }

  read(path: string): SourceFile | undefined {
    const seen = this.current(path);
    const realPath = seen?.path ?? path;
    this.tracker.recording?.buffers.add(realPath);
    if (realPath !== path) this.tracker.lookAt(path);
    const stamp = seen && this.stampIfSaved(realPath);
    this.tracker.dependOn(`read ${path}`, () => {
      // The text may have left the cache, and need not be read again only to be compared.
      if (stamp !== undefined && this.disk.realPath(path) === realPath && this.stampIfSaved(realPath) === stamp) {
        return true;
      }
      const now = this.current(path);
      return now === seen || (now?.path === seen?.path && now?.text === seen?.text);
    });
    return seen;
  }

  /** The file as it is on disk, whatever an open buffer holds. */
  readSaved(path: string): SourceFile | undefined {
    const realPath = this.realPath(path);
    this.stamp(realPath);
    const content = this.disk.content(realPath);
    return typeof content === "string" ? undefined : content;
  }

  whyUnreadable(path: string): string {
    const content = this.disk.content(this.disk.realPath(path));
    return typeof content === "string" ? content : "cannot be read";
  }

  readBytes(path: string): Uint8Array | undefined {
    this.stamp(path);
    return this.disk.bytes(path);
  }

  kind(path: string): EntryKind | undefined {
    const kind = this.tracker.observe(`kind ${path}`, () =>
      this.buffers.has(path) ? "file" : this.disk.status(path).kind,
    );
    // Opening a buffer there would make it a file.
    if (kind === undefined) this.tracker.recording?.buffers.add(path);
    else this.tracker.lookAt(path);
    return kind;
  }

  list(directory: string): readonly DirectoryEntry[] {
    const seen = this.disk.listing(directory);
    this.tracker.lookAt(directory);
    this.tracker.dependOn(`list ${directory}`, () => isSameListing(this.disk.listing(directory), seen));
    return seen;
  }

  /** The saved text, without caching it: for one pass over thousands of files. Any save outdates the computation. */
  scan(path: string): string | undefined {
    this.noteScan(path, this.whileStampHolds(path));
    return this.savedText(path);
  }

  /** Like `scan`, but unsaved text counts, and only a change to what `extract` gives (as JSON) outdates anything. */
  scanFor<T>(path: string, extract: (text: string, path: string) => T): T {
    const realPath = this.disk.realPath(path);
    const found = extract(this.buffers.get(realPath)?.text ?? this.savedText(path) ?? "", path);
    const holds = this.whileExtractHolds(path, extract, JSON.stringify(found));
    this.noteScan(path, holds);
    if (realPath !== path) this.noteScan(realPath, holds);
    return found;
  }

  realPath(path: string): string {
    const realPath = this.disk.realPath(path);
    if (realPath === path) return path;
    this.tracker.lookAt(path);
    return this.tracker.observe(`real path ${path}`, () => this.disk.realPath(path));
  }

  /** Real paths of the open buffers, the most recently opened last. */
  openPaths(sinceRevision = 0): readonly string[] {
    this.tracker.recording?.buffers.add(OPEN_PATHS);
    const joined = this.tracker.observe(`${OPEN_PATHS} ${sinceRevision}`, () =>
      [...this.openedAtRevision].flatMap(([path, revision]) => (revision >= sinceRevision ? [path] : [])).join("\0"),
    );
    return joined === "" ? [] : joined.split("\0");
  }

  /** Opens a buffer, or replaces its text. */
  setBuffer(path: string, text: string): void {
    const realPath = this.disk.realPath(path);
    const before = this.current(realPath);
    if (!this.buffers.has(realPath)) this.openedAtRevision.set(realPath, this.tracker.revision);
    this.buffers.set(realPath, before?.text === text ? before : new SourceFile(realPath, text));
    this.noteChanges([realPath]);
  }

  closeBuffer(path: string): void {
    // The file may have become a link since it was opened.
    const realPath = this.buffers.has(path) ? path : this.disk.realPath(path);
    this.buffers.delete(realPath);
    this.openedAtRevision.delete(realPath);
    this.disk.refresh(realPath);
    this.noteChanges([realPath]);
  }

  cachedPaths(): string[] {
    return this.disk.cachedPaths();
  }

  /** Looks again at cached paths, and gives those that have changed on disk. */
  refresh(paths: readonly string[] = this.cachedPaths()): string[] {
    const changed = paths.filter((path) => this.disk.refresh(path));
    if (changed.length > 0) this.noteChanges(changed);
    return changed;
  }

  /** Differs whenever the file on disk may. */
  stamp(path: string): string {
    this.tracker.lookAt(path);
    return this.tracker.observe(`stamp ${path}`, () => this.disk.status(path).stamp);
  }

  private current(path: string): SourceFile | undefined {
    if (this.buffers.size === 0 && !this.disk.status(path).kind) return undefined;
    const realPath = this.disk.realPath(path);
    const content = this.buffers.get(realPath) ?? this.disk.content(realPath);
    return typeof content === "string" ? undefined : content;
  }

  private stampIfSaved(realPath: string): string | undefined {
    return this.buffers.has(realPath) ? undefined : this.disk.status(realPath).stamp;
  }

  private savedText(path: string): string | undefined {
    const bytes = this.disk.bytes(path);
    return bytes && decodeText(bytes).text;
  }

  private whileStampHolds(path: string): Dependency {
    const { stamp } = this.disk.status(path);
    return () => this.disk.status(path).stamp === stamp;
  }

  private whileExtractHolds(path: string, extract: (text: string, path: string) => unknown, json: string): Dependency {
    let checked = { revision: this.tracker.revision, holds: true };
    return () => {
      const { revision } = this.tracker;
      if (checked.revision !== revision) {
        checked = { revision, holds: JSON.stringify(extract(this.current(path)?.text ?? "", path)) === json };
      }
      return checked.holds;
    };
  }

  private noteScan(path: string, holds: Dependency): void {
    const { recording } = this.tracker;
    if (!recording) return;
    if (!recording.scanned) {
      const scanned = (recording.scanned = new Map<string, Dependency>());
      let checkedAt = this.tracker.revision;
      recording.set("scans", () => {
        for (const [changed, revision] of this.changedAtRevision) {
          if (revision > checkedAt && scanned.get(changed)?.() === false) return false;
        }
        checkedAt = this.tracker.revision;
        return true;
      });
    }
    recording.scanned.set(path, holds);
  }

  private noteChanges(paths: readonly string[]): void {
    this.tracker.revision++;
    for (const path of paths) this.changedAtRevision.set(path, this.tracker.revision);
  }
}
