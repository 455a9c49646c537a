/** Packs what has been built as kwatt.vsix. */
import { statSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";

const MAX_BYTES = 1.5e6;
const packagePath = process.argv[2] ?? "kwatt.vsix";

// vsce lists every file, and has no quiet mode.
console.log = console.info = () => {};
await createVSIX({
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
  allowUnusedFilesPattern: true,
});

const { size } = statSync(packagePath);
if (size > MAX_BYTES) throw new Error(`${packagePath} has ${size} bytes; the limit is ${MAX_BYTES}.`);
console.error(`Packed ${packagePath} (${Math.round(size / 1000)} kB).`);
