import type { Job } from "../text/job";
import { isInside } from "../text/paths";
import { DependencySet, type IndexRun, type Inputs, summarize, Tracker } from "./dependencies";
import { type Disk, realDisk } from "./disk";
import { FileStore } from "./fileStore";
import { IndexCache } from "./indexCache";
import { RecentMap } from "./recentMap";
import type { Folder, Settings } from "./settings";

/** A value computed from files, settings, choices and other derivations, and kept until one of those changes. */
export interface Derivation<T> {
  /** How many keys' results to keep. */
  readonly keep: number;
  /** `outdated` is the last result for this key. It may save work, but must not change the answer. */
  compute(workspace: Workspace, key: string, outdated?: T): T;
}

/** A derivation too slow to compute inside a request. Those that are retained stay, even beyond `keep`. */
export interface Index<T> extends Derivation<Job<T>> {
  /** Shown with its progress. */
  readonly title: string;
}

/** What the front end provides. */
export interface Host {
  /** Reports a fault in kwatt itself. */
  logFailure(message: string): void;
  /** Runs a job to its end: at once on the command line, in slices in the server, which then refreshes the editor. */
  run(title: string, job: Job<void>): void;
  /** The bundle of `thread.ts`, if work may be spread over threads. */
  readonly threadScript?: string;
}

/** A workspace's settings and choices, as plain data. */
export interface Preferences {
  readonly defaults: Settings;
  readonly folders: readonly Folder[];
  readonly choices: ReadonlyMap<string, { readonly value: string; readonly revision: number }>;
}

interface Entry {
  readonly id: number;
  readonly dependencies: DependencySet;
  value: unknown;
  checkedAt: number;
  stale: boolean;
  /** For an index. */
  readonly run?: IndexRun;
}

const NO_SETTINGS: Settings = {};

/** Everything that an analysis may read, and the cache of what was computed from it. */
export class Workspace {
  private readonly tracker = new Tracker();
  readonly files: FileStore;
  private readonly indexes = new IndexCache<Entry>();
  private readonly caches = new Map<Derivation<unknown>, RecentMap<Entry>>();
  private readonly choices = new Map<string, { readonly value: string; readonly revision: number }>();
  private defaults = NO_SETTINGS;
  private folders: readonly Folder[] = [];
  private entryCount = 0;

  constructor(
    readonly host: Host,
    disk: Disk = realDisk,
  ) {
    this.files = new FileStore(this.tracker, disk);
  }

  configure(defaults: Settings, folders: readonly Folder[] = []): void {
    this.defaults = defaults;
    this.folders = folders.map(({ path, settings }) => ({ path: this.files.realPath(path), settings }));
    this.tracker.revision++;
  }

  preferences(): Preferences {
    return { defaults: this.defaults, folders: this.folders, choices: this.choices };
  }

  /** Takes another workspace's settings and choices, to look at other files in the same way. */
  adoptSettings(other: Workspace): void {
    this.adopt(other.preferences());
  }

  adopt({ defaults, folders, choices }: Preferences): void {
    this.defaults = defaults;
    this.folders = folders;
    this.choices.clear();
    for (const [key, value] of choices) this.choices.set(key, value);
    this.tracker.revision++;
  }

  /** Differs after any change to a file that was read, a buffer, a setting or a choice. */
  get revision(): number {
    return this.tracker.revision;
  }

  folderPaths(): string[] {
    return this.tracker.observe("folders", () => this.folders).map(({ path }) => path);
  }

  /** The settings of the innermost workspace folder that holds `path`. */
  settingsFor(path: string): Settings {
    return this.tracker.observe(`settings ${path}`, () => {
      const holders = this.folders.filter((folder) => isInside(path, folder.path));
      return holders.sort((a, b) => b.path.length - a.path.length)[0]?.settings ?? this.defaults;
    });
  }

  /** What the user picked for a choice point, such as the board of a `.dtsi`. */
  choice(key: string): string | undefined {
    return this.tracker.observe(`choice ${key}`, () => this.choices.get(key))?.value;
  }

  /** The open buffers that were opened after the pick was made or restored; none if there is no pick. */
  openedSinceChoice(key: string): readonly string[] {
    const pick = this.tracker.observe(`choice ${key}`, () => this.choices.get(key));
    return pick ? this.files.openPaths(pick.revision) : [];
  }

  choose(key: string, value: string | undefined): void {
    if (value === undefined) this.choices.delete(key);
    else this.choices.set(key, { value, revision: this.tracker.revision });
    this.tracker.revision++;
  }

  get<T>(derivation: Derivation<T>, key: string): T {
    const outdated = this.cacheOf(derivation).peek(key)?.value as T | undefined;
    let entry = this.currentEntry(derivation, key);
    if (!entry) {
      entry = this.newEntry();
      entry.value = this.tracker.record(entry.dependencies, () => derivation.compute(this, key, outdated));
      this.cacheOf(derivation).set(key, entry);
    }
    return this.valueOf(entry) as T;
  }

  /** The index's value, or nothing while it is being built in the background. */
  indexed<T>(index: Index<T>, key: string): T | undefined {
    const name = this.indexes.nameOf(index, key);
    let entry = this.indexes.get(index, name);
    if (!entry || !this.isCurrent(entry)) {
      const run = { name, isOver: false };
      entry = { ...this.newEntry(), run };
      this.indexes.set(index, name, entry);
      this.host.run(index.title, this.build(entry, run, index.compute(this, key)));
    }
    const { recording } = this.tracker;
    if (recording && entry.run) (recording.indexes ??= new Set()).add(entry.run);
    return this.valueOf(entry) as T | undefined;
  }

  /** Keeps the indexes that `owner`, such as an open document, needs: `Inputs.indexes`. An empty list lets them go. */
  retain(owner: object, indexes: readonly string[]): void {
    this.indexes.retain(owner, indexes);
  }

  /** Runs `compute`, and tells a front end when its result is worth asking for again. */
  traced<T>(compute: () => T): { value: T; inputs: () => Inputs } {
    const dependencies = new DependencySet();
    return { value: this.tracker.record(dependencies, compute), inputs: () => summarize(dependencies) };
  }

  private *build(entry: Entry, run: IndexRun, job: Job<unknown>): Job<void> {
    try {
      while (!entry.stale) {
        const step = this.tracker.record(entry.dependencies, () => job.next());
        if (step.done) {
          entry.value = step.value;
          this.tracker.revision++;
          return;
        }
        yield step.value;
      }
    } finally {
      run.isOver = true;
      // Lets an abandoned job clean up after itself.
      job.return(undefined);
    }
  }

  private valueOf(entry: Entry): unknown {
    const { value } = entry;
    this.tracker.recording?.nested.add(entry.dependencies);
    this.tracker.dependOn(`entry ${entry.id}`, () => entry.value === value && this.isCurrent(entry));
    return value;
  }

  private currentEntry(derivation: Derivation<unknown>, key: string): Entry | undefined {
    const cache = this.cacheOf(derivation);
    const entry = cache.get(key);
    if (entry && this.isCurrent(entry)) return entry;
    cache.delete(key);
    return undefined;
  }

  private isCurrent(entry: Entry): boolean {
    if (!entry.stale && entry.checkedAt !== this.tracker.revision) {
      entry.stale = [...entry.dependencies.values()].some((holds) => !holds());
      entry.checkedAt = this.tracker.revision;
    }
    return !entry.stale;
  }

  private newEntry(): Entry {
    const id = this.entryCount++;
    return { id, dependencies: new DependencySet(), value: undefined, checkedAt: this.tracker.revision, stale: false };
  }

  private cacheOf(derivation: Derivation<unknown>): RecentMap<Entry> {
    let cache = this.caches.get(derivation);
    if (!cache) this.caches.set(derivation, (cache = new RecentMap(derivation.keep)));
    return cache;
  }
}
