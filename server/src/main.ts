/** Each front end is loaded only when it runs, so that neither pays for starting the other. */
import { join } from "node:path";
import type { Settings } from "./workspace/settings";

const FAILED = 2;
/** By then the first document has been analysed, and the code for that is in the compile cache. */
const SETTLING_MS = 1000;

async function serveEditor(defaults: Settings): Promise<never> {
  const { serve } = await import("./lsp/server");
  setTimeout((await import("./workspace/v8Flags")).collectGarbageSooner, SETTLING_MS).unref();
  process.stdout.on("error", () => process.exit(1));
  const rulesPage = join(__dirname, "..", "docs", "rules.md");
  process.exit(await serve({ input: process.stdin, output: process.stdout, defaults, rulesPage, warmsUp: true }));
}

/** A full pipe queues the output. With `2>&1`, text that overtook it would land inside one of its lines. */
function writeAfterOutput(text: string): void {
  if (process.stdout.writableLength === 0) process.stderr.write(text);
  else process.stdout.write("", () => process.stderr.write(text));
}

async function main(argv: readonly string[]): Promise<number> {
  if (/^lsp --stdio( --clientProcessId=\d+)?$/.test(argv.join(" "))) return serveEditor({});
  const { runCli } = await import("./cli/run");
  return runCli(argv, {
    cwd: process.cwd(),
    out: (text) => process.stdout.write(text),
    err: writeAfterOutput,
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
