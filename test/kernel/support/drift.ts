/** What a stable update moved. It does not fail the suite, but it must not go unseen. */
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";

const log = resolve(".cache/drift.txt");

/** Whether a tree's release, such as 6.12.123, is a later update of the series than the recorded one. */
export function isNewerThan(release: string, recorded: string): boolean {
  const [[major, minor, update], before] = [release, recorded].map((text) => text.split(".").map(Number));
  return major === before[0] && minor === before[1] && update > before[2];
}

export function reportDrift(message: string) {
  mkdirSync(dirname(log), { recursive: true });
  appendFileSync(log, `- ${message}\n`);
}

export function startDriftLog() {
  rmSync(log, { force: true });
}

export function printDrift() {
  if (!existsSync(log)) return;
  const rule = "!".repeat(100);
  const advice = "docs/kernels.md says how to record the new answers.";
  console.error(`\n${rule}\nTHE KERNEL TREES HAVE MOVED ON. ${advice}\n\n${readFileSync(log, "utf8")}${rule}\n`);
}
