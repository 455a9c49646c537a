/** The only place where kwatt runs anything. */
import { type ChildProcess, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { Job } from "../../text/job";
import type { Environment } from "./toolchain";

export const PROBE_TIME_LIMIT_MS = 10_000;
const PAUSE_MS = 2;
/** Kconfig itself reads no more than this. */
const MAX_OUTPUT_BYTES = 4095;
/** The answer appears under its name only once it is whole. */
const WRAPPER = `/bin/sh -c "$1" | head -c ${MAX_OUTPUT_BYTES} >"$2.part"; mv "$2.part" "$2"`;

export interface ProbeBatch {
  readonly commands: readonly string[];
  readonly root: string;
  readonly environment: Environment;
  /** By `performance.now()`. Whatever has not finished by then is stopped. */
  readonly deadline: number;
  /** `output` is nothing if the command ran out of time, or could not be started. */
  answer(command: string, output: string | undefined): void;
}

interface Running {
  readonly command: string;
  readonly child: ChildProcess;
  readonly answerPath: string;
  readonly deadline: number;
}

/**
 * Runs the commands a few at a time, in a scratch folder, as a build with `O=` would. They answer through files, because
 * the command line runs a job to its end without ever returning to the event loop.
 */
export function* runProbes(batch: ProbeBatch): Job<void> {
  const scratch = mkdtempSync(join(tmpdir(), "kwatt-probes-"));
  const running = new Set<Running>();
  const waiting = [...batch.commands.entries()].reverse();
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  try {
    const start = launcherFor(batch, scratch);
    while (waiting.length + running.size > 0) {
      const next = running.size < availableParallelism() + 1 ? waiting.pop() : undefined;
      if (next && performance.now() > batch.deadline) batch.answer(next[1], undefined);
      else if (next) running.add(start(...next));
      else Atomics.wait(sleeper, 0, 0, PAUSE_MS);
      for (const probe of running) {
        const isDone = existsSync(probe.answerPath);
        if (!isDone && probe.child.pid !== undefined && performance.now() < probe.deadline) continue;
        running.delete(probe);
        if (!isDone) stop(probe.child);
        batch.answer(probe.command, isDone ? asOneLine(readFileSync(probe.answerPath, "utf8")) : undefined);
      }
      yield 1 - (waiting.length + running.size) / batch.commands.length;
    }
  } finally {
    for (const { child } of running) stop(child);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function launcherFor(batch: ProbeBatch, scratch: string): (index: number, command: string) => Running {
  const cwd = join(scratch, "build");
  mkdirSync(cwd);
  // Kconfig pastes $(srctree) into commands unquoted, so a path with spaces needs another name.
  const root = /^[\w./+-]+$/.test(batch.root) || process.platform === "win32" ? batch.root : "../tree";
  if (root !== batch.root) symlinkSync(batch.root, join(scratch, "tree"));
  const env = { ...batch.environment, srctree: root, objtree: ".", TMPDIR: cwd, PYTHONDONTWRITEBYTECODE: "1" };
  return (index, command) => {
    const answerPath = join(scratch, String(index));
    const script = command.replaceAll(batch.root, root).replaceAll("\0", "");
    const child = spawn("/bin/sh", ["-c", WRAPPER, "sh", script, answerPath], {
      cwd,
      env,
      stdio: "ignore",
      detached: true,
    });
    // A shell that could not start has no pid, which is noticed without the event.
    child.on("error", () => undefined).unref();
    return { command, child, answerPath, deadline: Math.min(batch.deadline, performance.now() + PROBE_TIME_LIMIT_MS) };
  };
}

/** Ends the probe with everything that it started: it leads a process group of its own. */
function stop({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(-pid, "SIGKILL");
  } catch {
    // It ended by itself just now.
  }
}

function asOneLine(output: string): string {
  return output.replace(/\n+$/, "").replaceAll("\n", " ");
}
