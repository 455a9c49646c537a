import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { runCli } from "../../server/src/cli/run";
import { Service } from "../../server/src/features/service";
import { runToEnd } from "../../server/src/text/job";
import type { Settings } from "../../server/src/workspace/settings";
import { Workspace } from "../../server/src/workspace/workspace";

export type FileContents = Record<string, string | Uint8Array>;

/** A service that indexes at once, and fails the test if a rule or language throws. */
export function newService(settings: Settings = {}) {
  const workspace = new Workspace({
    logFailure(message) {
      throw new Error(message);
    },
    run: (_title, job) => runToEnd(job),
  });
  workspace.configure(settings);
  return new Service(workspace);
}

/** Runs the command line in process. */
export async function kwatt(args: string[], cwd = process.cwd()) {
  let stdout = "";
  let stderr = "";
  const exitCode = await runCli(args, {
    cwd,
    out: (text) => (stdout += text),
    err: (text) => (stderr += text),
    isInteractive: false,
  });
  return { exitCode, stdout, stderr };
}

/** Real files in a temporary folder, which goes when the test ends. */
export function project(files: FileContents = {}, settings: Settings = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kwatt-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const service = newService(settings);
  return { root, path, write, service, workspace: service.workspace, kwatt: (...args: string[]) => kwatt(args, root) };
}

/** The least that makes a folder a kernel tree. */
export function kernelTreeFiles(version = "6.12"): FileContents {
  const [major, minor] = version.split(".");
  return { Makefile: `VERSION = ${major}\nPATCHLEVEL = ${minor}\n`, "arch/.keep": "", "kernel/.keep": "" };
}
