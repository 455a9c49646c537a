import { refusedAssumption } from "../features/whatIf/assumptions";
import type { Platform } from "../platform/platform";
import { Refusal } from "../text/problem";
import { whyCaptureIsRefused } from "../workspace/captures";
import { whatIfFor } from "../workspace/whatIf";
import type { Invocation } from "./command";

const SHOWN_PROBLEMS = 5;

/** The platform in a file named on the command line. Says so when the tree did not compile cleanly. */
export function loadPlatform(invocation: Invocation, argument: string): Platform {
  const { workspace, terminal } = invocation;
  const path = invocation.resolvePath(argument);
  const { platform, unused = [] } = whatIfFor(workspace, path) ?? {};
  if (!platform) {
    const file = workspace.files.read(path);
    const kind = file?.text.trim() === "" ? "is empty" : "is neither a device tree nor a capture";
    const why = file ? (whyCaptureIsRefused(workspace, path) ?? kind) : workspace.files.whyUnreadable(path);
    throw new Refusal(`${argument} ${why}.`);
  }
  if (unused[0]) throw refusedAssumption(unused[0]);
  const problems = platform.tree?.problems ?? [];
  for (const { span, message } of problems.slice(0, SHOWN_PROBLEMS)) {
    const { line, character } = span.file.positionAt(span.start);
    terminal.err(`${invocation.showPath(span.file.path)}:${line + 1}:${character + 1}: ${message}\n`);
  }
  if (problems.length === 0) return platform;
  if (platform.cpus.length === 0 && platform.domains.length === 0) throw new Refusal(`${argument} does not compile.`);
  terminal.err(`kwatt: ${argument} does not compile, so these figures cover only what could be read.\n`);
  return platform;
}
