/** Runs one file of areas/ inside the extension host: of desktop VS Code where that can be had, or of code-server. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { copyExamples, QUIET_SETTINGS, scratchFolder } from "./product";
import { launchWorkbench } from "./workbench";

/** The desktop program, downloaded on first use, if KWATT_EDITOR says `desktop`. Otherwise code-server is used. */
export async function findDesktop() {
  return process.env.KWATT_EDITOR === "desktop" ? downloadAndUnzipVSCode() : undefined;
}

/** Gives the exit code, and what the tests printed unless that went straight to the terminal. */
export async function runArea(file: string, desktop: string | undefined) {
  const scratch = scratchFolder();
  const bundle = join(scratch, "tests.js");
  try {
    await build({
      stdin: { contents: `import ${JSON.stringify(file)}; export { run } from "./host";`, resolveDir: __dirname },
      outfile: bundle,
      bundle: true,
      platform: "node",
      external: ["vscode"],
    });
    return await (desktop ? onDesktop(desktop, bundle, scratch) : inCodeServer(bundle));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function onDesktop(vscodeExecutablePath: string, bundle: string, scratch: string) {
  const userData = join(scratch, "user");
  mkdirSync(join(userData, "User"), { recursive: true });
  writeFileSync(join(userData, "User/settings.json"), JSON.stringify(QUIET_SETTINGS));
  const exitCode = await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: resolve("."),
    extensionTestsPath: bundle,
    launchArgs: [copyExamples(scratch), "--disable-extensions", `--user-data-dir=${userData}`],
  });
  return { exitCode, output: "" };
}

async function inCodeServer(bundle: string) {
  const workbench = await launchWorkbench();
  try {
    const [{ location }] = JSON.parse(readFileSync(join(workbench.dataFolder, "extensions/extensions.json"), "utf8"));
    const tests = join(location.path, "tests.js");
    copyFileSync(bundle, tests);
    // These two are the hooks of VS Code's own browser tests.
    let output = "";
    let finish: (exitCode: number) => void;
    const finished = new Promise<number>((resolve) => (finish = resolve));
    await workbench.page.exposeFunction("codeAutomationLog", (_: string, words: string[]) => {
      output += `${words.join(" ")}\n`;
    });
    await workbench.page.exposeFunction("codeAutomationExit", (exitCode: number) => finish(exitCode));
    await workbench.load([
      ["extensionDevelopmentPath", workbench.remote(location.path)],
      ["extensionTestsPath", workbench.remote(tests)],
    ]);
    return { exitCode: await finished, output };
  } finally {
    await workbench.close();
  }
}
