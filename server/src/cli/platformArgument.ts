import type { NamedFile } from "../features/boardReports";
import type { Platform } from "../platform/platform";
import { Refusal } from "../text/problem";
import type { Invocation } from "./command";

const SHOWN_PROBLEMS = 5;

export function namedFile(invocation: Invocation, argument: string): NamedFile {
  return { path: invocation.resolvePath(argument), name: argument };
}

/** The platform in a file named on the command line, with `--assume` applied. */
export function loadPlatform(invocation: Invocation, argument: string): Platform {
  const platform = invocation.service.boards.open(namedFile(invocation, argument));
  reportProblems(invocation, argument, platform);
  return platform;
}

/** Says so when the tree did not compile cleanly, and refuses one of which nothing could be read. */
export function reportProblems(invocation: Invocation, argument: string, { tree, cpus, domains }: Platform): void {
  const { terminal } = invocation;
  const problems = tree?.problems ?? [];
  for (const { span, message } of problems.slice(0, SHOWN_PROBLEMS)) {
    const { line, character } = span.file.positionAt(span.start);
    terminal.err(`${invocation.showPath(span.file.path)}:${line + 1}:${character + 1}: ${message}\n`);
  }
  if (problems.length === 0) return;
  if (cpus.length === 0 && domains.length === 0) throw new Refusal(`${argument} does not compile.`);
  terminal.err(`kwatt: ${argument} does not compile, so these figures cover only what could be read.\n`);
}
