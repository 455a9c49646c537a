/** Checks many files as one job: what they share is analysed, and reported, once. */
import { join } from "node:path";
import { runOnAllCores, type Task } from "../workspace/threads";
import type { Workspace } from "../workspace/workspace";
import { type Diagnostic, diagnosticOf } from "./diagnostic";
import { mayCheck } from "./fileKinds";
import { findingsOf, whyUnchecked } from "./findings";

const BOARD = /\.dt[sb]o?$/;
const PART_OF_A_BOARD = /\.dtsi$/;

/** The files under a folder that some language may check. Links to folders, which can loop, are not followed. */
export function filesToCheck(workspace: Workspace, folder: string): string[] {
  const { files } = workspace;
  return files.list(folder).flatMap(({ name, kind, isLink }) => {
    const path = join(folder, name);
    if (kind === "file") return mayCheck(path) ? [isLink ? files.realPath(path) : path] : [];
    return isLink || name.startsWith(".") || name === "node_modules" ? [] : filesToCheck(workspace, path);
  });
}

export interface FileCheck {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Nothing if the file was checked. */
  readonly whyUnchecked: string | undefined;
  readonly isUnreadable: boolean;
  /** The `.dtsi` files that were read for it. */
  readonly parts: readonly string[];
}

export const checkTask: Task<string, FileCheck> = {
  name: "check",
  run(workspace, path) {
    const { value: findings, inputs } = workspace.traced(() => findingsOf(workspace, path));
    return {
      path,
      diagnostics: findings.map(diagnosticOf),
      whyUnchecked: whyUnchecked(workspace, path),
      isUnreadable: !workspace.files.read(path),
      parts: PART_OF_A_BOARD.test(path) ? [] : [...inputs().buffers].filter((read) => PART_OF_A_BOARD.test(read)),
    };
  },
};

/** One result for each path. What several files find at one place is reported by the first of them alone. */
export async function checkFiles(
  workspace: Workspace,
  paths: readonly string[],
  onProgress: (doneCount: number, path: string) => void,
): Promise<FileCheck[]> {
  // Only boards are spread over threads: each thread would have to read the whole of Kconfig for a config.
  const checks = await runOnAllCores(
    workspace,
    checkTask,
    paths.filter((path) => BOARD.test(path)),
    onProgress,
  );
  const checkHere = (path: string): FileCheck => {
    onProgress(checks.length, path);
    return checkTask.run(workspace, path);
  };
  for (const path of paths) if (!BOARD.test(path) && !PART_OF_A_BOARD.test(path)) checks.push(checkHere(path));
  const checkedInBoards = new Set(checks.flatMap((check) => (check.whyUnchecked === undefined ? check.parts : [])));
  for (const path of paths.filter((other) => PART_OF_A_BOARD.test(other))) {
    const isDone = checkedInBoards.has(path) && workspace.files.kind(path) === "file";
    if (isDone) onProgress(checks.length, path);
    checks.push(
      isDone ? { path, diagnostics: [], whyUnchecked: undefined, isUnreadable: false, parts: [] } : checkHere(path),
    );
  }
  return withoutRepeats(checks);
}

/** Boards may word one fault differently, so only the rule and the place count. */
function withoutRepeats(checks: readonly FileCheck[]): FileCheck[] {
  const keyOf = ({ file, line, column, severity, code }: Diagnostic): string =>
    `${file}:${line}:${column} ${severity} ${code}`;
  const reporters = new Map<string, Set<string>>();
  const includerCounts = new Map<string, number>();
  for (const { path, diagnostics, parts } of checks) {
    for (const key of diagnostics.map(keyOf)) reporters.set(key, (reporters.get(key) ?? new Set<string>()).add(path));
    for (const part of parts) includerCounts.set(part, (includerCounts.get(part) ?? 0) + 1);
  }
  return checks.map((check) => ({
    ...check,
    diagnostics: check.diagnostics.flatMap((found) => {
      const [first, ...others] = reporters.get(keyOf(found)) ?? [];
      if (first !== check.path) return [];
      const isOnEveryBoard = others.length + 1 >= (includerCounts.get(found.file) ?? 0);
      return isOnEveryBoard ? found : withBoard(found, check.path, others.length);
    }),
  }));
}

/** Without the board's name, a finding that only some boards have looks wrong to one who opens the shared file. */
function withBoard(found: Diagnostic, board: string, otherCount: number): Diagnostic {
  const message = otherCount === 0 ? "Found only on this board" : `Found on this board and ${otherCount} more`;
  const place = { file: board, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { ...found, related: [...found.related, { ...place, message }] };
}
