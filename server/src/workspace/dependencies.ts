/** Answers whether something that was read is still as it was. */
export type Dependency = () => boolean;

/** Stands among the buffers that were read when a computation asked which ones are open. */
export const OPEN_PATHS = "open paths";

/** One run of an index. It holds no result, so that keeping it costs nothing. */
export interface IndexRun {
  /** The same for every run of one index for one key. */
  readonly name: string;
  /** It has ended, failed or been abandoned. */
  isOver: boolean;
}

export class DependencySet extends Map<string, Dependency> {
  /** Real paths of the files that were read: those that an edit in a buffer can change. */
  readonly buffers = new Set<string>();
  /** The dependencies of the derivations that were used. */
  readonly nested = new Set<DependencySet>();
  /** Paths that were only looked at: listed, resolved or asked for their kind. */
  looked?: Set<string>;
  /** For each file that was scanned, whether it still gives what it gave. */
  scanned?: Map<string, Dependency>;
  indexes?: Set<IndexRun>;
}

/** A summary of a computation's inputs that keeps none of its results alive. */
export interface Inputs {
  readonly buffers: ReadonlySet<string>;
  /** The names of the indexes that were asked for. */
  readonly indexes: readonly string[];
  /** Those that were not ready. The result may grow when one of them is over. */
  readonly awaited: readonly IndexRun[];
  /** Whether opening or closing any document may change the result. */
  readonly dependsOnOpenPaths: boolean;
  /** Whether a change to this path, in a buffer or on disk, may change the result. */
  mayDependOn(path: string): boolean;
}

export function summarize(dependencies: DependencySet): Inputs {
  const buffers = new Set<string>();
  const looked = new Set<string>();
  const scans: ReadonlyMap<string, Dependency>[] = [];
  const runs = new Set<IndexRun>();
  const reached = new Set([dependencies]);
  for (const set of reached) {
    for (const path of set.buffers) buffers.add(path);
    for (const path of set.looked ?? []) looked.add(path);
    for (const run of set.indexes ?? []) runs.add(run);
    for (const inner of set.nested) reached.add(inner);
    if (set.scanned) scans.push(set.scanned);
  }
  return inputsOf(buffers, looked, scans, [...runs]);
}

/** Apart from `summarize`, so that the closure cannot reach the dependency sets and their results. */
function inputsOf(
  buffers: ReadonlySet<string>,
  looked: ReadonlySet<string>,
  scans: readonly ReadonlyMap<string, Dependency>[],
  runs: readonly IndexRun[],
): Inputs {
  return {
    buffers,
    indexes: runs.map(({ name }) => name),
    awaited: runs.filter(({ isOver }) => !isOver),
    dependsOnOpenPaths: buffers.has(OPEN_PATHS),
    mayDependOn: (path) => buffers.has(path) || looked.has(path) || scans.some((scan) => scan.get(path)?.() === false),
  };
}

/** Notes what a computation reads, so that its result can be kept until one of those things changes. */
export class Tracker {
  /** Grows whenever any input may have changed. A result checked at this revision needs no second check. */
  revision = 0;
  /** Where the running computation's reads are noted. */
  recording: DependencySet | undefined;

  /** Reads `current()`, and makes the running computation depend on its staying identical. */
  observe<T>(key: string, current: () => T): T {
    const seen = current();
    if (this.recording && !this.recording.has(key)) this.recording.set(key, () => current() === seen);
    return seen;
  }

  dependOn(key: string, dependency: Dependency): void {
    this.recording?.set(key, dependency);
  }

  /** Notes a path whose change on disk is worth a new look at the running computation. */
  lookAt(path: string): void {
    if (this.recording) (this.recording.looked ??= new Set()).add(path);
  }

  record<T>(into: DependencySet, compute: () => T): T {
    const outer = this.recording;
    this.recording = into;
    try {
      return compute();
    } finally {
      this.recording = outer;
    }
  }
}
