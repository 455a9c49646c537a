import { dirname } from "node:path";
import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import type { Job } from "../text/job";
import { pathOfUri } from "./documents";
import type { Session } from "./session";

/** Narrow, so that a kernel build does not flood us. The sweep finds the rest. */
const WATCHED = "**/{*.dts,*.dtsi,*.dtso,Kconfig*,.config,*.config,*defconfig,*.capture}";
const SHORTEST_PAUSE_MS = 1000;
/** Sweeping takes at most this share of one core. */
const DUTY = 0.01;
/** While the client is silent, the pause grows to this many times its usual length. */
const MOST_SLOWDOWN = 30;
const PATHS_PER_STEP = 64;

/**
 * Picks up changes on disk. The client's watcher makes that prompt, but it may be missing, and sees nothing outside
 * the workspace; so every file that was read is also looked at again from time to time.
 */
export class DiskWatch {
  private timer: NodeJS.Timeout | undefined;
  private isSweeping = false;
  private isSweepWanted = false;
  private usualPauseMs = SHORTEST_PAUSE_MS;
  private sweptAt = performance.now();
  private activeAt = performance.now();
  private isDozing = false;

  constructor(private readonly session: Session) {
    const { connection, workspace } = session;
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const named = changes.map(({ uri }) => pathOfUri(uri));
      const paths = named.flatMap((path) => [path, workspace.files.realPath(path)]);
      this.report(workspace.files.refresh([...paths, ...paths.map(dirname)]));
      this.sweepAfter(0);
    });
    connection.onDidSaveTextDocument(() => {
      this.sweepAfter(0);
    });
    session.inbox.onData(() => {
      this.activeAt = performance.now();
      if (this.isDozing) this.sweepAfter(Math.max(0, this.sweptAt + this.usualPauseMs - this.activeAt));
    });
    this.sweepAfter(SHORTEST_PAUSE_MS);
  }

  start(): void {
    const { connection, capabilities } = this.session;
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: WATCHED }];
    this.session.tell(() => connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }

  private sweepAfter(pauseMs: number): void {
    clearTimeout(this.timer);
    this.isDozing = false;
    if (this.isSweeping) this.isSweepWanted = true;
    else this.timer = setTimeout(this.session.tell.bind(this.session, this.sweep.bind(this)), pauseMs).unref();
  }

  private async sweep(): Promise<void> {
    this.isSweeping = true;
    this.isDozing = false;
    // Someone is waiting for an index, and what it has just read is fresh.
    while (this.session.jobs.isIndexing) await this.session.jobs.nextIndex();
    const busyMs = await this.session.jobs.run(this.recheck(), () => undefined);
    this.isSweeping = false;
    this.sweptAt = performance.now();
    this.usualPauseMs = Math.max(SHORTEST_PAUSE_MS, busyMs / DUTY);
    const dozeMs = Math.min((this.sweptAt - this.activeAt) / 2, MOST_SLOWDOWN * this.usualPauseMs);
    this.sweepAfter(this.isSweepWanted ? 0 : Math.max(this.usualPauseMs, dozeMs));
    this.isDozing = !this.isSweepWanted && dozeMs > this.usualPauseMs;
    this.isSweepWanted = false;
  }

  /** Gives the CPU time that it took. */
  private *recheck(): Job<number> {
    const { files } = this.session.workspace;
    const paths = files.cachedPaths();
    const changed: string[] = [];
    let busyMs = 0;
    for (let start = 0; start < paths.length; start += PATHS_PER_STEP) {
      // Time on the clock would also count what other programs took, as during a build.
      const before = process.cpuUsage();
      changed.push(...files.refresh(paths.slice(start, start + PATHS_PER_STEP)));
      const { user, system } = process.cpuUsage(before);
      busyMs += (user + system) / 1000;
      yield;
    }
    this.report(changed);
    return busyMs;
  }

  private report(paths: readonly string[]): void {
    if (paths.length === 0) return;
    this.activeAt = performance.now();
    this.session.changed({ kind: "disk", paths });
  }
}
