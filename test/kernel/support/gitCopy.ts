import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { commitAll } from "../../support/git";

/** What compiling boards reads, and what kwatt asks about their drivers. */
const PARTS = [
  "Makefile",
  "include/dt-bindings",
  "include/uapi/linux/input-event-codes.h",
  "scripts/dtc",
  "drivers/cpufreq",
];

/** A repository with these folders of a kernel tree, in a temporary folder that the caller removes. */
export function gitCopyOf(root: string, folders: readonly string[]) {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), "kwatt-copy-")));
  for (const part of [...PARTS, ...folders].filter((name) => existsSync(join(root, name)))) {
    cpSync(join(root, part), join(copy, part), { recursive: true, verbatimSymlinks: true });
  }
  mkdirSync(join(copy, "kernel"));
  commitAll(copy);
  return copy;
}
