/** Each front end is loaded only when it runs, so that neither pays for starting the other. */
import nodeModule from "node:module";
import { join } from "node:path";
import type { Settings } from "./workspace/settings";

const FAILED = 2;
/** By then the first document has been analysed. */
const SETTLING_MS = 1500;

async function serveEditor(defaults: Settings): Promise<never> {
  const { serve } = await import("./lsp/server");
  setTimeout(() => void settle(), SETTLING_MS).unref();
  process.stdout.on("error", () => process.exit(1));
  const rulesPage = join(__dirname, "..", "docs", "rules.md");
  process.exit(await serve({ input: process.stdin, output: process.stdout, defaults, rulesPage, warmsUp: true }));
}

async function settle(): Promise<void> {
  // Before the flag changes: V8 refuses cached code that was saved under other flags than it starts with.
  (nodeModule as { flushCompileCache?: () => void }).flushCompileCache?.();
  // Left alone, V8 lets the garbage of a few dozen edits double the server's size before it collects any.
  (await import("node:v8")).setFlagsFromString("--heap-growing-percent=25");
}

async function main(argv: readonly string[]): Promise<number> {
  if (/^lsp --stdio( --clientProcessId=\d+)?$/.test(argv.join(" "))) return serveEditor({});
  const { runCli } = await import("./cli/run");
  return runCli(argv, {
    cwd: process.cwd(),
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    isInteractive: process.stderr.isTTY,
    threadScript: join(__dirname, "thread.js"),
    serveEditor,
  });
}

let hasFailedToWrite = false;

// A reader such as `head` may leave early. That is no failure, and the exit code still says what was found.
process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE" || hasFailedToWrite) return;
  hasFailedToWrite = true;
  process.exitCode = FAILED;
  process.stderr.write(`kwatt: cannot write the output: ${error.message}\n`);
});

void main(process.argv.slice(2)).then((exitCode) => (process.exitCode ??= exitCode));
